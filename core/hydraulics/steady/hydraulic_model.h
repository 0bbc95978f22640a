#pragma once

#include "hydraulics/laws/valve_law.h"
#include "hydraulics/steady/elimination.h"

namespace pipewright {

enum class LinkKind : std::uint8_t { Pipe, CheckValve, Pump, Prv, Psv, Fcv, Gpv, Throttle }; // Throttle: TCV or PBV.

constexpr bool isPipe(LinkKind kind) {
    return kind <= LinkKind::CheckValve;
}

/// A status with the pump speed or valve setting that goes with it. A valve without a setting is fixed open or closed.
struct LinkCommand {
    int link = kNone;
    LinkStatus status = LinkStatus::Open;
    std::optional<double> setting;
};

/// What the action of a control or a rule means for its link.
LinkCommand commandOf(const LinkAction& action, const Network& network, const NetworkIndex& index);

/// A control on a junction's pressure. It acts while a moment is being solved.
struct PressureSwitch {
    int node = kNone;
    double head = 0;
    bool above = false;
    LinkCommand command;
};

/// The parts of a valid network that never change while it is solved. Copies of a solver share one.
struct HydraulicModel {
    HydraulicModel(const Network& network, const NetworkIndex& index);

    HydraulicOptions options;
    Topology topology;
    Elimination elimination;
    std::vector<double> elevations;
    std::vector<LinkKind> kinds;
    std::vector<double> startFlows;
    std::vector<int> lawOfLink; // Its place among the pumps or among the valves.
    std::vector<int> pumps;
    std::vector<int> valves;
    std::vector<ValveLaw> valveLaws;
    std::vector<int> pressureValves;
    std::vector<int> selfActingLinks; // Check valves, pumps, flow control valves and the links of tanks.
    std::vector<PressureSwitch> switches;
    std::vector<std::uint8_t> isSwitched;
};

} // namespace pipewright
