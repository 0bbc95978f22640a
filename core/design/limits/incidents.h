#pragma once

#include "design/limits/load_case.h"
#include "graph/forest.h"
#include "hydraulics/steady/steady_solver.h"

// How a loading expands into its fires or bursts, and what each does to the demands and limits.
namespace pipewright {

/// Which junctions the pipes join to a source. Pumps and valves count as joining whatever their state, so that a
/// junction behind a stopped pump fails its limits and is not let off them.
class Supply {
public:
    explicit Supply(const Network& network);
    Supply(Graph graph, std::span<const int> sources);

    const Graph& graph() const { return graph_; }
    /// The junctions that no source reaches with this link closed as well. It may be kNone.
    std::vector<int> cutOffBy(int link) const;

private:
    Graph graph_;
    Forest forest_;
    std::vector<bool> onLoop_;
    std::vector<int> unreached_;
};

/// The fires of a loading, at the first `nodeCount` nodes.
std::vector<Incident> firesOf(const Loading& loading, const Network& network, std::size_t nodeCount);

/// Whether a loading has a burst in this pipe, and so in its twin.
bool burstsIn(const Loading& loading, const Link& pipe);

/// Calls `visit(node, demand, minHead, maxHead)` for each node at which an incident changes those of `base`.
template <class Visitor>
void forEachChangedNode(const LoadCase& base, const Incident& incident, std::span<const int> cutOff, Visitor visit) {
    if (const int node = incident.fireNode; node != kNone) {
        const bool hasFires = !base.minHeadAtFire.empty();
        visit(node, base.demands[node] + incident.fireFlow, (hasFires ? base.minHeadAtFire : base.minHead)[node],
              (hasFires ? base.maxHeadAtFire : base.maxHead)[node]);
    }
    for (const int node : cutOff) {
        visit(node, 0.0, -kUnlimited, kUnlimited);
    }
}

/// Gives `target` the demands and limits at nodes that `base` has in an incident.
void imposeIncident(const LoadCase& base, const Incident& incident, std::span<const int> cutOff, LoadCase& target);

/// Solves one fire or burst after another. Each starts from the loading's own solution, so the order does not matter.
class IncidentSolver {
public:
    /// Solves the loading as it is. `network` is before any loading. Throws an InputError if it is not valid.
    IncidentSolver(const Network& network, const LoadCase& loadCase);

    const Supply& supply() const { return supply_; }
    AnalysisStatus solve(const Incident& incident, const SteadyOptions& options = {});
    /// The same from the last solution, which must be of a fire at the same junction.
    AnalysisStatus solveAgain(const Incident& fire, const SteadyOptions& options = {});

    /// These describe the last case.
    AnalysisStatus status() const { return status_; }
    const SteadySolver& solver() const { return solver_; }
    const LoadCase& loadCase() const { return case_; }
    const std::vector<int>& cutOff() const { return cutOff_; }

private:
    IncidentSolver(const LoadCase& loadCase, const Network& loaded);

    Supply supply_;
    LoadCase base_;
    LoadCase case_;
    SteadySolver start_;
    SteadySolver solver_;
    std::vector<int> cutOff_;
    AnalysisStatus status_ = AnalysisStatus::Ok;
};

/// Heads and flows exist, though some demand may be stranded.
constexpr bool hasState(AnalysisStatus status) {
    return status == AnalysisStatus::Ok || status == AnalysisStatus::StrandedDemand;
}

} // namespace pipewright
