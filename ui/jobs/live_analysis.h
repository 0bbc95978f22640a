#pragma once

#include "design/verifier.h"
#include "jobs/jobs.h"

namespace pipewright {

class Document;

/// A scenario with its design built and solved: all that a map, table, chart or report shows.
struct Evaluation {
    std::shared_ptr<const Scenario> scenario;
    Verification verification;
};

/// Verifies the active variant on a worker after each change.
class LiveAnalysis : public QObject {
    Q_OBJECT

public:
    explicit LiveAnalysis(Document& document, QObject* parent = nullptr);
    ~LiveAnalysis() override;

    /// Null while it does not match the document, so its positions are always those of Document::network().
    std::shared_ptr<const Evaluation> current() const;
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
    /// The state given to showMoment(), or null.
    std::shared_ptr<const HydraulicState> moment() const;

signals:
    void changed();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace pipewright
