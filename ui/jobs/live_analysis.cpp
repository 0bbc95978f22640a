#include "jobs/live_analysis.h"

#include "design/limits/load_case.h"
#include "document/document.h"
#include "study/readings.h"

#include <algorithm>

namespace pipewright {
namespace {

using SharedEvaluation = std::shared_ptr<const Evaluation>;

/// Null if it is stopped.
SharedEvaluation evaluateSafely(std::shared_ptr<const Scenario> scenario, const Design& design,
                                const std::stop_token& stop) {
    Evaluation evaluation{.scenario = std::move(scenario)};
    try {
        evaluation.verification = verify(*evaluation.scenario, design, stop);
        evaluation.metrics = metricsOf(*evaluation.scenario, evaluation.verification);
    } catch (const std::exception& error) {
        evaluation.verification.built.network = evaluation.scenario->network;
        evaluation.verification.diagnostics.push_back({.message = error.what()});
    }
    return stop.stop_requested() ? nullptr : std::make_shared<const Evaluation>(std::move(evaluation));
}

SharedEvaluation withVerdict(Evaluation evaluation, const std::stop_token& stop) {
    try {
        evaluation.verdict = judge(*evaluation.scenario, evaluation.verification, stop);
    } catch (const std::exception& error) {
        evaluation.verification.diagnostics.push_back({.message = error.what()});
    }
    return std::make_shared<const Evaluation>(std::move(evaluation));
}

/// A loading lists each limit only in its worst case, so the junctions that are short in another are found here.
Evaluation::ChosenCase checksOfShownCase(const Evaluation& evaluation, std::size_t loading) {
    const LoadingResult& result = evaluation.verification.loadings[loading];
    const auto isOfCase = [&](const LimitCheck& check) { return check.incident == result.shown; };
    Evaluation::ChosenCase chosen{loading};
    std::ranges::copy_if(result.violations, std::back_inserter(chosen.violations), isOfCase);
    std::ranges::copy_if(result.binding, std::back_inserter(chosen.binding), isOfCase);
    if (result.shown.fireNode != kNone && !loadingsOf(evaluation.scenario->brief)[loading].fireAtEach) {
        return chosen; // Everyday limits do not hold in a fire.
    }
    std::erase_if(chosen.violations,
                  [](const LimitCheck& check) { return check.kind == LimitKind::MinPressure && check.value; });
    const Readings readings(*evaluation.scenario, evaluation.verification, loading);
    for (const int node : readings.junctions()) {
        const LimitCheck check{LimitKind::MinPressure,
                               {ElementKind::Node, readings.network().nodes[node].id},
                               readings.pressure(node),
                               readings.minPressure(node).value_or(-kUnlimited),
                               result.shown};
        if (check.value && readings.minPressure(node) && isBroken(check)) {
            chosen.violations.push_back(check);
        }
    }
    return chosen;
}

SharedEvaluation withCase(Evaluation evaluation, std::size_t loading, const Incident& incident) {
    if (loading >= evaluation.verification.loadings.size() ||
        !showCase(*evaluation.scenario, evaluation.verification, loading, incident)) {
        throw InputError(LiveAnalysis::tr("The network cannot be solved in that case.").toStdString());
    }
    evaluation.chosen = checksOfShownCase(evaluation, loading);
    return std::make_shared<const Evaluation>(std::move(evaluation));
}

} // namespace

const std::vector<LimitCheck>& Evaluation::shownViolations(std::size_t loading) const {
    return chosen && chosen->loading == loading ? chosen->violations : verification.loadings.at(loading).violations;
}

const std::vector<LimitCheck>& Evaluation::shownBinding(std::size_t loading) const {
    return chosen && chosen->loading == loading ? chosen->binding : verification.loadings.at(loading).binding;
}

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
        job.start(
            [scenario = wanted.scenario, design](const JobContext& context) {
                return evaluateSafely(scenario, design ? *design : Design{}, context.stop);
            },
            [this, asked = wanted, previewed = preview](SharedEvaluation answer) {
                receive(asked, previewed, std::move(answer));
            });
    }

    void receive(const Inputs& asked, const std::shared_ptr<const Design>& previewed, SharedEvaluation answer) {
        if (!answer || asked != wanted || previewed != preview) {
            request();
        }
        // An earlier preview is worth showing while a later one is solved.
        if (answer && asked == wanted && (previewed == nullptr) == (preview == nullptr)) {
            forget();
            answered = asked;
            verified = std::move(answer);
            if (!preview) {
                requestVerdict();
            }
            emit owner.changed();
        }
    }

    void requestVerdict() {
        verdictJob.start([plain = verified](const JobContext& context) { return withVerdict(*plain, context.stop); },
                         [this](SharedEvaluation answer) {
                             judged = std::move(answer);
                             if (incident.happens()) {
                                 requestCase();
                             }
                             emit owner.changed();
                         });
    }

    void requestCase() {
        caseJob.start([whole = judged ? judged : verified, loading = document.activeLoading(),
                       asked = incident](const JobContext&) { return withCase(*whole, loading, asked); },
                      [this](SharedEvaluation answer) {
                          ofCase = std::move(answer);
                          emit owner.changed();
                      });
    }

    void endCase() {
        incident = {};
        ofCase.reset();
        caseJob.abandon();
    }

    void forget() {
        endCase();
        verdictJob.abandon();
        moment.reset();
        judged.reset();
        verified.reset();
    }

    void follow(const DocumentChange& change) {
        if (inputs() != wanted) {
            wanted = inputs();
            preview.reset();
            forget();
            if (change.opened) {
                job.abandon();
            }
            job.stop();
            request();
            emit owner.changed();
        } else if (change.loading) {
            moment.reset();
            endCase();
            emit owner.changed();
        }
    }

    LiveAnalysis& owner;
    Document& document;
    Job job;
    Job verdictJob;
    Job caseJob;
    Inputs wanted;
    Inputs answered;
    std::shared_ptr<const Design> preview;
    SharedEvaluation verified;
    SharedEvaluation judged; // These two are copies of it.
    SharedEvaluation ofCase;
    Incident incident;
    std::shared_ptr<const HydraulicState> moment;
};

