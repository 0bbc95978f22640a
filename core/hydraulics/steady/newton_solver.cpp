#include "hydraulics/steady/newton_solver.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

// The first iterations follow EPANET, so as to reach its answer where several sets of modes are consistent.
// After those, modes change only once flows have nearly settled, and steps that do not help are damped.
constexpr int kBoldIterations = 30;
constexpr double kNearlySettled = 1e-3;
constexpr int kOverdue = 15; // Flows that take this long may have no answer in the present modes.
// Links that still flip together are then changed one at a time.
constexpr int kJointIterations = 70;
// The flows of pressure valves lag a step behind the others, which is cheap, until this many steps have not settled
// them.
constexpr int kLaggingIterations = 10;

LinkCommand initialOrders(int k, const Link& link) {
    const LinkStatus status = link.status == LinkStatus::Closed ? LinkStatus::Closed : LinkStatus::Open;
    if (link.type == LinkType::Pump) {
        return {k, link.pump.speed > 0 ? status : LinkStatus::Closed, link.pump.speed};
    }
    if (link.type == LinkType::Valve && link.status == LinkStatus::Active && link.valve.type != ValveType::Gpv) {
        return {k, LinkStatus::Active, link.valve.setting};
    }
    return {k, status, std::nullopt};
}

} // namespace

NewtonSolver::NewtonSolver(const Network& network, const NetworkIndex& index)
    : model_(std::make_shared<const HydraulicModel>(network, index)),
      pipes_(model_->options.formula, model_->topology.linkCount()), fixedDemands_(network.nodes.size()),
      limits_(network.nodes.size()), modes_(network.links.size(), LinkMode::Closed), settings_(network.links.size()),
      heads_(network.nodes.size()), flows_(PipeBatch::paddedSize(model_->topology.linkCount())),
      conductances_(flows_.size()), trialFlows_(flows_.size()), inflows_(heads_.size()), rises_(heads_.size()),
      matrix_(model_->elimination), unreachable_(model_->topology.nodeCount()), cutOff_(unreachable_) {
    const HydraulicOptions& options = model_->options;
    firstOutlet_.reserve(heads_.size() + 1);
    for (int n = 0; n < model_->topology.nodeCount(); ++n) {
        const Node& node = network.nodes[n];
        firstOutlet_.push_back(static_cast<int>(outlets_.size()));
        if (node.type != NodeType::Junction) {
            heads_[n] = waterLevel(node);
            continue;
        }
        if (options.pressureDriven) {
            outlets_.push_back(Outlet::demand(n, node, options));
        }
        if (node.emitter > 0) {
            outlets_.push_back(Outlet::emitter(n, node, options));
        }
    }
    firstOutlet_.push_back(static_cast<int>(outlets_.size()));
    for (int k = 0; k < model_->topology.linkCount(); ++k) {
        const Link& link = network.links[k];
        if (link.type == LinkType::Pipe) {
            pipes_.setLaw(k, PipeLaw(options, shapeOf(link)));
        } else if (link.type == LinkType::Pump) {
            pumps_.emplace_back(network, link.pump);
        }
        command(initialOrders(k, link));
    }
}

void NewtonSolver::setPipe(int link, const PipeLaw& law) {
    pipes_.setLaw(link, law);
}

void NewtonSolver::setPump(int link, PumpLaw law) {
    pumps_[model_->lawOfLink[link]] = std::move(law);
}

void NewtonSolver::setDemand(int node, double demand) {
    if (model_->topology.isSource(node)) {
        return;
    }
    const double pressureDriven = model_->options.pressureDriven ? std::max(demand, 0.0) : 0;
    fixedDemands_[node] = demand - pressureDriven;
    if (model_->options.pressureDriven) {
        outlets_[firstOutlet_[node]].setFullDemand(pressureDriven);
    }
}

void NewtonSolver::drawStrandedDemand() {
    drawsStranded_ = true;
    unreachableIsStale_ = true;
}

