#include "design/buildability.h"

#include "design/offers.h"
#include "graph/forest.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

constexpr double kLengthRounding = 1e-3;

bool isToBeLaid(const Brief& brief, const Link& link) {
    const PipeAction action = brief.ruleFor(link.id).action;
    return link.type == LinkType::Pipe && (action == PipeAction::Size || action == PipeAction::Optional);
}

/// The junctions that are joined to one another short of any source.
struct District {
    std::vector<Incidence> feeds; // Its links to sources.
    bool hasDemand = false;
    bool hasPump = false;
};

District districtAround(int start, const Network& network, const Graph& graph, std::vector<bool>& seen) {
    District district;
    std::vector<int> queue{start};
    seen[start] = true;
    for (std::size_t i = 0; i < queue.size(); ++i) {
        district.hasDemand |=
            std::ranges::any_of(network.nodes[queue[i]].demands, [](const Demand& d) { return d.base != 0; });
        for (const Incidence& step : graph.around(queue[i])) {
            district.hasPump |= network.links[step.link].type == LinkType::Pump;
            if (network.nodes[step.neighbour].type != NodeType::Junction) {
                district.feeds.push_back(step);
            } else if (!seen[step.neighbour]) {
                seen[step.neighbour] = true;
                queue.push_back(step.neighbour);
            }
        }
    }
    return district;
}

/// Where a transmission main delivers. Nothing if the district is not one, or its direction is in doubt.
std::optional<Incidence> outletOf(const District& district, const Network& network) {
    if (district.hasDemand || district.feeds.size() != 2) {
        return std::nullopt;
    }
    const Node& one = network.nodes[district.feeds[0].neighbour];
    const Node& other = network.nodes[district.feeds[1].neighbour];
    if (!district.hasPump) {
        return district.feeds[waterLevel(one) < waterLevel(other) ? 0 : 1];
    }
    return one.type == other.type ? std::nullopt : std::optional(district.feeds[one.type == NodeType::Tank ? 0 : 1]);
}

/// The links that may carry water, with each transmission main ending at a node of its own.
Graph branchingGraph(const Scenario& scenario) {
    const Network& network = scenario.network;
    std::vector<LinkEnds> ends = NetworkIndex(network).ends();
    for (std::size_t k = 0; k < ends.size(); ++k) {
        const Link& link = network.links[k];
        if (link.type == LinkType::Pipe && link.status == LinkStatus::Closed && !isToBeLaid(scenario.brief, link)) {
            ends[k] = {};
        }
    }
    const Graph graph(network.nodes.size(), ends);
    std::vector<bool> seen(network.nodes.size());
    int nodeCount = graph.nodeCount();
    for (int node = 0; node < graph.nodeCount(); ++node) {
        if (seen[node] || network.nodes[node].type != NodeType::Junction) {
            continue;
        }
        if (const auto outlet = outletOf(districtAround(node, network, graph, seen), network)) {
            LinkEnds& last = ends[outlet->link];
            (last.to == outlet->neighbour ? last.to : last.from) = nodeCount++;
        }
    }
    return {static_cast<std::size_t>(nodeCount), std::move(ends)};
}

const PipeDesign* chosenFor(const Design& design, const Link& link) {
    const auto found = design.pipes.find(link.id);
    return found == design.pipes.end() ? nullptr : &found->second;
}

double boreOf(const Brief& brief, const std::string& pipe, const Segment& segment) {
    const PipeSize* size = offeredSize(brief, brief.ruleFor(pipe), segment.size);
    return size != nullptr ? size->diameter : 0;
}

void checkGroups(const Scenario& scenario, const Design& design, std::vector<LimitCheck>& faults) {
    for (const std::vector<int>& group : pipeGroups(scenario)) {
        const PipeDesign* first = nullptr;
        for (const int k : group) {
            const PipeDesign* own = chosenFor(design, scenario.network.links[k]);
            first = first != nullptr ? first : own;
            if (own != nullptr &&
                (own->choice != first->choice ||
                 !std::ranges::equal(own->segments, first->segments, {}, &Segment::size, &Segment::size))) {
                faults.push_back({LimitKind::Group, {ElementKind::Link, scenario.network.links[k].id}, 2, 1});
            }
        }
    }
}