LiveAnalysis::LiveAnalysis(Document& document, QObject* parent)
    : QObject(parent), state_(std::make_unique<State>(*this, document)) {
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) { state_->follow(change); });
    connect(&state_->caseJob, &Job::failed, this, [this](const QString& why) {
        showCase({});
        emit caseRefused(why);
    });
    state_->follow({});
}

LiveAnalysis::~LiveAnalysis() = default;

std::shared_ptr<const Evaluation> LiveAnalysis::verified() const {
    return state_->answered == state_->inputs() ? state_->verified : nullptr;
}

std::shared_ptr<const Evaluation> LiveAnalysis::current() const {
    if (!verified()) {
        return nullptr;
    }
    if (state_->ofCase) {
        return state_->ofCase;
    }
    return state_->judged ? state_->judged : state_->verified;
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
    if (!state_->preview) {
        state_->job.stop();
    }
    state_->request();
    if (!state_->preview) {
        state_->forget(); // It must not pass for the document's own design.
        emit changed();
    }
}

void LiveAnalysis::showMoment(std::shared_ptr<const HydraulicState> state) {
    if (state != state_->moment) {
        state_->moment = std::move(state);
        if (state_->moment) {
            state_->endCase();
        }
        emit changed();
    }
}

void LiveAnalysis::showCase(const Incident& incident) {
    if (incident == state_->incident || !current()) {
        return;
    }
    if (incident.happens()) {
        state_->incident = incident;
        state_->requestCase();
    } else {
        state_->endCase();
        emit changed();
    }
}

Incident LiveAnalysis::chosenCase() const {
    return current() ? state_->incident : Incident{};
}

bool LiveAnalysis::isPreviewing() const {
    return state_->preview != nullptr;
}

std::shared_ptr<const HydraulicState> LiveAnalysis::moment() const {
    return current() && !state_->ofCase ? state_->moment : nullptr;
}

} // namespace pipewright
