#include "hydraulics/steady/steady_solver.h"

#include "hydraulics/diagnosis.h"
#include "hydraulics/period/period_state.h"

#include <algorithm>

namespace pipewright {

struct SteadySolver::Parts {
    struct PatternedSource {
        int node;
        double factor;
    };

    NewtonSolver solver;
    std::vector<PatternedSource> patternedSources;
    std::vector<LinkCommand> valveOrders;    // What opening each valve means.
    std::vector<LinkCommand> switchedOrders; // Restored before each solve, so that no solve depends on the last.
    std::optional<AnalysisStatus> status;

    /// The speed at which a pump is running, or will run when it is opened.
    double speedOf(int link) const { return solver.setting(link).value_or(0) > 0 ? *solver.setting(link) : 1; }
};

SteadySolver::SteadySolver(const Network& network) {
    PeriodState period(network);
    period.prepare(0);
    parts_ = std::make_unique<Parts>(Parts{std::move(period.solver)});
    const NewtonSolver& solver = parts_->solver;
    for (const int source : solver.model().topology.sources()) {
        const Node& node = network.nodes[source];
        if (node.type == NodeType::Reservoir && !node.headPattern.empty()) {
            parts_->patternedSources.push_back(
                {source, period.schedule.factor(period.schedule.pattern(node.headPattern), 0)});
        }
    }
    for (const int valve : solver.model().valves) {
        const LinkCommand orders = solver.orders(valve);
        parts_->valveOrders.push_back(orders.status == LinkStatus::Closed ? LinkCommand{valve} : orders);
    }
    for (const PressureSwitch& control : solver.model().switches) {
        parts_->switchedOrders.push_back(solver.orders(control.command.link));
    }
}

SteadySolver::SteadySolver(const SteadySolver& other) : parts_(std::make_unique<Parts>(*other.parts_)) {}

SteadySolver& SteadySolver::operator=(const SteadySolver& other) {
    if (this != &other) {
        *parts_ = *other.parts_;
    }
    return *this;
}

SteadySolver::~SteadySolver() = default;

void SteadySolver::setPipe(int link, const PipeLaw& law) {
    parts_->solver.setPipe(link, law);
}

void SteadySolver::setOpen(int link, bool open) {
    const HydraulicModel& model = parts_->solver.model();
    LinkCommand command{link, open ? LinkStatus::Open : LinkStatus::Closed};
    if (model.kinds[link] == LinkKind::Pump) {
        command.setting = parts_->speedOf(link);
    } else if (open && !isPipe(model.kinds[link])) {
        command = parts_->valveOrders[model.lawOfLink[link]];
    }
    parts_->solver.command(command);
    std::replace_if(
        parts_->switchedOrders.begin(), parts_->switchedOrders.end(),
        [link](const LinkCommand& orders) { return orders.link == link; }, command);
}

void SteadySolver::setPumpDuty(int link, double flow, double head, double speed) {
    parts_->solver.setPump(link, PumpLaw::throughDuty(flow / speed, head / (speed * speed)));
}

void SteadySolver::setPumpHead(int link, double head) {
    parts_->solver.setPump(link, PumpLaw::constantHead(head));
}

void SteadySolver::setSourceLevel(int node, double level) {
    for (const Parts::PatternedSource source : parts_->patternedSources) {
        level *= source.node == node ? source.factor : 1;
    }
    parts_->solver.setSourceHead(node, level);
}

void SteadySolver::setDemand(int node, double demand) {
    parts_->solver.setDemand(node, demand);
}

void SteadySolver::setDemands(std::span<const double> demands) {
    for (int node = 0; node < std::ssize(demands); ++node) {
        setDemand(node, demands[node]);
    }
}

SteadySummary SteadySolver::solve(const SteadyOptions& options) {
    for (const LinkCommand& orders : parts_->switchedOrders) {
        parts_->solver.command(orders);
    }
    const SteadySummary summary = parts_->solver.solve(options);
    parts_->status = summary.status;
    return summary;
}

std::span<const double> SteadySolver::heads() const {
    return parts_->solver.heads();
}

std::span<const double> SteadySolver::flows() const {
    return parts_->solver.flows();
}

HydraulicState SteadySolver::state() const {
    return parts_->solver.state(0);
}

bool SteadySolver::isCutOff(int node) const {
    return parts_->solver.cutOff().contains(node);
}

double SteadySolver::speed(int pump) const {
    return parts_->speedOf(pump);
}

std::vector<Diagnostic> SteadySolver::diagnose(const Network& network) const {
    Diagnosis diagnosis(network, false);
    if (parts_->status) {
        diagnosis.examine(parts_->solver, *parts_->status, 0);
    }
    return diagnosis.diagnostics();
}

Linearization SteadySolver::linearization() {
    if (!parts_->status) {
        solve();
    }
    return parts_->solver.linearization();
}

} // namespace pipewright
