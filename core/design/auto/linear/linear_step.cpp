#include "design/auto/linear/linear_step.h"

#include "design/auto/ties.h"
#include "design/auto/work.h"
#include "design/toolkit/designed_pumps.h"
#include "design/toolkit/linear_program.h"
#include "design/toolkit/link_losses.h"
#include "model/valves.h"

#include <numeric>

namespace pipewright::search {
namespace {

constexpr double kLitre = 1e-3;         // The program's unit of flow, which keeps its numbers near one.
constexpr double kLeastFraction = 1e-7; // Of a pipe's length, below which a segment is rounding.
constexpr double kWildestLoss = 1e4;    // Metres that a size may lose over a whole pipe and still be worth offering.
constexpr double kClassMargin = 1;      // Metres by which a head may rise before a class that joins would bind.
// The radius is a share of a value, so values near zero get some reach from these.
constexpr double kLeastHeadShare = 0.1;  // Of a pump's greatest head.
constexpr double kSmallFlowShare = 0.05; // Of the mean flow.
constexpr double kLeastTotalFlow = 1e-6;

struct Term {
    int variable = kNone;
    double coefficient = 0;
};

/// A size that a pipe may have a segment of.
struct Portion {
    int option = 0;
    int variable = 0;
    double fraction = 0; // Before the step.
};

class StepProgram {
public:
    StepProgram(Evaluator& evaluator, const StepOptions& options)
        : evaluator_(evaluator), space_(evaluator.space()), states_(evaluator.states()), options_(options),
          pricePerMetre_(evaluator.score(states_).cost + 1), portions_(space_.pipes.size()) {
        addRises();
        for (int c = 0; c < evaluator_.caseCount(); ++c) {
            addStateVariables(c);
        }
        for (int p = 0; options.splitPipes && p < std::ssize(space_.pipes); ++p) {
            addPortions(p);
        }
        for (int c = 0; c < evaluator_.caseCount(); ++c) {
            addJunctions(c);
            addLinks(c);
        }
        for (int i = 0; i < std::ssize(space_.heads); ++i) {
            addDutyLimits(i);
        }
    }

    std::optional<Candidate> solve(Budget& budget) {
        budget.count(work::linearProgram(evaluator_));
        const ProgramSolution solution = program_.solve([&] { return budget.mustStop(); });
        if (!solution.isOptimal()) {
            return std::nullopt;
        }
        Candidate next = evaluator_.candidate();
        for (std::size_t i = 0; i < space_.heads.size(); ++i) {
            const HeadDecision& decision = space_.heads[i];
            next.heads[i] = std::clamp(next.heads[i] + solution.values[rises_[i]], decision.least, decision.most);
        }
        for (int p = 0; p < std::ssize(space_.pipes); ++p) {
            readSegments(p, solution.values, next);
        }
        return next;
    }

private:
    void addRises() {
        for (int i = 0; i < std::ssize(space_.heads); ++i) {
            const HeadDecision& decision = space_.heads[i];
            const double now = evaluator_.candidate().heads[i];
            const double slope = evaluator_.headCostSlopes(i).byHead;
            // A pump's cost is curved, so its head keeps to the radius too.
            const double reach = decision.pump != nullptr
                                     ? options_.radius * std::max(now, kLeastHeadShare * decision.most)
                                     : kUnlimited;
            rises_.push_back(decision.followsNetwork
                                 ? program_.addVariable(-kUnlimited, kUnlimited, slope)
                                 : program_.addVariable(std::max(decision.least - now, -reach),
                                                        std::min(decision.most - now, reach), slope));
        }
    }

    int decisionOfPump(int k) const {
        const auto found = std::ranges::find_if(space_.heads, [&](const HeadDecision& decision) {
            return decision.pump != nullptr && decision.pump->link == k;
        });
        return found == space_.heads.end() ? kNone : static_cast<int>(found - space_.heads.begin());
    }

    double reachOf(int c, int k) const { return options_.radius * (std::abs(states_[c].flows[k]) + smallFlows_[c]); }

