#include "design/decomposition/fixed_flow_program.h"

#include "design/pricing.h"
#include "design/toolkit/designed_pumps.h"
#include "design/toolkit/fixed_flow.h"
#include "design/toolkit/linear_program.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

constexpr double kIdleFlow = 1e-9;
constexpr double kAbsurdLoss = 1e5; // Larger coefficients would only spoil the program's accuracy.
constexpr double kClassSlack = 1e-4;
constexpr int kPumpTangents = 48;

/// The part of a pipe's length that is built one way.
struct Portion {
    const PipeOption* option = nullptr;
    int variable = 0;
    std::vector<double> losses; // Over the whole length, by loading.
};

class FixedFlowProgram {
public:
    FixedFlowProgram(const Problem& problem, const FixedFlowInput& input)
        : problem_(problem), network_(problem.network()), input_(input), portions_(problem.pipes.size()),
          isDesigned_(problem.ends.size()) {}

    std::optional<FixedFlowSolution> solve() {
        addHeads();
        for (int i = 0; i < std::ssize(problem_.pipes); ++i) {
            if (!addPipe(i)) {
                return std::nullopt;
            }
        }
        for (const PumpDecision& pump : problem_.pumps) {
            if (!addPump(pump)) {
                return std::nullopt;
            }
        }
        for (int link = 0; link < std::ssize(problem_.ends); ++link) {
            for (std::size_t loading = 0; loading < input_.patterns.size() && !isDesigned_[link]; ++loading) {
                addExistingLink(link, loading);
            }
        }
        do {
            ProgramSolution solved = program_.solve(input_.mustStop);
            if (!solved.isOptimal()) {
                return std::nullopt;
            }
            values_ = std::move(solved.values);
        } while (banOverloadedClasses());
        return solution();
    }

private:
    int head(std::size_t loading, int node) const { return static_cast<int>(loading * network_.nodes.size()) + node; }
    bool isLoose(int link) const { return !input_.loose.empty() && input_.loose[link]; }
    bool isClosed(int link, std::size_t loading) const {
        return input_.patterns[loading].statuses[link] == LinkStatus::Closed;
    }

    void addHeads() {
        for (const LoadCase& loadCase : problem_.loadCases) {
            for (std::size_t node = 0; node < network_.nodes.size(); ++node) {
                program_.addVariable(std::max(loadCase.minHead[node], -kAbsurdLoss),
                                     std::min(loadCase.maxHead[node], kAbsurdLoss));
            }
        }
        for (const int node : sourceNodes(network_)) {
            const auto chosen = std::ranges::find(problem_.sources, node, &SourceDecision::node);
            const double level = waterLevel(network_.nodes[node]);
            const SourceRule rule = chosen == problem_.sources.end() ? SourceRule{level, level} : chosen->rule;
            levelOf_[node] =
                program_.addVariable(rule.minHead, rule.maxHead, problem_.brief().capitalFactor * rule.costPerMetre);
            for (std::size_t loading = 0; loading < problem_.loadCases.size(); ++loading) {
                const double shift = levelShift(network_.nodes[node], problem_.loadCases[loading].loading);
                const int row = program_.addRow(shift, shift);
                program_.addTerm(row, head(loading, node), 1);
                program_.addTerm(row, levelOf_[node], -headPerLevel(network_, node));
            }
        }
    }

    /// A row that starts as the head at the link's first node less that at its second.
    int addHeadDrop(int link, std::size_t loading, double least, double most) {
        const int row = program_.addRow(least, most);
        program_.addTerm(row, head(loading, problem_.ends[link].from), 1);
        program_.addTerm(row, head(loading, problem_.ends[link].to), -1);
        return row;
    }

    bool laysNothing(const PipeDecision& pipe) const {
        const auto carriesNothing = [&](const FlowPattern& pattern) {
            return std::abs(pattern.flows[pipe.link]) < kIdleFlow;
        };
        return pipe.action == PipeAction::Upgrade ||
               (pipe.action == PipeAction::Optional && std::ranges::all_of(input_.patterns, carriesNothing));
    }

    std::optional<Portion> portionOf(int link, const PipeOption& option) const {
        Portion portion{&option};
        for (std::size_t loading = 0; loading < input_.patterns.size(); ++loading) {
            const double flow = input_.patterns[loading].flows[link];
            const auto loss = lossWithinLimits(problem_, problem_.loadCases[loading], link, option, flow);
            if (!loss || std::abs(*loss) > kAbsurdLoss) {
                return std::nullopt;
            }
            portion.losses.push_back(*loss);
        }
        return portion;
    }

