#include "design/methods/nearest_miss.h"

#include "design/limits/incidents.h"
#include "design/loading_check.h"
#include "design/pricing.h"

#include <algorithm>
#include <set>

namespace pipewright {
namespace {

constexpr int kMostConcessions = 3;

/// A scenario that asks for less and less, and the pipes that it no longer leaves open.
class Concessions {
public:
    explicit Concessions(Scenario scenario) : scenario_(std::move(scenario)) {
        scenario_.brief.loadings = loadingsOf(scenario_.brief);
    }

    const Scenario& scenario() const { return scenario_; }

    /// Gives up what a design fails. Returns false if some failure is of no kind that can be given up.
    bool giveUpFailuresOf(const Design& design) {
        const Verification verification = verify(scenario_, design);
        if (!verification.complete || hasErrors(verification.diagnostics)) {
            return false;
        }
        for (std::size_t c = 0; c < verification.loadings.size(); ++c) {
            Loading& loading = scenario_.brief.loadings[c];
            const LoadingResult& result = verification.loadings[c];
            // One hopeless burst may fail many junctions, and one hopeless junction many fires. The fewer go.
            if (!result.failed.empty() && result.failed.size() <= result.violations.size()) {
                dropFailedCases(verification, result, loading);
            } else if (!std::ranges::all_of(result.violations,
                                            [&](const auto& check) { return giveUp(check, verification, loading); })) {
                return false;
            }
        }
        return true;
    }

    Design completed(Design design) const {
        for (const auto& [id, pipe] : settled_) {
            design.pipes[id] = pipe;
        }
        return design;
    }

private:
    void dropFailedCases(const Verification& verification, const LoadingResult& result, Loading& loading) const {
        const BuiltNetwork& built = verification.built;
        const auto placeOf = [&](const Incident& incident) {
            return loading.fireAtEach ? built.network.nodes[incident.fireNode].id
                                      : built.network.links[built.pipeOf(incident.burstLink)].id;
        };
        std::set<std::string> places;
        for (const Incident& incident : loading.fireAtEach
                                            ? firesOf(loading, built.network, scenario_.network.nodes.size())
                                            : burstsOf(scenario_, built, loading)) {
            places.insert(placeOf(incident));
        }
        for (const Incident& incident : result.failed) {
            places.erase(placeOf(incident));
        }
        (loading.fireAtEach ? loading.fireAtEach->junctions : loading.burstInEach->pipes)
            .assign(places.begin(), places.end());
        if (places.empty()) { // That would mean everywhere, so it is the limits that go.
            loading.limits = {};
            loading.nodes.clear();
        }
    }

    bool giveUp(const LimitCheck& check, const Verification& verification, Loading& loading) {
        const std::string& id = check.element.id;
        if (check.kind == LimitKind::MinPressure) {
            loading.nodes[id].minPressure = -kUnlimited;
        } else if (check.kind == LimitKind::MaxPressure) {
            loading.nodes[id].maxPressure = kUnlimited;
        } else if (check.kind == LimitKind::TankInflow) {
            std::erase(loading.tanksRefill, id);
        } else {
            return check.kind <= LimitKind::MaxGradient && settle(id, verification);
        }
        return true;
    }

    /// A pipe that is kept has no limits of its own, so this one is kept at the size that does best.
    bool settle(const std::string& id, const Verification& verification) {
        const PipeDesign& chosen = verification.design.pipes.at(id);
        if (chosen.choice != PipeChoice::New || chosen.segments.size() > 1 ||
            !scenario_.brief.ruleFor(id).group.empty()) {
            return settled_.contains(id);
        }
        *findById(scenario_.network.links, id) = *findById(verification.built.network.links, id);
        scenario_.brief.pipes[id] = {};
        settled_[id] = chosen;
        return true;
    }

    Scenario scenario_;
    std::map<std::string, PipeDesign> settled_;
};

} // namespace

void cheapenNearestMiss(const Problem& problem, Run& run, const DesignMethod& method, DesignResult& result) {
    Concessions concessions(problem.scenario);
    Design miss = result.design;
    for (int round = 0; round < kMostConcessions && !run.mustStop() && concessions.giveUpFailuresOf(miss); ++round) {
        const Problem easier = makeProblem(concessions.scenario());
        if (easier.pipes.empty() && easier.pumps.empty() && easier.sources.empty()) {
            return;
        }
        DesignOptions options = run.optionsForPart(1);
        options.start = miss;
        Run part(easier, options);
        const DesignResult found = method(easier, part);
        miss = found.design;
        if (!found.usable()) {
            continue;
        }
        const Design cheaper = concessions.completed(found.design);
        if (run.offer(cheaper)) {
            result = run.result();
        } else if (const Cost cost = price(problem.scenario, cheaper); cost.total < result.cost.total) {
            result.design = cheaper;
            result.cost = cost;
        }
        return;
    }
}

} // namespace pipewright
