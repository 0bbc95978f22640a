#pragma once

#include "jobs/jobs.h"
#include "study/outcome.h"
#include "widgets/tones.h"

#include <QCoreApplication>

namespace pipewright {

class DesignRunner;
class Document;
class LiveAnalysis;

/// The colour of a state that has been checked. It is green only if the limits are met and no caution stands.
Tone toneOf(VariantState state, int standingCautions);

/// What the window may say of a variant at this moment.
struct Standing {
    enum class Phase { Settled, Checking, Previewing, Designing };

    Phase phase = Phase::Settled;
    VariantState state = VariantState::NotDesigned; // Only a claim until it is Settled.
    int cautions = 0;                               // Those that stand.
    std::optional<Cost> cost;                       // Of the design as it is shown, at today's prices and lengths.

    /// Such as "Meets the limits, with 2 cautions".
    QString text() const;
    /// For a narrow place, such as "2 cautions".
    QString shortText() const;
    Tone tone() const;

    Q_DECLARE_TR_FUNCTIONS(Standing)
};

/// The one source of each variant's cost and verdict, so that all views agree. What a stored design claims is never
/// taken on trust: the live analysis judges the active variant, and a worker the others.
class Standings : public QObject {
    Q_OBJECT

public:
    Standings(Document& document, LiveAnalysis& analysis, DesignRunner& runner, QObject* parent = nullptr);

    Standing of(std::size_t variant) const;
    Standing active() const;

signals:
    void changed();

private:
    struct Finding {
        std::shared_ptr<const Scenario> scenario;
        std::shared_ptr<const DesignResult> result;
        Cost cost;
        bool feasible = false;
        std::optional<int> cautions; // Empty until it is judged.
    };

    static Finding examine(Finding subject, bool isOutOfDate, const std::stop_token& stop);
    std::optional<Finding> liveFinding() const;
    bool isAbout(const Finding& finding, std::size_t variant) const;
    bool isSettled(std::size_t variant) const;
    void follow();
    void examineNext();

    Document& document_;
    LiveAnalysis& analysis_;
    DesignRunner& runner_;
    std::map<std::string, Finding> findings_; // The latest, by the variant's name.
    Finding examined_;
    Job job_;
};

} // namespace pipewright
