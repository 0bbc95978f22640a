#include "design/toolkit/candidate.h"

#include "design/toolkit/designed_pumps.h"
#include "graph/forest.h"

namespace pipewright {
namespace {

/// Empty if the pipe does not offer all that the design asks for.
std::vector<Share> sharesOf(const PipeDesign& design, const PipeDecision& pipe) {
    const double length = pipe.options.front().shape.length;
    std::vector<Share> shares;
    for (const Segment& segment : design.segments.empty() ? std::vector{Segment{"", length}} : design.segments) {
        const auto same = std::ranges::find_if(pipe.options, [&](const PipeOption& option) {
            return option.choice == design.choice && option.size == segment.size;
        });
        if (same == pipe.options.end()) {
            return {};
        }
        shares.push_back({static_cast<int>(same - pipe.options.begin()), segment.length / length});
    }
    return shares;
}

} // namespace

std::vector<HeadDecision> headDecisions(const Problem& problem) {
    const Graph graph = openLinks(problem);
    const std::vector<int> sources = sourceNodes(problem.network());
    std::vector<HeadDecision> heads;
    std::vector<int> takenOut;
    for (const PumpDecision& pump : problem.pumps) {
        takenOut.push_back(pump.link);
        const Forest fed = breadthFirstForest(graph.without(takenOut), sources);
        const auto [from, to] = problem.ends[pump.link];
        heads.push_back({.pump = &pump,
                         .least = lowestHead(pump.rule),
                         .most = pump.rule.maxHead,
                         .followsNetwork = pump.rule.flow && fed.reaches(from) && fed.reaches(to)});
        if (!heads.back().followsNetwork) {
            takenOut.pop_back();
        }
    }
    for (const SourceDecision& source : problem.sources) {
        heads.push_back({.source = &source, .least = source.rule.minHead, .most = source.rule.maxHead});
    }
    return heads;
}

void Candidate::setShares(int pipe, std::vector<Share> shares) {
    options[pipe] = std::ranges::max(shares, {}, &Share::fraction).option;
    splits.erase(pipe);
    if (shares.size() > 1) {
        splits[pipe] = std::move(shares);
    }
}

Candidate amplestCandidate(const Problem& problem) {
    Candidate candidate;
    for (const PipeDecision& pipe : problem.pipes) {
        candidate.options.push_back(static_cast<int>(pipe.options.size()) - 1);
    }
    for (const PumpDecision& pump : problem.pumps) {
        candidate.heads.push_back(pump.rule.maxHead);
    }
    for (const SourceDecision& source : problem.sources) {
        candidate.heads.push_back(source.rule.maxHead);
    }
    return candidate;
}

Candidate candidateOf(const Problem& problem, const Design& design) {
    const Network& network = problem.network();
    Candidate candidate = amplestCandidate(problem);
    for (int p = 0; p < std::ssize(problem.pipes); ++p) {
        const auto chosen = design.pipes.find(network.links[problem.pipes[p].link].id);
        if (chosen == design.pipes.end()) {
            continue;
        }
        if (std::vector<Share> shares = sharesOf(chosen->second, problem.pipes[p]); !shares.empty()) {
            candidate.setShares(p, std::move(shares));
        }
    }
    auto head = candidate.heads.begin();
    const auto take = [&](const auto& chosen, const std::string& id, double least) {
        if (const auto found = chosen.find(id); found != chosen.end()) {
            *head = std::clamp(found->second.head, least, *head);
        }
        ++head;
    };
    for (const PumpDecision& pump : problem.pumps) {
        take(design.pumps, network.links[pump.link].id, lowestHead(pump.rule));
    }
    for (const SourceDecision& source : problem.sources) {
        take(design.sources, network.nodes[source.node].id, source.rule.minHead);
    }
    return candidate;
}

Design designOf(const Problem& problem, const Candidate& candidate, std::span<const DutyPoint> duties) {
    const Network& network = problem.network();
    Design design;
    for (int p = 0; p < std::ssize(problem.pipes); ++p) {
        PipeDesign& chosen = design.pipes[network.links[problem.pipes[p].link].id];
        candidate.forEachShare(p, [&](Share share) {
            const PipeOption& option = problem.pipes[p].options[share.option];
            chosen.choice = option.choice;
            if (option.isLaid()) {
                chosen.segments.push_back({option.size, share.fraction * option.shape.length});
            }
        });
    }
    for (std::size_t i = 0; i < duties.size(); ++i) {
        design.pumps[network.links[problem.pumps[i].link].id] = duties[i];
    }
    for (std::size_t i = 0; i < problem.sources.size(); ++i) {
        design.sources[network.nodes[problem.sources[i].node].id] = {candidate.heads[problem.pumps.size() + i]};
    }
    return design;
}

} // namespace pipewright
