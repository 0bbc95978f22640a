#include "design/toolkit/trial_network.h"

#include "design/build.h"
#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kUnsolvedMiss = 1e9;
constexpr double kCutOffMiss = 1e3;

void addMiss(Trial& trial, double excess, double scale) {
    if (excess > 0) {
        trial.violation += excess / scale;
        trial.squaredViolation += (excess / scale) * (excess / scale);
    }
}

/// A limit near zero pressure would make a small miss look huge.
double pressureScale(double pressure) {
    return std::max(std::abs(pressure), 10.0);
}

} // namespace

Choices amplestChoices(const Problem& problem) {
    Choices choices;
    for (const PipeDecision& pipe : problem.pipes) {
        choices.options.push_back(static_cast<int>(pipe.options.size()) - 1);
    }
    for (const PumpDecision& pump : problem.pumps) {
        choices.pumpHeads.push_back(pump.rule.maxHead);
    }
    for (const SourceDecision& source : problem.sources) {
        choices.levels.push_back(source.rule.maxHead);
    }
    return choices;
}

Design designOf(const Problem& problem, const Choices& choices, const Trial& trial) {
    const Network& network = problem.network();
    Design design;
    for (std::size_t i = 0; i < problem.pipes.size(); ++i) {
        design.pipes[network.links[problem.pipes[i].link].id] = wholePipe(problem.pipes[i].options[choices.options[i]]);
    }
    for (std::size_t i = 0; i < trial.duties.size(); ++i) {
        design.pumps[network.links[problem.pumps[i].link].id] = trial.duties[i];
    }
    for (std::size_t i = 0; i < problem.sources.size(); ++i) {
        design.sources[network.nodes[problem.sources[i].node].id] = {choices.levels[i]};
    }
    return design;
}

TrialNetwork::TrialNetwork(const Problem& problem)
    : problem_(problem), laid_(problem.pipes.size()), pumpHeads_(problem.pumps.size()), levels_(problem.sources.size()),
      headIsSet_(pumpsOfSetHead(problem)) {
    const Choices amplest = amplestChoices(problem);
    Trial guess;
    for (const PumpDecision& pump : problem.pumps) {
        guess.duties.push_back({pump.rule.maxHead, pump.rule.flow.value_or(0.05)});
    }
    const BuiltNetwork built = build(problem.scenario, designOf(problem, amplest, guess));
    std::vector<int> laidLink(problem.ends.size(), kNone);
    for (const LaidPipe& laid : built.laid) {
        laidLink[laid.pipe] = laid.link;
    }
    for (std::size_t i = 0; i < laid_.size(); ++i) {
        laid_[i].link = laidLink[problem.pipes[i].link];
    }
    solvers_ = solversByLoading(problem, built.network);
    set(amplest);
}

void TrialNetwork::setPipe(int decision, const PipeOption& option) {
    const PipeDecision& pipe = problem_.pipes[decision];
    const HydraulicOptions& hydraulics = problem_.network().settings.hydraulics;
    Laid& laid = laid_[decision];
    const bool isFirst = laid.option.shape.diameter == 0;
    const bool opensOrCloses = isFirst || laid.option.isLaid() != option.isLaid();
    laid.option = option;
    const PipeLaw law(hydraulics, option.shape);
    for (SteadySolver& solver : solvers_) {
        solver.setPipe(option.isLaid() ? laid.link : pipe.link, law);
        if (option.choice == PipeChoice::Parallel) {
            solver.setPipe(pipe.link, PipeLaw(hydraulics, pipe.options.front().shape));
        }
        if (opensOrCloses && pipe.action != PipeAction::Size && laid.link != kNone) {
            solver.setOpen(laid.link, option.isLaid());
        }
    }
}

void TrialNetwork::setLevel(int decision, double level) {
    levels_[decision] = level;
    for (SteadySolver& solver : solvers_) {
        solver.setSourceLevel(problem_.sources[decision].node, level);
    }
}

void TrialNetwork::set(const Choices& choices) {
    for (int i = 0; i < std::ssize(choices.options); ++i) {
        setPipe(i, problem_.pipes[i].options[choices.options[i]]);
    }
    pumpHeads_ = choices.pumpHeads;
    for (int i = 0; i < std::ssize(choices.levels); ++i) {
        setLevel(i, choices.levels[i]);
    }
}

