#pragma once

#include "design/auto/random.h"
#include "design/auto/task.h"

namespace pipewright::search {

/// The share of a budget at which it counts as spent.
constexpr double kSpentShare = 0.999;

/// Decides what to try next. The budget is cut into epochs. Each grows a population of designs from scratch, then
/// reworks their regions, and narrows down to the best of them as its time runs out.
class Planner {
public:
    /// `seconds` are of one core. A given start is improved first, and joins the first population.
    Planner(const SearchSpace& space, double seconds, std::uint64_t seed, std::optional<Candidate> start);

    /// The next task, once this many seconds of the budget have been handed out.
    Task plan(double spent);
    void learn(const Task& task, const TaskResult& result);

private:
    Task opening();
    Task seeding();
    Task breeding(double shareOfEpoch);
    Task fromScratch(bool byTrees, double seconds) const;
    bool prefersTrees();

    const SearchSpace& space_;
    double seconds_;
    Random random_;
    std::optional<Candidate> start_;
    double epochSeconds_ = 0;
    double seedingSeconds_ = 0;
    bool suitsTrees_ = false;

    int openings_ = 0;
    int epoch_ = 0;
    int seeded_ = 0;
    std::vector<Scored> population_;
    TaskResult champion_;
};

} // namespace pipewright::search
