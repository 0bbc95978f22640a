#include "design/powell/continuous_design.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright {
namespace {

/// A pipe that need not be laid shrinks to this share of the smallest size, where it costs and carries next to nothing.
constexpr double kVanishingBore = 0.05;

/// The options on either side of a diameter. Below the smallest size, `narrower` is the option that lays nothing.
struct SizeGap {
    int narrower = 0;
    int wider = 0;
    double share = 0; // Of the way from the one to the other.
};

double leastBore(const PipeDecision& pipe) {
    const double smallest = std::ranges::find_if(pipe.options, &PipeOption::isLaid)->shape.diameter;
    return pipe.options.front().isLaid() ? smallest : kVanishingBore * smallest;
}

SizeGap gapAround(const PipeDecision& pipe, double diameter) {
    const std::vector<PipeOption>& options = pipe.options;
    int wider = 0;
    while (wider + 1 < std::ssize(options) && (!options[wider].isLaid() || options[wider].shape.diameter < diameter)) {
        ++wider;
    }
    const int narrower = wider > 0 && options[wider - 1].isLaid() ? wider - 1 : 0;
    const double low = options[narrower].isLaid() ? options[narrower].shape.diameter : leastBore(pipe);
    const double high = options[wider].shape.diameter;
    return {narrower, wider, high > low ? (diameter - low) / (high - low) : 1};
}

PipeOption optionOfBore(const PipeDecision& pipe, double diameter) {
    const SizeGap gap = gapAround(pipe, diameter);
    const PipeOption& narrower = pipe.options[gap.narrower];
    const PipeOption& wider = pipe.options[gap.wider];
    PipeOption option{.choice = wider.choice,
                      .shape = wider.shape,
                      .cost = std::lerp(narrower.cost, wider.cost, gap.share),
                      .maxPressure = std::max(narrower.maxPressure, wider.maxPressure)};
    option.shape.diameter = diameter;
    if (narrower.isLaid()) {
        option.shape.roughness = std::lerp(narrower.shape.roughness, wider.shape.roughness, gap.share);
    }
    return option;
}

} // namespace

double ContinuousDesign::Variable::valueAt(double angle) const {
    const double sine = std::sin(angle);
    return std::lerp(least, most, sine * sine);
}

ContinuousDesign::ContinuousDesign(const Problem& problem, TrialNetwork& network)
    : problem_(problem), network_(network), pipeCosts_(problem.pipes.size()) {
    for (int i = 0; i < std::ssize(problem.pipes); ++i) {
        if (const PipeDecision& pipe = problem.pipes[i]; pipe.options.back().isLaid()) {
            variables_.push_back({true, i, leastBore(pipe), pipe.options.back().shape.diameter});
        } else {
            pipeCosts_[i] = pipe.options.back().cost;
        }
    }
    for (int i = 0; i < std::ssize(network.headDecisions()); ++i) {
        if (const HeadDecision& head = network.headDecisions()[i]; !head.followsNetwork) {
            variables_.push_back({false, i, head.least, head.most});
        }
    }
}

ContinuousDesign::Value ContinuousDesign::evaluate(std::span<const double> angles) {
    if (applied_.empty()) {
        network_.set(amplestCandidate(problem_));
    }
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        if (!applied_.empty() && applied_[i] == angles[i]) {
            continue;
        }
        const Variable& variable = variables_[i];
        const double value = variable.valueAt(angles[i]);
        if (variable.isDiameter) {
            const PipeOption option = optionOfBore(problem_.pipes[variable.decision], value);
            network_.setPipe(variable.decision, option);
            pipeCosts_[variable.decision] = option.cost;
        } else {
            network_.setHead(variable.decision, value);
        }
    }
    applied_.assign(angles.begin(), angles.end());
    const Trial trial = network_.solve();
    const double pipes = std::accumulate(pipeCosts_.begin(), pipeCosts_.end(), 0.0);
    return {problem_.brief().capitalFactor * pipes + trial.headCost, trial.squaredViolation};
}

std::map<std::string, double> ContinuousDesign::diameters(std::span<const double> angles) const {
    std::map<std::string, double> byPipe;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        if (const Variable& variable = variables_[i]; variable.isDiameter) {
            byPipe[problem_.network().links[problem_.pipes[variable.decision].link].id] = variable.valueAt(angles[i]);
        }
    }
    return byPipe;
}

Candidate ContinuousDesign::rounded(std::span<const double> angles, Rounding rounding) const {
    Candidate candidate = amplestCandidate(problem_);
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        const Variable& variable = variables_[i];
        const double value = variable.valueAt(angles[i]);
        if (variable.isDiameter) {
            const SizeGap gap = gapAround(problem_.pipes[variable.decision], value);
            candidate.options[variable.decision] =
                gap.share > (rounding == Rounding::Up ? 0.05 : 0.5) ? gap.wider : gap.narrower;
        } else {
            candidate.heads[variable.decision] = value;
        }
    }
    return candidate;
}

} // namespace pipewright
