#include "canvas/painting/layers.h"
#include "canvas/painting/measures.h"
#include "widgets/number_text.h"

#include <QFontMetricsF>
#include <QPainter>
#include <algorithm>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

constexpr double kLabelLine = 13;
constexpr double kLabelPadding = 2;
/// An element gets a label once its links are this long on screen.
constexpr double kRoomForLabel = 52;
/// Among so few nodes, nearly every label that fits is welcome.
constexpr std::size_t kFewInView = 100;
constexpr double kWidestSizeName = 110;
constexpr int kMostLabelTries = 350;
constexpr int kNotePixels = 13;

namespace geometry = boost::geometry;
using Corner = geometry::model::point<double, 2, geometry::cs::cartesian>;
using Box = geometry::model::box<Corner>;
using Segment = geometry::model::segment<Corner>;
/// Wide nodes, as a tree is packed for each frame and is asked only a few thousand times.
template <class Shape> using ShapeTree = geometry::index::rtree<Shape, geometry::index::linear<64>>;

template <class Shape> bool touches(const ShapeTree<Shape>& tree, const Box& box) {
    return tree.query(geometry::index::intersects(box), boost::make_function_output_iterator([](const Shape&) {})) > 0;
}

/// Rounded outwards, which keeps a little air round a label.
Box roomFor(const QRectF& box) {
    constexpr double kStep = 3;
    constexpr double kAlmostStep = kStep - 0.01;
    const auto down = [](double pixels) { return kStep * std::floor(pixels / kStep); };
    return {{down(box.left()), down(box.top())}, {down(box.right()) + kAlmostStep, down(box.bottom()) + kAlmostStep}};
}

QRectF squareAround(QPointF centre, double radius) {
    return {centre - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)};
}

class LabelPlacer {
public:
    LabelPlacer(const MapLook& look, const MapFrame& frame)
        : look_(look), drawn_(look.drawn), options_(look.style.options), frame_(frame), crowding_(look.crowding(frame)),
          metrics_(mapFont()) {}

    std::vector<PlacedLabel> place(std::span<const QRectF> keepClear) {
        takeWhatIsDrawn(keepClear);
        for (const bool urgent : {true, false}) {
            mayCoverPipes_ = urgent || nodes_.size() <= kFewInView / 4;
            for (const DrawnNode* node : nodes_) {
                if (isUrgent(*node) == urgent && (urgent || node->room == 0 || isRoomy(node->room))) {
                    labelNode(*node);
                }
            }
            mayCoverPipes_ = urgent; // A link's label would seem to belong to the pipe under it.
            for (const DrawnLink* link : links_) {
                if (isUrgent(*link) == urgent && (urgent || isRoomy(link->drawnLength))) {
                    labelLink(*link);
                }
            }
        }
        return std::move(labels_);
    }

private:
    enum class Side { Left, Right };

    bool isRoomy(double length) const {
        const double pixels = length * frame_.view.pixelsPerUnit;
        if (nodes_.size() <= kFewInView) {
            return pixels >= 0.3 * kRoomForLabel;
        }
        return pixels >= (crowding_.isTight() ? 3 : 1) * kRoomForLabel;
    }

    QString ownLabel(ElementKind kind, const std::string& id) const {
        const ElementStyle* own = look_.overrideOf(kind, id);
        return own != nullptr ? own->label : QString();
    }

    bool isUrgent(const DrawnNode& node) const {
        return node.node->type != NodeType::Junction || !ownLabel(ElementKind::Node, node.node->id).isEmpty() ||
               (look_.shownMark(node.mark) != LimitMark::None && !crowding_.isTight());
    }

    bool isUrgent(const DrawnLink& link) const {
        return !ownLabel(ElementKind::Link, link.link->id).isEmpty() || (!link.isPipe() && !crowding_.isTight());
    }

    double radiusOf(const DrawnNode& node) const {
        const bool marked = look_.shownMark(node.mark) != LimitMark::None;
        const Symbol symbol = marked ? Symbol::Violation : symbolOf(node.node->type);
        return symbolRadius(symbol) * crowding_.sizeOf(symbol);
    }

