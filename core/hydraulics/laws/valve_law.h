#pragma once

#include "hydraulics/laws/head_loss.h"

#include <optional>
#include <vector>

namespace pipewright {

/// The head loss of a valve that is neither closed nor holding a pressure or a flow.
class ValveLaw {
public:
    ValveLaw() = default;
    /// The law of a valve in a valid network.
    ValveLaw(const Network& network, const Link& valve);

    /// With no setting the valve is fully open. Only a TCV and a PBV use theirs, and a GPV always follows its curve.
    HeadLoss at(double flow, std::optional<double> setting = {}) const;

private:
    ValveType type_ = ValveType::Tcv;
    double resistancePerCoefficient_ = 0;
    double openCoefficient_ = 0;
    std::vector<Point> curve_;
};

} // namespace pipewright
