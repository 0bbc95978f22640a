#pragma once

#include "study/readings.h"

// The figures by which designs are compared. Each is empty where it cannot be had.
namespace pipewright {

/// A value with the element that has it.
struct Extreme {
    double value = 0;
    std::string element;
};

/// The worst value of all loadings, fires and bursts, with the case that has it and the limit that holds just there.
struct WorstCase : Extreme {
    std::size_t loading = 0;
    Incident incident;
    std::optional<double> limit;
};

template <class IsWorse>
void keepWorst(std::optional<Extreme>& worst, std::optional<double> value, const std::string& id, IsWorse isWorse) {
    if (value && (!worst || isWorse(*value, worst->value))) {
        worst = Extreme{*value, id};
    }
}

struct Pumping {
    double power = 0;        // Drawn by all pumps together.
    double hoursPerYear = 0; // The brief's, or the whole year.
    double kilowattHoursPerYear() const { return power / 1000 * hoursPerYear; }
};

struct Metrics {
    std::optional<WorstCase> lowestPressure; // Of every junction but those on a pump's suction side.
    std::optional<WorstCase> highestPressure;
    std::optional<WorstCase> topVelocity;
    std::optional<double> resilience; // Todini's index: the least of the loadings with demand and no fire or burst.
    std::optional<Pumping> pumping;   // These two are of the first loading.
    double demand = 0;
};

Metrics metricsOf(const Scenario& scenario, const Verification& verification);

/// Whether the brief's total is the cost of one year, as it is where capital is spread by a factor below one.
bool totalIsAnnual(const Brief& brief);

/// The power that a pump gives the water.
std::optional<double> waterPower(const Readings& readings, int pump);
/// The brief's efficiency, or else the network's, as a fraction.
double pumpEfficiency(const Scenario& scenario);

} // namespace pipewright
