#include "study/readings.h"

#include "design/limits/incidents.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

std::optional<double> ifFinite(double value) {
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

const HydraulicState* stateIn(const LoadingResult& loading) {
    return loading.state ? &*loading.state : nullptr;
}

} // namespace

Readings::Readings(const Scenario& scenario, const Verification& verification, std::size_t loading, Limits limits)
    : Moment(verification.built.network, stateIn(verification.loadings.at(loading))), brief_(scenario.brief),
      index_(network()), limits_(makeLoadCase(network(), scenario.brief, loadingsOf(scenario.brief).at(loading),
                                              verification.loadings[loading].excused)),
      laid_(network().links.size()) {
    if (const Incident& shown = verification.loadings[loading].shown; shown.happens() && limits == Limits::AsShown) {
        const LoadCase calm = limits_;
        const bool bursts = shown.burstLink != kNone;
        imposeIncident(calm, shown,
                       bursts ? Supply(networkIn(calm.loading, network())).cutOffBy(shown.burstLink)
                              : std::vector<int>(),
                       limits_);
    }
    for (int node = 0; node < std::ssize(scenario.network.nodes); ++node) {
        if (network().nodes[node].type == NodeType::Junction) {
            junctions_.push_back(node);
        }
    }
    for (const LaidPipe& pipe : verification.built.laid) {
        laid_[pipe.link] = &pipe;
    }
    const auto& designed = verification.design.pipes;
    for (int link = 0; link < std::ssize(network().links); ++link) {
        const auto chosen = designed.find(network().links[link].id);
        const bool omitted = chosen != designed.end() && chosen->second.choice == PipeChoice::Omit;
        if (network().links[link].type == LinkType::Pipe && !omitted) {
            pipes_.push_back(link);
        }
    }
    // Later segments and twins follow the pipe that they belong to.
    std::ranges::stable_sort(pipes_, {}, [this](int link) { return laid_[link] ? laid_[link]->pipe : link; });
}

std::optional<double> Readings::minPressure(int node) const {
    return ifFinite(limits_.minHead[node] - network().nodes[node].elevation);
}

std::optional<double> Readings::maxPressure(int node) const {
    return ifFinite(limits_.maxHead[node] - network().nodes[node].elevation);
}

double Readings::requiredHead(int node) const {
    return network().nodes[node].elevation + minPressure(node).value_or(0);
}

double Readings::totalDemand() const {
    double total = 0;
    for (const int node : junctions_) {
        total += std::max(0.0, limits_.demands[node]);
    }
    return total;
}

std::vector<int> Readings::servedJunctions() const {
    std::vector<int> served;
    std::ranges::copy_if(junctions_, std::back_inserter(served),
                         [this](int node) { return limits_.demands[node] > 0 || minPressure(node); });
    return served.empty() ? junctions_ : served;
}

bool Readings::isNewPipe(int link) const {
    return laid_[link] != nullptr || brief_.ruleFor(network().links[link].id).action == PipeAction::Size;
}

const Link& Readings::original(int link) const {
    return network().links[laid_[link] ? laid_[link]->pipe : link];
}

} // namespace pipewright