    void takeWhatIsDrawn(std::span<const QRectF> keepClear) {
        std::vector<Box> boxes;
        std::vector<Segment> segments;
        const auto take = [&](const QRectF& box) {
            if (box.intersects(frame_.area)) {
                boxes.push_back(roomFor(box));
            }
        };
        std::ranges::for_each(keepClear, take);
        const MapExtent seen = frame_.visible(0);
        for (const DrawnNode& node : drawn_.nodes()) {
            middle_ += frame_.toPixels(node.at) / static_cast<double>(drawn_.nodes().size());
            if (seen.contains(node.at)) {
                nodes_.push_back(&node);
                take(squareAround(frame_.toPixels(node.at), radiusOf(node) - 1));
            }
        }
        for (const DrawnLink& link : drawn_.links()) {
            if (!link.box.meets(seen)) {
                continue;
            }
            links_.push_back(&link);
            const std::span<const Point> route = drawn_.points(link.run);
            for (std::size_t i = 1; i < route.size() && !crowding_.isPacked(); ++i) {
                const QLineF line(frame_.toPixels(route[i - 1]), frame_.toPixels(route[i]));
                segments.push_back({{line.x1(), line.y1()}, {line.x2(), line.y2()}});
            }
            if (!link.isPipe() || &link == drawn_.burstLink()) {
                take(squareAround(placeOnRoute(route, 0.5, frame_).centre, 9));
            }
            if (look_.shownMark(link.mark) != LimitMark::None) {
                take(squareAround(placeOnRoute(route, kMarkShare, frame_).centre, 10));
            }
        }
        if (const DrawnNode* burning = drawn_.burningNode()) {
            take(squareAround(frame_.toPixels(burning->at) + kFlameOffset, symbolRadius(Symbol::Fire)));
        }
        for (std::size_t i = 0; options_.notes && i < drawn_.network().notes.size(); ++i) {
            take(noteBox(drawn_.network().notes[i], frame_));
        }
        solid_ = ShapeTree<Box>(boxes);
        lines_ = ShapeTree<Segment>(segments);
    }

    QColor inkFor(LimitMark mark) const {
        if (drawn_.isStale()) {
            return look_.theme.mutedInk;
        }
        return look_.shownMark(mark) == LimitMark::Violation ? look_.theme.violation : look_.theme.ink;
    }

    void labelNode(const DrawnNode& node) {
        if (++tries_ > kMostLabelTries) {
            return;
        }
        // A source's pressure says nothing; its level does.
        const bool showsLevel = node.node->type != NodeType::Junction && options_.nodeLabel == NodeMeasure::Pressure;
        const NodeMeasure measure = showsLevel ? NodeMeasure::Head : options_.nodeLabel;
        PlacedLabel label{.name = options_.nodeIds ? toQt(node.node->id) : QString(),
                          .value = shortQuantityText(node.value(measure), quantityOf(measure), drawn_.flowUnit()),
                          .colour = inkFor(node.mark)};
        if (const QString own = ownLabel(ElementKind::Node, node.node->id); !own.isEmpty()) {
            label.value = own;
        }
        const QSizeF size = sizeOf(label);
        const double gap = radiusOf(node) + 3;
        std::vector<QPointF> centres;
        for (const QPointF side : {QPointF(1, -1), {-1, -1}, {1, 1}, {-1, 1}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}}) {
            const double across = side.x() != 0 && side.y() != 0 ? 4 : gap;
            centres.push_back(frame_.toPixels(node.at) +
                              QPointF(side.x() * (size.width() / 2 + gap), side.y() * (size.height() / 2 + across)));
        }
        add(std::move(label), size, centres);
    }

    QString valueOf(const DrawnLink& link, const DrawnPiece& piece) const {
        const LinkMeasure measure = options_.linkLabel;
        if (measure == LinkMeasure::None || link.choice == PipeChoice::Omit) {
            return {};
        }
        if (!link.isPipe()) {
            return shortQuantityText(std::abs(piece.flow), Quantity::Flow, drawn_.flowUnit());
        }
        if (measure == LinkMeasure::Work) {
            return workName(piece.work);
        }
        const bool byName = measure == LinkMeasure::Diameter && piece.size != nullptr;
        const QString text = byName ? metrics_.elidedText(toQt(piece.size->name), Qt::ElideRight, kWidestSizeName)
                                    : shortQuantityText(piece.value(measure), quantityOf(measure), drawn_.flowUnit());
        return piece.beside && !text.isEmpty() ? "+ " + text : text;
    }

    /// A size says more with the flow that it carries.
    bool hasRoomForFlow(const DrawnLink& link, const DrawnPiece& piece) const {
        return options_.linkLabel == LinkMeasure::Diameter && link.isPipe() && link.pieceCount == 1 &&
               !look_.style.overrides && piece.isFlowing() &&
               link.drawnLength * frame_.view.pixelsPerUnit > 2.2 * kRoomForLabel;
    }

    void labelLink(const DrawnLink& link) {
        const bool named = options_.linkIds || (!link.isPipe() && options_.nodeIds);
        QString name = named ? toQt(link.link->id) : QString();
        if (const QString own = ownLabel(ElementKind::Link, link.link->id); !own.isEmpty()) {
            addBeside(link, link.run, {.name = name, .value = own, .colour = look_.theme.ink}, Side::Left);
            return;
        }
        for (const DrawnPiece& piece : drawn_.piecesOf(link)) {
            PlacedLabel label{
                .name = std::exchange(name, {}), .value = valueOf(link, piece), .colour = inkFor(link.mark)};
            if (label.name.isEmpty() && hasRoomForFlow(link, piece)) {
                label.name = shortQuantityText(std::abs(piece.flow), Quantity::Flow, drawn_.flowUnit());
            }
            if (label.colour == look_.theme.ink && link.isPipe()) {
                label.colour = rampColour(look_.theme.linkRamp, 0.55);
            }
            addBeside(link, piece.run, std::move(label), piece.beside ? Side::Left : Side::Right);
        }
    }

    /// `twinSide` is where the label goes if the link has a parallel pipe.
    void addBeside(const DrawnLink& link, PointRun run, PlacedLabel label, Side twinSide) {
        if (++tries_ > kMostLabelTries) {
            return;
        }
        const QSizeF size = sizeOf(label);
        const double gap = !link.isPipe() || link.choice == PipeChoice::Parallel ? 13 : 7;
        std::vector<QPointF> centres;
        for (const double share : {0.5, 0.65, 0.35, 0.8, 0.2}) {
            const SymbolPlace place = placeOnRoute(drawn_.points(run), share, frame_);
            QPointF normal(place.direction.y(), -place.direction.x());
            // The outer side of a loop has more room, and leaves no doubt which pipe is meant.
            const bool facesInwards = QPointF::dotProduct(normal, place.centre - middle_) < 0;
            if (link.choice == PipeChoice::Parallel ? twinSide == Side::Right : facesInwards) {
                normal = -normal;
            }
            const double reach = gap + (std::abs(normal.x()) * size.width() + std::abs(normal.y()) * size.height()) / 2;
            centres.insert(centres.end(), {place.centre + normal * reach, place.centre - normal * reach});
        }
        add(std::move(label), size, centres);
    }

    QSizeF sizeOf(const PlacedLabel& label) const {
        const int lines = (label.name.isEmpty() ? 0 : 1) + (label.value.isEmpty() ? 0 : 1);
        const double width = std::max(metrics_.horizontalAdvance(label.name), metrics_.horizontalAdvance(label.value));
        return {width + 2 * kLabelPadding, lines * kLabelLine};
    }

    /// Takes the first place that is clear of everything, or else, if it may, the first that only covers a pipe.
    void add(PlacedLabel label, QSizeF size, const std::vector<QPointF>& centres) {
        for (const bool mayCoverLines : {false, mayCoverPipes_}) {
            for (const QPointF& centre : centres) {
                label.box = {centre - QPointF(size.width(), size.height()) / 2, size};
                const Box room = roomFor(label.box);
                if (frame_.area.contains(label.box) && !touches(solid_, room) &&
                    (mayCoverLines || !touches(lines_, room))) {
                    solid_.insert(room);
                    labels_.push_back(std::move(label));
                    return;
                }
            }
        }
    }

    const MapLook& look_;
    const DrawnNetwork& drawn_;
    const MapOptions& options_;
    const MapFrame& frame_;
    Crowding crowding_;
    QFontMetricsF metrics_;
    ShapeTree<Box> solid_;
    ShapeTree<Segment> lines_;
    std::vector<const DrawnNode*> nodes_; // Those in view.
    std::vector<const DrawnLink*> links_;
    std::vector<PlacedLabel> labels_;
    QPointF middle_; // Of the whole network.
    int tries_ = 0;
    bool mayCoverPipes_ = false;
};

} // namespace

