#include "design/tree/cost_curve.h"

#include "design/tree/thinning.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright {
namespace {

using Piece = CostCurve::Piece;

Piece startingAt(const Piece& piece, double head) {
    return {head, piece.at(head), piece.slope, piece.label};
}

/// Visits each stretch of head over which neither curve changes piece, with both pieces and the stretch's end.
template <class Visit> void forEachOverlap(std::span<const Piece> first, std::span<const Piece> second, Visit visit) {
    const auto startOf = [](std::span<const Piece> rest) { return rest.empty() ? kUnlimited : rest.front().from; };
    Piece a;
    Piece b;
    for (double head = std::min(startOf(first), startOf(second)); head < kUnlimited;) {
        if (startOf(first) == head) {
            a = first.front();
            first = first.subspan(1);
        }
        if (startOf(second) == head) {
            b = second.front();
            second = second.subspan(1);
        }
        const double next = std::min(startOf(first), startOf(second));
        visit(startingAt(a, head), startingAt(b, head), next);
        head = next;
    }
}

CostCurve envelopeOfAll(std::span<const CostCurve> curves) {
    if (curves.size() == 1) {
        return curves.front();
    }
    const std::size_t half = curves.size() / 2;
    return envelopeOfAll(curves.first(half)).lowerEnvelope(envelopeOfAll(curves.subspan(half)));
}

/// Where in a range a convex price, with `slope` added for each metre, is least.
double cheapestLift(const Lift& lift, HeadRange range, double slope) {
    const auto rises = [&](double at) { return lift.price(at).slope + slope >= 0; };
    if (rises(range.low)) {
        return range.low;
    }
    while (range.high - range.low > 2 * kHeadQuantum && rises(range.high)) {
        const double middle = quantized(std::midpoint(range.low, range.high));
        (rises(middle) ? range.high : range.low) = middle;
    }
    return range.high;
}

} // namespace

double quantized(double head) {
    return std::rint(head / kHeadQuantum) * kHeadQuantum;
}

CostCurve CostCurve::line(HeadRange range, double costAtLow, double slope) {
    CostCurve curve;
    if (!range.empty() && costAtLow < kUnlimited) {
        curve.pieces_ = {{range.low, costAtLow, slope}, {range.high + kHeadQuantum}};
    }
    return curve;
}

inline void CostCurve::append(const Piece& piece) {
    if (piece.cost == kUnlimited) {
        if (!pieces_.empty() && pieces_.back().cost < kUnlimited) {
            pieces_.push_back({piece.from});
        }
        return;
    }
    const bool continuesLast = !pieces_.empty() && pieces_.back().label == piece.label &&
                               pieces_.back().slope == piece.slope &&
                               std::abs(pieces_.back().at(piece.from) - piece.cost) <= 1e-14 * std::abs(piece.cost);
    if (!continuesLast) {
        pieces_.push_back(piece);
    }
}

double CostCurve::at(double head) const {
    const auto next = std::ranges::upper_bound(pieces_, head, {}, &Piece::from);
    return next == pieces_.begin() ? kUnlimited : std::prev(next)->at(head);
}

CostCurve CostCurve::plus(const CostCurve& other) const {
    CostCurve sum;
    sum.pieces_.reserve(pieces_.size() + other.pieces_.size());
    forEachOverlap(pieces_, other.pieces_, [&](const Piece& a, const Piece& b, double) {
        sum.append({a.from, a.cost + b.cost, a.slope + b.slope});
    });
    return sum;
}

CostCurve CostCurve::lowerEnvelope(const CostCurve& other) const {
    CostCurve envelope;
    envelope.pieces_.reserve(pieces_.size() + other.pieces_.size());
    forEachOverlap(pieces_, other.pieces_, [&](const Piece& a, const Piece& b, double end) {
        const Piece& low = b.cost < a.cost ? b : a;
        const Piece& high = b.cost < a.cost ? a : b;
        envelope.append(low);
        if (high.slope < low.slope && high.at(end) < low.at(end)) {
            const double crossing = quantized(low.from + (high.cost - low.cost) / (low.slope - high.slope));
            if (crossing + kHeadQuantum < end) {
                envelope.append(startingAt(high, crossing + kHeadQuantum));
            }
        }
    });
    return envelope;
}

CostCurve CostCurve::shifted(double loss, double cost, HeadRange range, int label) const {
    CostCurve seen;
    if (range.empty()) {
        return seen;
    }
    seen.pieces_.reserve(pieces_.size() + 1);
    for (std::size_t i = 0; i + 1 < pieces_.size() && pieces_[i].from + loss <= range.high; ++i) {
        const Piece& piece = pieces_[i];
        if (endOf(i) + loss >= range.low) {
            const double from = std::max(piece.from + loss, range.low);
            seen.append({from, piece.at(from - loss) + cost, piece.slope, label});
        }
    }
    if (!pieces_.empty()) {
        seen.append({std::min(pieces_.back().from + loss, range.high + kHeadQuantum)});
    }
    return seen;
}

