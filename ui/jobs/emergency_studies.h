#pragma once

#include "jobs/live_analysis.h"
#include "study/schedules.h"

#include <QTimer>

namespace pipewright {

class DesignRunner;

/// Finds the available fire flows and the cost of each burst for what the live analysis shows.
/// Bursts are always studied, at leisure. A study that is asked for starts at once, and is made anew after each edit
/// until it is stopped or dismissed, or another project is opened. Neither runs during a design.
class EmergencyStudies : public QObject {
    Q_OBJECT

public:
    EmergencyStudies(Document& document, LiveAnalysis& analysis, DesignRunner& runner, QObject* parent = nullptr);

    /// Each is null unless it is of LiveAnalysis::current(), and of the loading that such a study takes.
    std::shared_ptr<const FireFlowStudy> fires() const;
    std::shared_ptr<const BurstStudy> bursts() const;

    /// Copies of both, for a worker that would else have to make them again.
    EmergencyFindings findings() const;

    void startFires();
    void startBursts();
    void dismissFires();
    void dismissBursts();
    bool firesAreAsked() const { return fires_.asked; }
    bool burstsAreAsked() const { return bursts_.asked; }
    /// Whether each pipe's burst belongs in tables and on the map: it was asked for, or the brief designs for it.
    bool burstsAreOfInterest() const;

    void stop();
    /// Whether a study is under way, or will be without another word from the user.
    bool isRunning() const;
    Job& fireJob() { return fires_.job; }
    Job& burstJob() { return bursts_.job; }

    /// Shows a case of a study, in that study's loading.
    void showCase(std::size_t loading, Incident incident);
    /// Ends any chosen case, and returns to the loading that was shown before it.
    void leaveCase();

signals:
    void changed();

private:
    /// What a study is made of. It has no evaluation while there is nothing to study.
    struct Subject {
        std::shared_ptr<const Evaluation> evaluation;
        std::size_t loading = 0;
        bool operator==(const Subject&) const = default;
    };

    template <class Study> struct Slot {
        Job job;
        Subject tried; // By the run that is under way, or by the last.
        std::shared_ptr<const Study> found;
        bool asked = false;
        bool justAsked = false; // The user is waiting for the next run.
    };

    std::size_t usualLoading() const;
    Subject fireSubject() const;
    Subject burstSubject() const;
    template <class Study> void ask(Slot<Study>& slot);
    template <class Study> bool dropUnless(Slot<Study>& slot, const Subject& subject);
    template <class Study> void run(Slot<Study>& slot, const Subject& subject);
    void follow();
    void startNext(bool settled);

    Document& document_;
    LiveAnalysis& analysis_;
    DesignRunner& runner_;
    Slot<FireFlowStudy> fires_;
    Slot<BurstStudy> bursts_;
    QTimer settling_;
    std::optional<std::size_t> loadingBeforeCase_;
    bool switchingLoading_ = false;
};

} // namespace pipewright
