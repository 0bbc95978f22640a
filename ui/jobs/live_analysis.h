#pragma once

#include "design/verdict/verdict.h"
#include "jobs/jobs.h"
#include "study/metrics.h"

namespace pipewright {

class Document;

/// A scenario with its design built and solved: all that a map, table, chart or report shows.
struct Evaluation {
    std::shared_ptr<const Scenario> scenario;
    Verification verification;
    Metrics metrics;
    /// It follows the verification, and a preview has none. Nothing may be shown in green without it.
    std::optional<Verdict> verdict;

    /// A fire or burst that the user has asked to see. It is the `shown` case of that loading.
    struct ChosenCase {
        std::size_t loading = 0;
        std::vector<LimitCheck> violations; // In this case alone.
        std::vector<LimitCheck> binding;
    };
    std::optional<ChosenCase> chosen;

    bool isChosen(std::size_t loading) const { return chosen && chosen->loading == loading; }
    /// What to mark beside a loading's state: the checks of the chosen case, or else those of all its cases.
    const std::vector<LimitCheck>& shownViolations(std::size_t loading) const;
    const std::vector<LimitCheck>& shownBinding(std::size_t loading) const;
};

/// Verifies the active variant on a worker after each change, and then judges it.
class LiveAnalysis : public QObject {
    Q_OBJECT

public:
    explicit LiveAnalysis(Document& document, QObject* parent = nullptr);
    ~LiveAnalysis() override;

    /// Null while it does not match the document, so its positions are always those of Document::network().
    std::shared_ptr<const Evaluation> current() const;
    /// The same without its verdict or chosen case. It stays one object until the inputs or the design change.
    std::shared_ptr<const Evaluation> verified() const;
    /// The active loading's result in current(), or null.
    const LoadingResult* loading() const;
    /// The state that views show: moment(), or else the active loading's. May be null.
    const HydraulicState* state() const;

    /// Shows a design that the document does not hold, such as the best so far or an iteration. Any edit ends it.
    void preview(std::optional<Design> design);
    /// Whether current() is, or is about to be, of a design given to preview().
    bool isPreviewing() const;

    /// Shows one moment of a simulation of current()'s built network. Any edit ends it.
    void showMoment(std::shared_ptr<const HydraulicState> state);
    /// The state given to showMoment(). Null if there is none, or while a case is chosen.
    std::shared_ptr<const HydraulicState> moment() const;

    /// Shows one fire or burst in the active loading, as soon as it is solved. An edit, another loading or moment, or
    /// an incident in which nothing happens ends it.
    void showCase(const Incident& incident);
    /// The case that current() shows, or is about to, because it was given to showCase().
    Incident chosenCase() const;

signals:
    void changed();
    /// The case given to showCase() cannot be solved, and has ended.
    void caseRefused(const QString& why);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace pipewright
