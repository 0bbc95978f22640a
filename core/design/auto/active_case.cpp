#include "design/auto/active_case.h"

#include "design/auto/linear/lanes.h"
#include "design/toolkit/designed_pumps.h"
#include "hydraulics/demand_time.h"

namespace pipewright::search {

double inflowThrough(std::span<const DirectedLink> inlets, const Hydraulics& state) {
    double inflow = 0;
    for (const DirectedLink& inlet : inlets) {
        inflow += inlet.forwards ? state.flows[inlet.link] : -state.flows[inlet.link];
    }
    return inflow;
}

void ActiveLimits::setWindow(int link, const FlowWindow& window) {
    leastFlow[link] = window.least;
    mostFlow[link] = window.most;
    flowWeight[link] = window.weight;
    limitsFlows |= window.weight > 0;
}

double ActiveLimits::refillViolation(const Hydraulics& state, std::span<const double> emphasis) const {
    double sum = 0;
    for (const auto& [tank, inlets] : refills) {
        sum += (emphasis.empty() ? 1 : emphasis[tank]) * std::max(excessAt(tank, state), 0.0);
    }
    return sum;
}

double ActiveLimits::violation(const Hydraulics& state) const {
    if (isVoid) {
        return 0;
    }
    const double atNodes = sumOutside(state.heads, minHead, maxHead) + refillViolation(state);
    return limitsFlows ? atNodes + sumMagnitudesOutside(state.flows, leastFlow, mostFlow, flowWeight) : atNodes;
}

int ActiveLimits::worstNode(const Hydraulics& state) const {
    int worst = 0;
    double greatest = -kUnlimited;
    for (int node = 0; node < std::ssize(minHead); ++node) {
        if (const double excess = headExcess(node, state.heads[node]); excess > greatest) {
            greatest = excess;
            worst = node;
        }
    }
    return worst;
}

ActiveCase::ActiveCase(const SearchSpace& space, int loading, const SteadySolver& start)
    : id{loading}, solver(start), classCeilings_(space.network.nodes.size(), kUnlimited) {
    constexpr double kLeastTotal = 1e-3;
    const LoadCase& loadCase = space.problem.loadCases[loading];
    const std::size_t links = space.network.links.size();
    isStatic = loadCase.isStatic();
    ownMaxHead_ = loadCase.maxHead;
    limits = {loadCase.minHead, loadCase.maxHead, std::vector(links, 0.0), std::vector(links, kUnlimited),
              std::vector(links, 0.0)};
    limits.refillWeight = kMetresPerFlowShare / std::max(totalDrawn(loadCase.demands), kLeastTotal);
    for (const int tank : loadCase.tanksToRefill) {
        std::vector<DirectedLink>& inlets = limits.refills[tank];
        for (const Incidence& step : space.graph.around(tank)) {
            inlets.push_back({step.link, space.graph.ends(step.link).to == tank});
        }
    }
    for (int k = 0; k < std::ssize(space.network.links); ++k) {
        if (isClosedIn(loadCase, space.network.links[k])) {
            closed_.push_back(k);
        }
    }
}

void ActiveCase::impose(const LoadCase& base, const Incident& incident, std::span<const int> cutOff) {
    id.incident = incident;
    cutOff_.assign(cutOff.begin(), cutOff.end());
    std::ranges::sort(cutOff_);
    if (incident.burstLink != kNone) {
        solver.setOpen(incident.burstLink, false);
    }
    forEachChangedNode(base, incident, cutOff, [&](int node, double demand, double minHead, double maxHead) {
        solver.setDemand(node, demand);
        limits.minHead[node] = minHead;
        ownMaxHead_[node] = maxHead;
        setClassCeiling(node, classCeilings_[node]);
    });
}

void ActiveCase::setClassCeiling(int node, double head) {
    classCeilings_[node] = head;
    limits.maxHead[node] = std::ranges::binary_search(cutOff_, node) ? kUnlimited : std::min(ownMaxHead_[node], head);
}

bool ActiveCase::cutsOffLimitedNode() const {
    for (int node = 0; node < std::ssize(ownMaxHead_) && !isStatic && !limits.isVoid; ++node) {
        if ((limits.minHead[node] > -kUnlimited || ownMaxHead_[node] < kUnlimited) && solver.isCutOff(node)) {
            return true;
        }
    }
    return false;
}

} // namespace pipewright::search
