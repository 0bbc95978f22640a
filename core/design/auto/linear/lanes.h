#pragma once

#include <array>
#include <span>

// The search's vector loops. Each is compiled for several instruction sets, and one is chosen at run time.
namespace pipewright::search {

constexpr int kLaneCount = 32;

/// One value for each limit that is being watched.
struct alignas(64) Lanes {
    std::array<double, kLaneCount> at{};
};

/// strength · (plus − minus)
struct LaneTerm {
    const Lanes* plus = nullptr;
    const Lanes* minus = nullptr;
    double strength = 0;
};

/// The sum of the lanes that are above zero once the terms are added to `start`.
double sumPositive(const Lanes& start, std::span<const LaneTerm> terms);

/// The entries of a unit lower triangle, ordered by column, and the inverse of the diagonal between it and its
/// transpose.
struct Triangle {
    std::span<const int> rows;
    std::span<const int> columns;
    std::span<const double> values;
    std::span<const double> inversePivots;
};

/// Solves L·D·Lᵀ·x = b in place, for all lanes at once.
void solveLanes(const Triangle& factor, std::span<Lanes> values);

double sumOutside(std::span<const double> values, std::span<const double> least, std::span<const double> most);
double sumMagnitudesOutside(std::span<const double> values, std::span<const double> least, std::span<const double> most,
                            std::span<const double> weights);

/// best[i] = min(best[i], source[i] + price)
void keepCheaper(std::span<float> best, const float* source, float price);
void addTo(std::span<float> sum, const float* term);

} // namespace pipewright::search
