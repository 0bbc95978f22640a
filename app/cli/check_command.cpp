#include "commands.h"
#include "console.h"
#include "io/json/result.h"
#include "io/text/numbers.h"
#include "model/brief_validation.h"
#include "model/validation.h"
#include "project_files.h"
#include "summary_text.h"
#include "verdict_output.h"

#include <fmt/format.h>

namespace pipewright::cli {
namespace {

struct LimitKey {
    const char* name; // As in a brief, so it ends in the unit.
    double scale;
};

LimitKey keyOf(LimitKind kind) {
    constexpr std::array<LimitKey, 13> kKeys{{{"min_pressure_m", 1},
                                              {"max_pressure_m", 1},
                                              {"pressure_class_m", 1},
                                              {"min_velocity_m_s", 1},
                                              {"max_velocity_m_s", 1},
                                              {"min_flow_l_s", 1e3},
                                              {"max_headloss_m_km", 1e3},
                                              {"pump_flow_l_s", 1e3},
                                              {"pump_head_m", 1},
                                              {"tank_inflow_l_s", 1e3},
                                              {"group", 1},
                                              {"taper_mm", 1e3},
                                              {"segment_step", 1}}};
    return kKeys.at(static_cast<std::size_t>(kind));
}

Json figureJson(std::optional<double> value, double scale = 1) {
    return value ? Json::number(roundedTo(*value * scale, 6)) : Json();
}

template <class Visitor> void forEachViolation(const Outcome& outcome, Visitor visit) {
    const Verification& verification = outcome.verification;
    for (std::size_t c = 0; c < verification.loadings.size(); ++c) {
        for (const LimitCheck& check : verification.loadings[c].violations) {
            visit(check, verification.loadings[c],
                  describe(check, outcome.flowUnit()) + whenText(verification, c, check.incident) + '.');
        }
    }
}

std::string checkJson(const Outcome& outcome) {
    Json violations = Json::list();
    forEachViolation(outcome, [&](const LimitCheck& check, const LoadingResult& loading, const std::string& text) {
        const auto [name, scale] = keyOf(check.kind);
        Json& entry = violations.items.emplace_back(Json::object());
        entry.add("kind", Json::text(name));
        entry.add("element", Json::text(check.element.id));
        entry.add("loading", Json::text(loading.name));
        entry.add("case", check.incident.happens()
                              ? Json::text(incidentText(outcome.verification.built, check.incident))
                              : Json());
        entry.add("value", figureJson(check.value, scale));
        entry.add("limit", figureJson(check.limit, scale));
        entry.add("text", Json::text(text));
    });
    Json excused = Json::list();
    for (const ExcusedJunction& each : outcome.verdict.excused) {
        Json& entry = excused.items.emplace_back(Json::object());
        entry.add("junction", Json::text(each.id));
        entry.add("loading", Json::text(outcome.verification.loadings[each.loading].name));
        entry.add("before_m", figureJson(each.before));
        entry.add("after_m", figureJson(each.after));
    }
    Json notes = Json::list();
    for (const Diagnostic& note : outcome.verdict.notes) {
        notes.items.push_back(Json::text(note.message));
    }
    Json json = Json::object();
    json.add("state", Json::text(stateKey(outcome.state)));
    json.add("meets_limits", Json::boolean(outcome.verification.meetsLimits()));
    json.add("violations", std::move(violations));
    json.add("cautions", cautionsJson(outcome.verdict.cautions));
    json.add("excused_junctions", std::move(excused));
    json.add("notes", std::move(notes));
    return jsonText(json);
}

std::string checkSummary(const Outcome& outcome) {
    constexpr std::size_t kMostListed = 20;
    std::vector<std::string> broken;
    forEachViolation(outcome,
                     [&](const LimitCheck&, const LoadingResult&, const std::string& text) { broken.push_back(text); });
    if (const std::size_t count = broken.size(); count > kMostListed) {
        broken.resize(kMostListed);
        broken.push_back(fmt::format("and {} more, which --json lists", count - kMostListed));
    }
    const bool isOwn = outcome.state == VariantState::MeetsLimits || outcome.state == VariantState::BreaksLimits;
    const VariantState asItIs =
        outcome.verification.meetsLimits() ? VariantState::MeetsLimits : VariantState::BreaksLimits;
    return (isOwn ? "" : stateText(outcome.state) + ". As it stands: ") +
           verdictSummary(*outcome.scenario, outcome.verification, outcome.verdict, isOwn ? outcome.state : asItIs) +
           sentenceList("Limits that are broken:", broken);
}

} // namespace

ExitCode runCheck(const CheckRequest& request) {
    Input input = openInput(request.file, request.variant);
    useBrief(input, request.brief);
    const Outcome outcome = outcomeOf(input.project, input.variant);
    throwIfErrors(validateBrief(input.scenario.brief, input.scenario.network));
    throwIfErrors(validateNetwork(outcome.built()));
    printDiagnostics(outcome.verification.diagnostics, request.file);
    print(request.json ? checkJson(outcome) : checkSummary(outcome));
    return outcome.verification.meetsLimits() ? ExitCode::Done : ExitCode::NoSolution;
}

} // namespace pipewright::cli
