#pragma once

#include "model/diagnostic.h"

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
    std::string group; // Pipes with the same name get the same choice and size.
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
    Limit maxGradient;          // Metres of head per metre of pipe.
    Limit minPressureElsewhere; // With demandNodesOnly, at the other junctions.
    bool operator==(const Limits&) const = default;
};

enum class DemandBasis { Hour, Base, Peak };

/// Which step of the demand patterns a loading takes. Base ignores them.
struct DemandTime {
    DemandBasis basis = DemandBasis::Hour;
    double hours = 0; // From the start; only for Hour.

    bool operator==(const DemandTime&) const = default;
};

/// At Lowest a tank still supplies, and at Highest its inlets are shut.
enum class TankLevel { Initial, Lowest, Highest };

struct FireAtEach {
    double flow = 0;
    std::vector<std::string> junctions; // Empty means every junction.
    bool together = false;              // All of them draw at once, and not in turn.

    bool operator==(const FireAtEach&) const = default;
};

struct BurstInEach {
    std::vector<std::string> pipes; // Empty means every pipe.

    bool operator==(const BurstInEach&) const = default;
};

struct Loading {
    std::string name;
    double demandMultiplier = 1;
    std::map<std::string, double> demands; // By junction, in place of the usual ones.
    Limits limits;
    std::map<std::string, PressureLimits> nodes;
    std::map<std::string, double> extraDemands; // On top of the others, such as a fire flow.
    DemandTime demandAt;
    TankLevel tanksAt = TankLevel::Initial;
    std::vector<std::string> closed; // Links that are out of service, whatever their controls say.
    std::optional<FireAtEach> fireAtEach;
    std::optional<BurstInEach> burstInEach;
    std::vector<std::string> tanksRefill; // Tanks that must take in at least what they give.
    bool operator==(const Loading&) const = default;

    /// Such a loading has only its own limits. Of the brief's it inherits demandNodesOnly alone.
    bool isEmergency() const { return fireAtEach || burstInEach; }
    /// Every tap is shut.
    bool isStill() const { return demandMultiplier == 0 && demands.empty() && extraDemands.empty() && !isEmergency(); }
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
    bool excuseExistingFailures = false; // A junction has no limit in a loading that it fails without the new pipes.
    std::optional<double> segmentStep;   // All but one of a split pipe's segments are multiples of it.
    bool taper = false;                  // Along a branch, a bore never grows downstream.
    std::vector<Caution> acceptedCautions;
    bool operator==(const Brief&) const = default;

    const PipeRule& ruleFor(const std::string& pipe) const {
        const auto own = pipes.find(pipe);
        return own == pipes.end() ? pipeDefault : own->second;
    }
};

} // namespace pipewright
