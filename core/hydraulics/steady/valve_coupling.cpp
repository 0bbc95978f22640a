#include "hydraulics/steady/newton_solver.h"

#include <Eigen/LU>
#include <algorithm>

namespace pipewright {

// A step gives each active pressure valve the flow that balanced its held node before the step. Where a way round the
// valve carries most of any change back to that node, such steps crawl. This makes the step a true Newton step, at the
// cost of one more substitution for each valve.
void NewtonSolver::correctValveFlows() {
    std::vector<int> valves;
    std::copy_if(model_->pressureValves.begin(), model_->pressureValves.end(), std::back_inserter(valves),
                 [&](int link) { return modes_[link] == LinkMode::Active; });
    const int count = static_cast<int>(valves.size());
    constexpr int kMostCoupled = 500; // The dense solve grows with the cube.
    if (count == 0 || count > kMostCoupled) {
        return;
    }
    const std::vector<LinkEnds>& ends = model_->topology.ends();
    const auto flowFrom = [&](const std::vector<double>& rise, int link) {
        return conductances_[link] * (rise[ends[link].from] - rise[ends[link].to]);
    };
    std::vector<double> response(rises_.size());
    const auto respondTo = [&](const Eigen::VectorXd& extraFlows) {
        std::fill(inflows_.begin(), inflows_.end(), 0.0);
        for (int v = 0; v < count; ++v) {
            inflows_[ends[valves[v]].from] -= extraFlows[v];
            inflows_[ends[valves[v]].to] += extraFlows[v];
        }
        matrix_.solveAgain(inflows_.data(), response.data());
    };

    // A valve whose flow all comes back to it would make the system singular without the slight excess.
    Eigen::MatrixXd jacobian = 1.0001 * Eigen::MatrixXd::Identity(count, count);
    Eigen::VectorXd shortfall(count);
    for (int v = 0; v < count; ++v) {
        const auto stepped = [&](int link) { return trialFlows_[link] + flowFrom(rises_, link); };
        shortfall[v] = balancingFlow(valves[v], drawnAt(heldNode(valves[v])), stepped) - stepped(valves[v]);
        respondTo(Eigen::VectorXd::Unit(count, v));
        const auto answered = [&](int link) { return link == valves[v] ? 1 : flowFrom(response, link); };
        for (int other = 0; other < count; ++other) {
            jacobian(other, v) -= balancingFlow(valves[other], 0, answered);
        }
    }
    Eigen::VectorXd correction = jacobian.partialPivLu().solve(shortfall);

    const auto [least, most] = std::minmax_element(flows_.begin(), flows_.end());
    const double limit = std::max(-*least, *most);
    if (const double size = correction.lpNorm<Eigen::Infinity>(); size > limit) {
        correction *= limit / size;
    }
    respondTo(correction);
    for (std::size_t node = 0; node < rises_.size(); ++node) {
        rises_[node] += response[node];
    }
    for (int v = 0; v < count; ++v) {
        trialFlows_[valves[v]] += correction[v];
    }
}

} // namespace pipewright
