#pragma once

#include "hydraulics/laws/outlet.h"
#include "hydraulics/laws/pipe_batch.h"
#include "hydraulics/laws/pump_law.h"
#include "hydraulics/steady/head_matrix.h"
#include "hydraulics/steady/hydraulic_model.h"
#include "hydraulics/steady/link_mode.h"
#include "hydraulics/steady/steady_solver.h"

namespace pipewright {

/// Which ways water may cross a source's boundary.
struct SourceLimits {
    bool full = false;
    bool empty = false;
};

/// The heads, flows and link modes of one moment, solved as in EPANET, by Todini and Pilati's gradient method:
///     hᵢ − hⱼ = loss(Q) along each link,   Σ Q = demand at each junction.
/// Each step replaces the losses by their tangents, of conductance g = 1 / loss′(Q), and eliminates the flows. That
/// leaves A·δh = surplus, where A is the graph's Laplacian weighted by g (head_matrix.h). Between steps, links open
/// and close by EPANET's rules.
///
/// newton_solver.cpp holds the main loop, newton_step.cpp one step, valve_coupling.cpp its correction for pressure
/// valves, and status_checks.cpp the opening and closing of links.
class NewtonSolver {
public:
    /// The network must be valid. Demands start at zero, and sources at their levels without patterns.
    NewtonSolver(const Network& network, const NetworkIndex& index);

    void setPipe(int link, const PipeLaw& law);
    void setPump(int link, PumpLaw law);
    void setDemand(int node, double demand);
    void setSourceHead(int node, double head) { heads_[node] = head; }
    void setSourceLimits(int node, SourceLimits limits) { limits_[node] = limits; }
    /// Returns whether that changed the link's orders.
    bool command(const LinkCommand& command);

    /// From now on a demand that closed links cut off is still drawn through them, as EPANET draws it, and is no
    /// failure. Otherwise it goes undelivered.
    void drawStrandedDemand();

    SteadySummary solve(const SteadyOptions& options, const std::stop_token& stop = {});

    const HydraulicModel& model() const { return *model_; }
    std::span<const double> heads() const { return heads_; }
    std::span<const double> flows() const { return {flows_.data(), modes_.size()}; }
    LinkMode mode(int link) const { return modes_[link]; }
    std::optional<double> setting(int link) const { return settings_[link]; }
    /// The orders that the link is under, whatever it has done by itself since.
    LinkCommand orders(int link) const;
    const PumpLaw& pump(int link) const { return pumps_[model_->lawOfLink[link]]; }
    /// The flow without the seepage of closed links.
    double netFlow(int link) const;
    /// What a junction delivers, with its emitter, or what a source takes in.
    double outflow(int node) const;
    bool isEmpty(int source) const { return limits_[source].empty; }
    const CutOffNodes& cutOff() const { return cutOff_; }
    bool isStranded(int node) const { return cutOff_.contains(node) && fixedDemands_[node] != 0; }
    /// The links at fault in the last solve, if it did not converge.
    const std::vector<int>& unsettledLinks() const { return unsettled_; }
    HydraulicState state(Seconds time) const;
    Linearization linearization() const;

private:
    enum class Modes { MayChange, Held };
    using ModeRule = LinkMode (NewtonSolver::*)(int link) const;

    void restart();
    AnalysisStatus converge(const SteadyOptions& options, const std::stop_token& stop, Modes modes);
    void withholdFromUnreachable();
    bool findStrandedDemand();
    bool isDry(int node) const { return drawsStranded_ ? unreachable_.contains(node) : cutOff_.contains(node); }
    void blameLinks();

    double newtonStep(double relaxation, bool coupleValves);
    void linearizeLinks();
    double flowThatBalances(int valve) const;
    template <class FlowOf> double balancingFlow(int valve, double drawn, FlowOf flowOf) const;
    void assemble(bool coupleValves);
    void correctValveFlows();
    double drawnAt(int node) const;

    void setMode(int link, LinkMode mode);
    bool reviewModes(std::span<const int> links, ModeRule nextMode, bool firstOnly);
    void noteChange(int link);
    LinkMode nextPressureValveMode(int link) const;
    LinkMode nextSelfActingMode(int link) const;
    LinkMode nextPumpMode(int link, LinkMode mode) const;
    bool breaksTankLimit(int link) const;
    bool applySwitches();
    bool releaseAbsurdLinks(LinkKind kind, LinkMode released);
    LinkReading readingOf(int link) const;
    int heldNode(int link) const;
    double heldHead(int link) const { return model_->elevations[heldNode(link)] + *settings_[link]; }

    std::shared_ptr<const HydraulicModel> model_;
    PipeBatch pipes_;
    std::vector<PumpLaw> pumps_;
    std::vector<Outlet> outlets_;
    std::vector<int> firstOutlet_; // By node, with one more at the end. A demand comes before an emitter.
    std::vector<double> fixedDemands_;
    std::vector<SourceLimits> limits_;
    std::vector<LinkMode> modes_;
    std::vector<std::optional<double>> settings_;

    std::vector<double> heads_;
    std::vector<double> flows_;
    std::vector<double> conductances_;
    std::vector<double> trialFlows_; // Along each link's tangent, at the heads before the step.
    std::vector<double> inflows_;
    std::vector<double> rises_;
    HeadMatrix matrix_;

    CutOffNodes unreachable_; // Even if every link that can open does. Their demand is left out of the equations.
    CutOffNodes cutOff_;
    bool unreachableIsStale_ = true;
    bool cutOffIsStale_ = true;
    bool drawsStranded_ = false;
    bool warm_ = false;
    int iterations_ = 0;
    std::vector<int> unsettled_;
    bool recordsChanges_ = false;
};

template <class FlowOf> double NewtonSolver::balancingFlow(int valve, double drawn, FlowOf flowOf) const {
    const Topology& topology = model_->topology;
    const int node = heldNode(valve);
    double surplus = -drawn;
    for (const Incidence step : topology.around(node)) {
        if (step.link != valve) {
            surplus += topology.ends(step.link).to == node ? flowOf(step.link) : -flowOf(step.link);
        }
    }
    return topology.ends(valve).from == node ? surplus : -surplus;
}

} // namespace pipewright
