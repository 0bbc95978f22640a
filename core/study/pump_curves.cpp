#include "study/pump_curves.h"

#include "graph/forest.h"
#include "hydraulics/open_graph.h"
#include "hydraulics/steady/steady_solver.h"

#include <algorithm>
#include <array>

namespace pipewright {
namespace {

constexpr int kCurveSteps = 30;
constexpr double kPastDuty = 1.5; // How far the curves run, as a multiple of the duty flow.

/// From nearly 0 to 1. With no flow at all, a pump would be taken for shut.
double shareAt(int step) {
    return std::max<double>(step, 0.01) / kCurveSteps;
}

/// Solves the pump alone between a reservoir and a tap, so that every kind of curve means what it does to the solver.
std::vector<DutyPoint> headCurve(const Network& network, const Link& pump, double topFlow) {
    Network rig{.nodes = {{.id = "in", .type = NodeType::Reservoir}, {.id = "out"}},
                .links = {{.id = pump.id, .type = LinkType::Pump, .from = "in", .to = "out", .pump = pump.pump}},
                .curves = network.curves,
                .patterns = network.patterns};
    rig.settings.times = network.settings.times;
    rig.settings.hydraulics.specificGravity = network.settings.hydraulics.specificGravity;
    SteadySolver solver(rig);
    std::vector<DutyPoint> curve;
    // At constant power the head has no bound as the flow falls.
    for (int step = pump.pump.headCurve.empty() ? kCurveSteps / 3 : 0; step <= kCurveSteps; ++step) {
        const double flow = topFlow * shareAt(step);
        solver.setDemand(1, flow);
        if (solver.solve().status == AnalysisStatus::Ok && solver.heads()[1] >= 0) {
            curve.push_back({solver.heads()[1], flow});
        }
    }
    return curve;
}

/// The junctions that no water reaches but through the pump.
std::vector<int> dependants(const Readings& readings, int pump) {
    const Graph open = openGraph(readings.index().ends(), *readings.state());
    const Forest fed = breadthFirstForest(open.without(std::array{pump}), sourceNodes(readings.network()));
    std::vector<int> nodes;
    std::ranges::copy_if(readings.junctions(), std::back_inserter(nodes),
                         [&](int node) { return !fed.reaches(node) && readings.head(node); });
    return nodes;
}

std::vector<DutyPoint> headsForDemands(const Readings& readings, int pump, const DutyPoint& duty,
                                       const std::vector<int>& nodes) {
    SteadySolver solver(readings.network());
    solver.setDemands(readings.limits().demands);
    solver.setPumpHead(pump, duty.head);
    std::vector<DutyPoint> curve;
    for (int step = 0; step <= kCurveSteps; ++step) {
        for (const int node : nodes) {
            solver.setDemand(node, readings.limits().demands[node] * kPastDuty * shareAt(step));
        }
        if (solver.solve().status != AnalysisStatus::Ok) {
            continue;
        }
        double lacking = -kUnlimited;
        for (const int node : nodes) {
            lacking = std::max(lacking, readings.requiredHead(node) - solver.heads()[node]);
        }
        curve.push_back({duty.head + lacking, solver.flows()[pump]});
    }
    return curve;
}

/// Closes the pump, and carries each flow round it as a demand on one side and an inflow on the other.
std::vector<DutyPoint> headsForFlows(const Readings& readings, int pump, double topFlow) {
    Network network = readings.network();
    std::erase_if(network.settings.controls,
                  [&](const Control& control) { return control.action.link == network.links[pump].id; });
    SteadySolver solver(network);
    solver.setDemands(readings.limits().demands);
    solver.setOpen(pump, false);
    const LinkEnds ends = readings.index().ends()[pump];
    const auto draw = [&](int node, double flow) {
        if (network.nodes[node].type == NodeType::Junction) {
            solver.setDemand(node, readings.limits().demands[node] + flow);
        }
    };
    std::vector<DutyPoint> curve;
    for (int step = 0; step <= kCurveSteps; ++step) {
        const double flow = topFlow * step / kCurveSteps;
        draw(ends.from, flow);
        draw(ends.to, -flow);
        if (solver.solve().status != AnalysisStatus::Ok) {
            continue;
        }
        const HydraulicState state = solver.state();
        const double head = state.heads[ends.to].value_or(-kUnlimited) - state.heads[ends.from].value_or(kUnlimited);
        if (head >= 0) {
            curve.push_back({head, flow});
        }
    }
    return curve;
}

} // namespace

PumpCurves pumpCurvesOf(const Readings& readings, int pump) {
    if (!readings.state()) {
        return {};
    }
    const Link& link = readings.network().links[pump];
    PumpCurves curves;
    double topFlow = 0;
    if (const double flow = readings.state()->flows[pump]; flow > 1e-6) {
        curves.duty = DutyPoint{-readings.headLoss(pump).value_or(0), flow};
        topFlow = kPastDuty * flow;
    } else if (const Curve* given = findById(readings.network().curves, link.pump.headCurve)) {
        topFlow = given->points.back().x * (given->points.size() == 1 ? kPastDuty : 1);
    } else {
        return {};
    }
    curves.pump = headCurve(readings.network(), link, topFlow);
    const std::vector<int> nodes = dependants(readings, pump);
    curves.systemFollowsDemand = curves.duty && !nodes.empty();
    curves.system = curves.systemFollowsDemand ? headsForDemands(readings, pump, *curves.duty, nodes)
                                               : headsForFlows(readings, pump, topFlow);
    return curves;
}

} // namespace pipewright
