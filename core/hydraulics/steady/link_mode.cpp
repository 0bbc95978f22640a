#include "hydraulics/steady/link_mode.h"

#include "hydraulics/laws/tolerances.h"

namespace pipewright {
namespace {

bool exceeds(double head, double other) {
    return head > other + kHeadTolerance;
}

bool runsBackwards(const LinkReading& reading) {
    return reading.flow < -kFlowTolerance;
}

} // namespace

LinkMode nextCheckValveMode(LinkMode mode, const LinkReading& reading) {
    if (runsBackwards(reading) || exceeds(reading.downstream, reading.upstream)) {
        return LinkMode::Checked;
    }
    return exceeds(reading.upstream, reading.downstream) ? LinkMode::Open : mode;
}

LinkMode nextPrvMode(LinkMode mode, const LinkReading& reading, double heldHead) {
    if (isShut(mode)) {
        if (exceeds(reading.upstream, heldHead) && exceeds(heldHead, reading.downstream)) {
            return LinkMode::Active;
        }
        const bool passes = !exceeds(reading.upstream, heldHead) && exceeds(reading.upstream, reading.downstream);
        return passes ? LinkMode::Open : mode;
    }
    if (runsBackwards(reading)) {
        return LinkMode::Checked;
    }
    if (mode == LinkMode::Active) {
        return exceeds(heldHead, reading.upstream - reading.openLoss) ? LinkMode::Open : mode;
    }
    return exceeds(reading.downstream, heldHead) ? LinkMode::Active : mode;
}

LinkMode nextPsvMode(LinkMode mode, const LinkReading& reading, double heldHead) {
    if (isShut(mode)) {
        if (!exceeds(reading.upstream, reading.downstream) || !exceeds(reading.upstream, heldHead)) {
            return mode;
        }
        return exceeds(reading.downstream, heldHead) ? LinkMode::Open : LinkMode::Active;
    }
    if (runsBackwards(reading)) {
        return LinkMode::Checked;
    }
    if (mode == LinkMode::Active) {
        return exceeds(reading.downstream + reading.openLoss, heldHead) ? LinkMode::Open : mode;
    }
    return mode == LinkMode::Open && exceeds(heldHead, reading.upstream) ? LinkMode::Active : mode;
}

LinkMode nextFcvMode(LinkMode mode, const LinkReading& reading, double heldFlow) {
    const double leastLoss = mode == LinkMode::Active ? reading.openLoss : 0;
    if (runsBackwards(reading) || exceeds(reading.downstream + leastLoss, reading.upstream)) {
        return LinkMode::Unable;
    }
    return mode == LinkMode::Active || reading.flow >= heldFlow ? LinkMode::Active : LinkMode::Unable;
}

} // namespace pipewright