    void addStateVariables(int c) {
        const std::vector<double>& flows = states_[c].flows;
        smallFlows_.push_back(kSmallFlowShare *
                              std::transform_reduce(flows.begin(), flows.end(), kLeastTotalFlow, std::plus(),
                                                    [](double q) { return std::abs(q); }) /
                              static_cast<double>(flows.size()));
        statuses_.push_back(evaluator_.solver(c).state().statuses);
        std::vector<Term>& heads = heads_.emplace_back();
        for (const Node& node : space_.network.nodes) {
            heads.push_back(
                {node.type == NodeType::Junction ? program_.addVariable(-kUnlimited, kUnlimited) : kNone, 1});
        }
        for (std::size_t i = 0; i < space_.heads.size(); ++i) {
            if (const SourceDecision* source = space_.heads[i].source) {
                heads[source->node] = {rises_[i], headPerLevel(space_.network, source->node)};
            }
        }
        std::vector<int>& variables = flows_.emplace_back();
        for (int k = 0; k < space_.graph.linkCount(); ++k) {
            const Link& link = space_.network.links[k];
            const bool held = statuses_[c][k] == LinkStatus::Closed ||
                              (statuses_[c][k] == LinkStatus::Active && link.valve.type == ValveType::Fcv);
            const double reach = held ? 0 : reachOf(c, k) / kLitre;
            const int decision = c == 0 && link.type == LinkType::Pump ? decisionOfPump(k) : kNone;
            variables.push_back(program_.addVariable(
                -reach, reach, decision == kNone ? 0 : evaluator_.headCostSlopes(decision).byFlow * kLitre));
        }
    }

    /// A size that is not yet in the pipe must stay within its limits wherever the step may go.
    bool mayJoin(const Pipe& pipe, const Option& option) const {
        const int k = pipe.laidLink();
        for (int c = 0; c < evaluator_.caseCount(); ++c) {
            const double flow = std::abs(states_[c].flows[k]);
            const FlowWindow& window = option.windows[evaluator_.loadCase(c).id.loading];
            const ActiveLimits& limits = evaluator_.limits(c);
            if (limits.isVoid) {
                continue;
            }
            if (window.least > std::max({flow - reachOf(c, k), limits.leastFlow[k], 0.0}) ||
                window.most < std::min(flow + reachOf(c, k), limits.mostFlow[k]) ||
                option.law.at(flow).loss > kWildestLoss) {
                return false;
            }
            for (const int node : {space_.graph.ends(k).from, space_.graph.ends(k).to}) {
                if (classBound(space_.network.nodes[node], option.offer->maxPressure).head <
                    std::min(states_[c].heads[node] + kClassMargin, limits.maxHead[node])) {
                    return false;
                }
            }
        }
        return true;
    }

    void addPortions(int p) {
        const Pipe& pipe = space_.pipes[p];
        const Candidate& candidate = evaluator_.candidate();
        if (!pipe.options[candidate.options[p]].offer->isLaid() ||
            std::ranges::count(pipe.ties, Tie::Kind::Same, &Tie::kind) > 0) {
            return;
        }
        const auto [narrowest, widest] = taperedBores(space_, candidate, p);
        const auto isOffered = [&, least = narrowest, most = widest](const Option& option) {
            return option.offer->isLaid() && option.offer->shape.diameter >= least &&
                   option.offer->shape.diameter <= most;
        };
        std::vector<Share> shares;
        candidate.forEachShare(p, [&](Share share) { shares.push_back(share); });
        const int wholeLength = program_.addRow(1, 1);
        for (int o = 0; o < std::ssize(pipe.options); ++o) {
            const auto used = std::ranges::find(shares, o, &Share::option);
            if (used != shares.end() || (isOffered(pipe.options[o]) && mayJoin(pipe, pipe.options[o]))) {
                portions_[p].push_back(
                    {o, program_.addVariable(0, 1, pipe.options[o].cost), used == shares.end() ? 0 : used->fraction});
                program_.addTerm(wholeLength, portions_[p].back().variable, 1);
            }
        }
    }

