#include "hydraulics/steady/newton_solver.h"

#include "hydraulics/laws/tolerances.h"

#include <algorithm>

namespace pipewright {

LinkCommand NewtonSolver::orders(int link) const {
    if (modes_[link] == LinkMode::Closed) {
        return {link, LinkStatus::Closed, settings_[link]};
    }
    const bool obeysSetting = settings_[link] && model_->kinds[link] != LinkKind::Pump;
    return {link, obeysSetting ? LinkStatus::Active : LinkStatus::Open, settings_[link]};
}

bool NewtonSolver::command(const LinkCommand& command) {
    const int link = command.link;
    const LinkCommand before = orders(link);
    settings_[link] = command.setting;
    if (before.status == command.status) {
        return command.status != LinkStatus::Closed && before.setting != command.setting;
    }
    const bool closes = command.status == LinkStatus::Closed;
    unreachableIsStale_ |= closes || !unreachable_.nodes().empty();
    setMode(link, modeOf(command.status));
    return true;
}

void NewtonSolver::setMode(int link, LinkMode mode) {
    const bool wasShut = isShut(modes_[link]);
    modes_[link] = mode;
    if (wasShut == isShut(mode)) {
        return;
    }
    cutOffIsStale_ |= !wasShut || !cutOff_.nodes().empty();
    if (isPipe(model_->kinds[link])) {
        pipes_.setOpen(link, wasShut);
    } else if (wasShut && model_->kinds[link] == LinkKind::Pump) {
        flows_[link] = pump(link).typicalFlow(*settings_[link]);
    }
}

/// Returns whether any link changed its mode.
bool NewtonSolver::reviewModes(std::span<const int> links, ModeRule nextMode, bool firstOnly) {
    bool changed = false;
    for (std::size_t k = 0; k < links.size() && !(changed && firstOnly); ++k) {
        // Starting somewhere else each time breaks a cycle of single changes.
        const int link = links[firstOnly ? (k + iterations_) % links.size() : k];
        if (modes_[link] == LinkMode::Closed) {
            continue;
        }
        const LinkMode next = (this->*nextMode)(link);
        if (next != modes_[link]) {
            setMode(link, next);
            noteChange(link);
            changed = true;
        }
    }
    return changed;
}

void NewtonSolver::noteChange(int link) {
    if (recordsChanges_ && std::find(unsettled_.begin(), unsettled_.end(), link) == unsettled_.end()) {
        unsettled_.push_back(link);
    }
}

int NewtonSolver::heldNode(int link) const {
    const LinkEnds ends = model_->topology.ends(link);
    return model_->kinds[link] == LinkKind::Prv ? ends.to : ends.from;
}

LinkReading NewtonSolver::readingOf(int link) const {
    const auto [from, to] = model_->topology.ends(link);
    const bool isValve = model_->kinds[link] > LinkKind::Pump;
    return {heads_[from], heads_[to], flows_[link],
            isValve ? model_->valveLaws[model_->lawOfLink[link]].at(flows_[link]).loss : 0};
}

LinkMode NewtonSolver::nextPressureValveMode(int link) const {
    if (!settings_[link] || modes_[link] == LinkMode::TankLimit) {
        return modes_[link];
    }
    if (unreachable_.contains(heldNode(link))) {
        return LinkMode::Open; // With no water to hold, it must not act as a source.
    }
    const auto next = model_->kinds[link] == LinkKind::Prv ? nextPrvMode : nextPsvMode;
    return next(modes_[link], readingOf(link), heldHead(link));
}

LinkMode NewtonSolver::nextSelfActingMode(int link) const {
    const LinkKind kind = model_->kinds[link];
    LinkMode mode = modes_[link];
    if (mode == LinkMode::TankLimit) {
        mode = kind == LinkKind::Throttle && settings_[link] ? LinkMode::Active : LinkMode::Open;
    }
    if (kind == LinkKind::CheckValve) {
        mode = nextCheckValveMode(mode, readingOf(link));
    } else if (kind == LinkKind::Pump) {
        mode = nextPumpMode(link, mode);
    } else if (kind == LinkKind::Fcv && settings_[link]) {
        mode = nextFcvMode(mode, readingOf(link), *settings_[link]);
    }
    return !isShut(mode) && breaksTankLimit(link) ? LinkMode::TankLimit : mode;
}

LinkMode NewtonSolver::nextPumpMode(int link, LinkMode mode) const {
    LinkReading reading = readingOf(link);
    reading.upstream += pump(link).maxHead(*settings_[link]);
    // A flat law shows reverse flow in the flow alone, so it is judged as a check valve.
    const bool stops = pump(link).form() == PumpLaw::Form::ConstantHead
                           ? isShut(nextCheckValveMode(mode, reading))
                           : reading.downstream > reading.upstream + kHeadTolerance;
    return stops ? LinkMode::CannotLift : LinkMode::Open;
}

/// Whether the link would fill a full tank or drain an empty one.
bool NewtonSolver::breaksTankLimit(int link) const {
    const auto [from, to] = model_->topology.ends(link);
    const bool forwardBarred = limits_[from].empty || limits_[to].full;
    const bool backwardBarred = limits_[from].full || limits_[to].empty;
    if (model_->kinds[link] == LinkKind::Pump) {
        return forwardBarred;
    }
    const double drop = heads_[from] - heads_[to];
    // A shut link stays shut until the heads clearly turn. Else a short, wide pipe would open and close for ever.
    const double margin = modes_[link] == LinkMode::TankLimit ? -kHeadTolerance : kHeadTolerance;
    return (forwardBarred && (drop > margin || flows_[link] > kFlowTolerance)) ||
           (backwardBarred && (-drop > margin || -flows_[link] > kFlowTolerance));
}

bool NewtonSolver::applySwitches() {
    bool changed = false;
    for (const PressureSwitch& control : model_->switches) {
        const double excess = heads_[control.node] - control.head;
        const bool met = control.above ? excess >= -kHeadTolerance : excess <= kHeadTolerance;
        if (met && command(control.command)) {
            noteChange(control.command.link);
            changed = true;
        }
    }
    return changed;
}

/// An active valve that is the only way to junctions which draw more than it passes leaves them absurd heads, as the
/// rest must seep through. So does a constant-power pump that works against closed links. Puts such links of one kind
/// in the `released` mode, and returns whether there were any.
bool NewtonSolver::releaseAbsurdLinks(LinkKind kind, LinkMode released) {
    constexpr double kAbsurdHead = 1000;
    constexpr double kMostClosedLinks = 100; // More flow than seeps through these is a real demand.
    const std::vector<LinkEnds>& ends = model_->topology.ends();
    const auto suspect = [&](int link) {
        const double drop = heads_[ends[link].from] - heads_[ends[link].to];
        if (model_->kinds[link] != kind) {
            return false;
        }
        if (kind != LinkKind::Pump) {
            return modes_[link] == LinkMode::Active && drop > kAbsurdHead;
        }
        return modes_[link] == LinkMode::Open && pump(link).form() == PumpLaw::Form::ConstantPower &&
               -drop > kAbsurdHead && flows_[link] < -drop * kMostClosedLinks / kClosedSlope;
    };
    const std::vector<int>& links = kind == LinkKind::Pump ? model_->pumps : model_->valves;
    if (std::none_of(links.begin(), links.end(), suspect)) {
        return false;
    }
    cutOff_.find(model_->topology, [&](int link) { return !isShut(modes_[link]) && !suspect(link); });
    cutOffIsStale_ = true;
    bool changed = false;
    for (const int link : links) {
        if (suspect(link) && (cutOff_.contains(ends[link].from) || cutOff_.contains(ends[link].to))) {
            setMode(link, released);
            changed = true;
        }
    }
    return changed;
}

} // namespace pipewright