SteadySummary NewtonSolver::solve(const SteadyOptions& options, const std::stop_token& stop) {
    iterations_ = 0;
    for (const int link : model_->valves) {
        const bool gaveWay = modes_[link] == LinkMode::Unable && model_->kinds[link] == LinkKind::Psv;
        if (gaveWay || modes_[link] == LinkMode::Starved) {
            setMode(link, LinkMode::Active);
        }
    }
    withholdFromUnreachable();

    AnalysisStatus status = warm_ ? converge(options, stop, Modes::MayChange) : AnalysisStatus::NotConverged;
    if (status == AnalysisStatus::NotConverged) {
        restart();
        status = converge(options, stop, Modes::MayChange);
    }
    if (status == AnalysisStatus::Ok && releaseAbsurdLinks(LinkKind::Pump, LinkMode::CannotLift)) {
        status = converge(options, stop, Modes::Held);
    }
    const bool stranded = status == AnalysisStatus::Ok && findStrandedDemand();
    if (stranded && cutOff_.nodes().size() > unreachable_.nodes().size()) {
        // The stranded demand has been drawn through closed links. Solve the rest without it.
        unreachable_ = cutOff_;
        unreachableIsStale_ = true;
        status = converge(options, stop, Modes::Held);
    }
    warm_ = status == AnalysisStatus::Ok;
    if (status == AnalysisStatus::NotConverged) {
        blameLinks();
    }
    return {warm_ && stranded ? AnalysisStatus::StrandedDemand : status, iterations_};
}

void NewtonSolver::restart() {
    const Topology& topology = model_->topology;
    double highest = heads_[topology.sources().front()];
    for (const int source : topology.sources()) {
        highest = std::max(highest, heads_[source]);
    }
    for (const int node : model_->elimination.nodeOfColumn) {
        heads_[node] = highest;
    }
    for (int link = 0; link < topology.linkCount(); ++link) {
        const LinkStatus status = orders(link).status;
        if (status == LinkStatus::Closed) {
            flows_[link] = 0;
            continue;
        }
        setMode(link, modeOf(status));
        const bool isPump = model_->kinds[link] == LinkKind::Pump;
        flows_[link] = isPump ? pump(link).typicalFlow(*settings_[link]) : model_->startFlows[link];
    }
    for (Outlet& outlet : outlets_) {
        outlet.restart();
    }
}

AnalysisStatus NewtonSolver::converge(const SteadyOptions& options, const std::stop_token& stop, Modes modes) {
    const HydraulicOptions& settings = model_->options;
    int nextCheck = settings.statusCheckFrequency;
    int lastChange = 0;
    double relaxation = 1;
    double lastError = HUGE_VAL;
    unsettled_.clear();
    for (int iteration = 1; iteration <= options.maxIterations; ++iteration) {
        if (stop.stop_requested()) {
            return AnalysisStatus::Cancelled;
        }
        ++iterations_;
        const double error = newtonStep(relaxation, iteration - lastChange > kLaggingIterations);
        if (!std::isfinite(error)) {
            break;
        }
        const bool converged = error <= options.accuracy;
        const bool bold = iteration <= kBoldIterations;
        const bool singly = iteration > kJointIterations;
        const bool settled =
            converged || (!bold && (error <= kNearlySettled || (iteration - lastChange) % kOverdue == 0));
        recordsChanges_ = iteration > options.maxIterations * 3 / 4;

        bool changed = false;
        if (modes == Modes::MayChange) {
            if (settled || (bold && (settings.dampLimit <= 0 || error <= settings.dampLimit))) {
                changed = reviewModes(model_->pressureValves, &NewtonSolver::nextPressureValveMode, singly);
            }
            const bool due = iteration == nextCheck && iteration <= settings.lastStatusCheck;
            if ((settled || due) && !(singly && changed)) {
                changed |= reviewModes(model_->selfActingLinks, &NewtonSolver::nextSelfActingMode, singly);
                nextCheck = iteration + settings.statusCheckFrequency;
            }
            if (converged) {
                changed |= applySwitches();
                changed = changed || releaseAbsurdLinks(LinkKind::Psv, LinkMode::Unable);
            }
        }
        if (converged && !changed) {
            return AnalysisStatus::Ok;
        }
        relaxation = !bold && !changed && error > 0.9 * lastError ? 0.5 : 1;
        lastChange = changed ? iteration : lastChange;
        lastError = changed ? HUGE_VAL : error;
    }
    return AnalysisStatus::NotConverged;
}

