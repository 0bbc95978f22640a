#pragma once

#include "design/toolkit/designed_pumps.h"

#include <functional>
#include <span>

namespace pipewright {

/// Heads on a curve are multiples of this, about a nanometre, so that adding and subtracting them is exact.
constexpr double kHeadQuantum = 0x1p-30;

double quantized(double head);

/// Both ends are included.
struct HeadRange {
    double low = 0;
    double high = 0;

    bool empty() const { return low > high; }
};

/// A head that may be added at a price.
struct Lift {
    HeadRange range;
    std::function<HeadCost(double)> price; // Convex.
};

struct LiftChoice {
    double lift = 0;
    double cost = kUnlimited; // Of the lift and of what it feeds.
};

/// The least cost of a subtree against the head at its root; infinite where no design meets the limits.
/// An exact curve is a staircase. A thinned one has sloping pieces, and lies on or below the exact one.
class CostCurve {
public:
    /// A piece lasts until the next begins. The last is infinite, as is all before the first.
    struct Piece {
        double from = 0;
        double cost = kUnlimited;
        double slope = 0;
        int label = kNone; // Which of the curves in a lower envelope it came from.

        double at(double head) const { return cost + slope * (head - from); }
    };

    CostCurve() = default;
    static CostCurve line(HeadRange range, double costAtLow, double slope = 0);

    std::span<const Piece> pieces() const { return pieces_; }
    double at(double head) const;

    /// The curve of two subtrees that hang from one node.
    CostCurve plus(const CostCurve& other) const;
    /// The cheaper of two curves at each head.
    CostCurve lowerEnvelope(const CostCurve& other) const;
    /// The curve as seen over `range` from above a link that loses `loss` and costs `cost`.
    CostCurve shifted(double loss, double cost, HeadRange range, int label = kNone) const;
    /// The curve as seen over `range` from above a valve that lets through no more head than `cap`.
    CostCurve capped(double cap, HeadRange range) const;
    /// The curve as seen over `range` from before a lift. Where its price is not linear, this is a lower bound.
    CostCurve lifted(const Lift& lift, HeadRange range) const;
    LiftChoice bestLift(const Lift& lift, double head) const;

    /// A curve of about `pieceCount` pieces at most, never above this one, and finite at just the same heads.
    /// It keeps the most detail near the head `focus`.
    CostCurve thinned(std::size_t pieceCount, std::optional<double> focus = {}) const;

private:
    void append(const Piece& piece);
    double endOf(std::size_t piece) const { return pieces_[piece + 1].from - kHeadQuantum; }
    CostCurve liftedLinearly(HeadRange lift, HeadCost priceAtLow, HeadRange range) const;

    std::vector<Piece> pieces_;
};

} // namespace pipewright