std::vector<PlacedLabel> placeLabels(const MapLook& look, const MapFrame& frame, std::span<const QRectF> keepClear) {
    return LabelPlacer(look, frame).place(keepClear);
}

void paintLabels(QPainter& painter, const MapLook& look, const std::vector<PlacedLabel>& labels) {
    painter.setFont(mapFont());
    for (const PlacedLabel& label : labels) {
        painter.fillRect(label.box, withAlpha(look.theme.paper, 200));
        QPointF baseline = label.box.topLeft() + QPointF(kLabelPadding, kLabelLine - 2.5);
        if (!label.name.isEmpty()) {
            painter.setPen(look.theme.mutedInk);
            painter.drawText(baseline, label.name);
            baseline.ry() += kLabelLine;
        }
        painter.setPen(label.colour);
        painter.drawText(baseline, label.value);
    }
}

QRectF noteBox(const Note& note, const MapFrame& frame) {
    const QSizeF text = QFontMetricsF(mapFont(kNotePixels)).size(0, toQt(note.text));
    return {frame.toPixels(note.position), text + QSizeF(8, 4)};
}

void paintNotes(QPainter& painter, const MapLook& look, const MapFrame& frame) {
    if (!look.style.options.notes) {
        return;
    }
    painter.setFont(mapFont(kNotePixels));
    painter.setPen(look.theme.ink);
    for (const Note& note : look.drawn.network().notes) {
        if (const QRectF box = noteBox(note, frame); box.intersects(frame.area)) {
            painter.fillRect(box, withAlpha(look.theme.paper, 200));
            painter.drawText(box.adjusted(4, 2, 0, 0), Qt::TextDontClip, toQt(note.text));
        }
    }
}

} // namespace pipewright
