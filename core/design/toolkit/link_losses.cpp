#include "design/toolkit/link_losses.h"

#include "hydraulics/laws/pump_law.h"
#include "hydraulics/laws/valve_law.h"
#include "hydraulics/period/schedule.h"

#include <algorithm>

namespace pipewright {
namespace {

double startingFactor(const Network& network, const std::string& pattern) {
    const Schedule schedule(network);
    return schedule.factor(schedule.pattern(pattern), 0);
}

} // namespace

double startingSpeed(const Network& network, const Pump& pump) {
    return pump.speedPattern.empty() ? pump.speed : startingFactor(network, pump.speedPattern);
}

HeadLoss existingLoss(const Network& network, int link, double flow) {
    constexpr double kLeastSpeed = 1e-6;
    const Link& existing = network.links[link];
    switch (existing.type) {
    case LinkType::Pump:
        return PumpLaw(network, existing.pump).at(flow, std::max(startingSpeed(network, existing.pump), kLeastSpeed));
    case LinkType::Valve:
        return ValveLaw(network, existing)
            .at(flow, existing.status == LinkStatus::Active ? std::optional(existing.valve.setting) : std::nullopt);
    case LinkType::Pipe:
        break;
    }
    return PipeLaw(network.settings.hydraulics, shapeOf(existing)).at(flow);
}

double headPerLevel(const Network& network, int node) {
    const Node& source = network.nodes[node];
    return source.type == NodeType::Reservoir && !source.headPattern.empty()
               ? startingFactor(network, source.headPattern)
               : 1;
}

} // namespace pipewright