Trial TrialNetwork::solve() {
    Trial trial;
    for (std::size_t loading = 0; loading < solvers_.size(); ++loading) {
        SteadySolver& solver = solvers_[loading];
        for (std::size_t i = 0; i < problem_.pumps.size(); ++i) {
            if (loading > 0) {
                solver.setPumpDuty(problem_.pumps[i].link, trial.duties[i].flow, trial.duties[i].head);
            } else if (!headIsSet_[i]) {
                solver.setPumpHead(problem_.pumps[i].link, pumpHeads_[i]);
            }
        }
        trial.solved = solver.solve().status == AnalysisStatus::Ok;
        if (loading == 0) {
            findDuties(trial);
        }
        if (!trial.solved) {
            addMiss(trial, kUnsolvedMiss, 1);
            break;
        }
        testLimits(solver, problem_.loadCases[loading], trial);
    }
    for (std::size_t i = 0; i < levels_.size(); ++i) {
        trial.headCost += problem_.brief().capitalFactor * sourceCapital(problem_.sources[i].rule, levels_[i]);
    }
    return trial;
}

void TrialNetwork::findDuties(Trial& trial) const {
    const SteadySolver& solver = solvers_.front();
    for (std::size_t i = 0; i < problem_.pumps.size(); ++i) {
        const auto& [link, rule] = problem_.pumps[i];
        DutyPoint duty{pumpHeads_[i], rule.flow.value_or(kLeastDutyFlow)};
        if (trial.solved && headIsSet_[i]) {
            const double needed = solver.heads()[problem_.ends[link].to] - solver.heads()[problem_.ends[link].from];
            duty.head = std::clamp(needed, lowestHead(rule), rule.maxHead);
            addMiss(trial, std::abs(needed - duty.head), pressureScale(duty.head));
        } else if (trial.solved) {
            const double flow = solver.flows()[link];
            duty.flow = rule.flow.value_or(std::max(flow, kLeastDutyFlow));
            addMiss(trial, std::abs(flow - duty.flow) - 5e-4 * duty.flow, std::max(duty.flow, 1e-3));
        }
        trial.duties.push_back(duty);
        trial.headCost += pumpCost(problem_, rule, duty).cost;
    }
}

void TrialNetwork::testLimits(const SteadySolver& solver, const LoadCase& loadCase, Trial& trial) const {
    const std::vector<Node>& nodes = problem_.network().nodes;
    const std::span<const double> heads = solver.heads();
    const bool mayBeCutOff =
        std::ranges::any_of(laid_, [](const Laid& laid) { return laid.option.choice == PipeChoice::Omit; });
    const HydraulicState state = mayBeCutOff ? solver.state() : HydraulicState{};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (mayBeCutOff && !state.heads[i]) {
            addMiss(trial, std::isfinite(loadCase.minHead[i]) || std::isfinite(loadCase.maxHead[i]) ? kCutOffMiss : 0,
                    1);
            continue;
        }
        addMiss(trial, loadCase.minHead[i] - heads[i], pressureScale(loadCase.minHead[i] - nodes[i].elevation));
        addMiss(trial, heads[i] - loadCase.maxHead[i], pressureScale(loadCase.maxHead[i] - nodes[i].elevation));
    }
    for (std::size_t i = 0; i < laid_.size(); ++i) {
        const auto& [link, option] = laid_[i];
        if (!option.isLaid()) {
            continue;
        }
        const auto [from, to] = problem_.ends[problem_.pipes[i].link];
        const double flow = std::abs(solver.flows()[link]);
        const double velocity = flow / boreArea(option.shape.diameter);
        addMiss(trial, loadCase.minFlow - flow, loadCase.minFlow);
        addMiss(trial, loadCase.minVelocity - velocity, loadCase.minVelocity);
        addMiss(trial, velocity - loadCase.maxVelocity, loadCase.maxVelocity);
        addMiss(trial, std::abs(heads[from] - heads[to]) / option.shape.length - loadCase.maxGradient,
                loadCase.maxGradient);
        for (const int node : {from, to}) {
            addMiss(trial, heads[node] - classHead(nodes[node], option), pressureScale(option.maxPressure));
        }
    }
}

} // namespace pipewright
