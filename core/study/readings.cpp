#include "study/readings.h"

#include "hydraulics/laws/head_loss.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

std::optional<double> ifFinite(double value) {
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

} // namespace

Readings::Readings(const Scenario& scenario, const Verification& verification, std::size_t loading)
    : brief_(scenario.brief), network_(verification.built.network), index_(network_),
      limits_(makeLoadCase(network_, scenario.brief, loadingsOf(scenario.brief).at(loading))),
      laid_(network_.links.size()) {
    if (const auto& state = verification.loadings.at(loading).state) {
        state_ = &*state;
    }
    for (int node = 0; node < std::ssize(scenario.network.nodes); ++node) {
        if (network_.nodes[node].type == NodeType::Junction) {
            junctions_.push_back(node);
        }
    }
    for (const LaidPipe& pipe : verification.built.laid) {
        laid_[pipe.link] = &pipe;
    }
    const auto& designed = verification.design.pipes;
    for (int link = 0; link < std::ssize(network_.links); ++link) {
        const auto chosen = designed.find(network_.links[link].id);
        const bool omitted = chosen != designed.end() && chosen->second.choice == PipeChoice::Omit;
        if (network_.links[link].type == LinkType::Pipe && !omitted) {
            pipes_.push_back(link);
        }
    }
    // Later segments and twins follow the pipe that they belong to.
    std::ranges::stable_sort(pipes_, {}, [this](int link) { return laid_[link] ? laid_[link]->pipe : link; });
}

std::optional<double> Readings::head(int node) const {
    return state_ ? state_->heads[node] : std::nullopt;
}

std::optional<double> Readings::pressure(int node) const {
    const auto level = head(node);
    return level ? std::optional(*level - network_.nodes[node].elevation) : std::nullopt;
}

std::optional<double> Readings::minPressure(int node) const {
    return ifFinite(limits_.minHead[node] - network_.nodes[node].elevation);
}

std::optional<double> Readings::maxPressure(int node) const {
    return ifFinite(limits_.maxHead[node] - network_.nodes[node].elevation);
}

double Readings::requiredHead(int node) const {
    return network_.nodes[node].elevation + minPressure(node).value_or(0);
}

std::optional<double> Readings::flow(int link) const {
    return state_ ? std::optional(state_->flows[link]) : std::nullopt;
}

std::optional<double> Readings::velocity(int link) const {
    if (!state_ || network_.links[link].type == LinkType::Pump) {
        return std::nullopt;
    }
    return std::abs(state_->flows[link]) / boreArea(network_.links[link].diameter);
}

std::optional<double> Readings::headLoss(int link) const {
    const auto from = head(index_.ends()[link].from);
    const auto to = head(index_.ends()[link].to);
    return from && to ? std::optional(*from - *to) : std::nullopt;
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
    return laid_[link] != nullptr || brief_.ruleFor(network_.links[link].id).action == PipeAction::Size;
}

const Link& Readings::original(int link) const {
    return network_.links[laid_[link] ? laid_[link]->pipe : link];
}

} // namespace pipewright