    void add(int row, Term term, double factor) {
        if (term.variable != kNone) {
            program_.addTerm(row, term.variable, factor * term.coefficient);
        }
    }

    void addLimit(Term term, double least, double most, double metresPerUnit) {
        if (least > -kUnlimited || most < kUnlimited) {
            const int row = program_.addRow(std::min(least, most), most);
            add(row, term, 1);
            for (const double side : {1.0, -1.0}) {
                program_.addTerm(row, program_.addVariable(0, kUnlimited, pricePerMetre_ * metresPerUnit), side);
            }
        }
    }

    void addJunctions(int c) {
        const ActiveLimits& limits = evaluator_.limits(c);
        for (int i = 0; i < space_.graph.nodeCount(); ++i) {
            if (space_.network.nodes[i].type != NodeType::Junction) {
                continue;
            }
            const int balance = program_.addRow(0, 0);
            double ceiling = limits.maxHead[i];
            for (const Incidence& step : space_.graph.around(i)) {
                program_.addTerm(balance, flows_[c][step.link], space_.graph.ends(step.link).to == i ? 1 : -1);
                const int p = space_.pipeOfLink[step.link];
                for (const Portion& portion : p == kNone ? std::span<const Portion>() : portions_[p]) {
                    const double rating = space_.pipes[p].options[portion.option].offer->maxPressure;
                    ceiling = std::min(ceiling, classBound(space_.network.nodes[i], rating).head);
                }
            }
            if (!limits.isVoid && !evaluator_.solver(c).isCutOff(i)) {
                addLimit(heads_[c][i], limits.minHead[i] - states_[c].heads[i], ceiling - states_[c].heads[i], 1);
            }
        }
        for (const auto& [tank, inlets] : limits.refills) {
            const int gain = program_.addVariable(-kUnlimited, kUnlimited);
            const int sum = program_.addRow(0, 0);
            program_.addTerm(sum, gain, -1);
            for (const DirectedLink& inlet : inlets) {
                program_.addTerm(sum, flows_[c][inlet.link], inlet.forwards ? 1 : -1);
            }
            addLimit({gain, 1}, -inflowThrough(inlets, states_[c]) / kLitre, kUnlimited, limits.refillWeight * kLitre);
        }
    }

    void addLinks(int c) {
        const ActiveLimits& limits = evaluator_.limits(c);
        const std::span<const double> conductances = evaluator_.solver(c).linearization().conductance;
        for (int k = 0; k < space_.graph.linkCount(); ++k) {
            const Link& link = space_.network.links[k];
            const LinkEnds ends = space_.graph.ends(k);
            const bool isActive = link.type == LinkType::Valve && statuses_[c][k] == LinkStatus::Active;
            if (const int decision = link.type == LinkType::Pump ? decisionOfPump(k) : kNone; decision != kNone) {
                addDesignedPump(c, decision);
            } else if (isActive && holdsPressure(link.valve.type)) {
                add(program_.addRow(0, 0), heads_[c][heldEnd(link.valve.type, ends)], 1);
            } else if (statuses_[c][k] != LinkStatus::Closed && !(isActive && link.valve.type == ValveType::Fcv)) {
                addHeadLoss(c, k, 1 / conductances[k]);
            }
            if (limits.flowWeight[k] > 0 && !limits.isVoid) {
                const double flow = states_[c].flows[k];
                const double least = limits.leastFlow[k] > 0 ? limits.leastFlow[k] : -limits.mostFlow[k];
                addLimit({flows_[c][k], flow < 0 ? -1.0 : 1.0}, (least - std::abs(flow)) / kLitre,
                         (limits.mostFlow[k] - std::abs(flow)) / kLitre, limits.flowWeight[k] * kLitre);
            }
        }
    }

