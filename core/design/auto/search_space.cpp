#include "design/auto/search_space.h"

#include "design/buildability.h"
#include "design/limits/incidents.h"
#include "graph/forest.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

constexpr std::size_t kNeighbourCount = 6;
constexpr int kMostlyPercent = 70;

double flowAtLoss(const PipeLaw& law, double loss, double guess) {
    constexpr int kMostPowerSteps = 50;
    constexpr double kAccuracy = 1e-10;
    double flow = guess;
    for (int step = 0; step < kMostPowerSteps && std::abs(law.at(flow).loss - loss) > kAccuracy * loss; ++step) {
        const HeadLoss now = law.at(flow);
        flow *= std::pow(loss / now.loss, now.loss / (now.gradient * flow));
    }
    return flow;
}

FlowWindow windowOf(const Option& option, const LoadCase& loadCase) {
    if (!option.offer->isLaid()) {
        return {};
    }
    const PipeShape& shape = option.offer->shape;
    const PipeRange range = pipeRange(loadCase, shape);
    FlowWindow window{range.leastFlow, range.mostFlow};
    if (range.mostLoss < kUnlimited) {
        window.most = std::min(window.most, flowAtLoss(option.law, range.mostLoss, boreArea(shape.diameter)));
    }
    if (window.least > 0 || window.most < kUnlimited) {
        window.weight = kMetresPerFlowShare / (window.most < kUnlimited ? window.most : window.least);
    }
    return window;
}

/// Fits the resistances at one metre a second, which is about how fast designed pipes run.
void setLaw(Option& option, const PipeShape& shape, const SearchSpace& space) {
    const double flow = boreArea(shape.diameter);
    option.law = PipeLaw(space.network.settings.hydraulics, shape);
    option.resistance = option.law.at(flow).loss / std::pow(flow, space.exponent);
    option.quadratic = option.law.at(flow).loss / (flow * flow);
}

Option optionOf(const PipeOption& offer, const SearchSpace& space) {
    Option option{.offer = &offer, .cost = space.problem.brief().capitalFactor * offer.cost};
    if (offer.choice != PipeChoice::Omit) {
        setLaw(option, offer.shape, space);
    }
    for (const LoadCase& loadCase : space.problem.loadCases) {
        option.windows.push_back(windowOf(option, loadCase));
    }
    return option;
}

bool isPlainPipe(const Link& link) {
    return link.type == LinkType::Pipe && !link.checkValve;
}

/// An existing pipe that an optional one runs beside, which is how many models offer to double a main.
int keptSibling(int optional, const SearchSpace& space) {
    const LinkEnds ends = space.graph.ends(optional);
    for (const Incidence& step : space.graph.around(ends.from)) {
        const Link& other = space.network.links[step.link];
        if (space.graph.ends(step.link).to == ends.to && isPlainPipe(other) &&
            isPlainPipe(space.network.links[optional]) && other.status == LinkStatus::Open &&
            space.pipeOfLink[step.link] == kNone &&
            space.problem.brief().ruleFor(other.id).action == PipeAction::Keep) {
            return step.link;
        }
    }
    return kNone;
}

void putBeside(const Option& kept, double exponent, Option& twin) {
    const auto capacity = [](double resistance, double power) { return std::pow(resistance, -1 / power); };
    const double both = capacity(kept.resistance, exponent) + capacity(twin.resistance, exponent);
    twin.twinShare = capacity(twin.resistance, exponent) / both;
    twin.resistance = std::pow(both, -exponent);
    twin.quadratic = std::pow(capacity(kept.quadratic, 2) + capacity(twin.quadratic, 2), -2);
}

void sortByCapacity(Pipe& pipe, PipeDecision& decision) {
    std::ranges::stable_sort(pipe.options, std::greater(), &Option::resistance);
    std::vector<PipeOption> offers;
    offers.reserve(pipe.options.size());
    for (Option& option : pipe.options) {
        option.offer = &offers.emplace_back(*option.offer);
    }
    decision.options.swap(offers);
}

Pipe pipeOf(PipeDecision& decision, SearchSpace& space) {
    Pipe pipe{.link = decision.link, .isOptional = decision.action == PipeAction::Optional};
    if (const int sibling = pipe.isOptional ? keptSibling(decision.link, space) : kNone; sibling != kNone) {
        pipe.twin = std::exchange(pipe.link, sibling);
    }
    for (const PipeOption& offer : decision.options) {
        Option& option = pipe.options.emplace_back(optionOf(offer, space));
        if (pipe.twin != kNone && option.omits()) {
            setLaw(option, shapeOf(space.network.links[pipe.link]), space);
        } else if (pipe.twin != kNone || offer.choice == PipeChoice::Parallel) {
            putBeside(pipe.options.front(), space.exponent, option);
        }
        space.hasClasses |= offer.maxPressure < kUnlimited;
    }
    pipe.keptLaw = pipe.options.front().law;

    std::vector<Link>& links = space.network.links;
    const PipeOption& largest = decision.options.back();
    if (largest.choice == PipeChoice::Parallel) {
        pipe.twin = static_cast<int>(links.size());
        const Link kept = links[pipe.link];
        // The line end keeps the ID apart from any that a file can hold.
        links.push_back({.id = kept.id + "\ntwin", .from = kept.from, .to = kept.to, .length = kept.length});
    }
    if (largest.isLaid()) {
        Link& laid = links[pipe.laidLink()];
        laid.diameter = largest.shape.diameter;
        laid.roughness = largest.shape.roughness;
        laid.status = pipe.isOptional ? LinkStatus::Open : laid.status;
    }
    sortByCapacity(pipe, decision);
    std::ranges::transform(pipe.options, std::back_inserter(pipe.costs), &Option::cost);
    pipe.mayLayNone = !pipe.options.front().offer->isLaid();
    return pipe;
}

