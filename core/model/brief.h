#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

// What may be built and what must hold. Units are those of network.h.
namespace pipewright {

struct PipeSize {
    std::string name;
    double diameter = 0; // The bore.
    double costPerMetre = 0;
    std::optional<double> roughness; // Default: the pipe's own.
    std::optional<double> maxPressure;
    bool operator==(const PipeSize&) const = default;
};

using Catalog = std::vector<PipeSize>;

enum class PipeAction { Size, Keep, Optional, Upgrade };

struct Relining {
    double roughness = 0;
    double costPerMetre = 0;
    bool operator==(const Relining&) const = default;
};

struct PipeRule {
    PipeAction action = PipeAction::Keep;
    std::string catalog;
    std::vector<std::string> sizes; // Empty offers the whole catalog.
    std::optional<Relining> reline;
    bool operator==(const PipeRule&) const = default;
};

/// An empty limit inherits the more general one. An infinite limit (null in a file) lifts it.
using Limit = std::optional<double>;

struct PressureLimits {
    Limit minPressure;
    Limit maxPressure;
    bool operator==(const PressureLimits&) const = default;
};

struct Limits {
    Limit minPressure;
    Limit maxPressure;
    std::optional<bool> demandNodesOnly;
    Limit minVelocity;
    Limit maxVelocity;
    Limit minFlow;
    Limit maxGradient; // Metres of head per metre of pipe.
    bool operator==(const Limits&) const = default;
};

struct Loading {
    std::string name;
    double demandMultiplier = 1;
    std::map<std::string, double> demands; // By junction, in place of the usual ones.
    Limits limits;
    std::map<std::string, PressureLimits> nodes;
    std::map<std::string, double> extraDemands; // On top of the others, such as a fire flow.
    bool operator==(const Loading&) const = default;
};

/// head = headCoefficient · Q² / b⁴ and capital = costCoefficient · b^costExponent.
struct Impeller {
    double headCoefficient = 0;
    double costCoefficient = 0;
    double costExponent = 1;
    std::optional<double> specificSpeed; // n·√Q / (g·H)^¾, with n in revolutions a second.
    bool operator==(const Impeller&) const = default;
};

struct PumpRule {
    double minHead = 0;
    double maxHead = 0;
    std::optional<double> flow;
    double energyCostPerFlowAndHead = 0; // Per m³/s and metre.
    double costPerWatt = 0;              // Of water power.
    std::optional<Impeller> impeller;
    bool operator==(const PumpRule&) const = default;
};

struct SourceRule {
    double minHead = 0;
    double maxHead = 0;
    double costPerMetre = 0;
    bool operator==(const SourceRule&) const = default;
};

/// What the engineer typed to derive the capital factor and energy costs. Solvers do not read it.
struct Economics {
    double tariffPerKwh = 0;
    double efficiency = 0.75;
    double hoursPerYear = 8760;
    double interestRate = 0.05;
    double lifetimeYears = 30;
    double upkeepRate = 0;
    bool operator==(const Economics&) const = default;
};

struct Brief {
    std::string title;
    std::string currency;
    std::map<std::string, Catalog> catalogs;
    PipeRule pipeDefault;
    std::map<std::string, PipeRule> pipes;
    bool splitPipes = false;
    Limits limits;
    std::map<std::string, PressureLimits> nodes;
    std::vector<Loading> loadings; // Empty means the network as it is.
    std::map<std::string, PumpRule> pumps;
    std::map<std::string, SourceRule> sources;
    double capitalFactor = 1;
    std::optional<Economics> economics;
    std::map<std::string, double> startFlows;
    bool operator==(const Brief&) const = default;

    const PipeRule& ruleFor(const std::string& pipe) const {
        const auto own = pipes.find(pipe);
        return own == pipes.end() ? pipeDefault : own->second;
    }
};

} // namespace pipewright
