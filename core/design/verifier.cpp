#include "design/verifier.h"

#include "design/buildability.h"
#include "design/fitting.h"
#include "design/limits/incidents.h"
#include "design/loading_check.h"
#include "design/pricing.h"
#include "model/brief_validation.h"
#include "model/validation.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright {
namespace {

bool isComplete(const Scenario& scenario, const Design& design) {
    const auto isDecided = [&](const Link& link) {
        const PipeAction action = scenario.brief.ruleFor(link.id).action;
        return link.type != LinkType::Pipe || action == PipeAction::Keep || action == PipeAction::Upgrade ||
               design.pipes.contains(link.id);
    };
    return std::ranges::all_of(scenario.network.links, isDecided) &&
           design.pumps.size() == scenario.brief.pumps.size() && design.sources.size() == scenario.brief.sources.size();
}

void addNew(std::vector<Diagnostic>& known, std::vector<Diagnostic> more) {
    const auto knownBefore = std::ssize(known);
    for (Diagnostic& each : more) {
        if (std::ranges::count(known.begin(), known.begin() + knownBefore, each.message, &Diagnostic::message) == 0) {
            known.push_back(std::move(each));
        }
    }
}

} // namespace

bool Verification::meetsLimits() const {
    const auto holds = [](const LoadingResult& loading) { return loading.state && loading.violations.empty(); };
    return !hasErrors(diagnostics) && !loadings.empty() && std::ranges::all_of(loadings, holds);
}

Verification verify(const Scenario& scenario, const Design& design, const std::stop_token& stop) {
    Verification verification{.design = fitDesign(scenario, design)};
    verification.built = build(scenario, verification.design);
    verification.cost = price(scenario, verification.design);
    verification.complete = isComplete(scenario, verification.design);
    verification.diagnostics = validateNetwork(verification.built.network);
    const bool solvable = !hasErrors(verification.diagnostics);
    addNew(verification.diagnostics, validateBrief(scenario.brief, scenario.network));
    for (const Loading& loading : loadingsOf(scenario.brief)) {
        std::vector<Diagnostic> found;
        verification.loadings.push_back(
            solvable && !stop.stop_requested()
                ? checkLoading(scenario, verification, loading, verification.loadings.empty(), found, stop)
                : LoadingResult{.name = loading.name});
        addNew(verification.diagnostics, std::move(found));
    }
    if (solvable) {
        std::ranges::move(unbuildablePipes(scenario, verification.design),
                          std::back_inserter(verification.loadings.front().violations));
    }
    return verification;
}

bool showCase(const Scenario& scenario, Verification& verification, std::size_t loading, const Incident& incident) {
    const Network& network = verification.built.network;
    const auto names = [](int position, const auto& elements, auto type) {
        return position == kNone ||
               (position >= 0 && position < std::ssize(elements) && elements[position].type == type);
    };
    if (loading >= verification.loadings.size() || !verification.loadings[loading].state ||
        !names(incident.fireNode, network.nodes, NodeType::Junction) ||
        !names(incident.burstLink, network.links, LinkType::Pipe)) {
        return false;
    }
    IncidentSolver solver(network, makeLoadCase(network, scenario.brief, loadingsOf(scenario.brief).at(loading)));
    if (!hasState(solver.solve(incident))) {
        return false;
    }
    verification.loadings[loading].state = solver.solver().state();
    verification.loadings[loading].shown = incident;
    return true;
}

std::string incidentText(const BuiltNetwork& built, const Incident& incident) {
    if (incident.fireNode != kNone) {
        return "a fire at " + built.network.nodes[incident.fireNode].id;
    }
    if (incident.burstLink == kNone) {
        return {};
    }
    const int pipe = built.pipeOf(incident.burstLink);
    return (pipe == incident.burstLink ? "a burst in " : "a burst in the twin of ") + built.network.links[pipe].id;
}

std::string whenText(const Verification& verification, std::size_t loading, const Incident& incident) {
    const std::string name =
        verification.loadings.size() > 1 ? fmt::format(R"( in loading "{}")", verification.loadings[loading].name) : "";
    return incident.happens() ? name + ", with " + incidentText(verification.built, incident) : name;
}

} // namespace pipewright
