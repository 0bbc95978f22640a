#include "design/auto/planner.h"

#include "design/auto/tune.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace pipewright::search {
namespace {

constexpr int kOpenings = 2;

} // namespace

Planner::Planner(const SearchSpace& space, double seconds, std::uint64_t seed, std::optional<Candidate> start)
    : space_(space), seconds_(seconds), random_(seed), start_(std::move(start)) {
    const auto links = static_cast<double>(space.problem.ends.size());
    const auto choices = static_cast<double>(space.choices.size() + space.lifts.size());
    // An anneal gains little beyond this length, so what is left of a large budget goes to further epochs.
    const double ample = std::max(TUNE("AMPLE", 1e-5) * links * choices * space.caseCount(), 0.004);
    const int size = (int)TUNE("POP", 8);
    const double share = TUNE("SEEDSHARE", 0.35);
    epochSeconds_ = seconds / std::max(1.0, std::round(seconds * share / (ample * size)));
    const int members = std::clamp(static_cast<int>(epochSeconds_ * share / (ample / 8)), 2, size);
    seedingSeconds_ = epochSeconds_ * share / members;
    population_.resize(members);

    const auto isNew = [](const Pipe& pipe) { return pipe.twin == kNone && pipe.options.back().source->isLaid(); };
    const auto loops = links - space.graph.nodeCount() + static_cast<double>(sourceNodes(space.network).size());
    treesApply_ = static_cast<double>(std::ranges::count_if(space.pipes, isNew)) >= 0.7 * links;
    isSparse_ = loops <= 0.06 * links || seedingSeconds_ < ample / 30;
}

bool Planner::prefersTrees() {
    return treesApply_ && random_.chance(isSparse_ ? TUNE("PTREES", 1) : TUNE("PTREE", 0.25));
}

/// Short tasks, so that a good design shows at once.
Task Planner::opening(double) {
    const bool first = openings_++ == 0;
    const double seconds = seedingSeconds_ / (first ? 16 : 6);
    if (first && start_) {
        return {.tactic = Tactic::Polish, .seconds = seconds, .start = *start_};
    }
    return {.tactic = treesApply_ && (first || isSparse_) ? Tactic::Tree : Tactic::Fresh,
            .seconds = seconds,
            .start = space_.largest()};
}

Task Planner::seeding() {
    return {.tactic = prefersTrees() ? Tactic::Tree : Tactic::Fresh,
            .seconds = seedingSeconds_,
            .start = space_.largest(),
            .member = seeded_++};
}

Task Planner::breeding(double shareOfEpoch) {
    std::vector<int> ranked;
    for (int i = 0; i < std::ssize(population_); ++i) {
        if (population_[i].score.solved()) {
            ranked.push_back(i);
        }
    }
    if (ranked.empty() || space_.choices.size() < 2) {
        seeded_ %= static_cast<int>(population_.size());
        return seeding();
    }
    std::ranges::stable_sort(ranked,
                             [&](int a, int b) { return population_[a].score.betterThan(population_[b].score); });
    const double left = std::clamp(1 - shareOfEpoch, 0.0, 1.0);
    const auto contenders = std::min(
        ranked.size(), 1 + static_cast<std::size_t>(TUNE("WIDE", 1.2) * left * static_cast<double>(ranked.size())));
    const int member = ranked[random_.below(contenders)];
    Task task{.tactic = Tactic::Reheat,
              .seconds = std::min(seedingSeconds_ * TUNE("BREED", 0.1), 1.0 * std::sqrt(seedingSeconds_)),
              .costToBeat = population_[member].score.cost,
              .start = population_[member].candidate,
              .member = member};
    const Scored& donor = epoch_ > 0 && random_.chance(TUNE("CHAMP", 0.1))
                              ? champion_
                              : population_[ranked[random_.below(ranked.size())]];
    if (donor.score.solved() && donor.candidate != task.start && random_.chance(TUNE("PGRAFT", 0.5))) {
        task.tactic = Tactic::Graft;
        task.donor = donor.candidate;
    } else if (prefersTrees() && random_.chance(TUNE("PRETREE", 0.3))) {
        task.tactic = Tactic::Retree;
        task.seconds *= 2;
    }
    return task;
}

Task Planner::plan(double spent) {
    if (const int epoch = static_cast<int>(std::min(spent, 0.999 * seconds_) / epochSeconds_); epoch > epoch_) {
        epoch_ = epoch;
        seeded_ = 0;
        std::ranges::fill(population_, Scored{});
    }
    Task task = openings_ < kOpenings               ? opening(spent)
                : seeded_ < std::ssize(population_) ? seeding()
                                                    : breeding(spent / epochSeconds_ - epoch_);
    task.seed = random_.next();
    task.epoch = epoch_;
    task.knownCost = champion_.score.feasible() ? champion_.score.cost : kUnlimited;
    return task;
}

void Planner::learn(const Task& task, Scored outcome) {
    const bool record = outcome.score.betterThan(champion_.score);
    if (TUNE("LOG", 0) > 0) {
        fprintf(stderr, "e%d tactic %d m%d %.3fs: %.0f v%.2f (was %.0f)%s%s\n", task.epoch, (int)task.tactic,
                task.member, task.seconds, outcome.score.cost, outcome.score.violation,
                population_[task.member].score.cost,
                outcome.score.cost < population_[task.member].score.cost - 0.5 ? " +" : "", record ? " BEST" : "");
    }
    if (record) {
        champion_ = outcome;
    }
    if (task.epoch == epoch_ && outcome.score.betterThan(population_[task.member].score)) {
        population_[task.member] = std::move(outcome);
    }
}

} // namespace pipewright::search
