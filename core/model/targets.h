#pragma once

#include "model/diagnostic.h"

// Values that a network must show, and as many of its parameters to solve for. Units are those of network.h.
namespace pipewright {

enum class Parameter {
    Diameter,
    Length,
    Roughness,
    MinorLoss,
    PumpSpeed,
    PumpHead,
    PumpPower,
    SourceHead,
    ValveSetting,
    Demand
};

/// One number to find: the value that its elements share, or a factor on the values that they have.
struct Unknown {
    Parameter parameter = Parameter::Diameter;
    std::vector<std::string> elements;
    bool asFactor = false;
    int line = 0; // In its file, for messages.
    bool operator==(const Unknown&) const = default;
};

enum class TargetQuantity { Head, Pressure, Flow, Velocity };

/// A flow is positive from a link's first node. A velocity keeps the direction that the flow has.
struct Target {
    TargetQuantity quantity = TargetQuantity::Head;
    std::string element;
    double value = 0;
    std::string loading; // Empty takes the first.
    int line = 0;
    bool operator==(const Target&) const = default;
};

struct Targets {
    std::vector<Unknown> unknowns;
    std::vector<Target> targets;
    std::string file;
    bool operator==(const Targets&) const = default;
};

constexpr ElementKind kindOf(Parameter parameter) {
    return parameter == Parameter::SourceHead || parameter == Parameter::Demand ? ElementKind::Node : ElementKind::Link;
}

constexpr ElementKind kindOf(TargetQuantity quantity) {
    return quantity == TargetQuantity::Head || quantity == TargetQuantity::Pressure ? ElementKind::Node
                                                                                    : ElementKind::Link;
}

} // namespace pipewright