    bool addPipe(int decision) {
        const PipeDecision& pipe = problem_.pipes[decision];
        const bool isLaid = !laysNothing(pipe);
        const int wholeLength = program_.addRow(1, 1);
        isDesigned_[pipe.link] = true;
        for (int i = 0; i < std::ssize(pipe.options); ++i) {
            const PipeOption& option = pipe.options[i];
            const bool isOffered = isLaid ? option.choice == PipeChoice::New : i == 0;
            if (auto portion = isOffered ? portionOf(pipe.link, option) : std::nullopt) {
                portion->variable = program_.addVariable(0, 1, problem_.brief().capitalFactor * option.cost);
                program_.addTerm(wholeLength, portion->variable, 1);
                portions_[decision].push_back(std::move(*portion));
            }
        }
        const bool isOmitted = !isLaid && pipe.action == PipeAction::Optional;
        for (std::size_t loading = 0; loading < input_.patterns.size() && !isOmitted; ++loading) {
            const bool needsFlow = pipeRange(problem_.loadCases[loading], pipe.options.back().shape).leastFlow > 0;
            if (isClosed(pipe.link, loading) || (isLoose(pipe.link) && !needsFlow)) {
                continue;
            }
            const double flow = input_.patterns[loading].flows[pipe.link];
            const double spare = isLoose(pipe.link) ? std::copysign(kUnlimited, flow) : 0;
            const int row = addHeadDrop(pipe.link, loading, std::min(spare, 0.0), std::max(spare, 0.0));
            for (const Portion& portion : portions_[decision]) {
                program_.addTerm(row, portion.variable, -portion.losses[loading]);
            }
        }
        return !portions_[decision].empty();
    }

    /// The convex cost is the highest of its tangents.
    bool addPump(const PumpDecision& pump) {
        const double flow = input_.patterns.front().flows[pump.link];
        if (flow < kIdleFlow || std::abs(pump.rule.flow.value_or(flow) - flow) > kPumpFlowSlack / 2 * flow) {
            return false;
        }
        isDesigned_[pump.link] = true;
        const double lowest = lowestHead(pump.rule);
        const int gain = pumpHeads_.emplace_back(program_.addVariable(lowest, pump.rule.maxHead));
        const int cost = program_.addVariable(0, kUnlimited, 1);
        const int tangents = pump.rule.impeller ? kPumpTangents : 1;
        for (int i = 0; i < tangents; ++i) {
            const double touching = lowest * std::pow(pump.rule.maxHead / lowest, (i + 0.5) / tangents);
            const HeadCost price = pumpCost(problem_, pump.rule, {touching, flow});
            const int row = program_.addRow(price.cost - price.slope * touching, kUnlimited);
            program_.addTerm(row, cost, 1);
            program_.addTerm(row, gain, -price.slope);
        }
        for (std::size_t loading = 0; loading < input_.patterns.size(); ++loading) {
            const double ofDuty = input_.patterns[loading].flows[pump.link] / flow;
            if (!isClosed(pump.link, loading)) {
                program_.addTerm(addHeadDrop(pump.link, loading, 0, 0), gain, shareOfDutyHead(ofDuty));
            }
        }
        return true;
    }

    void addExistingLink(int k, std::size_t loading) {
        if (isClosed(k, loading) || isLoose(k)) {
            return;
        }
        const Link& link = network_.links[k];
        const FlowPattern& pattern = input_.patterns[loading];
        const ValveType type = link.valve.type;
        const bool mayRegulate = link.type == LinkType::Valve && link.status == LinkStatus::Active && regulates(type);
        const bool isActive = mayRegulate && pattern.statuses[k] == LinkStatus::Active;
        const double loss = existingLoss(network_, k, pattern.flows[k]).loss;
        addHeadDrop(k, loading, loss, isActive ? kUnlimited : loss);
        if (mayRegulate && holdsPressure(type)) {
            const int node = heldEnd(type, problem_.ends[k]);
            const double setting = network_.nodes[node].elevation + link.valve.setting;
            const int row = program_.addRow(isActive || type == ValveType::Psv ? setting : -kUnlimited,
                                            isActive || type == ValveType::Prv ? setting : kUnlimited);
            program_.addTerm(row, head(loading, node), 1);
        }
    }

    bool isUsed(const Portion& portion) const {
        const double part = values_[portion.variable];
        return part * portion.option->shape.length > 1e-3 || part * std::abs(portion.losses.front()) > 1e-5 ||
               part > 0.5;
    }

