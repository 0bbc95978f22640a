#pragma once

#include "hydraulics/laws/head_loss.h"
#include "hydraulics/laws/tolerances.h"

#include <bit>
#include <cmath>
#include <cstdint>

// The friction laws without branches or library calls, so that a loop over pipes compiles to vector instructions.
namespace pipewright::friction {

[[gnu::always_inline]] inline double atLeast(double value, double floor) {
    return value > floor ? value : floor;
}

[[gnu::always_inline]] inline double atMost(double value, double ceiling) {
    return value < ceiling ? value : ceiling;
}

/// The natural logarithm of a positive, normal number, within 1e-12.
[[gnu::always_inline]] inline double logarithm(double x) {
    constexpr auto kRootHalf = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
    constexpr auto kOne = std::bit_cast<std::uint64_t>(1.0);
    constexpr std::uint64_t kFractionBits = (std::uint64_t{1} << 52) - 1;
    // x = 2^exponent · mantissa, with the mantissa between √½ and √2, where the series of atanh is short.
    const std::uint64_t bits = std::bit_cast<std::uint64_t>(x) + (kOne - kRootHalf);
    const double exponent = std::bit_cast<double>(std::bit_cast<std::uint64_t>(0x1p52) | bits >> 52) - (0x1p52 + 1023);
    const auto mantissa = std::bit_cast<double>((bits & kFractionBits) + kRootHalf);
    const double s = (mantissa - 1) / (mantissa + 1);
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double high = (2.0 / 9 + s2 * (2.0 / 11)) + s4 * (2.0 / 13);
    const double series = (2 + s2 * (2.0 / 3)) + s4 * ((2.0 / 5 + s2 * (2.0 / 7)) + s4 * high);
    return exponent * std::numbers::ln2 + s * series;
}

/// e^x for |x| < 700, within one part in 1e12.
[[gnu::always_inline]] inline double exponential(double x) {
    constexpr double kRounder = 0x1.8p52; // Adding it leaves the nearest whole number in the low bits.
    const double rounded = x * std::numbers::log2e + kRounder;
    const double r = x - (rounded - kRounder) * std::numbers::ln2;
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const double middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const double high = (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800);
    const double series = low + r4 * (middle + r4 * high);
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(series) + (std::bit_cast<std::uint64_t>(rounded) << 52));
}

/// Darcy's friction factor f, and Re·df/dRe.
struct Factor {
    double value;
    double sensitivity;
};

/// Swamee and Jain above Re 4000, 64/Re below 2000, and between them the cubic that meets both smoothly.
[[gnu::always_inline]] inline Factor darcyFactor(double reynolds, double relativeRoughness) {
    const double viscous = 5.74 * exponential(-0.9 * logarithm(atLeast(reynolds, 4000)));
    const double sum = relativeRoughness * (1 / 3.7) + viscous;
    const double logSum = logarithm(sum);
    // One division serves the three quotients.
    const double reciprocal = 1 / (logSum * sum * reynolds);
    const double overLog = reciprocal * sum * reynolds;
    const double turbulent = (std::numbers::ln10 * std::numbers::ln10 / 4) * overLog * overLog;
    const double turbulentSensitivity = 1.8 * turbulent * viscous * reciprocal * reynolds;
    const double laminar = 64 * reciprocal * logSum * sum;

    constexpr double kAt2000 = 64.0 / 2000;
    const double t = reynolds * (1.0 / 2000) - 1;
    const double square = 3 * turbulent - turbulentSensitivity / 2 - kAt2000;
    const double cube = kAt2000 - 2 * turbulent + turbulentSensitivity / 2;
    const double cubic = kAt2000 + t * (-kAt2000 + t * (square + t * cube));
    const double cubicSensitivity = (t + 1) * (-kAt2000 + t * (2 * square + 3 * t * cube));

    const double slow = t < 0 ? laminar : cubic;
    const double slowSensitivity = t < 0 ? -laminar : cubicSensitivity;
    return {t < 1 ? slow : turbulent, t < 1 ? slowSensitivity : turbulentSensitivity};
}

/// The slope below which a law is linear. Laminar flow is linear by itself, and is left alone in any real pipe.
constexpr double leastSlopeOf(HeadLossFormula formula) {
    return kLeastSlope / (formula == HeadLossFormula::DarcyWeisbach ? 1000 : 2);
}

struct Coefficients {
    double resistance;
    double minorResistance;
    double relativeRoughness;
    double reynoldsPerFlow;
    double leastSlope; // kClosedSlope closes the pipe.
};

template <HeadLossFormula Formula>
[[gnu::always_inline]] inline HeadLoss headLoss(const Coefficients& pipe, double flow) {
    const double size = atLeast(std::abs(flow), 1e-30);
    double slope = pipe.minorResistance * size;
    double gradient = 2 * slope;
    if constexpr (Formula == HeadLossFormula::HazenWilliams) {
        const double wall = pipe.resistance * exponential((kHazenWilliamsFlowPower - 1) * logarithm(size));
        slope += wall;
        gradient += kHazenWilliamsFlowPower * wall;
    } else if constexpr (Formula == HeadLossFormula::DarcyWeisbach) {
        const Factor factor = darcyFactor(pipe.reynoldsPerFlow * size, pipe.relativeRoughness);
        slope += pipe.resistance * size * factor.value;
        gradient += pipe.resistance * size * (2 * factor.value + factor.sensitivity);
    } else {
        slope += pipe.resistance * size;
        gradient = 2 * slope;
    }
    const double bounded = atMost(atLeast(slope, pipe.leastSlope), kClosedSlope);
    return {bounded * flow, bounded == slope ? gradient : bounded};
}

} // namespace pipewright::friction
