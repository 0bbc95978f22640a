#include "design/run.h"

#include "design/buildability.h"
#include "design/verifier.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// Ranks designs that fail: the sum of their misses, each as a share of its limit.
double totalViolation(const Verification& verification) {
    constexpr double kCutOff = 1e6;
    constexpr double kUnsolved = 1e12;
    double total = (verification.complete ? 0 : kUnsolved) + (hasErrors(verification.diagnostics) ? kCutOff : 0);
    for (const LoadingResult& loading : verification.loadings) {
        total += loading.state ? 0 : kUnsolved;
        for (const LimitCheck& check : loading.violations) {
            total += std::min(excessOf(check) / scaleOf(check.kind, check.limit), kCutOff);
        }
    }
    return total;
}

/// Settles a tie between equal costs, so that the winner does not depend on which thread came first.
bool precedes(const Design& one, const Design& other) {
    const auto key = [](const auto& pipe) {
        const PipeDesign& design = pipe.second;
        return std::pair(design.choice, design.segments.empty() ? std::string_view() : design.segments.front().size);
    };
    return std::ranges::lexicographical_compare(one.pipes, other.pipes, {}, key, key);
}

} // namespace

Run::Run(const Problem& problem, const DesignOptions& options) : problem_(problem), options_(options) {}

double Run::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Run::mustStop() const {
    return options_.stop.stop_requested() ||
           (options_.timeLimit && seconds() >= *options_.timeLimit * std::min(giveUpShare_.load(), 1.0));
}

DesignOptions Run::optionsForPart(double share) const {
    constexpr double kLeastSeconds = 1e-3;
    DesignOptions options = options_;
    options.onProgress = nullptr;
    if (options.timeLimit) {
        options.timeLimit = std::max(share * (*options.timeLimit - seconds()), kLeastSeconds);
    }
    return options;
}

bool Run::offer(const Design& design) {
    constexpr int kMostSpareSteps = 2;
    const Design rounded = inWholeLengths(problem_.brief(), design);
    Verification verification = verify(problem_.scenario, rounded);
    // In a loop, more of the wider size draws water from elsewhere.
    for (int spare = 1; spare <= kMostSpareSteps && !verification.feasible() && rounded != design; ++spare) {
        verification = verify(problem_.scenario, inWholeLengths(problem_.brief(), design, spare));
    }
    const bool feasible = verification.feasible();
    const double violation = feasible ? 0 : 1 + totalViolation(verification);
    const std::scoped_lock lock(mutex_);
    const auto rank = std::pair(violation, verification.cost.total);
    const auto bestRank = std::pair(leastViolation_, best_.cost.total);
    const bool better = rank < bestRank || (rank == bestRank && precedes(verification.design, best_.design));
    if (better) {
        best_.design = std::move(verification.design);
        best_.cost = verification.cost;
        leastViolation_ = violation;
    }
    if (better && feasible) {
        giveUpShare_ = kUnlimited;
        best_.status = DesignStatus::Feasible;
        best_.history.push_back({seconds(), best_.cost.total});
        if (options_.onProgress) {
            options_.onProgress({best_.history.back().seconds, best_.cost.total, best_.design});
        }
    }
    return feasible;
}

double Run::bestCost() const {
    const std::scoped_lock lock(mutex_);
    return best_.usable() ? best_.cost.total : kUnlimited;
}

DesignResult Run::result() const {
    const std::scoped_lock lock(mutex_);
    DesignResult result = best_;
    result.method = options_.method;
    result.seed = options_.seed;
    result.effort = options_.effort;
    result.timeLimit = options_.timeLimit;
    result.programVersion = PIPEWRIGHT_VERSION;
    if (mustStop()) {
        result.stopReason = options_.stop.stop_requested() ? StopReason::Cancelled : StopReason::TimeLimit;
    }
    return result;
}

DesignResult withBound(DesignResult result, std::optional<double> lowerBound) {
    constexpr double kProvenGap = 1e-9;
    if (lowerBound && result.usable()) {
        const bool isProven = *lowerBound >= (1 - kProvenGap) * result.cost.total;
        result.status = isProven ? DesignStatus::Optimal : DesignStatus::Feasible;
        result.lowerBound = isProven ? result.cost.total : *lowerBound;
    }
    return result;
}

} // namespace pipewright
