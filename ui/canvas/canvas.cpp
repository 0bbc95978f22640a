#include "canvas/canvas.h"

#include "canvas/canvas_state.h"
#include "canvas/painting/layers.h"
#include "widgets/tones.h"

#include <QGraphicsItem>
#include <algorithm>

namespace pipewright {
namespace {

constexpr double kNodeReachPixels = 10;
constexpr double kLinkReachPixels = 6;

/// The part of the viewport that a fitted network takes, clear of the legend and with room for labels.
QRectF roomIn(const QRectF& area, const MapOptions& options) {
    constexpr double kLegendPixels = 125;
    const double margin = std::min({48.0, area.width() / 12, area.height() / 8});
    const double legend = options.legend && area.width() > 2.5 * kLegendPixels ? kLegendPixels : 0;
    return area.marginsRemoved({margin, margin, margin + legend, margin});
}

} // namespace

Canvas::State::State(Canvas& owner) : canvas(owner), browseTool(owner), pickTool(owner) {}

Tool& Canvas::State::activeTool() {
    if (pickTool.isWaiting()) {
        return pickTool;
    }
    return tool != nullptr ? *tool : browseTool;
}

void Canvas::State::restyle() {
    look.reset();
    mapLayer->update();
}

void Canvas::State::loadBackdrop() {
    const QString file = backdropFile(drawn);
    if (file == backdropPath) {
        return;
    }
    backdropPath = file;
    backdrop = {};
    backdropJob.abandon();
    if (!file.isEmpty()) {
        backdropJob.start([file](const JobContext&) { return readBackdrop(file); },
                          [this](QImage image) {
                              backdrop = std::move(image);
                              mapLayer->update();
                              if (backdrop.isNull()) {
                                  emit canvas.backdropMissing(backdropPath);
                              }
                          });
    }
}

Canvas::Canvas(QWidget* parent) : QGraphicsView(parent) {
    setAccessibleName(tr("Map of the network"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setViewportUpdateMode(QGraphicsView::FullViewportUpdate);
    setInteractive(false);
    setAcceptDrops(false); // Files that are dropped go to the window.
    viewport()->setAcceptDrops(false);
    viewport()->setMouseTracking(true);
    setMinimumSize(160, 120);
    auto state = std::make_unique<State>(*this);
    state->addLayers();
    setScene(&state->layers);
    state_ = std::move(state);
}

Canvas::~Canvas() {
    // Events still come while the scene goes, and must find no state.
    const std::unique_ptr<State> state = std::move(state_);
}

void Canvas::setContent(MapContent content) {
    const bool isFirst = !state_->drawn.content().evaluation && !state_->drawn.content().scenario;
    const std::optional<StyleOverrides>& overrides = state_->style.overrides;
    state_->restyle();
    state_->drawn = DrawnNetwork(std::move(content), overrides ? overrides->ghosts : nullptr);
    state_->loadBackdrop();
    if (isFirst && state_->fitted) {
        fit();
    }
    refreshTool();
}

const MapContent& Canvas::content() const {
    return state_->drawn.content();
}

void Canvas::setOptions(const MapOptions& options) {
    if (options != state_->style.options) {
        state_->style.options = options;
        state_->restyle();
        emit optionsChanged();
    }
}

void Canvas::setColourScales(std::optional<ColourScales> scales) {
    state_->style.scales = std::move(scales);
    state_->restyle();
}

void Canvas::setOverrides(std::optional<StyleOverrides> overrides) {
    state_->style.overrides = std::move(overrides);
    setContent(content());
}

void Canvas::setHighlights(std::vector<Highlight> highlights) {
    state_->style.highlights = std::move(highlights);
    state_->restyle();
}

const MapStyle& Canvas::mapStyle() const {
    return state_->style;
}

void Canvas::setBadge(const QString& text) {
    if (text != state_->badge) {
        state_->badge = text;
        setAccessibleDescription(text);
        state_->mapLayer->update(); // Labels make way for it.
    }
}

void Canvas::setSelection(Selection* selection) {
    if (state_->selection) {
        state_->selection->disconnect(this);
    }
    state_->selection = selection;
    if (selection != nullptr) {
        connect(selection, &Selection::changed, this, &Canvas::refreshTool);
        connect(selection, &Selection::revealRequested, this, [this, selection] { reveal(selection->elements()); });
    }
    viewport()->update();
}

Selection* Canvas::selection() const {
    return state_->selection;
}

MapView Canvas::view() const {
    return state_->view;
}

void Canvas::setView(const MapView& view) {
    if (view != state_->view && view.pixelsPerUnit > 0) {
        state_->fitted = false;
        moveView(view);
    }
}

void Canvas::moveView(MapView view) {
    if (view == state_->view) {
        return;
    }
    state_->view = view;
    if (state_->pointer) {
        state_->pointer->point = toMap(state_->pointer->pixel);
    }
    state_->mapLayer->update();
    emit viewChanged(view);
}

void Canvas::fit() {
    const QRectF area = viewport()->rect();
    std::vector<Point> places = state_->alsoFitted;
    if (const auto own = state_->drawn.extent()) {
        places.insert(places.end(), {own->low, own->high});
    }
    moveView(fittedView(extentOfAny(places), area, roomIn(area, options())));
    state_->fitted = true;
}

void Canvas::alsoFit(std::vector<Point> places) {
    state_->alsoFitted = std::move(places);
    if (state_->fitted) {
        fit();
    }
}

void Canvas::reveal(const std::vector<ElementRef>& elements) {
    const std::optional<MapExtent> extent = state_->drawn.extent(elements);
    if (!extent) {
        return;
    }
    // Near enough to read the labels around them, and no nearer.
    constexpr double kReadablePixels = 90;
    const QRectF area = viewport()->rect();
    const double spacing = state_->drawn.spacing();
    double scale = std::max(view().pixelsPerUnit, spacing > 0 ? kReadablePixels / spacing : 0);
    const QRectF room = roomIn(area, options());
    if (extent->width() * scale > room.width() || extent->height() * scale > room.height()) {
        setView(fittedView(extent, area, room));
    } else if (scale != view().pixelsPerUnit || !room.contains(toPixels(extent->low)) ||
               !room.contains(toPixels(extent->high))) {
        setView({extent->centre(), scale});
    }
}

void Canvas::zoomBy(double factor) {
    state_->zoomAt(mapFrame().area.center(), factor);
}

QPointF Canvas::toPixels(Point point) const {
    return mapFrame().toPixels(point);
}

Point Canvas::toMap(QPointF pixel) const {
    return mapFrame().toMap(pixel);
}

std::optional<ElementRef> Canvas::elementAt(QPointF pixel) const {
    const DrawnNetwork& drawn = state_->drawn;
    const Point point = toMap(pixel);
    const double unit = 1 / view().pixelsPerUnit;
    const DrawnNode* node = drawn.nodeNear(point, kNodeReachPixels * unit);
    const DrawnLink* link = drawn.linkNear(point, kLinkReachPixels * unit);
    // The middle of a short link, where a pump's symbol is, would else always go to one of its ends.
    const bool isOnMiddle =
        node != nullptr && link != nullptr && distance(drawn.middleOf(*link), point) < distance(node->at, point);
    if (node != nullptr && !isOnMiddle) {
        return ElementRef{ElementKind::Node, node->node->id};
    }
    for (const Note& note : drawn.network().notes) {
        if (options().notes && noteBox(note, mapFrame()).contains(pixel)) {
            return ElementRef{ElementKind::Note, note.id};
        }
    }
    return link != nullptr ? std::optional(ElementRef{ElementKind::Link, link->link->id}) : std::nullopt;
}

void Canvas::pickElement(const QString& hint, std::function<bool(const ElementRef&)> accepts,
                         std::function<void(std::optional<ElementRef>)> picked) {
    if (!accepts) {
        accepts = [](const ElementRef&) { return true; };
    }
    state_->pickTool.begin(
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
    state_->pickTool.begin({hint, nullptr, answer, from});
    setFocus();
    refreshTool();
}

void Canvas::cancelPick() {
    state_->pickTool.cancel();
    refreshTool();
}

bool Canvas::isPicking() const {
    return state_->pickTool.isWaiting();
}

void Canvas::setTool(Tool* tool) {
    if (state_->tool != nullptr) {
        state_->tool->cancel();
    }
    state_->tool = tool;
    refreshTool();
}

QString Canvas::hint() const {
    return state_->activeTool().hint();
}

const DrawnNetwork& Canvas::drawn() const {
    return state_->drawn;
}

const MapLook& Canvas::look() const {
    if (!state_->look) {
        state_->look.emplace(state_->drawn, state_->style, theme());
    }
    return *state_->look;
}

MapFrame Canvas::mapFrame() const {
    return {viewport()->rect(), state_->view};
}

const MapTheme& Canvas::theme() const {
    return isDark(palette()) ? MapTheme::dark() : MapTheme::light();
}

void Canvas::refreshTool() {
    State& state = *state_;
    const Tool& tool = state.activeTool();
    state.hovered = state.pointer && !state.pan ? elementAt(state.pointer->pixel) : std::nullopt;
    if (state.hovered && !tool.lights(*state.hovered)) {
        state.hovered.reset();
    }
    if (state.pan && state.pan->moved) {
        viewport()->setCursor(Qt::ClosedHandCursor);
    } else {
        viewport()->setCursor(state.spaceHeld ? Qt::OpenHandCursor : tool.cursor());
    }
    viewport()->update();
    if (const QString now = tool.hint(); now != state.announcedHint) {
        state.announcedHint = now;
        emit hintChanged(now);
    }
}

void Canvas::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    if (state_) {
        state_->resizeLayers();
        if (state_->fitted) {
            fit();
        }
    }
}

} // namespace pipewright