/// Walks outwards from a pipe, since in a network that mostly exists the next choice may be several links away.
std::vector<int> neighboursOf(int pipe, const SearchSpace& space, std::vector<int>& visitor) {
    const LinkEnds ends = space.graph.ends(space.pipes[pipe].link);
    std::vector<int> queue{ends.from, ends.to};
    visitor[ends.from] = visitor[ends.to] = pipe;
    std::vector<int> found;
    for (std::size_t i = 0; i < queue.size() && (i < 2 || found.size() < kNeighbourCount); ++i) {
        for (const Incidence& step : space.graph.around(queue[i])) {
            const int other = space.pipeOfLink[step.link];
            if (other != kNone && other != pipe && space.pipes[other].options.size() > 1 &&
                std::ranges::count(found, other) == 0) {
                found.push_back(other);
            }
            if (std::exchange(visitor[step.neighbour], pipe) != pipe) {
                queue.push_back(step.neighbour);
            }
        }
    }
    return found;
}

bool mayCutOffNodes(const Problem& problem) {
    const Network& network = problem.network();
    std::vector<int> mayClose;
    for (int k = 0; k < std::ssize(network.links); ++k) {
        const Link& link = network.links[k];
        if (!isPlainPipe(link) || problem.brief().ruleFor(link.id).action == PipeAction::Optional) {
            mayClose.push_back(k);
        }
    }
    return breadthFirstForest(openLinks(problem).without(mayClose), sourceNodes(network)).order.size() <
           network.nodes.size();
}

std::vector<CaseId> incidentsOf(const SearchSpace& space) {
    std::vector<CaseId> incidents;
    for (int c = 0; c < std::ssize(space.problem.loadCases); ++c) {
        const Loading& loading = space.problem.loadCases[c].loading;
        for (const Incident& fire : firesOf(loading, space.network, space.network.nodes.size())) {
            incidents.push_back({c, fire});
        }
        for (int k = 0; k < space.graph.linkCount(); ++k) {
            const int drawn = k < std::ssize(space.problem.ends) ? k : space.pipes[space.pipeOfLink[k]].link;
            if (burstsIn(loading, space.network.links[drawn])) {
                incidents.push_back({c, {.burstLink = k}});
            }
        }
    }
    return incidents;
}

void tiePipes(SearchSpace& space) {
    const auto tie = [&](int pipe, int other, Tie::Kind kind, Tie::Kind back) {
        space.pipes[pipe].ties.push_back({other, kind});
        space.pipes[other].ties.push_back({pipe, back});
    };
    for (const std::vector<int>& group : space.problem.groups) {
        for (const int member : std::span(group).subspan(1)) {
            tie(member, group.front(), Tie::Kind::Same, Tie::Kind::Same);
        }
    }
    for (const BranchPipe& pipe :
         space.problem.brief().taper ? branchPipes(space.problem.scenario) : std::vector<BranchPipe>()) {
        if (pipe.feeder != kNone) {
            tie(space.pipeOfLink[pipe.link], space.pipeOfLink[pipe.feeder], Tie::Kind::Feeder, Tie::Kind::Fed);
        }
    }
}

} // namespace

int SearchSpace::likelyCaseCount() const {
    constexpr std::ptrdiff_t kLikelyIncidents = 8;
    return static_cast<int>(
        std::max<std::ptrdiff_t>(std::ranges::count(problem.loadCases, false, &LoadCase::hasIncidents) +
                                     std::min(std::ssize(incidents), kLikelyIncidents),
                                 1));
}

SearchSpace::SearchSpace(const Problem& source)
    : problem(source), network(source.network()), graph(network.nodes.size(), source.ends),
      pipeOfLink(source.ends.size(), kNone), heads(headDecisions(problem)), mayCutOff(mayCutOffNodes(source)) {
    if (network.settings.hydraulics.formula != HeadLossFormula::ChezyManning) {
        exponent = kHazenWilliamsFlowPower; // Darcy-Weisbach's lies between 1.75 and 2.
    }
    std::vector<LinkEnds> ends = problem.ends;
    for (PipeDecision& decision : problem.pipes) {
        const int p = static_cast<int>(pipes.size());
        const Pipe& pipe = pipes.emplace_back(pipeOf(decision, *this));
        ends.resize(network.links.size(), problem.ends[decision.link]);
        pipeOfLink.resize(network.links.size());
        pipeOfLink[pipe.link] = pipeOfLink[pipe.laidLink()] = p;
        if (pipe.options.size() > 1) {
            choices.push_back(p);
        }
    }
    graph = Graph(network.nodes.size(), std::move(ends));
    const auto isNew = [](const Pipe& pipe) { return pipe.twin == kNone && pipe.options.back().offer->isLaid(); };
    isMostlyNew = 100 * std::ranges::count_if(pipes, isNew) >= kMostlyPercent * std::ssize(problem.ends);
    std::vector<int> visitor(network.nodes.size(), kNone);
    for (const int p : choices) {
        pipes[p].neighbours = neighboursOf(p, *this, visitor);
    }
    incidents = incidentsOf(*this);
    for (int c = 0; c < std::ssize(problem.loadCases); ++c) {
        if (const Loading& loading = problem.loadCases[c].loading; loading.burstInEach) {
            joiningLinks.emplace(c, Supply(networkIn(loading, network)).graph());
        }
    }
    tiePipes(*this);
}

} // namespace pipewright::search
