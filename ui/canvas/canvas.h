#pragma once

// The map of a network, on which the user reads results and draws.
//   Canvas     is the view. Its transform zooms, its scroll bars pan, and it hands other input to a tool.
//   items/     is the scene, in map coordinates: an item for each element, whose index does all picking.
//   painting/  paints a whole map in one pass and needs no widget, so the report shares it.
//   tools/     has an object for each way of working, and the Editor that turns their gestures into edits.

#include "canvas/map_content.h"
#include "canvas/tools/viewing_tools.h"
#include "document/selection.h"

#include <QGraphicsView>
#include <QPointer>

namespace pipewright {

class DrawnNetwork;
class MapLook;
class MapScene;
struct MapFrame;
struct MapTheme;

/// A map that pans, zooms, selects and shows details on hover. On its own it edits nothing; tools do that.
class Canvas : public QGraphicsView {
    Q_OBJECT

public:
    explicit Canvas(QWidget* parent = nullptr);
    ~Canvas() override;

    /// The view stays as it is, but for the first content, which is fitted.
    void setContent(MapContent content);
    const MapContent& content() const;

    /// Each of these lasts through changes of content.
    void setOptions(const MapOptions& options);
    void setColourScales(std::optional<ColourScales> scales);
    void setOverrides(std::optional<StyleOverrides> overrides);
    void setHighlights(std::vector<Highlight> highlights);
    const MapStyle& mapStyle() const { return style_; }
    const MapOptions& options() const { return style_.options; }
    /// A few words in the top corner, such as "Design out of date". Empty shows nothing.
    void setBadge(const QString& text);
    const QString& badge() const { return badge_; }

    /// Shows the selection, changes it on clicks and obeys its reveal(). Canvases may share one.
    void setSelection(Selection* selection);
    Selection* selection() const { return selection_; }

    /// To make canvases move together, connect each one's viewChanged() to the others' setView().
    MapView view() const;
    void setView(const MapView& view);
    /// Shows the whole network, and goes on doing so as the canvas is resized, until the view is moved.
    void fit();
    /// Further places that fit() keeps in view, such as the corners of the maps that move with this one.
    void alsoFit(std::vector<Point> places);
    void reveal(const std::vector<ElementRef>& elements);
    void zoomBy(double factor);

    /// Between the map and the pixels of viewport().
    QPointF toPixels(Point point) const;
    Point toMap(QPointF pixel) const;
    /// A node wins over a note, and a note over a link.
    std::optional<ElementRef> elementAt(QPointF pixel) const;

    /// The next click on an element that `accepts` takes (null takes any) goes to `picked`, in place of the tool.
    /// Esc, a right click, cancelPick() or another pick calls it with nothing. It may start the next pick.
    void pickElement(const QString& hint, std::function<bool(const ElementRef&)> accepts,
                     std::function<void(std::optional<ElementRef>)> picked);
    /// The same for a point of the map. A line follows the cursor from `from`, if that is given.
    void pickPoint(const QString& hint, std::function<void(std::optional<Point>)> picked,
                   std::optional<Point> from = {});
    void cancelPick();
    bool isPicking() const { return pickTool_.isWaiting(); }

    /// The tool gets the input that does not pan or zoom. Null brings back the one that only selects.
    void setTool(Tool* tool);
    /// What the tool or the pick expects of the user.
    QString hint() const { return isPicking() ? pickTool_.hint() : tool_->hint(); }
    /// What is drawn and how, for tools.
    const MapScene& mapScene() const { return *scene_; }
    const DrawnNetwork& drawn() const;
    const MapLook& look() const;
    MapFrame mapFrame() const;
    const MapTheme& theme() const;
    /// Shows the tool's preview, cursor and hint anew. Input does this by itself.
    void refreshTool();

signals:
    void viewChanged(const pipewright::MapView& view);
    void optionsChanged();
    void badgeChanged();
    void hintChanged(const QString& hint);
    void cursorMoved(pipewright::Point point);
    /// A right click that did not pan. What it hit is selected by then.
    void menuRequested(QPoint pixel);
    /// Esc, when there was no gesture for it to end.
    void escaped();
    void backdropMissing(const QString& file);

protected:
    bool viewportEvent(QEvent* event) override;
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    /// A drag of the view: by the middle or right button, with Space held, or where there is no tool.
    struct Pan {
        Qt::MouseButton button = Qt::NoButton;
        QPointF startPixel;
        Point grabbed;
        bool moved = false;
    };

    Tool& activeTool() { return isPicking() ? pickTool_ : *tool_; }
    void restyle();
    void loadBackdrop();

    // In canvas_view.cpp.
    void anchorView(const MapView& view);
    void viewMoved();
    void zoomAt(QPointF pixel, double factor);
    void redraw();

    // In canvas_input.cpp.
    Pointer track(const QMouseEvent& event);
    void mousePress(const QMouseEvent& event);
    void mouseMove(const QMouseEvent& event);
    void mouseRelease(const QMouseEvent& event);
    bool keyPress(const QKeyEvent& event);
    void requestMenu(QPointF pixel);

    MapScene* scene_;
    MapStyle style_;
    mutable std::unique_ptr<MapLook> look_; // Made when it is first needed.
    QString badge_;
    QString backdropPath_;
    QImage backdrop_;
    Job backdropJob_;
    QPixmap picture_; // Of the map, so that hovering and previews do not paint the network again.
    bool pictureIsStale_ = true;

    MapView anchor_; // The view with the scroll bars at zero.
    bool anchoring_ = false;
    bool fitted_ = true;
    std::vector<Point> alsoFitted_;

    QPointer<Selection> selection_;
    BrowseTool browseTool_{*this};
    PickTool pickTool_{*this};
    Tool* tool_ = &browseTool_;
    QString announcedHint_;
    std::optional<Pointer> pointer_;
    std::optional<ElementRef> hovered_;
    std::optional<Pan> pan_;
    bool spaceHeld_ = false;
};

} // namespace pipewright
