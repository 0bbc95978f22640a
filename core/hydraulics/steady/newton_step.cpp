#include "hydraulics/steady/newton_solver.h"

#include "hydraulics/laws/tolerances.h"

#include <algorithm>
#include <cmath>

// One step of Todini and Pilati's gradient method. It solves for the rise of each head rather than for the head, so
// that rounding in the heads does not turn into flow through links of very high conductance.
namespace pipewright {
namespace {

constexpr double kHoldingConductance = 1e16; // Ties a node to the head that a valve holds there.
constexpr double kLeastTotalFlow = 1e-4;     // A network at rest is judged against this.

} // namespace

/// Returns the sum of flow changes over the sum of flows.
double NewtonSolver::newtonStep(double relaxation, bool coupleValves) {
    linearizeLinks();
    assemble(coupleValves);
    matrix_.solve(inflows_.data(), rises_.data());
    if (coupleValves) {
        correctValveFlows();
    }
    for (std::size_t node = 0; node < heads_.size(); ++node) {
        heads_[node] += rises_[node];
    }

    // A constant-power pump has no law for reverse flow, so its flow falls by half at most.
    double change = 0;
    const LinkEnds* ends = model_->topology.ends().data();
    for (const int link : model_->pumps) {
        if (pump(link).form() == PumpLaw::Form::ConstantPower && !isShut(modes_[link])) {
            const double byRise = conductances_[link] * (rises_[ends[link].from] - rises_[ends[link].to]);
            if (trialFlows_[link] + byRise < 0 && flows_[link] > 0) {
                trialFlows_[link] = flows_[link] / 2 - byRise;
            }
        }
    }

    double total = 0;
    const double* rise = rises_.data();
    const double* trial = trialFlows_.data();
    const double* conductance = conductances_.data();
    double* flow = flows_.data();
    for (int link = 0, count = model_->topology.linkCount(); link < count; ++link) {
        const double next = trial[link] + conductance[link] * (rise[ends[link].from] - rise[ends[link].to]);
        const double step = next - flow[link];
        flow[link] += relaxation * step;
        change += std::abs(step);
        total += std::abs(next);
    }
    for (Outlet& outlet : outlets_) {
        if (!unreachable_.contains(outlet.node())) {
            change += outlet.advance(heads_[outlet.node()], rises_[outlet.node()], relaxation);
            total += std::abs(outlet.flow());
        }
    }
    return change / std::max(total, kLeastTotalFlow);
}

/// Leaves each link's tangent as flow = trial flow + conductance · head loss. The batch treats all but pipes as closed.
void NewtonSolver::linearizeLinks() {
    pipes_.linearize(flows_.data(), conductances_.data(), trialFlows_.data());
    const auto follow = [&](int link, HeadLoss law) {
        conductances_[link] = 1 / law.gradient;
        trialFlows_[link] = flows_[link] - law.loss * conductances_[link];
    };
    for (const int link : model_->pumps) {
        if (!isShut(modes_[link])) {
            follow(link, pump(link).at(flows_[link], *settings_[link]));
        }
    }
    for (const int link : model_->valves) {
        const LinkKind kind = model_->kinds[link];
        if (isShut(modes_[link])) {
            continue;
        }
        if (modes_[link] != LinkMode::Active || kind == LinkKind::Throttle) {
            follow(link, model_->valveLaws[model_->lawOfLink[link]].at(flows_[link], settings_[link]));
        } else {
            trialFlows_[link] = kind == LinkKind::Fcv ? *settings_[link] : flowThatBalances(link);
        }
    }
}

double NewtonSolver::drawnAt(int node) const {
    double drawn = fixedDemands_[node];
    for (int outlet = firstOutlet_[node]; outlet < firstOutlet_[node + 1]; ++outlet) {
        drawn += outlets_[outlet].flow();
    }
    return drawn;
}

/// The flow in a pressure valve that leaves nothing over at the node it holds, given the flows in the other links.
double NewtonSolver::flowThatBalances(int valve) const {
    const int node = heldNode(valve);
    return balancingFlow(valve, unreachable_.contains(node) ? 0 : drawnAt(node),
                         [&](int link) { return flows_[link]; });
}

/// Fills the matrix and each node's surplus, and moves the trial flows to the present heads.
void NewtonSolver::assemble(bool coupleValves) {
    double* weight = matrix_.clear();
    for (std::size_t node = 0; node < inflows_.size(); ++node) {
        inflows_[node] = -fixedDemands_[node];
    }
    for (const int node : unreachable_.nodes()) {
        inflows_[node] = 0;
        matrix_.ground(node, 1e-6 / kClosedSlope); // For an island that not even a closed link reaches.
    }
    for (Outlet& outlet : outlets_) {
        if (unreachable_.contains(outlet.node())) {
            continue;
        }
        const Outlet::Line line = outlet.linearize(heads_[outlet.node()]);
        inflows_[outlet.node()] -= line.flow;
        matrix_.ground(outlet.node(), line.conductance);
    }

    const LinkEnds* ends = model_->topology.ends().data();
    for (const int link : model_->pressureValves) {
        if (modes_[link] == LinkMode::Active) {
            const int node = heldNode(link);
            inflows_[node] += kHoldingConductance * (heldHead(link) - heads_[node]);
            matrix_.ground(node, kHoldingConductance);
            // A reverse flow is about to shut the valve, so its other side is spared it.
            const double reverse = !coupleValves && trialFlows_[link] < -kFlowTolerance ? trialFlows_[link] : 0;
            inflows_[ends[link].from] += reverse;
            inflows_[ends[link].to] -= reverse;
        }
    }

    const int* slot = model_->elimination.slotOfLink.data();
    const double* head = heads_.data();
    const double* conductance = conductances_.data();
    double* trial = trialFlows_.data();
    double* inflow = inflows_.data();
    for (int link = 0, count = model_->topology.linkCount(); link < count; ++link) {
        const auto [from, to] = ends[link];
        const double flow = trial[link] + conductance[link] * (head[from] - head[to]);
        weight[slot[link]] += conductance[link];
        trial[link] = flow;
        inflow[from] -= flow;
        inflow[to] += flow;
    }
}

} // namespace pipewright
