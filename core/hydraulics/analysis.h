#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

#include <functional>
#include <stop_token>

// Heads and flows in a network, as EPANET 2.2 finds them. laws/ gives each element's head loss against its flow,
// steady/ solves one moment by Newton's method, and period/ moves tanks, patterns and controls on between moments.
namespace pipewright {

/// The network at one moment, in the order of its nodes and links.
struct HydraulicState {
    Seconds time = 0;
    std::vector<std::optional<double>> heads; // Empty where the node is cut off from every source.
    std::vector<double> demands;              // Outflow as delivered, with emitters; negative at a feeding source.
    std::vector<double> flows;
    std::vector<LinkStatus> statuses;
};

struct PumpEnergy {
    int link = 0;
    double kilowattHours = 0;
    double peakKilowatts = 0;
    double hoursOn = 0;
    double cost = 0;
    double volume = 0;
    double meanEfficiency = 0; // A fraction, over the hours that it runs.
};

enum class AnalysisStatus { Ok, NotConverged, StrandedDemand, Cancelled };

struct Analysis {
    AnalysisStatus status = AnalysisStatus::Ok;
    std::vector<HydraulicState> steps;   // Time zero and each report step that was solved.
    std::vector<PumpEnergy> energy;      // Over the period, or over one hour if that is a single moment.
    std::vector<Diagnostic> diagnostics; // Why it failed, and warnings.
    double demandCharge = 0;             // For the peak power of all pumps together.
};

struct AnalysisOptions {
    Seconds duration = 0;
    std::stop_token stop;
    std::function<void(Seconds)> progress;             // Called with the time of each report step.
    std::function<void(const HydraulicState&)> onStep; // Called with every hydraulic step, reported or not.
};

/// Throws an InputError if the network is not valid, or if the period has too many steps to finish.
/// Demand that is stranded at the start goes undelivered, and the rest is solved. Demand that is cut off later stays
/// in the flows, as in EPANET, with a warning. A moment that does not converge ends the period.
Analysis analyze(const Network& network, const AnalysisOptions& options = {});

/// What each node asks for at a time: base demands with their patterns and the multiplier. Zero at sources.
std::vector<double> requiredDemands(const Network& network, Seconds time = 0);

} // namespace pipewright
