#include "jobs/emergency_studies.h"

#include "design/limits/general_limits.h"
#include "document/document.h"
#include "jobs/design_runner.h"

#include <QScopedValueRollback>
#include <algorithm>
#include <thread>
#include <utility>

namespace pipewright {
namespace {

constexpr int kSettleMs = 150;
constexpr std::chrono::milliseconds kQuietStudy{700};

template <class Study> struct SweepResult {
    std::shared_ptr<const Study> study;
    bool stopped = false;
};

/// Throws if the loading cannot be solved.
template <class Study>
std::shared_ptr<const Study> sweep(const Evaluation& evaluation, std::size_t loading, const SweepOptions& options) {
    std::optional<Study> study;
    const Verification& verification = evaluation.verification;
    if (loading < verification.loadings.size() && verification.loadings[loading].state &&
        !verification.built.network.links.empty()) {
        if constexpr (std::is_same_v<Study, FireFlowStudy>) {
            study = availableFireFlows(*evaluation.scenario, verification, loading, {}, options);
        } else {
            study = burstLosses(*evaluation.scenario, verification, loading, options);
        }
    }
    if (!study && !options.stop.stop_requested()) {
        throw InputError(
            EmergencyStudies::tr("The network cannot be solved yet. The Problems tab says why.").toStdString());
    }
    return study ? std::make_shared<const Study>(std::move(*study)) : nullptr;
}

} // namespace

EmergencyStudies::EmergencyStudies(Document& document, LiveAnalysis& analysis, DesignRunner& runner, QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis), runner_(runner) {
    settling_.setSingleShot(true);
    settling_.setInterval(kSettleMs);
    connect(&settling_, &QTimer::timeout, this, [this] { startNext(true); });
    connect(&analysis, &LiveAnalysis::changed, this, &EmergencyStudies::follow);
    connect(&runner.job(), &Job::runningChanged, this, &EmergencyStudies::follow);
    for (const Job* job : {&fires_.job, &bursts_.job}) {
        connect(job, &Job::failed, this, [this] {
            startNext(false);
            emit changed();
        });
    }
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            dismissFires();
            dismissBursts();
        }
    });
}

// A loading without demand would make every fire and burst look harmless.
std::size_t EmergencyStudies::usualLoading() const {
    const std::vector<Loading>& loadings = document_.brief().loadings;
    const std::size_t active = loadingBeforeCase_.value_or(document_.activeLoading());
    return active < loadings.size() && !loadings[active].isStill() ? active : firstLoadingWithDemand(document_.brief());
}

EmergencyStudies::Subject EmergencyStudies::fireSubject() const {
    const Brief& brief = document_.brief();
    const std::size_t usual = usualLoading();
    return {analysis_.isPreviewing() ? nullptr : analysis_.verified(),
            !brief.loadings.empty() && brief.loadings[usual].fireAtEach ? usual : fireLoadingOf(brief, usual)};
}

EmergencyStudies::Subject EmergencyStudies::burstSubject() const {
    const Brief& brief = document_.brief();
    // A fire's residual pressure is no measure of supply.
    const bool showsFire = !brief.loadings.empty() && brief.loadings[usualLoading()].fireAtEach;
    const std::size_t usual = showsFire ? firstLoadingWithDemand(brief) : usualLoading();
    return {analysis_.isPreviewing() ? nullptr : analysis_.verified(),
            !brief.loadings.empty() && brief.loadings[usual].burstInEach ? usual : burstLoadingOf(brief, usual)};
}

std::shared_ptr<const FireFlowStudy> EmergencyStudies::fires() const {
    return fires_.tried == fireSubject() ? fires_.found : nullptr;
}

std::shared_ptr<const BurstStudy> EmergencyStudies::bursts() const {
    return bursts_.tried == burstSubject() ? bursts_.found : nullptr;
}

EmergencyFindings EmergencyStudies::findings() const {
    return {fires() ? std::optional(*fires()) : std::nullopt, bursts() ? std::optional(*bursts()) : std::nullopt};
}

bool EmergencyStudies::burstsAreOfInterest() const {
    return bursts_.asked || std::ranges::any_of(document_.brief().loadings,
                                                [](const Loading& loading) { return loading.burstInEach.has_value(); });
}

template <class Study> void EmergencyStudies::ask(Slot<Study>& slot) {
    slot.asked = true;
    if (!slot.found && !slot.job.isRunning()) {
        slot.tried = {};
        slot.justAsked = true;
    }
    startNext(false);
    emit changed();
}

