#pragma once

#include "hydraulics/analysis.h"
#include "jobs/live_analysis.h"

namespace pipewright {

struct DocumentChange;

/// A period simulated on the network as it is designed.
struct PeriodRun {
    std::shared_ptr<const Evaluation> evaluation;
    Analysis analysis;

    const Network& network() const { return evaluation->verification.built.network; }
};

/// The network's own duration, or a day if it has none.
Seconds simulatedDuration(const Network& network);

/// While it is on, simulates the period again after each change and has the views show one moment of it.
class Simulation : public QObject {
    Q_OBJECT

public:
    Simulation(Document& document, LiveAnalysis& live, QObject* parent);

    bool isOn() const { return on_; }
    void setOn(bool on);

    /// Null while it is off or does not match the document.
    std::shared_ptr<const PeriodRun> run() const { return run_; }
    /// How far the work under way has come.
    Seconds progress() const { return progress_; }
    Job& job() { return job_; }

    /// The place of the shown moment among the run's steps. It stays at the same time when the run is renewed.
    int step() const;
    void setStep(int step);
    /// The shown moment, or null.
    const HydraulicState* state() const;

signals:
    void changed();
    void stepChanged();
    void progressed();

private:
    void followAnalysis();
    void followDocument(const DocumentChange& change);
    void start();
    void showMoment();

    LiveAnalysis& live_;
    Job job_;
    bool on_ = false;
    std::shared_ptr<const Evaluation> asked_;
    std::shared_ptr<const PeriodRun> run_;
    Seconds time_ = 0;
    Seconds progress_ = 0;
};

} // namespace pipewright
