#pragma once

#include "model/diagnostic.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pipewright {

enum class PipeChoice { New, Keep, Omit, Parallel, Reline };

struct Segment {
    std::string size;
    double length = 0;
    bool operator==(const Segment&) const = default;
};

struct PipeDesign {
    PipeChoice choice = PipeChoice::Keep;
    std::vector<Segment> segments; // From the pipe's first node; only for New and Parallel.
    bool operator==(const PipeDesign&) const = default;
};

struct DutyPoint {
    double head = 0;
    double flow = 0;
    bool operator==(const DutyPoint&) const = default;
};

struct SourceDesign {
    double head = 0;
    bool operator==(const SourceDesign&) const = default;
};

/// What to build, by element ID. An element that is not listed stays as the network has it.
struct Design {
    std::map<std::string, PipeDesign> pipes;
    std::map<std::string, DutyPoint> pumps;
    std::map<std::string, SourceDesign> sources;
    bool operator==(const Design&) const = default;
};

/// total = capital factor · (pipes + pumps + sources) + energy.
struct Cost {
    double total = 0;
    double pipes = 0;
    double pumps = 0;
    double sources = 0;
    double energy = 0;
    bool operator==(const Cost&) const = default;
};

enum class Method { Auto, Decomposition, Tree, Powell };
enum class Effort { Quick, Normal, Thorough };

/// Optimal and Infeasible are proven.
enum class DesignStatus { Optimal, Feasible, Infeasible, NotFound };
enum class StopReason { Finished, TimeLimit, Cancelled };

/// One fixed-flow solve of the decomposition method.
struct DecompositionStep {
    double cost = 0;
    std::map<std::string, double> flows;
    std::vector<std::string> spanningTree;
    Design design;
    bool operator==(const DecompositionStep&) const = default;
};

/// The least cost with a pump head or source level held. total = capital + energy.
struct CostAtHead {
    double head = 0;
    double total = 0;
    double capital = 0;
    double energy = 0;
    bool operator==(const CostAtHead&) const = default;
};

/// Powell's optimum before it is rounded to the catalog.
struct ContinuousOptimum {
    double cost = 0;
    std::map<std::string, double> diameters;
    bool operator==(const ContinuousOptimum&) const = default;
};

struct CostAtTime {
    double seconds = 0;
    double cost = 0;
    bool operator==(const CostAtTime&) const = default;
};

/// A method's answer. Where nothing feasible was found, `design` is the nearest miss.
struct DesignResult {
    DesignStatus status = DesignStatus::NotFound;
    StopReason stopReason = StopReason::Finished;
    Method method = Method::Auto;
    std::uint64_t seed = 1;
    Effort effort = Effort::Normal;
    std::optional<double> timeLimit;
    std::string programVersion;
    Design design;
    Cost cost;
    std::optional<double> lowerBound;
    std::vector<std::string> diagnosis; // The limits that fail and what would mend them.
    std::vector<std::string> binding;   // The limits that hold the cost up.
    std::optional<double> savingPerMetreOfPressure;
    std::vector<CostAtTime> history;
    std::vector<DecompositionStep> iterations;
    std::vector<CostAtHead> pumpCurve;
    std::optional<ContinuousOptimum> continuous;
    std::vector<Caution> cautions;    // They never change the status.
    std::vector<std::string> excused; // The junctions that failed already.
    bool operator==(const DesignResult&) const = default;

    bool usable() const { return status == DesignStatus::Optimal || status == DesignStatus::Feasible; }
};

} // namespace pipewright