void EmergencyStudies::startFires() {
    ask(fires_);
}

void EmergencyStudies::startBursts() {
    ask(bursts_);
}

void EmergencyStudies::dismissFires() {
    if (std::exchange(fires_.asked, false)) {
        fires_.justAsked = false;
        dropUnless(fires_, {});
        startNext(false);
        emit changed();
    }
}

void EmergencyStudies::dismissBursts() {
    if (std::exchange(bursts_.asked, false)) {
        bursts_.justAsked = false;
        emit changed();
    }
}

void EmergencyStudies::stop() {
    fires_.job.stop();
    bursts_.job.stop();
}

bool EmergencyStudies::isRunning() const {
    return fires_.job.isRunning() || bursts_.job.isRunning() || (fires_.asked && !fires_.tried.evaluation) ||
           !bursts_.tried.evaluation;
}

// Returns whether anything was dropped.
template <class Study> bool EmergencyStudies::dropUnless(Slot<Study>& slot, const Subject& subject) {
    const bool yields = slot.job.isRunning() && runner_.isRunning();
    if (!slot.tried.evaluation || (slot.tried == subject && !yields)) {
        return false;
    }
    slot.tried = {};
    slot.found.reset();
    slot.job.abandon();
    return true;
}

// A run that nobody waits for keeps quiet about a half-drawn network, and leaves half the cores to the live analysis.
template <class Study> void EmergencyStudies::run(Slot<Study>& slot, const Subject& subject) {
    const bool awaited = std::exchange(slot.justAsked, false);
    const int threads = awaited ? 0 : std::max(1, static_cast<int>(std::thread::hardware_concurrency() / 2));
    slot.tried = subject;
    slot.job.setQuietTime(awaited ? std::chrono::milliseconds() : kQuietStudy);
    slot.job.start(
        [subject, awaited, threads](const JobContext& context) {
            SweepResult<Study> result;
            try {
                result.study =
                    sweep<Study>(*subject.evaluation, subject.loading, {context.stop, context.progress, threads});
            } catch (const InputError&) {
                if (awaited) {
                    throw;
                }
            }
            result.stopped = !result.study && context.stop.stop_requested();
            return result;
        },
        [this, &slot](SweepResult<Study> result) {
            slot.found = std::move(result.study);
            slot.asked = slot.asked && !result.stopped;
            if (result.stopped && !bursts_.tried.evaluation) {
                bursts_.tried = burstSubject(); // Stop must not set the next study going.
            }
            startNext(false);
            emit changed();
        });
}

void EmergencyStudies::follow() {
    if (!switchingLoading_ && !analysis_.chosenCase().happens()) {
        loadingBeforeCase_.reset();
    }
    const bool droppedFires = dropUnless(fires_, fireSubject());
    const bool droppedBursts = dropUnless(bursts_, burstSubject());
    startNext(false);
    if (droppedFires || droppedBursts) {
        emit changed();
    }
}

// Bursts that nobody has asked for wait for the verdict, for the fires and for a pause in the edits.
void EmergencyStudies::startNext(bool settled) {
    const std::shared_ptr<const Evaluation> current = analysis_.current();
    if (!current || analysis_.isPreviewing() || runner_.isRunning()) {
        settling_.stop();
        return;
    }
    if (fires_.asked && !fires_.tried.evaluation) {
        run(fires_, fireSubject());
    }
    if (bursts_.tried.evaluation || (fires_.job.isRunning() && !bursts_.justAsked)) {
        return;
    }
    if (bursts_.asked || settled) {
        run(bursts_, burstSubject());
    } else if (current->verdict) {
        settling_.start();
    }
}

void EmergencyStudies::showCase(std::size_t loading, Incident incident) {
    if (!analysis_.current()) {
        return;
    }
    const QScopedValueRollback guard(switchingLoading_, true);
    if (loading != document_.activeLoading()) {
        loadingBeforeCase_ = loadingBeforeCase_.value_or(document_.activeLoading());
        document_.setActiveLoading(loading);
    }
    analysis_.showCase(incident);
}

void EmergencyStudies::leaveCase() {
    if (const std::optional<std::size_t> before = loadingBeforeCase_) {
        document_.setActiveLoading(*before);
    }
    analysis_.showCase({});
}

} // namespace pipewright