void NewtonSolver::withholdFromUnreachable() {
    if (unreachableIsStale_) {
        unreachable_.find(model_->topology, [&](int link) {
            return drawsStranded_ || modes_[link] != LinkMode::Closed || model_->isSwitched[link] != 0;
        });
        unreachableIsStale_ = false;
    }
}

/// Returns whether some demand must go undelivered.
bool NewtonSolver::findStrandedDemand() {
    const bool starved = releaseAbsurdLinks(LinkKind::Fcv, LinkMode::Starved);
    if (cutOffIsStale_) {
        cutOff_.find(model_->topology, [&](int link) { return !isShut(modes_[link]); });
        cutOffIsStale_ = false;
    }
    return (starved || !drawsStranded_) &&
           std::any_of(cutOff_.nodes().begin(), cutOff_.nodes().end(), [&](int node) { return isStranded(node); });
}

/// If no link kept changing its mode, blames the one whose flow is furthest from its law. Leaves all numbers finite.
void NewtonSolver::blameLinks() {
    if (unsettled_.empty() && !modes_.empty()) {
        linearizeLinks();
        const auto misfit = [&](int link) {
            const auto [from, to] = model_->topology.ends(link);
            const double step = trialFlows_[link] + conductances_[link] * (heads_[from] - heads_[to]) - flows_[link];
            return std::isnan(step) ? HUGE_VAL : std::abs(step);
        };
        int worst = 0;
        for (int link = 1; link < model_->topology.linkCount(); ++link) {
            worst = misfit(link) > misfit(worst) ? link : worst;
        }
        unsettled_.push_back(worst);
    }
    const auto finite = [](double value) { return std::isfinite(value); };
    if (!std::all_of(heads_.begin(), heads_.end(), finite) || !std::all_of(flows_.begin(), flows_.end(), finite)) {
        restart();
    }
}

double NewtonSolver::netFlow(int link) const {
    return isShut(modes_[link]) || isDry(model_->topology.ends(link).from) ? 0 : flows_[link];
}

double NewtonSolver::outflow(int node) const {
    const Topology& topology = model_->topology;
    if (!topology.isSource(node)) {
        return isDry(node) ? 0 : drawnAt(node);
    }
    double sum = 0;
    for (const Incidence step : topology.around(node)) {
        sum += topology.ends(step.link).to == node ? netFlow(step.link) : -netFlow(step.link);
    }
    return sum;
}

HydraulicState NewtonSolver::state(Seconds time) const {
    HydraulicState state{time, std::vector<std::optional<double>>(heads_.size()), std::vector<double>(heads_.size()),
                         std::vector<double>(modes_.size()), std::vector<LinkStatus>(modes_.size())};
    for (int node = 0; node < model_->topology.nodeCount(); ++node) {
        if (!cutOff_.contains(node)) {
            state.heads[node] = heads_[node];
        }
        state.demands[node] = outflow(node);
    }
    for (int link = 0; link < model_->topology.linkCount(); ++link) {
        state.flows[link] = netFlow(link);
        state.statuses[link] = statusOf(modes_[link]);
    }
    return state;
}

Linearization NewtonSolver::linearization() const {
    const Elimination& plan = model_->elimination;
    return {plan.columnOfNode, plan.columnStart,        plan.rowOfEntry,
            matrix_.lower(),   matrix_.inversePivots(), {conductances_.data(), modes_.size()}};
}

} // namespace pipewright
