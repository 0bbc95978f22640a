#include "physics.h"

#include "hydraulics/laws/pump_law.h"
#include "hydraulics/laws/valve_law.h"
#include "model/network_index.h"

#include <algorithm>
#include <cmath>

namespace pipewright::test {
namespace {

constexpr double kFoot = 0.3048;
constexpr double kHeadSlack = 1e-3;
constexpr double kFlowSlack = 5e-6;

double manualFrictionFactor(double reynolds, double relativeRoughness) {
    if (reynolds < 2000) {
        return 64 / reynolds;
    }
    const double y2 = relativeRoughness / 3.7 + 5.74 / std::pow(std::max(reynolds, 4000.0), 0.9);
    const double fa = 0.25 / std::pow(std::log10(y2), 2);
    if (reynolds >= 4000) {
        return fa;
    }
    const double fb = fa * (2 - 0.00514215 / (y2 * -2 * std::log10(y2)));
    const double r = reynolds / 2000;
    return 7 * fa - fb +
           r * (0.128 - 17 * fa + 2.5 * fb + r * (-0.128 + 13 * fa - 2 * fb + r * (0.032 - 3 * fa + 0.5 * fb)));
}

struct Passage {
    double upstream;
    double downstream;
    double flow;
    LinkStatus status;

    bool loses(double loss) const {
        return std::abs(upstream - downstream - loss) < kHeadSlack + 1e-5 * std::abs(loss);
    }
};

/// `excess` is how far the held side is past the setting, in the direction that the valve opposes.
bool pressureValveIsRight(const Passage& passage, double excess, double openLoss) {
    const double drop = passage.upstream - passage.downstream;
    if (passage.status == LinkStatus::Closed) {
        return drop < kHeadSlack || excess > -kHeadSlack;
    }
    const bool active = std::abs(excess) < kHeadSlack && drop > openLoss - kHeadSlack;
    return passage.flow > -kFlowSlack && (active || (excess < kHeadSlack && passage.loses(openLoss)));
}

bool valveIsRight(const Network& network, const Link& link, const Passage& passage) {
    const ValveLaw law(network, link);
    const double setting = link.valve.setting;
    const double openLoss = law.at(passage.flow).loss;
    switch (link.valve.type) {
    case ValveType::Prv:
        return pressureValveIsRight(passage, passage.downstream - findById(network.nodes, link.to)->elevation - setting,
                                    openLoss);
    case ValveType::Psv:
        return pressureValveIsRight(passage, setting + findById(network.nodes, link.from)->elevation - passage.upstream,
                                    openLoss);
    case ValveType::Fcv:
        return passage.status == LinkStatus::Active ? std::abs(passage.flow - setting) < kFlowSlack &&
                                                          passage.upstream - passage.downstream > openLoss - kHeadSlack
                                                    : passage.flow < setting + kFlowSlack && passage.loses(openLoss);
    default:
        return passage.loses(law.at(passage.flow, setting).loss);
    }
}

bool linkIsRight(const Network& network, const Link& link, const Passage& passage) {
    if (link.status == LinkStatus::Closed) {
        return passage.flow == 0;
    }
    const bool shut = passage.status == LinkStatus::Closed;
    if (link.type == LinkType::Pump) {
        const PumpLaw law(network, link.pump);
        return shut ? passage.downstream - passage.upstream > law.maxHead(link.pump.speed)
                    : passage.loses(law.at(passage.flow, link.pump.speed).loss);
    }
    if (link.type == LinkType::Valve) {
        return valveIsRight(network, link, passage);
    }
    if (link.checkValve && (shut || passage.flow < -kFlowSlack)) {
        return shut && passage.upstream < passage.downstream + kHeadSlack;
    }
    return passage.loses(manualHeadLoss(network.settings.hydraulics, link, passage.flow));
}

double expectedOutflow(const HydraulicOptions& options, const Node& node, double demand, double pressure) {
    if (options.pressureDriven) {
        const double share =
            (pressure - options.minimumPressure) / (options.requiredPressure - options.minimumPressure);
        demand *= std::pow(std::clamp(share, 0.0, 1.0), options.pressureExponent);
    }
    const double emitted = node.emitter * std::pow(std::abs(pressure), options.emitterExponent);
    return demand + (pressure > 0 ? emitted : options.emitterBackflow ? -emitted : 0);
}

} // namespace

double manualHeadLoss(const HydraulicOptions& options, const Link& pipe, double flow) {
    const double q = std::abs(flow) / std::pow(kFoot, 3);
    const double d = pipe.diameter / kFoot;
    const double length = pipe.length / kFoot;
    const double velocity = q / (std::numbers::pi * d * d / 4);
    double feet = 0.02517 * pipe.minorLoss * q * q / std::pow(d, 4);
    if (options.formula == HeadLossFormula::HazenWilliams) {
        feet += 4.727 * length * std::pow(q / pipe.roughness, 1.852) / std::pow(d, 4.871);
    } else if (options.formula == HeadLossFormula::ChezyManning) {
        feet += length * std::pow(velocity * pipe.roughness / 1.49, 2) / std::pow(d / 4, 1.333);
    } else if (q > 0) {
        const double reynolds = velocity * d / (1.1e-5 * options.relativeViscosity);
        feet += manualFrictionFactor(reynolds, pipe.roughness / 1000 / pipe.diameter) * length / d * velocity *
                velocity / 64.4;
    }
    return std::copysign(feet * kFoot, flow);
}

std::string physicalFaults(const Network& network, const HydraulicState& state) {
    const NetworkIndex index(network);
    std::string faults;
    std::vector<double> inflow(network.nodes.size());
    for (std::size_t k = 0; k < network.links.size(); ++k) {
        const auto [from, to] = index.ends()[k];
        inflow[from] -= state.flows[k];
        inflow[to] += state.flows[k];
        const Passage passage{state.heads[from].value_or(NAN), state.heads[to].value_or(NAN), state.flows[k],
                              state.statuses[k]};
        if (!linkIsRight(network, network.links[k], passage)) {
            faults += " law of " + network.links[k].id;
        }
    }
    const std::vector<double> required = requiredDemands(network, state.time);
    for (std::size_t n = 0; n < network.nodes.size(); ++n) {
        const Node& node = network.nodes[n];
        if (!(std::abs(inflow[n] - state.demands[n]) < kFlowSlack)) {
            faults += " mass at " + node.id;
        }
        const double pressure = state.heads[n].value_or(NAN) - node.elevation;
        const double expected = expectedOutflow(network.settings.hydraulics, node, required[n], pressure);
        if (node.type == NodeType::Junction && !(std::abs(state.demands[n] - expected) < kFlowSlack)) {
            faults += " outflow at " + node.id;
        }
    }
    return faults;
}

Solved::Solved(const Network& solved, Seconds duration)
    : Analysis(analyze(solved, {.duration = duration})), network(solved) {}

double Solved::head(const std::string& node, int step) const {
    return steps.at(step).heads.at(NetworkIndex(network).node(node)).value_or(NAN);
}

double Solved::demand(const std::string& node, int step) const {
    return steps.at(step).demands.at(NetworkIndex(network).node(node));
}

double Solved::flow(const std::string& link, int step) const {
    return steps.at(step).flows.at(NetworkIndex(network).link(link));
}

LinkStatus Solved::statusOf(const std::string& link, int step) const {
    return steps.at(step).statuses.at(NetworkIndex(network).link(link));
}

std::string Solved::messages() const {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) {
        text += diagnostic.message + "\n";
    }
    return text;
}

} // namespace pipewright::test
