#include "canvas/canvas.h"

#include "canvas/items/map_scene.h"
#include "canvas/painting/layers.h"
#include "widgets/tones.h"

namespace pipewright {
namespace {

constexpr double kNodeReachPixels = 10;
constexpr double kLinkReachPixels = 6;

} // namespace

void Canvas::restyle() {
    look_.reset();
    redraw();
}

void Canvas::loadBackdrop() {
    const QString file = backdropFile(drawn());
    if (file == backdropPath_) {
        return;
    }
    backdropPath_ = file;
    backdrop_ = {};
    backdropJob_.abandon();
    if (!file.isEmpty()) {
        backdropJob_.start([file](const JobContext&) { return readBackdrop(file); },
                           [this](QImage image) {
                               backdrop_ = std::move(image);
                               redraw();
                               if (backdrop_.isNull()) {
                                   emit backdropMissing(backdropPath_);
                               }
                           });
    }
}

Canvas::Canvas(QWidget* parent) : QGraphicsView(parent), scene_(new MapScene(this)) {
    setAccessibleName(tr("Map of the network"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setLayoutDirection(Qt::LeftToRight); // Else the scroll bars would mirror east and west.
    setTransformationAnchor(QGraphicsView::NoAnchor);
    setInteractive(false);
    setAcceptDrops(false); // Files that are dropped go to the window.
    viewport()->setAcceptDrops(false);
    viewport()->setMouseTracking(true);
    setMinimumSize(160, 120);
    anchorView({});
    setScene(scene_);
}

Canvas::~Canvas() = default;

void Canvas::setContent(MapContent content) {
    const bool isFirst = !this->content().evaluation && !this->content().scenario;
    const std::optional<StyleOverrides>& overrides = style_.overrides;
    restyle();
    scene_->setDrawn(DrawnNetwork(std::move(content), overrides ? overrides->ghosts : nullptr));
    loadBackdrop();
    if (isFirst && fitted_) {
        fit();
    }
    refreshTool();
}

const MapContent& Canvas::content() const {
    return drawn().content();
}

void Canvas::setOptions(const MapOptions& options) {
    if (options != style_.options) {
        style_.options = options;
        restyle();
        emit optionsChanged();
    }
}

void Canvas::setColourScales(std::optional<ColourScales> scales) {
    style_.scales = std::move(scales);
    restyle();
}

void Canvas::setOverrides(std::optional<StyleOverrides> overrides) {
    style_.overrides = std::move(overrides);
    setContent(content());
}

void Canvas::setHighlights(std::vector<Highlight> highlights) {
    style_.highlights = std::move(highlights);
    restyle();
}

void Canvas::setBadge(const QString& text) {
    if (text != badge_) {
        badge_ = text;
        setAccessibleDescription(text);
        redraw(); // Labels make way for it.
        emit badgeChanged();
    }
}

void Canvas::setSelection(Selection* selection) {
    if (selection_) {
        selection_->disconnect(this);
    }
    selection_ = selection;
    if (selection != nullptr) {
        connect(selection, &Selection::changed, this, &Canvas::refreshTool);
        connect(selection, &Selection::revealRequested, this, [this, selection] { reveal(selection->elements()); });
    }
    viewport()->update();
}

std::optional<ElementRef> Canvas::elementAt(QPointF pixel) const {
    const Point point = toMap(pixel);
    const DrawnNode* node = scene_->nodeNear(point, kNodeReachPixels);
    const DrawnLink* link = scene_->linkNear(point, kLinkReachPixels);
    // The middle of a short link, where a pump's symbol is, would else always go to one of its ends.
    const bool isOnMiddle =
        node != nullptr && link != nullptr && distance(drawn().middleOf(*link), point) < distance(node->at, point);
    if (node != nullptr && !isOnMiddle) {
        return ElementRef{ElementKind::Node, node->node->id};
    }
    if (const Note* note = options().notes ? scene_->noteAt(point) : nullptr) {
        return ElementRef{ElementKind::Note, note->id};
    }
    return link != nullptr ? std::optional(ElementRef{ElementKind::Link, link->link->id}) : std::nullopt;
}

void Canvas::pickElement(const QString& hint, std::function<bool(const ElementRef&)> accepts,
                         std::function<void(std::optional<ElementRef>)> picked) {
    if (!accepts) {
        accepts = [](const ElementRef&) { return true; };
    }
    pickTool_.begin(
        {hint, std::move(accepts), [this, picked = std::move(picked)](const std::optional<Pointer>& pointer) {
             picked(pointer ? elementAt(pointer->pixel) : std::nullopt);
         }});
    setFocus();
    refreshTool();
}

void Canvas::pickPoint(const QString& hint, std::function<void(std::optional<Point>)> picked,
                       std::optional<Point> from) {
    const auto answer = [picked = std::move(picked)](const std::optional<Pointer>& pointer) {
        picked(pointer ? std::optional(pointer->point) : std::nullopt);
    };
    pickTool_.begin({hint, nullptr, answer, from});
    setFocus();
    refreshTool();
}

void Canvas::cancelPick() {
    pickTool_.cancel();
    refreshTool();
}

void Canvas::setTool(Tool* tool) {
    tool_->cancel();
    tool_ = tool != nullptr ? tool : &browseTool_;
    refreshTool();
}

const DrawnNetwork& Canvas::drawn() const {
    return scene_->drawn();
}

const MapLook& Canvas::look() const {
    if (!look_) {
        look_ = std::make_unique<MapLook>(drawn(), style_, theme());
    }
    return *look_;
}

const MapTheme& Canvas::theme() const {
    return isDark(palette()) ? MapTheme::dark() : MapTheme::light();
}

void Canvas::refreshTool() {
    const Tool& tool = activeTool();
    hovered_ = pointer_ && !pan_ ? elementAt(pointer_->pixel) : std::nullopt;
    if (hovered_ && !tool.lights(*hovered_)) {
        hovered_.reset();
    }
    if (pan_ && pan_->moved) {
        viewport()->setCursor(Qt::ClosedHandCursor);
    } else {
        viewport()->setCursor(spaceHeld_ ? Qt::OpenHandCursor : tool.cursor());
    }
    viewport()->update();
    if (const QString now = tool.hint(); now != announcedHint_) {
        announcedHint_ = now;
        emit hintChanged(now);
    }
}

} // namespace pipewright
