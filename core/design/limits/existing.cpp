#include "design/limits/existing.h"

#include "design/limits/incidents.h"
#include "model/validation.h"

namespace pipewright {

Network existingNetwork(const Scenario& scenario) {
    Network network = scenario.network;
    for (Link& link : network.links) {
        const PipeAction action = scenario.brief.ruleFor(link.id).action;
        if (link.type == LinkType::Pipe && (action == PipeAction::Size || action == PipeAction::Optional)) {
            takeOutOfService(network, link);
        }
    }
    return network;
}

std::vector<ExistingPressure> existingPressures(const Scenario& scenario, const Loading& loading) {
    const Network network = existingNetwork(scenario);
    if (hasErrors(validateNetwork(network))) {
        return {};
    }
    Loading calm = loading;
    if (calm.fireAtEach) {
        calm.fireAtEach->together = false;
    }
    const LoadCase loadCase = makeLoadCase(network, scenario.brief, calm);
    const IncidentSolver solved(network, loadCase);
    std::vector<bool> isReached(network.nodes.size(), hasState(solved.status()));
    for (const int node : solved.supply().cutOffBy(kNone)) {
        isReached[node] = false;
    }
    std::vector<ExistingPressure> pressures;
    for (int i = 0; i < std::ssize(network.nodes); ++i) {
        if (!isReached[i] || network.nodes[i].type != NodeType::Junction) {
            continue;
        }
        const double head = solved.solver().heads()[i];
        pressures.push_back(solved.solver().isCutOff(i)
                                ? ExistingPressure{i, std::nullopt, loadCase.needsSupplyAt(i)}
                                : ExistingPressure{i, head - network.nodes[i].elevation,
                                                   head < loadCase.minHead[i] || head > loadCase.maxHead[i]});
    }
    return pressures;
}

std::vector<int> excusedJunctions(const Scenario& scenario, const Loading& loading) {
    std::vector<int> excused;
    if (scenario.brief.excuseExistingFailures) {
        for (const ExistingPressure& each : existingPressures(scenario, loading)) {
            if (each.fails) {
                excused.push_back(each.junction);
            }
        }
    }
    return excused;
}

} // namespace pipewright
