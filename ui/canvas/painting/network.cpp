#include "canvas/painting/layers.h"

#include <QPaintEngine>
#include <QPainter>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// Above this many links in view, a screen gets bare segments, which Qt draws far faster than joined lines.
constexpr std::size_t kMostJoinedLines = 300;
constexpr double kLeastArrowPixels = 42;

QPointF unitVector(QPointF vector) {
    const double length = std::hypot(vector.x(), vector.y());
    return length > 0 ? vector / length : QPointF(1, 0);
}

QPointF leftOf(QPointF direction) {
    return {direction.y(), -direction.x()};
}

QPolygonF shiftedSideways(const QPolygonF& line, double gap) {
    QPolygonF shifted = line;
    for (qsizetype i = 0; i < line.size(); ++i) {
        const QPointF before = i > 0 ? unitVector(line[i] - line[i - 1]) : QPointF();
        const QPointF after = i + 1 < line.size() ? unitVector(line[i + 1] - line[i]) : QPointF();
        shifted[i] += leftOf(unitVector(before + after)) * gap;
    }
    return shifted;
}

class NetworkPainter {
public:
    NetworkPainter(QPainter& painter, const MapLook& look, const MapFrame& frame)
        : painter_(painter), look_(look), drawn_(look.drawn), frame_(frame), seen_(frame.visible(kSymbolMargin)),
          crowding_(look.crowding(frame)), onScreen_(painter.paintEngine()->type() == QPaintEngine::Raster) {
        for (const DrawnLink& link : drawn_.links()) {
            if (link.box.meets(seen_)) {
                links_.push_back(&link);
            }
        }
    }

    void paint() {
        if (look_.bandsNewWork) {
            paintBands();
        }
        paintLines();
        for (const DrawnLink* link : links_) {
            paintFittings(*link);
        }
        paintNodes();
        paintMarks(LimitMark::Binding, Symbol::Binding, look_.theme.binding);
        paintMarks(LimitMark::Violation, Symbol::Violation, look_.theme.violation);
        paintCase();
    }

private:
    LinePen sizedPen(std::size_t pen) const {
        LinePen sized = look_.pens[pen];
        sized.width = std::max(onScreen_ ? 1 : 0.5, sized.width * crowding_.scale);
        return sized;
    }

    /// How far a piece lies from its link's route.
    double gapOf(const DrawnLink& link, std::size_t piece) const {
        const double widths =
            sizedPen(look_.penOfPiece[link.firstPiece]).width + sizedPen(look_.penOfPiece[piece]).width;
        return drawn_.pieces()[piece].beside ? widths / 2 + 2.5 * crowding_.scale : 0;
    }

