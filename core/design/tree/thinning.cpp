#include "design/tree/thinning.h"

#include "design/tree/cost_curve.h"

#include <algorithm>

namespace pipewright {
namespace {

/// A way to save a corner. Cutting off a peak stays above the convex hull, and a bend is sharpened only slightly, so
/// the errors of thousands of thinnings stay small.
struct Saving {
    double error = kUnlimited;
    std::optional<Corner> merged; // Replaces the corner and the next. Without it the corner is simply dropped.
};

double slopeBetween(const Corner& from, const Corner& to) {
    return (to.cost - from.cost) / (to.head - from.head);
}

/// `rest` starts with the corner in question.
Saving savingAt(const Corner& before, std::span<const Corner> rest) {
    const Corner& corner = rest.front();
    if (before.endsLine || corner.endsLine) {
        return {};
    }
    const Corner& next = rest[1];
    const double aboveChord = corner.cost - before.cost - slopeBetween(before, next) * (corner.head - before.head);
    if (aboveChord >= 0) {
        return {aboveChord};
    }
    if (next.endsLine) {
        return {};
    }
    // Two bends in a row become one, where the edges on either side meet.
    const double in = slopeBetween(before, corner);
    const double between = slopeBetween(corner, next);
    const double out = slopeBetween(next, rest[2]);
    if (out <= between || between <= in) {
        return {};
    }
    const double head = quantized(corner.head + (next.head - corner.head) * (out - between) / (out - in));
    const double cost = std::min(corner.cost + in * (head - corner.head), next.cost + out * (head - next.head));
    return {corner.cost + between * (head - corner.head) - cost, Corner{head, cost}};
}

struct Focus {
    double head = 0;
    double sharpness = 0; // Per metre.

    double weightAt(double at) const { return 1 / (1 + sharpness * sharpness * (at - head) * (at - head)); }
};

/// The weighted error up to which savings are taken in one sweep, so that the smallest go first.
double errorToAccept(std::span<const Corner> corners, std::size_t wanted, Focus focus) {
    std::vector<double> errors;
    errors.reserve(corners.size());
    for (std::size_t i = 1; i < corners.size(); ++i) {
        if (const double error = savingAt(corners[i - 1], corners.subspan(i)).error; error < kUnlimited) {
            errors.push_back(error * focus.weightAt(corners[i].head));
        }
    }
    if (errors.empty()) {
        return 0;
    }
    const auto last = errors.begin() + static_cast<std::ptrdiff_t>(std::min(wanted, errors.size() / 2));
    std::nth_element(errors.begin(), last, errors.end());
    return *last;
}

} // namespace

void thinFromBelow(std::vector<Corner>& corners, std::size_t count, std::optional<double> focus) {
    const double sharpness = 30 / (corners.back().head - corners.front().head + kHeadQuantum);
    const Focus weights = focus ? Focus{*focus, sharpness} : Focus{};
    while (corners.size() > count + count / 4) {
        const double accepted = errorToAccept(corners, corners.size() - count, weights);
        std::size_t kept = 1;
        for (std::size_t i = 1; i < corners.size(); ++i) {
            const Saving saving = savingAt(corners[kept - 1], std::span(corners).subspan(i));
            if (saving.error * weights.weightAt(corners[i].head) > accepted) {
                corners[kept++] = corners[i];
            } else if (saving.merged) {
                corners[i + 1] = *saving.merged;
            }
        }
        if (kept == corners.size()) {
            return;
        }
        corners.resize(kept);
    }
}

} // namespace pipewright
