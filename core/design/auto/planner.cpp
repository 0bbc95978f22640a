#include "design/auto/planner.h"

#include "design/auto/tuning.h"
#include "design/auto/work.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr int kOpenings = 2;
constexpr int kLargestPopulation = 10;
constexpr double kMostLoopsPerLink = 0.06; // For a network to count as sparse.

// The lengths of tasks. A seeding task is at least an eighth of an ample anneal, where the budget allows two.
constexpr double kSeedingsPerAmple = 8;
constexpr double kHopelessSeedingsPerAmple = 30; // Shorter than this, a hot anneal gets nowhere.
constexpr double kFirstOpeningsPerSeeding = 16;
constexpr double kSecondOpeningsPerSeeding = 6;
constexpr double kNarrowing = 1.2; // All members contend for the first sixth of an epoch, then ever fewer.

// The chances of each choice, where it is open.
constexpr double kTreesOnDenseNetwork = 0.15;
constexpr double kChampionAsDonor = 0.1;
constexpr double kGraftChance = 0.55;
constexpr double kRetreeChance = 0.3;

} // namespace

Planner::Planner(const SearchSpace& space, double seconds, std::uint64_t seed, std::optional<Candidate> start)
    : space_(space), seconds_(seconds), random_(seed), start_(std::move(start)) {
    const auto links = static_cast<double>(space.problem.ends.size());
    // What a large budget has beyond ample anneals goes to further epochs.
    const double ample = work::ampleAnnealSeconds(space);
    epochSeconds_ =
        seconds / std::max(1.0, std::round(seconds * tuningOf(space).seedingShare / (ample * kLargestPopulation)));
    const double seedingBudget = epochSeconds_ * tuningOf(space).seedingShare;
    population_.resize(static_cast<std::size_t>(
        std::clamp<double>(seedingBudget / (ample / kSeedingsPerAmple), 2, kLargestPopulation)));
    seedingSeconds_ = seedingBudget / static_cast<double>(population_.size());

    // Trees are also all there is time for when a hot anneal would be cut very short.
    const double loops = links - space.graph.nodeCount() + static_cast<double>(sourceNodes(space.network).size());
    suitsTrees_ = space.isMostlyNew && space.incidents.empty() &&
                  (loops <= kMostLoopsPerLink * links || seedingSeconds_ < ample / kHopelessSeedingsPerAmple);
}

bool Planner::prefersTrees() {
    return suitsTrees_ || (space_.isMostlyNew && space_.incidents.empty() && random_.chance(kTreesOnDenseNetwork));
}

Task Planner::fromScratch(bool byTrees, double seconds) const {
    // A hot anneal forgets its start, so it may as well begin near the right cost.
    const bool fromChampion = !space_.isMostlyNew && champion_.best.score.solved();
    return {.tactic = byTrees ? Tactic::Tree : Tactic::Fresh,
            .seconds = seconds,
            .start = fromChampion ? champion_.best.candidate : amplestCandidate(space_.problem)};
}

/// Short tasks, so that a good design shows at once.
Task Planner::opening() {
    const bool first = openings_++ == 0;
    if (first && start_) {
        return {.tactic = Tactic::Polish, .seconds = seedingSeconds_ / 2, .start = *start_};
    }
    if (first && space_.isMostlyNew) {
        return {.tactic = Tactic::Gradient,
                .seconds = seedingSeconds_ / kFirstOpeningsPerSeeding,
                .start = amplestCandidate(space_.problem)};
    }
    return fromScratch(suitsTrees_, seedingSeconds_ / (first ? kFirstOpeningsPerSeeding : kSecondOpeningsPerSeeding));
}

Task Planner::seeding() {
    Task task = fromScratch(prefersTrees(), seedingSeconds_);
    task.member = seeded_++ % static_cast<int>(population_.size());
    return task;
}

Task Planner::breeding(double shareOfEpoch) {
    std::vector<int> ranked;
    for (int i = 0; i < std::ssize(population_); ++i) {
        if (population_[i].score.solved()) {
            ranked.push_back(i);
        }
    }
    if (ranked.empty() || space_.choices.size() < 2) {
        return seeding();
    }
    std::ranges::stable_sort(ranked,
                             [&](int a, int b) { return population_[a].score.betterThan(population_[b].score); });
    const double contending =
        std::clamp(kNarrowing * (1 - shareOfEpoch), 0.0, 1.0) * static_cast<double>(ranked.size() - 1);
    const int member = ranked[random_.below(1 + std::lround(contending))];
    Task task{.tactic = Tactic::Reheat,
              .seconds = seedingSeconds_ * tuningOf(space_).breedingLength,
              .costToBeat = population_[member].score.cost,
              .start = population_[member].candidate,
              .member = member};
    if (const double chance = tuningOf(space_).temperChance; chance > 0 && random_.chance(chance)) {
        task.tactic = Tactic::Temper;
        return task;
    }
    // Earlier epochs give sparingly, or each would end where the first did.
    const Scored& donor = epoch_ > 0 && random_.chance(kChampionAsDonor)
                              ? champion_.best
                              : population_[ranked[random_.below(ranked.size())]];
    if (donor.score.solved() && donor.candidate != task.start && random_.chance(kGraftChance)) {
        task.tactic = Tactic::Graft;
        task.donor = donor.candidate;
    } else if (prefersTrees() && random_.chance(kRetreeChance)) {
        task.tactic = Tactic::Retree;
        task.seconds *= 2;
    }
    return task;
}

Task Planner::plan(double spent) {
    if (const int epoch = static_cast<int>(std::min(spent, kSpentShare * seconds_) / epochSeconds_); epoch > epoch_) {
        epoch_ = epoch;
        seeded_ = 0;
        std::ranges::fill(population_, Scored{});
    }
    Task task = openings_ < kOpenings               ? opening()
                : seeded_ < std::ssize(population_) ? seeding()
                                                    : breeding(spent / epochSeconds_ - epoch_);
    task.seed = random_.next();
    task.epoch = epoch_;
    task.penalty = champion_.penalty;
    task.knownCost = champion_.best.score.cost;
    return task;
}

void Planner::learn(const Task& task, const TaskResult& result) {
    if (result.best.score.betterThan(champion_.best.score)) {
        champion_ = result;
    }
    if (task.epoch == epoch_ && result.best.score.betterThan(population_[task.member].score)) {
        population_[task.member] = result.best;
    }
}

} // namespace pipewright::search
