#include "design/auto/annealing/penalty.h"

#include <utility>

#include "design/auto/linear/linear_case.h"

namespace pipewright::search {
namespace {

constexpr double kStubbornShare = 0.88; // A junction that fails for more of the walk than this gains emphasis.
constexpr double kWeightRate = 200;     // Both rates are per whole walk.
constexpr double kEmphasisRate = 400;
constexpr double kWidestRatio = 1e4; // Keeps the prices finite where nothing is feasible.
constexpr double kFastestRate = 0.5; // In one step, however long.
constexpr double kWaitingPace = 0.1; // Of the weight's rise, while emphasis is still growing.

} // namespace

void Penalty::prepare(const Evaluator& evaluator, double scale) {
    weight_ = emphasis_.empty() ? scale : weight_;
    if (std::ssize(cases_) == evaluator.caseCount() && incidents() == evaluator.watched()) {
        return;
    }
    const std::vector<CaseId> oldCases = std::exchange(cases_, {});
    std::vector<std::vector<double>> old = std::exchange(emphasis_, {});
    emphasised_.clear();
    for (int c = 0; c < evaluator.caseCount(); ++c) {
        const auto known = std::ranges::find(oldCases, cases_.emplace_back(evaluator.loadCase(c).id));
        emphasis_.push_back(known == oldCases.end() ? std::vector(evaluator.space().graph.nodeCount(), 1.0)
                                                    : std::move(old[known - oldCases.begin()]));
        for (int node = 0; node < std::ssize(emphasis_[c]); ++node) {
            if (emphasis_[c][node] > 1) {
                emphasised_.push_back({c, node});
            }
        }
    }
}

std::vector<CaseId> Penalty::incidents() const {
    std::vector<CaseId> ids;
    std::ranges::copy_if(cases_, std::back_inserter(ids), [](const CaseId& id) { return id.incident.happens(); });
    return ids;
}

double Penalty::stress(const Evaluator& evaluator, const std::vector<Hydraulics>& states) const {
    double sum = 0;
    for (const auto& [c, node] : emphasised_) {
        sum += (emphasis_[c][node] - 1) * std::max(evaluator.limits(c).excessAt(node, states[c]), 0.0);
    }
    return sum;
}

void Penalty::adaptWeight(double shortfall, double progress, double scale) {
    const double rate = std::min(kWeightRate * progress, kFastestRate);
    const double step = shortfall > 0 && waitsForEmphasis_ ? kWaitingPace * shortfall : shortfall;
    weight_ = std::clamp(weight_ * std::exp(rate * step), scale / kWidestRatio, scale * kWidestRatio);
}

void Penalty::adaptEmphasis(const Evaluator& evaluator, double progress) {
    const double rate = std::min(kEmphasisRate * progress, kFastestRate);
    const double rise = std::exp(rate * (1 - kStubbornShare));
    const double fall = std::exp(-rate * kStubbornShare);
    emphasised_.clear();
    waitsForEmphasis_ = false;
    for (int c = 0; c < std::ssize(emphasis_); ++c) {
        const Hydraulics& state = evaluator.states()[c];
        const ActiveLimits& limits = evaluator.limits(c);
        for (int node = 0; node < std::ssize(state.heads); ++node) {
            const bool fails = !limits.isVoid && limits.excessAt(node, state) > 0;
            double& factor = emphasis_[c][node];
            if (fails || factor > 1) {
                factor = std::clamp(factor * (fails ? rise : fall), 1.0, kWidestRatio);
                emphasised_.push_back({c, node});
                waitsForEmphasis_ |= fails && factor > kStrongEmphasis && factor < kWidestRatio;
            }
        }
    }
}

} // namespace pipewright::search
