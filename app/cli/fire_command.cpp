#include "commands.h"
#include "console.h"
#include "design/build.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "io/json/json.h"
#include "io/text/numbers.h"
#include "model/brief_validation.h"
#include "model/naming.h"
#include "project_files.h"
#include "study/fire_flow.h"
#include "summary_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace pipewright::cli {
namespace {

std::size_t chosenLoading(const Brief& brief, const std::string& name) {
    const std::vector<Loading> loadings = loadingsOf(brief);
    const auto found = std::ranges::find(loadings, name, &Loading::name);
    if (!name.empty() && found == loadings.end()) {
        std::vector<std::string> names;
        std::ranges::transform(loadings, std::back_inserter(names), &Loading::name);
        throw InputError(
            fmt::format(R"(There is no loading "{}". The brief has "{}".)", name, fmt::join(names, R"(", ")")));
    }
    return name.empty() ? fireLoadingOf(brief) : static_cast<std::size_t>(found - loadings.begin());
}

std::string fireJson(const Network& network, const Loading& loading, const FireFlowStudy& study) {
    const auto litres = [](std::optional<double> flow) {
        return flow ? Json::number(roundedTo(*flow * 1e3, 4)) : Json();
    };
    Json junctions = Json::object();
    for (const AvailableFireFlow& each : study.junctions) {
        Json entry = Json::object();
        entry.add("available_l_s", litres(each.flow));
        entry.add("limited_by", each.limitedBy == kNone ? Json() : Json::text(network.nodes[each.limitedBy].id));
        if (each.required) {
            entry.add("required_l_s", litres(each.required));
        }
        junctions.add(network.nodes[each.junction].id, std::move(entry));
    }
    Json passedOver = Json::list();
    for (const int node : study.passedOver) {
        passedOver.items.push_back(Json::text(network.nodes[node].id));
    }
    Json json = Json::object();
    json.add("loading", Json::text(loading.name));
    json.add("min_pressure_m", Json::number(study.minPressure));
    json.add("passed_over", std::move(passedOver));
    json.add("junctions", std::move(junctions));
    return jsonText(json);
}

std::string fireSummary(const Network& network, Loading loading, FireFlowStudy study) {
    const SummaryUnits units{network.settings.flowUnit};
    loading.fireAtEach.reset();
    std::string text = fmt::format("Fire flow available at {} on top of loading \"{}\": {}\n",
                                   withUnit(study.minPressure, Quantity::Pressure, units.flowUnit), loading.name,
                                   loadingText(network, loading));
    std::vector<ElementRef> passedOver;
    for (const int node : study.passedOver) {
        passedOver.push_back({ElementKind::Node, network.nodes[node].id});
    }
    if (!passedOver.empty()) {
        text += fmt::format("Passed over, as they draw nothing and are below that before any fire: {}\n",
                            listOfIds(passedOver));
    }
    std::ranges::stable_sort(study.junctions, {},
                             [](const AvailableFireFlow& each) { return std::pair(!each.fallsShort(), each.flow); });
    const std::size_t count = std::min(study.junctions.size(), kMostListedElements);
    TableRows rows{{"Junction", "Limited by", units.heading("Available", Quantity::Flow), ""}};
    for (const AvailableFireFlow& each : std::span(study.junctions).first(count)) {
        rows.push_back({network.nodes[each.junction].id,
                        each.limitedBy == kNone ? "-" : network.nodes[each.limitedBy].id,
                        units.cell(each.flow, Quantity::Flow),
                        each.fallsShort() ? "short of " + units.cell(each.required, Quantity::Flow) : ""});
    }
    return text + '\n' + tableText(rows, 2) +
           (count < study.junctions.size() ? "\nThose are the weakest. Add --json for every junction.\n" : "");
}

} // namespace

ExitCode runFire(const FireRequest& request) {
    Input input = openInput(request.file, request.variant);
    useBrief(input, request.brief);
    const Scenario& scenario = input.scenario;
    throwIfErrors(validateBrief(scenario.brief, scenario.network));
    const std::size_t loading = chosenLoading(scenario.brief, request.loading);
    // The study solves all that it needs, so the design is only built.
    const Verification built{.built = build(scenario, storedDesign(input))};
    const FireFlowStudy study = availableFireFlows(scenario, built, loading, request.minPressure).value();
    const Loading own = loadingsOf(scenario.brief)[loading];
    print(request.json ? fireJson(scenario.network, own, study) : fireSummary(scenario.network, own, study));
    return ExitCode::Done;
}

} // namespace pipewright::cli
