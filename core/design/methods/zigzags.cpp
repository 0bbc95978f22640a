#include "design/methods/zigzags.h"

#include "design/buildability.h"
#include "design/offers.h"
#include "design/verifier.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

namespace pipewright {
namespace {

constexpr double kSameSum = 1e-12;
constexpr double kSameLength = 1e-9;
// What may be spent on verifying trades, in links solved, and the trials that even the largest network gets.
constexpr double kMostLinksVerified = 4e5;
constexpr int kFewestTrials = 2;
constexpr int kLongestReach = 200; // Pipes between the two of one trade.

/// New sizes for a pipe and for one further down its branch.
struct Trade {
    int upper = 0;
    int lower = 0;
    std::string upperSize;
    std::string lowerSize;

    auto operator<=>(const Trade&) const = default;
};

class Untangler {
public:
    Untangler(const Scenario& scenario, Design design)
        : scenario_(scenario), links_(scenario.network.links), design_(std::move(design)),
          pipes_(branchPipes(scenario)), feeders_(links_.size(), kNone) {
        std::ranges::reverse(pipes_);
        for (const BranchPipe& pipe : pipes_) {
            feeders_[pipe.link] = pipe.feeder;
        }
        double cases = scenario.brief.loadings.empty() ? 1 : 0;
        for (const Loading& loading : scenario.brief.loadings) {
            const std::size_t listed = loading.fireAtEach    ? loading.fireAtEach->junctions.size()
                                       : loading.burstInEach ? loading.burstInEach->pipes.size()
                                                             : 1;
            // A fire or a burst starts from its loading's solution, and costs a tenth as much.
            cases += 1 + 0.1 * static_cast<double>(listed > 0 ? listed : links_.size());
        }
        trialsLeft_ = std::max(kFewestTrials,
                               static_cast<int>(kMostLinksVerified / cases / static_cast<double>(links_.size() + 10)));
    }

    Design untangle() {
        for (std::vector<Trade> trades = separateTrades(); !trades.empty() && trialsLeft_ > 0;
             trades = separateTrades()) {
            attempt(trades);
        }
        return std::move(design_);
    }

private:
    /// Null unless the pipe is laid in one size.
    const PipeSize* sizeOf(int link) const {
        const std::string& id = links_[link].id;
        const auto chosen = design_.pipes.find(id);
        return chosen == design_.pipes.end() || chosen->second.segments.size() != 1
                   ? nullptr
                   : offeredSize(scenario_.brief, scenario_.brief.ruleFor(id), chosen->second.segments.front().size);
    }

    double costOf(int link, const std::string& name) const {
        const PipeSize* size = offeredSize(scenario_.brief, scenario_.brief.ruleFor(links_[link].id), name);
        return size != nullptr ? size->costPerMetre * links_[link].length : kUnlimited;
    }

    std::optional<Trade> tradeBetween(int upper, const PipeSize& narrow, int lower, const PipeSize& wide) const {
        // Only equal lengths or equal prices can tie.
        if (std::abs(links_[upper].length / links_[lower].length - 1) > kSameLength &&
            narrow.costPerMetre != wide.costPerMetre) {
            return std::nullopt;
        }
        const double cost = costOf(upper, narrow.name) + costOf(lower, wide.name);
        if (scenario_.brief.ruleFor(links_[upper].id).catalog != scenario_.brief.ruleFor(links_[lower].id).catalog) {
            return std::nullopt;
        }
        for (const Trade& trade :
             {Trade{upper, lower, wide.name, narrow.name}, Trade{upper, lower, wide.name, wide.name}}) {
            if (std::abs(costOf(upper, trade.upperSize) + costOf(lower, trade.lowerSize) - cost) <= kSameSum * cost &&
                !refused_.contains(trade)) {
                return trade;
            }
        }
        return std::nullopt;
    }

    /// Each wide pipe trades with the highest narrower one that it can, and no pipe is in two trades.
    std::vector<Trade> separateTrades() const {
        std::vector<const PipeSize*> sizes(links_.size());
        for (const BranchPipe& pipe : pipes_) {
            sizes[pipe.link] = sizeOf(pipe.link);
        }
        std::vector<Trade> trades;
        for (const BranchPipe& pipe : pipes_) {
            const PipeSize* wide = sizes[pipe.link];
            std::optional<Trade> highest;
            for (int upper = pipe.feeder, reach = 0; upper != kNone && wide != nullptr && reach < kLongestReach;
                 upper = feeders_[upper], ++reach) {
                if (sizes[upper] != nullptr && sizes[upper]->diameter < wide->diameter) {
                    const auto trade = tradeBetween(upper, *sizes[upper], pipe.link, *wide);
                    highest = trade ? trade : highest;
                }
            }
            if (highest) {
                sizes[highest->upper] = nullptr;
                trades.push_back(*highest);
            }
        }
        return trades;
    }

    /// Nearly all trades work, so they are verified together, and halved only if they fail.
    void attempt(std::span<const Trade> trades) {
        if (trialsLeft_-- <= 0) {
            return;
        }
        Design traded = design_;
        for (const Trade& trade : trades) {
            traded.pipes.at(links_[trade.upper].id).segments.front().size = trade.upperSize;
            traded.pipes.at(links_[trade.lower].id).segments.front().size = trade.lowerSize;
        }
        if (verify(scenario_, traded).feasible()) {
            design_ = std::move(traded);
        } else if (trades.size() == 1) {
            refused_.insert(trades.front());
        } else {
            attempt(trades.first(trades.size() / 2));
            attempt(trades.subspan(trades.size() / 2));
        }
    }

    const Scenario& scenario_;
    const std::vector<Link>& links_;
    Design design_;
    std::vector<BranchPipe> pipes_; // Each before its feeder.
    std::vector<int> feeders_;      // By link.
    std::set<Trade> refused_;
    int trialsLeft_ = 0;
};

} // namespace

Design withoutZigzags(const Scenario& scenario, Design design) {
    return Untangler(scenario, std::move(design)).untangle();
}

} // namespace pipewright
