#pragma once

#include "hydraulics/analysis.h"

// The laws written again, plainly, from EPANET's manual, to judge the solver by.
namespace pipewright::test {

double manualHeadLoss(const HydraulicOptions& options, const Link& pipe, double flow);

/// What breaks mass balance, energy balance or the rules of a device in a solved moment. Empty if all holds.
std::string physicalFaults(const Network& network, const HydraulicState& state);

/// An analysis whose results are read by ID.
struct Solved : Analysis {
    explicit Solved(const Network& solved, Seconds duration = 0);

    double head(const std::string& node, int step = 0) const;
    double demand(const std::string& node, int step = 0) const;
    double flow(const std::string& link, int step = 0) const;
    LinkStatus statusOf(const std::string& link, int step = 0) const;
    std::string messages() const;

    Network network;
};

} // namespace pipewright::test