    void paintBands() {
        painter_.setBrush(Qt::NoBrush);
        for (const DrawnLink* link : links_) {
            for (std::size_t i = link->firstPiece; i < link->firstPiece + link->pieceCount; ++i) {
                if (const DrawnPiece& piece = drawn_.pieces()[i]; piece.isNewWork()) {
                    const double width =
                        sizedPen(look_.penOfPiece[i]).width + kBandWidth * std::max(crowding_.scale, 0.6);
                    const QPolygonF line = frame_.toPixels(drawn_.points(piece.run));
                    painter_.setPen(QPen(look_.theme.newWork, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
                    painter_.drawPolyline(frame_.trimmed(piece.beside ? shiftedSideways(line, gapOf(*link, i)) : line));
                }
            }
        }
    }

    void paintCase() {
        if (const DrawnNode* node = drawn_.burningNode(); node != nullptr && look_.showsCase()) {
            paintSymbol(painter_, Symbol::Fire, {frame_.toPixels(node->at) + kFlameOffset}, look_.theme.incident,
                        look_.theme);
        }
        if (const DrawnLink* link = drawn_.burstLink(); link != nullptr && look_.showsCase()) {
            paintSymbol(painter_, Symbol::Burst, {frame_.toPixels(drawn_.middleOf(*link))}, look_.theme.incident,
                        look_.theme);
        }
    }

    void paintLines() {
        const bool joined = !onScreen_ || links_.size() <= kMostJoinedLines;
        std::vector<QList<QLineF>> batches(look_.pens.size());
        painter_.setBrush(Qt::NoBrush);
        for (const DrawnLink* link : links_) {
            for (std::size_t i = link->firstPiece; i < link->firstPiece + link->pieceCount; ++i) {
                const DrawnPiece& piece = drawn_.pieces()[i];
                const std::size_t pen = look_.penOfPiece[i];
                if (joined || piece.beside || look_.pens[pen].dashed) {
                    const QPolygonF line = frame_.toPixels(drawn_.points(piece.run));
                    painter_.setPen(toQPen(sizedPen(pen)));
                    painter_.drawPolyline(frame_.trimmed(piece.beside ? shiftedSideways(line, gapOf(*link, i)) : line));
                } else {
                    addSegments(drawn_.points(piece.run), batches[pen]);
                }
            }
        }
        for (std::size_t pen = 0; pen < batches.size(); ++pen) {
            if (!batches[pen].isEmpty()) {
                const LinePen sized = sizedPen(pen);
                painter_.setPen(QPen(QColor::fromRgba(sized.colour), sized.width, Qt::SolidLine, Qt::SquareCap));
                painter_.drawLines(batches[pen]);
            }
        }
    }

    /// Bends too fine to see are skipped.
    void addSegments(std::span<const Point> route, QList<QLineF>& batch) const {
        QPointF last = frame_.toPixels(route.front());
        for (std::size_t i = 1; i < route.size(); ++i) {
            const QPointF next = frame_.toPixels(route[i]);
            if (i + 1 == route.size() || (next - last).manhattanLength() > 3) {
                batch.append({last, next});
                last = next;
            }
        }
    }

    void paintFittings(const DrawnLink& link) {
        const double pixels = link.drawnLength * frame_.view.pixelsPerUnit;
        const auto paintInMiddle = [&](Symbol symbol) {
            const QColor fill = link.closed ? look_.theme.faint : look_.theme.paper;
            paintSymbol(painter_, symbol, placeOnRoute(drawn_.points(link.run), 0.5, frame_), fill, look_.theme,
                        crowding_.sizeOf(symbol));
        };
        if (!link.isPipe()) {
            paintInMiddle(symbolOf(link.link->type));
        } else if (link.link->checkValve && pixels > kLeastArrowPixels / 2) {
            paintInMiddle(Symbol::CheckValve);
        } else if (pixels > kLeastArrowPixels) {
            for (std::size_t i = link.firstPiece; i < link.firstPiece + link.pieceCount; ++i) {
                paintPieceFittings(link, i);
            }
        }
    }

    void paintPieceFittings(const DrawnLink& link, std::size_t i) {
        const DrawnPiece& piece = drawn_.pieces()[i];
        const std::span<const Point> route = drawn_.points(piece.run);
        const auto placeAt = [&](double share) {
            SymbolPlace place = placeOnRoute(route, share, frame_);
            place.centre += leftOf(place.direction) * gapOf(link, i);
            return place;
        };
        const LinePen pen = sizedPen(look_.penOfPiece[i]);
        if (i > link.firstPiece && drawn_.pieces()[i - 1].beside == piece.beside) {
            paintSymbol(painter_, Symbol::Joint, placeAt(0), look_.theme.ink, look_.theme);
        }
        if (look_.style.options.arrows && piece.isFlowing() &&
            pathLength(route) * frame_.view.pixelsPerUnit > kLeastArrowPixels) {
            SymbolPlace place = placeAt(0.5);
            place.direction *= piece.flow > 0 ? 1 : -1;
            paintSymbol(painter_, Symbol::Arrow, place, QColor::fromRgba(pen.colour), look_.theme, 0.7 + pen.width / 7);
        }
    }

    void paintNodes() {
        std::vector<std::vector<QPointF>> junctions(look_.fills.size());
        std::vector<std::size_t> sources;
        for (std::size_t i = 0; i < drawn_.nodes().size(); ++i) {
            const DrawnNode& node = drawn_.nodes()[i];
            if (!seen_.contains(node.at)) {
                continue;
            }
            if (node.node->type == NodeType::Junction) {
                junctions[look_.fillOfNode[i]].push_back(frame_.toPixels(node.at));
            } else {
                sources.push_back(i);
            }
        }
        for (std::size_t fill = 0; fill < junctions.size(); ++fill) {
            paintJunctions(junctions[fill], QColor::fromRgba(look_.fills[fill]));
        }
        for (const std::size_t i : sources) {
            const DrawnNode& node = drawn_.nodes()[i];
            const Symbol symbol = symbolOf(node.node->type);
            paintSymbol(painter_, symbol, {frame_.toPixels(node.at)},
                        QColor::fromRgba(look_.fills[look_.fillOfNode[i]]), look_.theme, crowding_.sizeOf(symbol));
        }
    }

    /// In a dense crowd an outline would hide the colour, so a junction is a bare dot.
    void paintJunctions(const std::vector<QPointF>& centres, const QColor& fill) {
        if (!crowding_.isPacked()) {
            paintSymbols(painter_, Symbol::Junction, centres, fill, look_.theme, crowding_.scale);
        } else if (fill != look_.theme.paper) {
            painter_.setRenderHint(QPainter::Antialiasing, !onScreen_);
            for (const QPointF& centre : centres) {
                painter_.fillRect(QRectF(centre - QPointF(1, 1), QSizeF(2, 2)), fill);
            }
            painter_.setRenderHint(QPainter::Antialiasing);
        }
    }

    void paintMarks(LimitMark mark, Symbol symbol, const QColor& colour) {
        std::vector<QPointF> centres;
        for (const DrawnNode& node : drawn_.nodes()) {
            if (look_.shownMark(node.mark) == mark && seen_.contains(node.at)) {
                centres.push_back(frame_.toPixels(node.at));
            }
        }
        for (const DrawnLink* link : links_) {
            if (look_.shownMark(link->mark) == mark) {
                centres.push_back(placeOnRoute(drawn_.points(link->run), kMarkShare, frame_).centre);
            }
        }
        paintSymbols(painter_, symbol, centres, colour, look_.theme, crowding_.sizeOf(symbol));
    }

    QPainter& painter_;
    const MapLook& look_;
    const DrawnNetwork& drawn_;
    const MapFrame& frame_;
    MapExtent seen_;
    Crowding crowding_;
    bool onScreen_;
    std::vector<const DrawnLink*> links_; // Those in view.
};

} // namespace

QPen toQPen(const LinePen& pen) {
    QPen made(QColor::fromRgba(pen.colour), pen.width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (pen.dashed) {
        made.setDashPattern({6 / pen.width, 4 / pen.width});
    }
    return made;
}

SymbolPlace placeOnRoute(std::span<const Point> route, double share, const MapFrame& frame) {
    const PlaceOnPath place = placeAtShare(route, share);
    const Point along = route[place.segment + 1] - route[place.segment];
    return {frame.toPixels(place.point), unitVector({along.x, -along.y})};
}

void paintNetwork(QPainter& painter, const MapLook& look, const MapFrame& frame) {
    NetworkPainter(painter, look, frame).paint();
}

} // namespace pipewright
