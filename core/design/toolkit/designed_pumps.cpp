#include "design/toolkit/designed_pumps.h"

#include "design/limits/shut_in.h"
#include "design/pricing.h"

#include <algorithm>

namespace pipewright {

HeadCost pumpCost(const Problem& problem, const PumpRule& rule, const DutyPoint& duty) {
    const double factor = problem.brief().capitalFactor;
    const double cost = factor * pumpCapital(rule, duty) + pumpEnergyCost(rule, duty);
    PumpRule linear = rule;
    linear.impeller.reset();
    const DutyPoint oneMetre{1, duty.flow};
    const double perMetre = factor * pumpCapital(linear, oneMetre) + pumpEnergyCost(linear, oneMetre);
    // The impeller's diameter, and so its cost, is a power of the head.
    const double impellerPower = rule.impeller ? -rule.impeller->costExponent / 4 : 0;
    return {cost, perMetre + impellerPower * (cost / duty.head - perMetre)};
}

double lowestHead(const PumpRule& rule) {
    return std::max(rule.minHead, std::min(rule.maxHead, 0.01));
}

std::vector<SteadySolver> solversByLoading(const Problem& problem, const Network& network) {
    const SteadySolver usual(network);
    std::vector<SteadySolver> solvers;
    solvers.reserve(problem.loadCases.size());
    for (const LoadCase& loadCase : problem.loadCases) {
        const Loading& loading = loadCase.loading;
        const bool isUsual = loading.closed.empty() && loading.tanksAt == TankLevel::Initial;
        solvers.push_back(isUsual ? usual : SteadySolver(networkIn(loading, network)));
    }
    std::vector<double> firstDemands = problem.loadCases.front().demands;
    for (const HeadDecision& head : headDecisions(problem)) {
        if (head.followsNetwork) {
            const PumpDecision& pump = *head.pump;
            firstDemands[problem.ends[pump.link].from] += *pump.rule.flow;
            firstDemands[problem.ends[pump.link].to] -= *pump.rule.flow;
            solvers.front().setOpen(pump.link, false);
        }
    }
    for (std::size_t i = 0; i < solvers.size(); ++i) {
        solvers[i].setDemands(i == 0 ? firstDemands : problem.loadCases[i].demands);
        if (problem.loadCases[i].isStatic()) {
            solveAtRest(solvers[i], network);
        }
    }
    return solvers;
}

} // namespace pipewright
