#include "design/auto/starts/tree_pricer.h"

#include "design/auto/linear/lanes.h"
#include "design/auto/random.h"
#include "design/auto/work.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {
namespace {

// The grid of heads. Its cells are fewer on a large network, to bound the memory of all curves together.
constexpr double kGridMargin = 1;
constexpr double kLeastGridSpan = 10;
constexpr int kCellsInAll = 8'000'000;
constexpr int kFewestCells = 256;
constexpr int kMostCells = 1024;

constexpr double kMetresWorthAllPipes = 20; // A miss of this much costs as much as the largest size everywhere.
constexpr double kMetresForBackflow = 100;
constexpr float kUnreachedCost = std::numeric_limits<float>::max() / 1e6F; // It can be summed without overflow.
constexpr double kStepsPerFlow = 1e9; // Flows that round to the same step share a curve.

} // namespace

TreePricer::TreePricer(const SearchSpace& space, int loadCase, Hydraulics reference)
    : space_(space), loadCase_(space.problem.loadCases[loadCase]), caseIndex_(loadCase),
      reference_(std::move(reference)), curves_(space.graph.nodeCount()) {
    for (const Link& link : space.network.links) {
        const bool kept = link.type == LinkType::Pipe && space.pipeOfLink[keptLaws_.size()] == kNone;
        keptLaws_.push_back(kept ? PipeLaw(space.network.settings.hydraulics, shapeOf(link)) : PipeLaw());
    }
    const double highest = std::ranges::max(reference_.heads) + kGridMargin;
    lowestHead_ = highest - kLeastGridSpan;
    for (const double head : loadCase_.minHead) {
        lowestHead_ = std::isinf(head) ? lowestHead_ : std::min(lowestHead_, head - kGridMargin);
    }
    cells_ = std::clamp(kCellsInAll / space.graph.nodeCount(), kFewestCells, kMostCells);
    step_ = (highest - lowestHead_) / (cells_ - 1);
    subtree_.resize(cells_);
    for (const Pipe& pipe : space.pipes) {
        pricePerMetre_ += pipe.options.back().cost / kMetresWorthAllPipes;
    }
}

int TreePricer::cellOf(double head) const {
    return static_cast<int>(std::lround(std::clamp((head - lowestHead_) / step_, 0.0, cells_ - 1.0)));
}

/// The last way is the one that loses least.
void TreePricer::listWays(const Forest& forest, int node, std::span<const double> flows) {
    const int k = forest.parentLink[node];
    const int parent = forest.parent[node];
    const Link& link = space_.network.links[k];
    const double inflow = space_.graph.ends(k).to == node ? flows[k] : -flows[k];
    const bool backwards = flows[k] < 0 && (link.type != LinkType::Pipe || link.checkValve);
    const double fine = backwards ? kMetresForBackflow * pricePerMetre_ : 0;
    ways_.clear();
    if (space_.pipeOfLink[k] == kNone) {
        const bool isPipe = link.type == LinkType::Pipe;
        const double loss = isPipe ? keptLaws_[k].at(inflow).loss : reference_.heads[parent] - reference_.heads[node];
        ways_.push_back({kNone, loss, static_cast<float>(fine), cells_ - 1});
        return;
    }
    const auto& options = space_.pipes[space_.pipeOfLink[k]].options;
    const std::vector<Node>& nodes = space_.network.nodes;
    for (int o = 0; o < std::ssize(options); ++o) {
        const Option& option = options[o];
        if (option.omits()) {
            continue;
        }
        const double own = option.laidFlow(inflow);
        const double loss = option.law.at(own).loss;
        const double miss = option.windows[caseIndex_].excess(own);
        const double ceiling = classCeiling(nodes[parent], nodes[node], option.offer->maxPressure, loss);
        ways_.push_back({o, loss, static_cast<float>(option.cost + fine + pricePerMetre_ * miss), cellOf(ceiling)});
    }
}

