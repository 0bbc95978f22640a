#include "design/auto/starts/tree_pricer.h"

#include "design/auto/linear/lanes.h"
#include "design/auto/random.h"

#include <algorithm>
#include <cmath>

namespace pipewright::search {

TreePricer::TreePricer(const SearchSpace& space, int loadCase, Hydraulics reference)
    : space_(space), loadCase_(space.problem.loadCases[loadCase]), caseIndex_(loadCase),
      reference_(std::move(reference)), curves_(space.graph.nodeCount()) {
    for (const Link& link : space.network.links) {
        const bool kept = link.type == LinkType::Pipe && space.pipeOfLink[keptLaws_.size()] == kNone;
        keptLaws_.push_back(kept ? PipeLaw(space.network.settings.hydraulics, shapeOf(link)) : PipeLaw());
    }
    const double highest = std::ranges::max(reference_.heads) + 1;
    lowestHead_ = highest - 10;
    for (const double head : loadCase_.minHead) {
        lowestHead_ = std::isinf(head) ? lowestHead_ : std::min(lowestHead_, head - 1);
    }
    cells_ = std::clamp(8'000'000 / space.graph.nodeCount(), 256, 1024);
    step_ = (highest - lowestHead_) / (cells_ - 1);
    subtree_.resize(cells_);
    for (const Pipe& pipe : space.pipes) {
        pricePerMetre_ += pipe.options.back().cost / 20;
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
    const double fine = backwards ? 100 * pricePerMetre_ : 0;
    ways_.clear();
    if (space_.pipeOfLink[k] == kNone) {
        const bool isPipe = link.type == LinkType::Pipe;
        const double loss = isPipe ? keptLaws_[k].at(inflow).loss : reference_.heads[parent] - reference_.heads[node];
        ways_.push_back({kNone, loss, static_cast<float>(fine), cells_ - 1});
        return;
    }
    const auto& options = space_.pipes[space_.pipeOfLink[k]].options;
    const auto groundOf = [&](int n) {
        return space_.network.nodes[n].type == NodeType::Junction ? space_.network.nodes[n].elevation : kUnlimited;
    };
    for (int o = 0; o < std::ssize(options); ++o) {
        const Option& option = options[o];
        if (option.omits()) {
            continue;
        }
        const double own = option.laidFlow(inflow);
        const double loss = option.law.at(own).loss;
        const double miss = option.windows[caseIndex_].excess(own);
        const double ceiling = option.offer->maxPressure + std::min(groundOf(parent), groundOf(node) + loss);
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
    costs.assign(cells_, std::numeric_limits<float>::max() / 1e6F);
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
    work_ += (50 + 0.06 * cells_) * static_cast<double>(ways_.size() + 4);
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
        const auto flowKey = static_cast<std::uint64_t>(std::llround(flows[link] * 1e9));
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
    work_ += 50.0 * space_.graph.nodeCount();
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
    work_ += (600 + 0.2 * cells_) * space_.graph.nodeCount();
}

} // namespace pipewright::search
