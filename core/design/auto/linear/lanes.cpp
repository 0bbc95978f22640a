#include "design/auto/linear/lanes.h"

#include "hydraulics/laws/vector_code.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

inline double larger(double a, double b) {
    return a > b ? a : b;
}

[[gnu::always_inline]] inline double sumPositiveKernel(const Lanes* start, const LaneTerm* terms, std::size_t count) {
    Lanes now = *start;
    for (std::size_t t = 0; t < count; ++t) {
        const LaneTerm term = terms[t];
#pragma omp simd
        for (int r = 0; r < kLaneCount; ++r) {
            now.at[r] += term.strength * (term.plus->at[r] - term.minus->at[r]);
        }
    }
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int r = 0; r < kLaneCount; ++r) {
        sum += larger(now.at[r], 0);
    }
    return sum;
}

[[gnu::always_inline]] inline void subtractScaled(Lanes& __restrict target, const Lanes& __restrict source,
                                                  double factor) {
#pragma omp simd
    for (int r = 0; r < kLaneCount; ++r) {
        target.at[r] -= factor * source.at[r];
    }
}

[[gnu::always_inline]] inline void solveLanesKernel(const Triangle* triangle, Lanes* values) {
    const Triangle factor = *triangle;
    const std::size_t entries = factor.values.size();
    for (std::size_t e = 0; e < entries; ++e) {
        subtractScaled(values[factor.rows[e]], values[factor.columns[e]], factor.values[e]);
    }
    for (std::size_t j = 0; j < factor.inversePivots.size(); ++j) {
        const double inverse = factor.inversePivots[j];
#pragma omp simd
        for (int r = 0; r < kLaneCount; ++r) {
            values[j].at[r] *= inverse;
        }
    }
    for (std::size_t e = entries; e-- > 0;) {
        subtractScaled(values[factor.columns[e]], values[factor.rows[e]], factor.values[e]);
    }
}

[[gnu::always_inline]] inline double sumOutsideKernel(const double* values, const double* least, const double* most,
                                                      std::size_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t i = 0; i < count; ++i) {
        sum += larger(larger(least[i] - values[i], values[i] - most[i]), 0);
    }
    return sum;
}

[[gnu::always_inline]] inline double sumMagnitudesKernel(const double* values, const double* least, const double* most,
                                                         const double* weights, std::size_t count) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (std::size_t i = 0; i < count; ++i) {
        const double magnitude = std::abs(values[i]);
        sum += weights[i] * larger(larger(least[i] - magnitude, magnitude - most[i]), 0);
    }
    return sum;
}

[[gnu::always_inline]] inline void keepCheaperKernel(float* best, const float* source, float price, std::size_t count) {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        const float offer = source[i] + price;
        best[i] = offer < best[i] ? offer : best[i];
    }
}

[[gnu::always_inline]] inline void addKernel(float* sum, const float* term, std::size_t count) {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        sum[i] += term[i];
    }
}

} // namespace

double sumPositive(const Lanes& start, std::span<const LaneTerm> terms) {
    return runVectorized<sumPositiveKernel>(&start, terms.data(), terms.size());
}

void solveLanes(const Triangle& factor, std::span<Lanes> values) {
    runVectorized<solveLanesKernel>(&factor, values.data());
}

double sumOutside(std::span<const double> values, std::span<const double> least, std::span<const double> most) {
    return runVectorized<sumOutsideKernel>(values.data(), least.data(), most.data(), values.size());
}

double sumMagnitudesOutside(std::span<const double> values, std::span<const double> least, std::span<const double> most,
                            std::span<const double> weights) {
    return runVectorized<sumMagnitudesKernel>(values.data(), least.data(), most.data(), weights.data(), values.size());
}

void keepCheaper(std::span<float> best, const float* source, float price) {
    runVectorized<keepCheaperKernel>(best.data(), source, price, best.size());
}

void addTo(std::span<float> sum, const float* term) {
    runVectorized<addKernel>(sum.data(), term, sum.size());
}

} // namespace pipewright::search