void TreePricer::sumSubtree(const Forest& forest, int node) {
    std::ranges::fill(subtree_, 0.0F);
    const auto slope = static_cast<float>(pricePerMetre_ * step_);
    const int low = cellOf(loadCase_.minHead[node]);
    for (int cell = 0; cell < low; ++cell) {
        subtree_[cell] = slope * static_cast<float>(low - cell);
    }
    const int high = cellOf(loadCase_.maxHead[node]);
    for (int cell = high + 1; cell < cells_; ++cell) {
        subtree_[cell] += slope * static_cast<float>(cell - high);
    }
    for (const Incidence& step : space_.graph.around(node)) {
        if (forest.parentLink[step.neighbour] == step.link) {
            addTo(subtree_, curves_[step.neighbour].front().costs.data());
        }
    }
}

void TreePricer::makeCurve(std::vector<float>& costs) {
    costs.assign(cells_, kUnreachedCost);
    const auto slope = static_cast<float>(pricePerMetre_ * step_);
    for (const Way& way : ways_) {
        const double cellsLost = std::round(way.loss / step_);
        const int shift = static_cast<int>(std::clamp<double>(cellsLost, -cells_, cells_));
        const int first = std::max(shift, 0);
        const int end = std::min(way.lastCell + 1, cells_ + shift);
        if (first < end) {
            keepCheaper(std::span(costs).subspan(first, end - first), subtree_.data() + first - shift, way.cost);
        }
        // Past the ends of the grid one way goes on at a rising price, so that even hopeless forests can be ranked.
        if (&way == &ways_.back()) {
            for (int cell = 0; cell < first; ++cell) {
                costs[cell] =
                    std::min(costs[cell], subtree_.front() + way.cost + slope * static_cast<float>(cellsLost - cell));
            }
            for (int cell = std::max(end, 1); cell < cells_; ++cell) {
                costs[cell] = std::min(costs[cell], costs[cell - 1] + slope);
            }
        }
    }
    work_ += work::costCurve(cells_, ways_.size());
}

double TreePricer::price(const Forest& forest, std::span<const double> flows) {
    signatures_.assign(space_.graph.nodeCount(), 0);
    double total = 0;
    for (auto each = forest.order.rbegin(); each != forest.order.rend(); ++each) {
        const int node = *each;
        const int parent = forest.parent[node];
        if (parent == kNone) {
            continue;
        }
        const int link = forest.parentLink[node];
        const auto flowKey = static_cast<std::uint64_t>(std::llround(flows[link] * kStepsPerFlow));
        const std::uint64_t signature = Random(signatures_[node] + Random(flowKey + Random(link).next()).next()).next();
        signatures_[parent] += signature;
        auto& [latest, earlier] = curves_[node];
        if (latest.signature != signature) {
            std::swap(latest, earlier);
        }
        if (latest.signature != signature) {
            latest.signature = signature;
            listWays(forest, node, flows);
            sumSubtree(forest, node);
            makeCurve(latest.costs);
        }
        if (forest.parent[parent] == kNone) {
            total += latest.costs[cellOf(reference_.heads[parent])];
        }
    }
    work_ += work::forestPricing(space_);
    return total;
}

void TreePricer::choose(const Forest& forest, std::span<const double> flows, Candidate& candidate) {
    std::vector<double> heads = reference_.heads;
    for (const int node : forest.order) {
        if (forest.parent[node] == kNone) {
            continue;
        }
        listWays(forest, node, flows);
        sumSubtree(forest, node);
        const double above = heads[forest.parent[node]];
        const auto costOf = [&](const Way& way) {
            const double head = above - way.loss;
            const double miss = std::max(lowestHead_ - head, 0.0) + step_ * std::max(cellOf(above) - way.lastCell, 0);
            return way.cost + subtree_[cellOf(head)] + pricePerMetre_ * miss;
        };
        const Way best = std::ranges::min(ways_, {}, costOf);
        heads[node] = above - best.loss;
        if (best.option != kNone) {
            candidate.options[space_.pipeOfLink[forest.parentLink[node]]] = best.option;
        }
    }
    work_ += work::forestSizing(space_, cells_);
}

} // namespace pipewright::search
