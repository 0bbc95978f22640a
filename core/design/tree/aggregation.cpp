#include "design/tree/aggregation.h"

#include <algorithm>

namespace pipewright {

Aggregation::Aggregation(const TreeModel& model, std::size_t pieceCount, std::vector<double> likelyHeads)
    : model_(model), pieceCount_(pieceCount), likelyHeads_(std::move(likelyHeads)), switches_(model.branches.size()) {}

bool Aggregation::run(const std::function<bool()>& mustStop) {
    std::vector<CostCurve> below;
    below.reserve(model_.branches.size());
    for (const Branch& branch : model_.branches) {
        below.push_back(CostCurve::line(branch.reach, 0));
    }
    for (std::size_t left = model_.forest.order.size(); left > 0; --left) {
        const int node = model_.forest.order[left - 1];
        if (mustStop()) {
            return false;
        }
        if (const int parent = model_.forest.parent[node]; parent != kNone) {
            below[parent] = below[parent].plus(seenThroughLink(node, std::move(below[node])));
            limitSize(parent, below[parent]);
        } else {
            lowerBound_ += below[node].bestLift(*model_.branches[node].lift, 0).cost;
            afterLift_[node] = std::move(below[node]);
        }
    }
    return true;
}

CostCurve Aggregation::seenThroughLink(int node, CostCurve curve) {
    const Branch& branch = model_.branches[node];
    const HeadRange above = model_.branches[model_.forest.parent[node]].reach;
    if (branch.lift) {
        CostCurve seen = curve.lifted(*branch.lift, above);
        work_ += (above.low < above.high ? 100.0 : 1.0) * curve.pieces().size();
        afterLift_[node] = std::move(curve);
        return seen;
    }
    if (branch.cap < kUnlimited && !branch.options.empty()) {
        const double loss = branch.options.front().loss;
        curve = curve.capped(branch.cap, {above.low - loss, above.high - loss});
    }
    CostCurve seen;
    for (int i = 0; i < std::ssize(branch.options); ++i) {
        const LinkOption& option = branch.options[i];
        const HeadRange range{std::max(above.low, option.allowed.low), std::min(above.high, option.allowed.high)};
        if (const CostCurve shifted = curve.shifted(option.loss, option.cost, range, i); !shifted.pieces().empty()) {
            seen = seen.lowerEnvelope(shifted);
            work_ += seen.pieces().size() + shifted.pieces().size();
        }
    }
    for (const CostCurve::Piece& piece : seen.pieces()) {
        if (piece.label != kNone && (switches_[node].empty() || switches_[node].back().option != piece.label)) {
            switches_[node].push_back({piece.from, piece.label});
        }
    }
    return seen;
}

/// Each thinning gives a little away, so it leaves room to grow before the next.
void Aggregation::limitSize(int node, CostCurve& curve) {
    if (curve.pieces().size() > pieceCount_) {
        curve = curve.thinned(pieceCount_ / 2, likelyHeads_.empty() ? std::nullopt : std::optional(likelyHeads_[node]));
        wasThinned_ = true;
    }
}

std::optional<TreeChoices> Aggregation::choose(HeldLift held) const {
    if (lowerBound_ == kUnlimited) {
        return std::nullopt;
    }
    const std::size_t nodeCount = model_.branches.size();
    TreeChoices choices{std::vector(nodeCount, kNone), std::vector(nodeCount, 0.0), std::vector(nodeCount, 0.0)};
    std::vector<double>& heads = choices.heads;
    for (const int node : model_.forest.order) {
        const Branch& branch = model_.branches[node];
        const double above = model_.forest.parent[node] == kNone ? 0 : heads[model_.forest.parent[node]];
        if (branch.lift) {
            const CostCurve& curve = afterLift_.at(node);
            const double lift = node == held.node ? quantized(held.lift) : curve.bestLift(*branch.lift, above).lift;
            heads[node] = above + lift;
            if (curve.at(heads[node]) == kUnlimited) {
                return std::nullopt;
            }
            choices.lifts[node] = lift;
            choices.cost += branch.lift->price(lift).cost;
        } else {
            // Thinning never makes an impossible head seem possible, so there is always an option.
            const auto next = std::ranges::upper_bound(switches_[node], above, {}, &Switch::from);
            choices.options[node] = std::prev(next)->option;
            const LinkOption& option = branch.options[choices.options[node]];
            heads[node] = std::min(above - option.loss, branch.cap);
            choices.cost += option.cost;
        }
    }
    return choices;
}

} // namespace pipewright
