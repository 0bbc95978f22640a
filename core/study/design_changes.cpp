#include "study/design_changes.h"

#include "hydraulics/laws/head_loss.h"
#include "study/readings.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

// Hazen and Williams's powers: at one head loss, flow goes with bore^2.63, and at one flow, loss with bore^-4.87.
constexpr double kLossPower = kHazenWilliamsBorePower;
constexpr double kFlowPower = kLossPower / kHazenWilliamsFlowPower;
constexpr double kSameBore = 3e-4; // A smaller change would not show in hundredths of an inch.

std::map<std::string, double> equivalentBores(const Readings& readings) {
    struct Runs {
        double existing = 0;
        double laidLength = 0;
        double laidLoss = 0;
    };
    std::map<std::string, Runs> byPipe;
    for (const int link : readings.pipes()) {
        const Link& built = readings.network().links[link];
        Runs& runs = byPipe[readings.original(link).id];
        if (readings.laid(link)) {
            runs.laidLength += built.length;
            runs.laidLoss += built.length / std::pow(built.diameter, kLossPower);
        } else {
            runs.existing = built.diameter;
        }
    }
    std::map<std::string, double> bores;
    for (const auto& [id, runs] : byPipe) {
        const double laid = runs.laidLength > 0 ? std::pow(runs.laidLength / runs.laidLoss, 1 / kLossPower) : 0;
        bores[id] = std::pow(std::pow(laid, kFlowPower) + std::pow(runs.existing, kFlowPower), 1 / kFlowPower);
    }
    return bores;
}

} // namespace

std::size_t loadingNamed(const Outcome& outcome, const std::string& name) {
    const auto& loadings = outcome.verification.loadings;
    const auto found = std::ranges::find(loadings, name, &LoadingResult::name);
    return found == loadings.end() ? 0 : static_cast<std::size_t>(found - loadings.begin());
}

DesignChanges designChanges(const Outcome& reference, const Outcome& other, const std::string& loading) {
    const std::size_t own = loadingNamed(other, loading);
    const Readings before(*reference.scenario, reference.verification,
                          loadingNamed(reference, other.verification.loadings.at(own).name));
    const Readings after(*other.scenario, other.verification, own);
    const auto boresBefore = equivalentBores(before);
    const auto boresAfter = equivalentBores(after);
    DesignChanges changes;
    for (const auto& [id, bore] : boresBefore) {
        const auto now = boresAfter.find(id);
        if (now == boresAfter.end()) {
            changes.pipes[id] = {PipeChangeKind::Removed, bore, 0};
        } else if (std::abs(now->second - bore) > kSameBore) {
            changes.pipes[id] = {now->second > bore ? PipeChangeKind::Larger : PipeChangeKind::Smaller, bore,
                                 now->second};
        }
    }
    for (const auto& [id, bore] : boresAfter) {
        if (!boresBefore.contains(id)) {
            changes.pipes[id] = {PipeChangeKind::Added, 0, bore};
        }
    }
    for (const int node : after.junctions()) {
        const std::string& id = after.network().nodes[node].id;
        const int same = before.index().node(id);
        const auto was = same == kNone ? std::nullopt : before.pressure(same);
        if (const auto is = after.pressure(node); is && was) {
            changes.pressures[id] = *is - *was;
        }
    }
    return changes;
}

} // namespace pipewright