    /// A row that holds the change of head across a link against the terms that the caller adds.
    int addAcross(int c, int k, double constant) {
        const int row = program_.addRow(constant, constant);
        add(row, heads_[c][space_.graph.ends(k).from], 1);
        add(row, heads_[c][space_.graph.ends(k).to], -1);
        return row;
    }

    void addHeadLoss(int c, int k, double gradient) {
        const int p = space_.pipeOfLink[k];
        std::vector<Term> losses;
        double lossNow = 0;
        for (const Portion& portion :
             p == kNone || space_.pipes[p].laidLink() != k ? std::span<const Portion>() : portions_[p]) {
            losses.push_back(
                {portion.variable, space_.pipes[p].options[portion.option].frictionAt(states_[c].flows[k])});
            lossNow += portion.fraction * losses.back().coefficient;
        }
        const int row = addAcross(c, k, -lossNow);
        program_.addTerm(row, flows_[c][k], -gradient * kLitre);
        for (const Term& loss : losses) {
            add(row, loss, -1);
        }
    }

    /// Beyond the first load case it runs on its curve, gain = H·(4 − (q/Q)²)/3, which moves with the duty point.
    void addDesignedPump(int c, int i) {
        const int k = space_.heads[i].pump->link;
        if (statuses_[c][k] == LinkStatus::Closed && (c > 0 || !space_.heads[i].followsNetwork)) {
            return;
        }
        const int row = addAcross(c, k, 0);
        const DutyPoint duty = evaluator_.duty(i, states_.front());
        const double ratio = c == 0 ? 1 : states_[c].flows[k] / std::max(duty.flow, kLeastDutyFlow);
        program_.addTerm(row, rises_[i], shareOfDutyHead(ratio));
        if (c > 0) {
            const double slope = 2 * duty.head * ratio / (3 * std::max(duty.flow, kLeastDutyFlow)) * kLitre;
            program_.addTerm(row, flows_[c][k], -slope);
            program_.addTerm(row, flows_[0][k], slope * ratio);
        }
    }

    void addDutyLimits(int i) {
        const HeadDecision& decision = space_.heads[i];
        const DutyPoint duty = evaluator_.duty(i, states_.front());
        if (decision.followsNetwork) {
            addLimit({rises_[i], 1}, decision.least - duty.head, decision.most - duty.head, 1);
        } else if (decision.pump != nullptr) {
            addLimit({flows_[0][decision.pump->link], 1}, (2 * kLeastDutyFlow - duty.flow) / kLitre, kUnlimited, 1);
        }
    }

    /// Lays the largest size upstream, where it keeps the pressure along the pipe highest.
    void readSegments(int p, const std::vector<double>& values, Candidate& next) const {
        std::vector<Share> shares;
        double total = 0;
        for (const Portion& portion : portions_[p]) {
            if (values[portion.variable] > kLeastFraction) {
                shares.push_back({portion.option, values[portion.variable]});
                total += shares.back().fraction;
            }
        }
        if (shares.empty()) {
            return;
        }
        for (Share& share : shares) {
            share.fraction /= total;
        }
        if (states_.front().flows[space_.pipes[p].laidLink()] > 0) {
            std::ranges::reverse(shares);
        }
        next.setShares(p, std::move(shares));
    }

    Evaluator& evaluator_;
    const SearchSpace& space_;
    const std::vector<Hydraulics>& states_;
    StepOptions options_;
    double pricePerMetre_;
    LinearProgram program_;
    std::vector<int> rises_;
    std::vector<std::vector<Portion>> portions_;
    // The rest go by load case. Their variables are changes.
    std::vector<std::vector<Term>> heads_;
    std::vector<std::vector<int>> flows_;
    std::vector<std::vector<LinkStatus>> statuses_;
    std::vector<double> smallFlows_;
};

} // namespace

std::optional<Candidate> linearStep(Evaluator& evaluator, const StepOptions& options, Budget& budget) {
    return StepProgram(evaluator, options).solve(budget);
}

} // namespace pipewright::search
