#pragma once

#include "hydraulics/analysis.h"
#include "hydraulics/laws/head_loss.h"

#include <memory>
#include <span>

namespace pipewright {

struct SteadyOptions {
    double accuracy = 1e-6; // The last step's sum of flow changes over the sum of flows, as in EPANET.
    int maxIterations = 200;
};

struct SteadySummary {
    AnalysisStatus status = AnalysisStatus::Ok;
    int iterations = 0;
};

/// How heads answer small inflows: A·δhead = inflow, with A = L·D·Lᵀ the matrix of link conductances.
/// L has a unit diagonal, which is not stored. The spans last until the solver is next used.
struct Linearization {
    std::span<const int> rowOfNode; // kNone for a source. A head that a valve holds has a huge pivot.
    std::span<const int> columnStart;
    std::span<const int> rowIndex;
    std::span<const double> lower;
    std::span<const double> inversePivot;
    std::span<const double> conductance; // δflow / δhead across each link; tiny if it is closed or holds a setting.
};

/// Solves a network at time zero again and again as its parts change, each time from the last solution.
/// It keeps no reference to the network. Nodes and links are named by their positions in it.
class SteadySolver {
public:
    /// Throws an InputError if the network is not valid.
    explicit SteadySolver(const Network& network);
    SteadySolver(const SteadySolver& other);
    SteadySolver& operator=(const SteadySolver& other);
    ~SteadySolver();

    void setPipe(int link, const PipeLaw& law);
    void setOpen(int link, bool open);
    /// Gives a pump the one-point curve that passes through this duty point at this speed.
    void setPumpDuty(int link, double flow, double head, double speed = 1);
    /// Makes a pump add this head whatever its flow, which finds the duty point for that head.
    void setPumpHead(int link, double head);
    /// Sets a source's water level before its head pattern. A tank moves whole, keeping its depth.
    void setSourceLevel(int node, double level);
    /// A source's demand is ignored.
    void setDemand(int node, double demand);
    void setDemands(std::span<const double> demands);

    /// Allocates nothing, unless it meets valves or pumps that are slow to settle. After a failure the next call starts
    /// afresh.
    SteadySummary solve(const SteadyOptions& options = {});

    /// Finite everywhere, but meaningless at a node that is cut off; state() tells which are.
    std::span<const double> heads() const;
    std::span<const double> flows() const;
    HydraulicState state() const;
    bool isCutOff(int node) const;
    /// The speed at which a pump runs, after its pattern and controls. One if it is stopped.
    double speed(int pump) const;
    /// The elements at fault in a failed solve, and warnings on a good one.
    std::vector<Diagnostic> diagnose(const Network& network) const;
    Linearization linearization();

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace pipewright
