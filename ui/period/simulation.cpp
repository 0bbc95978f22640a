#include "period/simulation.h"

#include "document/document.h"
#include "model/units.h"

#include <algorithm>
#include <chrono>

namespace pipewright {
namespace {

Analysis simulateOrExplain(const Network& network, const AnalysisOptions& options) {
    try {
        return analyze(network, options);
    } catch (const InputError& error) {
        return {.status = AnalysisStatus::NotConverged, .diagnostics = error.diagnostics()};
    }
}

} // namespace

Seconds simulatedDuration(const Network& network) {
    return network.settings.times.duration > 0 ? network.settings.times.duration : kSecondsPerDay;
}

Simulation::Simulation(Document& document, LiveAnalysis& live, QObject* parent) : QObject(parent), live_(live) {
    connect(&live, &LiveAnalysis::changed, this, &Simulation::followAnalysis);
    connect(&document, &Document::changed, this, &Simulation::followDocument);
    connect(&job_, &Job::failed, this, [this] { setOn(false); });
}

void Simulation::setOn(bool on) {
    if (on == on_) {
        return;
    }
    on_ = on;
    time_ = 0;
    followAnalysis();
    showMoment();
    emit changed();
}

void Simulation::followAnalysis() {
    // A design that is only previewed changes too often to be worth simulating.
    const std::shared_ptr<const Evaluation> wanted = on_ && !live_.isPreviewing() ? live_.verified() : nullptr;
    if (wanted == asked_) {
        return;
    }
    asked_ = wanted;
    run_.reset();
    progress_ = 0;
    job_.abandon();
    if (asked_) {
        start();
    }
    emit changed();
}

void Simulation::followDocument(const DocumentChange& change) {
    const bool choseLoading = change.loading && !change.replaced && change.edit.empty();
    if (change.opened || choseLoading) {
        setOn(false);
    }
}

void Simulation::start() {
    job_.start(
        [this, evaluation = asked_](const JobContext& context) {
            using Clock = std::chrono::steady_clock;
            const auto report = [this, &context, last = Clock::now()](Seconds time) mutable {
                if (Clock::now() - last > std::chrono::milliseconds(100)) {
                    last = Clock::now();
                    context.post([this, time] {
                        progress_ = time;
                        emit progressed();
                    });
                }
            };
            const Network& network = evaluation->verification.built.network;
            return std::make_shared<const PeriodRun>(
                PeriodRun{evaluation, simulateOrExplain(network, {simulatedDuration(network), context.stop, report})});
        },
        [this](std::shared_ptr<const PeriodRun> run) {
            run_ = std::move(run);
            showMoment();
            emit changed();
        });
}

int Simulation::step() const {
    if (!run_ || run_->analysis.steps.empty()) {
        return 0;
    }
    const std::vector<HydraulicState>& steps = run_->analysis.steps;
    const auto found = std::partition_point(steps.begin(), steps.end() - 1,
                                            [&](const HydraulicState& state) { return state.time < time_; });
    return static_cast<int>(found - steps.begin());
}

void Simulation::setStep(int step) {
    if (run_ && step >= 0 && step < std::ssize(run_->analysis.steps) && step != this->step()) {
        time_ = run_->analysis.steps[step].time;
        showMoment();
        emit stepChanged();
    }
}

const HydraulicState* Simulation::state() const {
    return run_ && !run_->analysis.steps.empty() ? &run_->analysis.steps[step()] : nullptr;
}

void Simulation::showMoment() {
    live_.showMoment(state() != nullptr ? std::shared_ptr<const HydraulicState>(run_, state()) : nullptr);
}

} // namespace pipewright
