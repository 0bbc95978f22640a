#pragma once

#include "canvas/canvas.h"
#include "canvas/painting/look.h"
#include "canvas/tools/viewing_tools.h"
#include "document/selection.h"

#include <QGraphicsScene>
#include <QImage>
#include <QPointer>

class QKeyEvent;
class QMouseEvent;

namespace pipewright {

/// The inside of a Canvas: canvas_layers.cpp paints it and canvas_input.cpp drives it.
struct Canvas::State {
    explicit State(Canvas& owner);

    Tool& activeTool();
    void restyle();
    void loadBackdrop();

    void addLayers();
    void resizeLayers();
    void paintMapLayer(QPainter& painter);
    void paintToolLayer(QPainter& painter);
    void paintLegendLayer(QPainter& painter);

    void track(const QMouseEvent& event);
    void mousePress(const QMouseEvent& event);
    void mouseMove(const QMouseEvent& event);
    void mouseRelease(const QMouseEvent& event);
    bool keyPress(const QKeyEvent& event);
    void requestMenu(QPointF pixel);
    void zoomAt(QPointF pixel, double factor);

    /// A drag of the view, by the middle or right button, or with Space held.
    struct Pan {
        Qt::MouseButton button = Qt::NoButton;
        QPointF startPixel;
        Point grabbed;
        bool moved = false;
    };

    Canvas& canvas;
    DrawnNetwork drawn;
    MapStyle style;
    std::optional<MapLook> look; // Made when it is first needed.
    MapView view;
    bool fitted = true;
    std::vector<Point> alsoFitted;
    QString badge;
    QString backdropPath;
    QImage backdrop;
    Job backdropJob;
    QPointer<Selection> selection;

    BrowseTool browseTool;
    PickTool pickTool;
    Tool* tool = nullptr;
    QString announcedHint;
    std::optional<Pointer> pointer;
    std::optional<ElementRef> hovered;
    std::optional<Pan> pan;
    bool spaceHeld = false;

    QGraphicsScene layers;
    QGraphicsItem* mapLayer = nullptr;
};

} // namespace pipewright