CostCurve CostCurve::capped(double cap, HeadRange range) const {
    return shifted(0, 0, {range.low, std::min(range.high, cap)})
        .lowerEnvelope(line({std::max(range.low, cap), range.high}, at(cap)));
}

/// The best lift is an end of its range, or reaches an end of a piece.
CostCurve CostCurve::liftedLinearly(HeadRange lift, HeadCost priceAtLow, HeadRange range) const {
    const auto priceOf = [&](double added) { return priceAtLow.cost + priceAtLow.slope * (added - lift.low); };
    std::vector<CostCurve> candidates{shifted(-lift.low, priceOf(lift.low), range),
                                      shifted(-lift.high, priceOf(lift.high), range)};
    for (std::size_t i = 0; i + 1 < pieces_.size(); ++i) {
        const double reached = pieces_[i].slope + priceAtLow.slope >= 0 ? pieces_[i].from : endOf(i);
        const HeadRange before{std::max(range.low, reached - lift.high), std::min(range.high, reached - lift.low)};
        candidates.push_back(line(before, pieces_[i].at(reached) + priceOf(reached - before.low), -priceAtLow.slope));
    }
    return envelopeOfAll(candidates);
}

CostCurve CostCurve::lifted(const Lift& lift, HeadRange range) const {
    if (range.low == range.high) {
        return line(range, bestLift(lift, range.low).cost);
    }
    const auto [least, most] = lift.range;
    const int tangents = lift.price(least).slope == lift.price(most).slope ? 1 : 32;
    const auto step = [&](double i) {
        return quantized(lift.range.low * std::pow(lift.range.high / lift.range.low, i / tangents));
    };
    CostCurve seen;
    for (int i = 0; i < tangents; ++i) {
        const HeadRange part{step(i), step(i + 1)};
        const double touching = step(i + 0.5);
        const HeadCost price = lift.price(touching);
        const HeadCost atLow{price.cost + price.slope * (part.low - touching), price.slope};
        seen = seen.lowerEnvelope(liftedLinearly(part, atLow, range));
    }
    return seen;
}

LiftChoice CostCurve::bestLift(const Lift& lift, double head) const {
    LiftChoice best;
    for (std::size_t i = 0; i + 1 < pieces_.size(); ++i) {
        const HeadRange onPiece{std::max(lift.range.low, pieces_[i].from - head),
                                std::min(lift.range.high, endOf(i) - head)};
        if (!onPiece.empty() && pieces_[i].cost < kUnlimited) {
            const double added = cheapestLift(lift, onPiece, pieces_[i].slope);
            const double cost = pieces_[i].at(head + added) + lift.price(added).cost;
            if (cost < best.cost) {
                best = {added, cost};
            }
        }
    }
    return best;
}

CostCurve CostCurve::thinned(std::size_t pieceCount, std::optional<double> focus) const {
    std::vector<Corner> corners;
    corners.reserve(2 * pieces_.size());
    for (std::size_t i = 0; i + 1 < pieces_.size(); ++i) {
        const Piece& piece = pieces_[i];
        const Piece& next = pieces_[i + 1];
        if (piece.cost == kUnlimited) {
            continue;
        }
        corners.push_back({piece.from, piece.cost});
        const bool joinsNext = std::abs(piece.at(next.from) - next.cost) <= 1e-13 * std::abs(piece.cost);
        if (!joinsNext && endOf(i) > piece.from) {
            corners.push_back({endOf(i), piece.at(endOf(i))});
        }
        corners.back().endsLine = next.cost == kUnlimited;
    }
    thinFromBelow(corners, pieceCount, focus);

    CostCurve thin;
    const auto slopesToNext = [&](std::size_t i) {
        return !corners[i].endsLine && corners[i + 1].head > corners[i].head + kHeadQuantum;
    };
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Corner& corner = corners[i];
        if (slopesToNext(i)) {
            thin.append(
                {corner.head, corner.cost, (corners[i + 1].cost - corner.cost) / (corners[i + 1].head - corner.head)});
        } else if (i == 0 || !slopesToNext(i - 1)) {
            thin.append({corner.head, corner.cost});
        }
        if (corner.endsLine) {
            thin.append({corner.head + kHeadQuantum});
        }
    }
    return thin;
}

} // namespace pipewright