    /// A pressure class is no linear limit, so a size that is found under too much pressure is struck off.
    bool banOverloadedClasses() {
        bool banned = false;
        for (std::size_t i = 0; i < portions_.size(); ++i) {
            const auto [from, to] = problem_.ends[problem_.pipes[i].link];
            for (const Portion& portion : portions_[i]) {
                for (std::size_t loading = 0; loading < input_.patterns.size() && isUsed(portion); ++loading) {
                    const auto isOverloaded = [&](int node) {
                        return values_[head(loading, node)] >
                               classBound(network_.nodes[node], portion.option->maxPressure).head + kClassSlack;
                    };
                    if (isOverloaded(from) || isOverloaded(to)) {
                        program_.setBounds(portion.variable, 0, 0);
                        banned = true;
                    }
                }
            }
        }
        return banned;
    }

    /// The program spreads a pipe's minor loss over its sizes, but all of it is in the first segment.
    /// This is the first segment's part that loses the same head; it may be no part at all.
    double partWithMinorLoss(const Portion& first, const Portion& second, double flow) const {
        const auto frictionOf = [&](const Portion& portion) {
            PipeShape shape = portion.option->shape;
            shape.minorLoss = 0;
            return PipeLaw(network_.settings.hydraulics, shape).at(flow).loss;
        };
        const double part = values_[first.variable];
        const double loss = std::lerp(second.losses.front(), first.losses.front(), part);
        const double minor = first.losses.front() - frictionOf(first);
        const double difference = frictionOf(first) - frictionOf(second);
        return difference == 0 ? part : (loss - minor - frictionOf(second)) / difference;
    }

    /// The wider segments lie upstream, or else where the fittings are.
    PipeDesign pipeDesign(int decision) const {
        const int link = problem_.pipes[decision].link;
        const Link& pipe = network_.links[link];
        const double flow = input_.patterns.front().flows[link];
        std::vector<Portion> used;
        std::ranges::copy_if(portions_[decision], std::back_inserter(used),
                             [&](const Portion& portion) { return isUsed(portion); });
        if (used.size() == 1) {
            return wholePipe(*used.front().option);
        }
        if (flow >= 0 || pipe.minorLoss > 0) {
            std::ranges::reverse(used);
        }
        std::vector<double> parts;
        std::ranges::transform(used, std::back_inserter(parts),
                               [&](const Portion& portion) { return values_[portion.variable]; });
        if (pipe.minorLoss > 0 && used.size() == 2) {
            if (partWithMinorLoss(used[0], used[1], flow) <= 0 && partWithMinorLoss(used[1], used[0], flow) > 0) {
                std::swap(used[0], used[1]);
            }
            parts[0] = std::clamp(partWithMinorLoss(used[0], used[1], flow), 1e-6, 1 - 1e-6);
        }
        PipeDesign design{.choice = PipeChoice::New};
        double left = pipe.length;
        for (std::size_t i = 0; i < used.size(); ++i) {
            design.segments.push_back({used[i].option->size, i + 1 < used.size() ? parts[i] * pipe.length : left});
            left -= design.segments.back().length;
        }
        return design;
    }

    FixedFlowSolution solution() const {
        FixedFlowSolution solution{.heads = {values_.begin(), values_.begin() + std::ssize(network_.nodes)}};
        Design& design = solution.design;
        for (int i = 0; i < std::ssize(problem_.pipes); ++i) {
            design.pipes[network_.links[problem_.pipes[i].link].id] = pipeDesign(i);
        }
        for (std::size_t i = 0; i < problem_.pumps.size(); ++i) {
            const auto& [link, rule] = problem_.pumps[i];
            design.pumps[network_.links[link].id] = {std::clamp(values_[pumpHeads_[i]], lowestHead(rule), rule.maxHead),
                                                     rule.flow.value_or(input_.patterns.front().flows[link])};
        }
        for (const auto& [node, rule] : problem_.sources) {
            design.sources[network_.nodes[node].id] = {
                std::clamp(values_[levelOf_.at(node)], rule.minHead, rule.maxHead)};
        }
        solution.cost = price(problem_.scenario, design).total;
        return solution;
    }

    const Problem& problem_;
    const Network& network_;
    const FixedFlowInput& input_;
    LinearProgram program_;                      // Its first variables are the heads of each loading.
    std::vector<std::vector<Portion>> portions_; // By pipe decision.
    std::vector<int> pumpHeads_;
    std::map<int, int> levelOf_;
    std::vector<bool> isDesigned_;
    std::vector<double> values_;
};

} // namespace

std::optional<FixedFlowSolution> solveFixedFlow(const Problem& problem, const FixedFlowInput& input) {
    return FixedFlowProgram(problem, input).solve();
}

} // namespace pipewright
