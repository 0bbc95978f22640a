#include "design/powell/minimizer.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace pipewright {
namespace {

struct LinePoint {
    double at = 0;
    double value = 0;
};

/// Three points in order along a line, of which the middle one is the lowest.
struct Bracket {
    LinePoint left;
    LinePoint best;
    LinePoint right;

    /// The lowest point of the parabola through the three; not a number if they are level.
    double vertex() const {
        const double leftSlope = (best.value - left.value) / (best.at - left.at);
        const double rightSlope = (right.value - best.value) / (right.at - best.at);
        return std::lerp((left.at + best.at) / 2, (best.at + right.at) / 2, leftSlope / (leftSlope - rightSlope));
    }

    double goldenSection() const {
        const double farEnd = best.at - left.at > right.at - best.at ? left.at : right.at;
        return std::lerp(best.at, farEnd, 2 - std::numbers::phi);
    }

    void narrow(LinePoint point) {
        const bool isLeft = point.at < best.at;
        if (point.value < best.value) {
            (isLeft ? right : left) = best;
            best = point;
        } else {
            (isLeft ? left : right) = point;
        }
    }
};

class ConjugateDirections {
public:
    ConjugateDirections(const Objective& objective, std::vector<double> start, const MinimizerOptions& options)
        : objective_(objective), options_(options), minimum_{.point = std::move(start)}, probe_(minimum_.point) {}

    Minimum minimize() {
        minimum_.value = objective_(minimum_.point);
        // Directions can fold into a subspace, so convergence counts only when fresh axes gain nothing either.
        while (!minimum_.converged && !isSpent()) {
            resetToAxes();
            int cycles = 0;
            while (!isSpent() && cycle()) {
                ++cycles;
            }
            minimum_.converged = cycles == 0 && !isSpent();
        }
        return std::move(minimum_);
    }

private:
    struct Direction {
        std::vector<double> unit; // Empty for an axis, so that many variables do not need a square matrix.
        double step = 0;          // Follows the distances that searches along it have moved.
        std::size_t axis = 0;
    };

    static constexpr double kLeastStep = 1e-9;

    bool isSpent() const {
        return minimum_.evaluations >= options_.maxEvaluations || (options_.mustStop && options_.mustStop());
    }

    void resetToAxes() {
        directions_.clear();
        for (std::size_t axis = 0; axis < probe_.size(); ++axis) {
            directions_.push_back({.step = options_.firstStep, .axis = axis});
        }
    }

    /// Searches along each direction, then lets the overall move replace one. Returns whether it gained enough.
    bool cycle() {
        const std::vector<double> start = minimum_.point;
        const double before = minimum_.value;
        std::size_t mostUseful = 0;
        double greatestGain = 0;
        for (std::size_t i = 0; i < directions_.size() && !isSpent(); ++i) {
            const double value = minimum_.value;
            searchAlong(directions_[i]);
            if (value - minimum_.value > greatestGain) {
                greatestGain = value - minimum_.value;
                mostUseful = i;
            }
        }
        const double after = minimum_.value;
        if (before - after <= options_.tolerance * std::abs(after) + 1e-25) {
            return false;
        }
        Direction overall = directionFrom(start);
        const double beyond = valueAt(overall, overall.step).value;
        // Powell's test: the exchange must not make the directions less independent.
        const double curvature = before - 2 * after + beyond;
        if (beyond < before &&
            2 * curvature * std::pow(before - after - greatestGain, 2) < greatestGain * std::pow(before - beyond, 2)) {
            searchAlong(overall);
            directions_.erase(directions_.begin() + static_cast<std::ptrdiff_t>(mostUseful));
            directions_.push_back(std::move(overall));
        }
        return true;
    }

    Direction directionFrom(const std::vector<double>& start) const {
        Direction direction{minimum_.point};
        for (std::size_t i = 0; i < start.size(); ++i) {
            direction.unit[i] -= start[i];
            direction.step = std::hypot(direction.step, direction.unit[i]);
        }
        for (double& component : direction.unit) {
            component /= direction.step;
        }
        return direction;
    }

    void placeProbe(const Direction& direction, double distance) {
        probe_ = minimum_.point;
        if (direction.unit.empty()) {
            probe_[direction.axis] += distance;
        }
        for (std::size_t i = 0; i < direction.unit.size(); ++i) {
            probe_[i] += distance * direction.unit[i];
        }
    }

    LinePoint valueAt(const Direction& direction, double distance) {
        placeProbe(direction, distance);
        ++minimum_.evaluations;
        return {distance, objective_(probe_)};
    }

    Bracket bracketAlong(const Direction& direction) {
        constexpr int kMostDoublings = 60;
        LinePoint best{0, minimum_.value};
        LinePoint ahead = valueAt(direction, direction.step);
        LinePoint behind = ahead.value < best.value ? best : valueAt(direction, -direction.step);
        if (behind.value < best.value) {
            std::swap(ahead, behind);
        }
        for (int i = 0; ahead.value < best.value && i < kMostDoublings && !isSpent(); ++i) {
            behind = best;
            best = ahead;
            ahead = valueAt(direction, best.at + 2 * (best.at - behind.at));
        }
        return behind.at < ahead.at ? Bracket{behind, best, ahead} : Bracket{ahead, best, behind};
    }

    /// Parabolic steps, with a golden section whenever the last step did not halve the bracket.
    void searchAlong(Direction& direction) {
        constexpr int kMostSteps = 30;
        Bracket bracket = bracketAlong(direction);
        bool trustParabola = true;
        for (int i = 0; i < kMostSteps && !isSpent(); ++i) {
            const double width = bracket.right.at - bracket.left.at;
            const double resolution = 1e-2 * std::abs(bracket.best.at) + (i == 0 ? 0 : 1e-3 * direction.step);
            const double vertex = bracket.vertex();
            const bool isInside = vertex > bracket.left.at && vertex < bracket.right.at;
            if (!isInside || std::abs(vertex - bracket.best.at) < resolution) {
                break;
            }
            bracket.narrow(valueAt(direction, trustParabola ? vertex : bracket.goldenSection()));
            trustParabola = !trustParabola || bracket.right.at - bracket.left.at < width / 2;
        }
        placeProbe(direction, bracket.best.at);
        minimum_.point = probe_;
        minimum_.value = bracket.best.value;
        direction.step = std::max({std::abs(bracket.best.at), direction.step / 4, kLeastStep});
    }

    const Objective& objective_;
    const MinimizerOptions& options_;
    Minimum minimum_;
    std::vector<double> probe_;
    std::vector<Direction> directions_;
};

} // namespace

Minimum minimizeByPowell(const Objective& objective, std::vector<double> start, const MinimizerOptions& options) {
    return ConjugateDirections(objective, std::move(start), options).minimize();
}

} // namespace pipewright
