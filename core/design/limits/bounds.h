#pragma once

#include "design/limits/load_case.h"
#include "hydraulics/laws/head_loss.h"

#include <array>

// A load case's limits as bounds on heads, flows and head losses. One that does not apply is infinite.
namespace pipewright {

struct HeadBound {
    LimitKind kind;
    double head;
    double pressure; // The limit as the brief states it.
};

inline std::array<HeadBound, 2> pressureBounds(const LoadCase& loadCase, int node, double elevation) {
    return {{{LimitKind::MinPressure, loadCase.minHead[node], loadCase.minHead[node] - elevation},
             {LimitKind::MaxPressure, loadCase.maxHead[node], loadCase.maxHead[node] - elevation}}};
}

/// A pipe's pressure class holds at each of its ends that is a junction.
inline HeadBound classBound(const Node& end, double rating) {
    const double pressure = end.type == NodeType::Junction ? rating : kUnlimited;
    return {LimitKind::PressureClass, end.elevation + pressure, pressure};
}

/// With tanks full, the head in a pipe stands against the shut inlet of a tank at its end.
inline HeadBound inletBound(const Node& end, double rating) {
    const double pressure = end.type == NodeType::Tank && !end.tank.canOverflow ? rating : kUnlimited;
    return {LimitKind::PressureClass, end.elevation + pressure, pressure};
}

/// The lower of those two, on the head at `end`.
inline HeadBound classBound(const LoadCase& loadCase, const Node& end, const Node& otherEnd, double rating) {
    const HeadBound own = classBound(end, rating);
    const HeadBound inlet = inletBound(otherEnd, rating);
    return loadCase.isStatic() && inlet.head < own.head ? inlet : own;
}

/// The highest head that a class allows at the upper end of a pipe that loses `loss`.
inline double classCeiling(const Node& upper, const Node& lower, double rating, double loss) {
    return std::min(classBound(upper, rating).head, classBound(lower, rating).head + loss);
}

/// A limit on the size of a laid pipe's flow or head loss, divided by its bore's area, by its length or by one.
struct PipeBound {
    LimitKind kind;
    double limit;
    double divisor;
    bool isOnLoss = false;

    double valueAt(double flow, double loss) const { return std::abs(isOnLoss ? loss : flow) / divisor; }
};

inline std::array<PipeBound, 4> pipeBounds(const LoadCase& loadCase, const PipeShape& pipe) {
    const auto ifAboveZero = [](double least) { return least > 0 ? least : -kUnlimited; };
    const double area = boreArea(pipe.diameter);
    return {{{LimitKind::MinFlow, ifAboveZero(loadCase.minFlow), 1},
             {LimitKind::MinVelocity, ifAboveZero(loadCase.minVelocity), area},
             {LimitKind::MaxVelocity, loadCase.maxVelocity, area},
             {LimitKind::MaxGradient, loadCase.maxGradient, pipe.length, true}}};
}

/// What all of a laid pipe's bounds leave it, in either direction.
struct PipeRange {
    double leastFlow = 0;
    double mostFlow = kUnlimited;
    double mostLoss = kUnlimited;
};

inline PipeRange pipeRange(const LoadCase& loadCase, const PipeShape& pipe) {
    PipeRange range;
    for (const PipeBound& bound : pipeBounds(loadCase, pipe)) {
        if (isMinimum(bound.kind)) {
            range.leastFlow = std::max(range.leastFlow, bound.limit * bound.divisor);
        } else {
            double& most = bound.isOnLoss ? range.mostLoss : range.mostFlow;
            most = std::min(most, bound.limit * bound.divisor);
        }
    }
    return range;
}

} // namespace pipewright
