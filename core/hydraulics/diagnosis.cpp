#include "hydraulics/diagnosis.h"

#include "hydraulics/laws/tolerances.h"
#include "hydraulics/period/storage.h"
#include "hydraulics/steady/newton_solver.h"
#include "hydraulics/suction.h"
#include "model/naming.h"
#include "model/validation.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

struct FaultText {
    Severity severity;
    ElementKind kind;
    std::string_view one; // With the names, then the time.
    std::string_view several;
};

// In the order of Diagnosis::Fault.
constexpr std::array<FaultText, 12> kFaultTexts{{
    {Severity::Error, ElementKind::Link,
     "The hydraulics do not converge{1}: link {0} does not settle. Check its data and the controls that act on it.",
     "The hydraulics do not converge{1}: links {0} do not settle. Check their settings and the controls that act on "
     "them."},
    {Severity::Error, ElementKind::Node,
     "Tank {} is empty{}, so the junctions that depend on it get no water. Raise its initial level above its minimum.",
     "Tanks {} are empty{}, so the junctions that depend on them get no water. Raise their initial levels above their "
     "minimums."},
    {Severity::Error, ElementKind::Node,
     "Junction {} has a demand but is cut off from every source{}. Open or add a link to it, or remove the demand.",
     "Junctions {} have demands but are cut off from every source{}. Open or add a link to them, or remove the "
     "demands."},
    {Severity::Error, ElementKind::Link,
     "Flow control valve {} passes less than the junctions that depend on it need{}. Raise its setting, or use "
     "pressure-driven demand.",
     "Flow control valves {} pass less than the junctions that depend on them need{}. Raise their settings, or use "
     "pressure-driven demand."},
    {Severity::Warning, ElementKind::Node,
     "Junction {} loses its supply{}. As in EPANET, the flows still carry its demand, though no water reaches it. "
     "Use pressure-driven demand to see what is delivered.",
     "Junctions {} lose their supply{}. As in EPANET, the flows still carry their demands, though no water reaches "
     "them. Use pressure-driven demand to see what is delivered."},
    {Severity::Warning, ElementKind::Node, "Junction {} is cut off from every source{}, so it has no head.",
     "Junctions {} are cut off from every source{}, so they have no heads."},
    {Severity::Warning, ElementKind::Node, "Junction {} draws water at a negative pressure{}.",
     "Junctions {} draw water at negative pressures{}."},
    {Severity::Warning, ElementKind::Node,
     "Junction {} is at a negative pressure{}. A pipe there would draw in air or dirt, and may stop flowing.",
     "Junctions {} are at negative pressures{}. A pipe there would draw in air or dirt, and may stop flowing."},
    {Severity::Warning, ElementKind::Node,
     "Tank {} runs dry{} but, as in EPANET, supplies water to the end of that step. A shorter hydraulic step makes the "
     "error smaller.",
     "Tanks {} run dry{} but, as in EPANET, supply water to the end of that step. A shorter hydraulic step makes the "
     "error smaller."},
    {Severity::Warning, ElementKind::Link, "Pump {} stops{} because it cannot give the head that it faces.",
     "Pumps {} stop{} because they cannot give the heads that they face."},
    {Severity::Warning, ElementKind::Link, "Pump {} runs beyond the end of its curve{} and loses head.",
     "Pumps {} run beyond the ends of their curves{} and lose head."},
    {Severity::Warning, ElementKind::Link, "Valve {} is wide open and cannot meet its setting{}.",
     "Valves {} are wide open and cannot meet their settings{}."},
}};

} // namespace

std::string elapsedText(Seconds time) {
    const std::string text = fmt::format("{}:{:02}", time / 3600, time / 60 % 60);
    return time % 60 == 0 ? text : fmt::format("{}:{:02}", text, time % 60);
}

void Diagnosis::note(Fault fault, int element, Seconds time) {
    Finding& finding = findings_[fault];
    if (finding.elements.empty()) {
        finding.firstTime = time;
        finding.isListed.resize(std::max(network_.nodes.size(), network_.links.size()));
    }
    if (finding.isListed[element] == 0) {
        finding.isListed[element] = 1;
        finding.elements.push_back(element);
    }
}

void Diagnosis::examine(const NewtonSolver& solver, AnalysisStatus status, Seconds time) {
    if (status == AnalysisStatus::NotConverged) {
        for (const int link : solver.unsettledLinks()) {
            note(Unsettled, link, time);
        }
    } else if (status != AnalysisStatus::Cancelled) {
        examineJunctions(solver, status, time);
        examineDevices(solver, time);
    }
}