void checkTaper(const Scenario& scenario, const Design& design, std::vector<LimitCheck>& faults) {
    std::vector<double> lastBore(scenario.network.links.size(), kUnlimited);
    for (const auto& [k, feeder, forwards] : branchPipes(scenario)) {
        const Link& link = scenario.network.links[k];
        const PipeDesign* own = chosenFor(design, link);
        double above = feeder == kNone ? kUnlimited : lastBore[feeder];
        for (std::size_t i = 0; own != nullptr && i < own->segments.size(); ++i) {
            const double bore =
                boreOf(scenario.brief, link.id, own->segments[forwards ? i : own->segments.size() - 1 - i]);
            if (bore > above) {
                faults.push_back({LimitKind::Taper, {ElementKind::Link, link.id}, bore, above});
            }
            lastBore[k] = above = bore;
        }
    }
}

int oddLengths(const PipeDesign& pipe, double step) {
    const auto isOdd = [step](const Segment& each) {
        return std::abs(std::remainder(each.length, step)) > kLengthRounding;
    };
    return static_cast<int>(std::ranges::count_if(pipe.segments, isOdd));
}

/// `widestFirst` holds two segments or more. The odd length goes to the narrowest or, of two, to whichever moves less.
void roundJoints(const std::vector<Segment*>& widestFirst, double step, int spareSteps) {
    double total = 0;
    for (const Segment* segment : widestFirst) {
        total += segment->length;
    }
    double drawn = 0;
    double laid = 0;
    for (Segment* segment : widestFirst) {
        drawn += segment->length;
        double joint = std::ceil((drawn - kLengthRounding) / step) * step;
        if (widestFirst.size() == 2) {
            joint = std::min(joint, total - std::floor((total - drawn + kLengthRounding) / step) * step);
        }
        joint = segment == widestFirst.back() ? total : std::min(joint + spareSteps * step, total);
        segment->length = joint - std::exchange(laid, joint);
    }
}

} // namespace

std::vector<BranchPipe> branchPipes(const Scenario& scenario) {
    const Graph graph = branchingGraph(scenario);
    const Forest forest = breadthFirstForest(graph, sourceNodes(scenario.network));
    const std::vector<bool> onLoop = linksOnLoops(graph, forest);
    std::vector<int> feederOfNode(graph.nodeCount(), kNone);
    std::vector<BranchPipe> pipes;
    for (const int node : forest.order) {
        const int k = forest.parentLink[node];
        if (k == kNone || onLoop[k] || scenario.network.links[k].type == LinkType::Pump) {
            continue;
        }
        feederOfNode[node] = feederOfNode[forest.parent[node]];
        if (isToBeLaid(scenario.brief, scenario.network.links[k])) {
            pipes.push_back({k, std::exchange(feederOfNode[node], k), graph.ends(k).to == node});
        }
    }
    return pipes;
}

std::vector<std::vector<int>> pipeGroups(const Scenario& scenario) {
    std::map<std::string, std::vector<int>> byName;
    for (int k = 0; k < std::ssize(scenario.network.links); ++k) {
        const Link& link = scenario.network.links[k];
        const PipeRule& rule = scenario.brief.ruleFor(link.id);
        if (link.type == LinkType::Pipe && rule.action != PipeAction::Keep && !rule.group.empty()) {
            byName[rule.group].push_back(k);
        }
    }
    std::vector<std::vector<int>> groups;
    for (auto& named : byName) {
        if (named.second.size() > 1) {
            groups.push_back(std::move(named.second));
        }
    }
    return groups;
}

std::vector<LimitCheck> unbuildablePipes(const Scenario& scenario, const Design& design) {
    std::vector<LimitCheck> faults;
    checkGroups(scenario, design, faults);
    if (scenario.brief.taper) {
        checkTaper(scenario, design, faults);
    }
    for (const auto& [id, pipe] : design.pipes) {
        const double step = scenario.brief.segmentStep.value_or(0);
        if (const int odd = step > 0 ? oddLengths(pipe, step) : 0; odd > 1) {
            faults.push_back({LimitKind::SegmentStep, {ElementKind::Link, id}, odd, 1});
        }
    }
    return faults;
}

Design inWholeLengths(const Brief& brief, Design design, int spareSteps) {
    const double step = brief.segmentStep.value_or(0);
    for (auto& entry : design.pipes) {
        PipeDesign& pipe = entry.second;
        if (!(step > 0) || oddLengths(pipe, step) <= 1) {
            continue;
        }
        std::vector<Segment*> widestFirst;
        for (Segment& segment : pipe.segments) {
            widestFirst.push_back(&segment);
        }
        std::ranges::stable_sort(widestFirst, std::greater(),
                                 [&](const Segment* segment) { return boreOf(brief, entry.first, *segment); });
        roundJoints(widestFirst, step, spareSteps);
        std::erase_if(pipe.segments, [](const Segment& segment) { return segment.length < kLengthRounding / 2; });
    }
    return design;
}

} // namespace pipewright
