#include "hydraulics/analysis.h"

#include "hydraulics/diagnosis.h"
#include "hydraulics/period/energy.h"
#include "hydraulics/period/rule_base.h"
#include "model/units.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr Seconds kMaxHydraulicSteps = 2'000'000;
constexpr Seconds kMaxRuleChecks = 50'000'000;
constexpr Seconds kMaxReportedValues = 100'000'000; // Report steps times nodes and links.
constexpr SteadyOptions kAnalysisAccuracy{.accuracy = 1e-6, .maxIterations = 400};

void refuseExcessivePeriod(const PeriodState& period, Seconds duration) {
    if (duration < 0) {
        throw InputError("The duration of a simulation cannot be negative.");
    }
    const auto limit = [&](Seconds step, std::string_view name, Seconds most) {
        if (duration / step > most) {
            throw InputError(fmt::format("A duration of {} takes {} {} steps of {}, and the limit for this network is "
                                         "{}. Shorten the duration or lengthen the {} step.",
                                         elapsedText(duration), duration / step, name, elapsedText(step), most, name));
        }
    };
    const Network& network = period.network;
    constexpr Seconds kLeastStateSize = 50; // A state has a cost of its own, however small the network.
    limit(period.times.hydraulicStep, "hydraulic", kMaxHydraulicSteps);
    limit(period.times.reportStep, "report",
          kMaxReportedValues /
              std::max<Seconds>(std::ssize(network.nodes) + std::ssize(network.links), kLeastStateSize));
    if (!network.settings.rules.empty()) {
        limit(period.times.ruleStep, "rule", kMaxRuleChecks);
    }
}

Diagnostic tooManySteps(Seconds time) {
    return {Severity::Error, fmt::format("The simulation stops at {}, after the limit of {} hydraulic steps. Look for "
                                         "controls, rules or small tanks that switch a link every few seconds.",
                                         elapsedText(time), kMaxHydraulicSteps)};
}

} // namespace

Analysis analyze(const Network& network, const AnalysisOptions& options) {
    PeriodState period(network);
    refuseExcessivePeriod(period, options.duration);
    RuleBase rules(period);
    EnergyMeter meter(period);
    Diagnosis diagnosis(network, options.duration > 0);
    Analysis analysis;

    Seconds time = 0;
    Seconds stepCount = 0;
    for (; stepCount <= kMaxHydraulicSteps; ++stepCount) {
        period.prepare(time);
        const AnalysisStatus status = period.solver.solve(kAnalysisAccuracy, options.stop).status;
        diagnosis.examine(period.solver, status, time);
        if (status != AnalysisStatus::Ok) {
            analysis.status = status;
        }
        if (status == AnalysisStatus::NotConverged || status == AnalysisStatus::Cancelled) {
            break;
        }
        if (options.onStep) {
            options.onStep(period.solver.state(time));
        }
        if (time % period.times.reportStep == 0) {
            analysis.steps.push_back(period.solver.state(time));
            if (options.progress) {
                options.progress(time);
            }
        }
        meter.read(time);
        if (time == options.duration) {
            break;
        }
        for (Storage& tank : period.tanks) {
            tank.readInflow(period.solver);
        }
        if (time == 0 && status == AnalysisStatus::Ok) {
            period.solver.drawStrandedDemand();
        }
        const Seconds step = rules.advance(time, std::min(period.steadyTime(time), options.duration - time));
        for (const Storage& tank : period.tanks) {
            diagnosis.examine(tank, time);
        }
        meter.run(step);
        time += step;
    }

    if (options.duration == 0) {
        meter.run(kSecondsPerHour);
    }
    meter.report(analysis);
    analysis.diagnostics = diagnosis.diagnostics();
    if (stepCount > kMaxHydraulicSteps) {
        analysis.status = AnalysisStatus::NotConverged;
        analysis.diagnostics.insert(analysis.diagnostics.begin(), tooManySteps(time));
    }
    return analysis;
}

std::vector<double> requiredDemands(const Network& network, Seconds time) {
    return Schedule(network).demands(time);
}

} // namespace pipewright
