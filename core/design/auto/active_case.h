#pragma once

#include "design/auto/search_space.h"
#include "design/limits/incidents.h"

namespace pipewright::search {

struct Hydraulics {
    std::vector<double> heads;
    std::vector<double> flows;
};

/// Of a pipe and its twin together.
inline double flowOf(const Pipe& pipe, const Hydraulics& state) {
    return state.flows[pipe.link] + (pipe.twin == kNone ? 0 : state.flows[pipe.twin]);
}

double inflowThrough(std::span<const DirectedLink> inlets, const Hydraulics& state);

/// One load case's limits for the options now chosen, laid out for vector loops.
struct ActiveLimits {
    std::vector<double> minHead;
    std::vector<double> maxHead;
    std::vector<double> leastFlow;
    std::vector<double> mostFlow;
    std::vector<double> flowWeight;
    std::map<int, std::vector<DirectedLink>> refills; // By tank that must gain water, the links into it.
    double refillWeight = 0;
    bool limitsFlows = false;
    bool isVoid = false; // None of them holds, as in the burst of a pipe that is not laid.

    void setWindow(int link, const FlowWindow& window);
    double headExcess(int node, double head) const { return std::max(minHead[node] - head, head - maxHead[node]); }
    /// Of a junction's head, or of a tank's loss of water.
    double excessAt(int node, const Hydraulics& state) const {
        const auto inlets = refills.find(node);
        return inlets == refills.end() ? headExcess(node, state.heads[node])
                                       : -refillWeight * inflowThrough(inlets->second, state);
    }
    /// `emphasis` is by node, or empty.
    double refillViolation(const Hydraulics& state, std::span<const double> emphasis = {}) const;
    double violation(const Hydraulics& state) const;
    int worstNode(const Hydraulics& state) const;
};

/// A load case that an evaluator holds: a solver of its own, which starts from its last solution, and its limits.
class ActiveCase {
public:
    /// The loading as it is. `start` has its demands.
    ActiveCase(const SearchSpace& space, int loading, const SteadySolver& start);

    /// Adds a fire or a burst to the loading as it is.
    void impose(const LoadCase& base, const Incident& incident, std::span<const int> cutOff);
    void setClassCeiling(int node, double head);

    bool closes(int link) const { return link == id.incident.burstLink || std::ranges::count(closed_, link) > 0; }
    /// In its last solution.
    bool cutsOffLimitedNode() const;

    CaseId id;
    bool isStatic = false;
    SteadySolver solver;
    ActiveLimits limits;

private:
    std::vector<double> ownMaxHead_; // Without the classes of pipes.
    std::vector<double> classCeilings_;
    std::vector<int> closed_;
    std::vector<int> cutOff_; // In rising order.
};

} // namespace pipewright::search