void Diagnosis::examine(const Storage& tank, Seconds time) {
    if (tank.wasOverdrawn()) {
        note(OverdrawnTank, tank.node(), time);
    }
}

/// Returns, by node, whether it is cut off behind an empty tank.
std::vector<bool> Diagnosis::examineEmptyTanks(const NewtonSolver& solver, Seconds time) {
    const Topology& topology = solver.model().topology;
    std::vector<bool> isBehind(topology.nodeCount());
    for (const int source : topology.sources()) {
        std::vector<int> reached(solver.isEmpty(source) ? 1 : 0, source);
        for (std::size_t i = 0; i < reached.size(); ++i) {
            for (const Incidence step : topology.around(reached[i])) {
                if (solver.cutOff().contains(step.neighbour) && !isBehind[step.neighbour] &&
                    solver.mode(step.link) != LinkMode::Closed) {
                    isBehind[step.neighbour] = true;
                    reached.push_back(step.neighbour);
                }
            }
        }
        if (std::ranges::any_of(reached, [&](int node) { return solver.isStranded(node); })) {
            note(EmptyTank, source, time);
        }
    }
    return isBehind;
}

void Diagnosis::examineJunctions(const NewtonSolver& solver, AnalysisStatus status, Seconds time) {
    const bool isStranded = status == AnalysisStatus::StrandedDemand;
    const std::vector<bool> isExplained = isStranded ? examineEmptyTanks(solver, time) : std::vector<bool>();
    for (const int node : solver.cutOff().nodes()) {
        if (!solver.isStranded(node)) {
            note(CutOff, node, time);
        } else if (!isStranded || !isExplained[node]) {
            note(isStranded ? Stranded : Unsupplied, node, time);
        }
    }
    const HydraulicModel& model = solver.model();
    const std::span<const double> heads = solver.heads();
    for (int node = 0; node < model.topology.nodeCount(); ++node) {
        if (heads[node] >= model.elevations[node] - kHeadTolerance || model.topology.isSource(node) ||
            solver.cutOff().contains(node)) {
            continue;
        }
        if (solver.outflow(node) > kNegligibleFlow) {
            note(NegativePressure, node, time);
            continue;
        }
        if (!suctionSides_) {
            suctionSides_ = suctionJunctions(network_);
        }
        if (heads[node] < model.elevations[node] - kNegativePressureSlack &&
            !std::ranges::binary_search(*suctionSides_, node)) {
            note(Vacuum, node, time);
        }
    }
}

void Diagnosis::examineDevices(const NewtonSolver& solver, Seconds time) {
    const HydraulicModel& model = solver.model();
    for (const int link : model.pumps) {
        const auto [from, to] = model.topology.ends(link);
        if (solver.mode(link) == LinkMode::CannotLift) {
            note(StalledPump, link, time);
        } else if (solver.netFlow(link) > 0 && !solver.cutOff().contains(to) &&
                   solver.heads()[to] < solver.heads()[from] - kHeadTolerance) {
            note(OverrunPump, link, time);
        }
    }
    for (const int link : model.valves) {
        if (solver.mode(link) == LinkMode::Starved) {
            note(StarvedValve, link, time);
        } else if (solver.mode(link) == LinkMode::Unable) {
            note(UnableValve, link, time);
        }
    }
}

Diagnostic Diagnosis::describe(Fault fault) const {
    const Finding& finding = findings_[fault];
    const FaultText& text = kFaultTexts[fault];
    Diagnostic diagnostic{text.severity};
    for (const int element : finding.elements) {
        const bool isNode = text.kind == ElementKind::Node;
        diagnostic.elements.push_back({text.kind, isNode ? network_.nodes[element].id : network_.links[element].id});
    }
    const std::string when =
        timed_ ? fmt::format(" ({}at {})", fault == Unsettled ? "" : "first ", elapsedText(finding.firstTime)) : "";
    diagnostic.message = fmt::format(fmt::runtime(finding.elements.size() == 1 ? text.one : text.several),
                                     listOfIds(diagnostic.elements), when);
    return diagnostic;
}

std::vector<Diagnostic> Diagnosis::diagnostics() const {
    std::vector<Diagnostic> diagnostics;
    for (int fault = 0; fault < FaultCount; ++fault) {
        if (!findings_[fault].elements.empty()) {
            diagnostics.push_back(describe(static_cast<Fault>(fault)));
        }
    }
    return diagnostics;
}

} // namespace pipewright
