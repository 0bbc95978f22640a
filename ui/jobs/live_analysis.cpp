#include "jobs/live_analysis.h"

#include "document/document.h"

namespace pipewright {
namespace {

std::shared_ptr<const Evaluation> evaluateSafely(std::shared_ptr<const Scenario> scenario, const Design& design) {
    Evaluation evaluation{.scenario = std::move(scenario)};
    try {
        evaluation.verification = verify(*evaluation.scenario, design);
    } catch (const std::exception& error) {
        evaluation.verification.built.network = evaluation.scenario->network;
        evaluation.verification.diagnostics.push_back({.message = error.what()});
    }
    return std::make_shared<const Evaluation>(std::move(evaluation));
}

} // namespace

struct LiveAnalysis::State {
    /// The document's side of an evaluation.
    struct Inputs {
        std::shared_ptr<const Scenario> scenario;
        std::shared_ptr<const DesignResult> result;
        bool operator==(const Inputs&) const = default;
    };

    State(LiveAnalysis& analysis, Document& watched) : owner(analysis), document(watched) {}

    Inputs inputs() const { return {document.snapshot(), document.result()}; }

    /// One analysis runs at a time, so a burst of edits costs two.
    void request() {
        if (job.isRunning()) {
            return;
        }
        std::shared_ptr<const Design> design = preview;
        if (!design && wanted.result) {
            design = {wanted.result, &wanted.result->design};
        }
        job.start([scenario = wanted.scenario,
                   design](const JobContext&) { return evaluateSafely(scenario, design ? *design : Design{}); },
                  [this, asked = wanted, previewed = preview](std::shared_ptr<const Evaluation> answer) {
                      receive(asked, previewed, std::move(answer));
                  });
    }

    void receive(const Inputs& asked, const std::shared_ptr<const Design>& previewed,
                 std::shared_ptr<const Evaluation> answer) {
        if (asked != wanted || previewed != preview) {
            request();
        }
        // An earlier preview is worth showing while a later one is solved.
        if (asked == wanted && (previewed == nullptr) == (preview == nullptr)) {
            answered = asked;
            evaluation = std::move(answer);
            moment.reset();
            emit owner.changed();
        }
    }

    void follow(const DocumentChange& change) {
        if (inputs() != wanted) {
            wanted = inputs();
            preview.reset();
            moment.reset();
            evaluation.reset();
            if (change.opened) {
                job.abandon();
            }
            request();
            emit owner.changed();
        } else if (change.loading) {
            moment.reset();
            emit owner.changed();
        }
    }

    LiveAnalysis& owner;
    Document& document;
    Job job;
    Inputs wanted;
    Inputs answered;
    std::shared_ptr<const Design> preview;
    std::shared_ptr<const Evaluation> evaluation;
    std::shared_ptr<const HydraulicState> moment;
};

LiveAnalysis::LiveAnalysis(Document& document, QObject* parent)
    : QObject(parent), state_(std::make_unique<State>(*this, document)) {
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) { state_->follow(change); });
    state_->follow({});
}

LiveAnalysis::~LiveAnalysis() = default;

std::shared_ptr<const Evaluation> LiveAnalysis::current() const {
    return state_->answered == state_->inputs() ? state_->evaluation : nullptr;
}

const LoadingResult* LiveAnalysis::loading() const {
    const std::shared_ptr<const Evaluation> evaluation = current();
    const std::size_t shown = state_->document.activeLoading();
    return evaluation && shown < evaluation->verification.loadings.size() ? &evaluation->verification.loadings[shown]
                                                                          : nullptr;
}

const HydraulicState* LiveAnalysis::state() const {
    if (const std::shared_ptr<const HydraulicState> shown = moment()) {
        return shown.get();
    }
    const LoadingResult* result = loading();
    return result != nullptr && result->state ? &*result->state : nullptr;
}

void LiveAnalysis::preview(std::optional<Design> design) {
    if (!design && !state_->preview) {
        return;
    }
    state_->preview = design ? std::make_shared<const Design>(std::move(*design)) : nullptr;
    state_->request();
    if (!state_->preview) {
        state_->evaluation.reset(); // It must not pass for the document's own design.
        emit changed();
    }
}

void LiveAnalysis::showMoment(std::shared_ptr<const HydraulicState> state) {
    if (state != state_->moment) {
        state_->moment = std::move(state);
        emit changed();
    }
}

bool LiveAnalysis::isPreviewing() const {
    return state_->preview != nullptr;
}

std::shared_ptr<const HydraulicState> LiveAnalysis::moment() const {
    return current() ? state_->moment : nullptr;
}

} // namespace pipewright
