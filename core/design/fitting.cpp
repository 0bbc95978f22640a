#include "design/fitting.h"

#include "design/offers.h"
#include "model/network_index.h"

#include <cmath>

namespace pipewright {
namespace {

constexpr double kHeadRounding = 1e-7;

/// Stretches the segments to the pipe. False if the choice is not one that the brief offers.
bool fitPipe(const Link& pipe, const Brief& brief, PipeDesign& design) {
    const PipeRule& rule = brief.ruleFor(pipe.id);
    const bool laid = design.choice == PipeChoice::New || design.choice == PipeChoice::Parallel;
    if (pipe.type != LinkType::Pipe || !offersChoice(rule, design.choice) || laid == design.segments.empty() ||
        (design.segments.size() > 1 && !brief.splitPipes)) {
        return false;
    }
    double total = 0;
    for (const Segment& segment : design.segments) {
        if (offeredSize(brief, rule, segment.size) == nullptr || !(segment.length > 0)) {
            return false;
        }
        total += segment.length;
    }
    if (std::abs(total - pipe.length) > 1e-9 * total) {
        for (Segment& segment : design.segments) {
            segment.length *= pipe.length / total;
        }
    }
    return true;
}

template <class Rule> bool headIsOffered(const std::map<std::string, Rule>& rules, const std::string& id, double head) {
    const auto rule = rules.find(id);
    return rule != rules.end() && head >= rule->second.minHead - kHeadRounding &&
           head <= rule->second.maxHead + kHeadRounding;
}

} // namespace

Design fitDesign(const Scenario& scenario, Design design) {
    const Network& network = scenario.network;
    const NetworkIndex index(network);
    for (auto chosen = design.pipes.begin(); chosen != design.pipes.end();) {
        const int link = index.link(chosen->first);
        const bool fits = link != kNone && fitPipe(network.links[link], scenario.brief, chosen->second);
        chosen = fits ? std::next(chosen) : design.pipes.erase(chosen);
    }
    std::erase_if(design.pumps, [&](const auto& chosen) {
        const int link = index.link(chosen.first);
        const DutyPoint& duty = chosen.second;
        return link == kNone || network.links[link].type != LinkType::Pump || !(duty.flow > 0 && duty.head > 0) ||
               !headIsOffered(scenario.brief.pumps, chosen.first, duty.head);
    });
    std::erase_if(design.sources, [&](const auto& chosen) {
        const int node = index.node(chosen.first);
        return node == kNone || network.nodes[node].type == NodeType::Junction ||
               !headIsOffered(scenario.brief.sources, chosen.first, chosen.second.head);
    });
    return design;
}

} // namespace pipewright
