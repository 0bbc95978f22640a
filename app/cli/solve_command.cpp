#include "analysis_output.h"
#include "commands.h"
#include "console.h"
#include "design/build.h"
#include "design/fitting.h"
#include "design/limits/load_case.h"
#include "io/files.h"
#include "io/json/targets_file.h"
#include "io/text/decoding.h"
#include "project_files.h"
#include "targets/parameters.h"
#include "targets/target_solver.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright::cli {
namespace {

Json unknownsJson(const Targets& targets, const TargetSolution& solution) {
    Json list = Json::list();
    for (std::size_t i = 0; i < solution.values.size(); ++i) {
        const Unknown& unknown = targets.unknowns[i];
        const Unit unit = unitOf(quantityOf(unknown, solution.network), FlowUnit::Lps);
        Json item = Json::object();
        item.add("parameter", Json::text(nameOf(unknown.parameter)));
        item.add("value", Json::number(solution.values[i] * unit.factor));
        item.add("unit", Json::text(unit.symbol));
        list.items.push_back(std::move(item));
    }
    Json json = Json::object();
    json.add("iterations", Json::integer(solution.iterations));
    json.add("unknowns", std::move(list));
    return json;
}

std::string unknownsText(const Targets& targets, const TargetSolution& solution) {
    std::string text = fmt::format("Solved in {}.\n", countOf(solution.iterations, "Newton step"));
    for (std::size_t i = 0; i < solution.values.size(); ++i) {
        const Unit unit = unitOf(quantityOf(targets.unknowns[i], solution.network), solution.network.settings.flowUnit);
        text += fmt::format("Set {} to {:.6g}{}{}.\n", describe(targets.unknowns[i]), solution.values[i] * unit.factor,
                            unit.symbol.empty() ? "" : " ", unit.symbol);
    }
    return text + '\n';
}

std::string failureJson(const TargetSolution& solution) {
    constexpr auto kStatusNames = nameList("ok", "no_influence", "out_of_reach", "not_converged", "cancelled");
    Json json = Json::object();
    json.add("status", Json::text(kStatusNames.at(static_cast<std::size_t>(solution.status))));
    json.add("iterations", Json::integer(solution.iterations));
    json.add("messages", messagesJson(solution.diagnostics));
    return jsonText(json);
}

/// The solved network under the loading of the first target.
Network loadedNetwork(const Scenario& scenario, const Design& design, const Target& target) {
    Network network = build(scenario, fitDesign(scenario, design)).network;
    const std::vector<Loading> loadings = loadingsOf(scenario.brief);
    applyLoading(target.loading.empty() ? loadings.front()
                                        : *std::ranges::find(loadings, target.loading, &Loading::name),
                 network);
    return network;
}

} // namespace

ExitCode runSolve(const SolveRequest& request) {
    checkOutput(request.output);
    Input input = openInput(request.file, request.variant);
    useBrief(input, request.brief);
    const DecodedText text = readText(request.targets);
    printDiagnostics(text.warnings);
    const Targets targets = targetsFromText(text.text, request.targets);
    const Design design = storedDesign(input);
    const TargetSolution solution = solveTargets(input.scenario, design, targets);
    if (solution.status != TargetStatus::Solved) {
        printDiagnostics(solution.diagnostics);
        print(request.json ? failureJson(solution) : "");
        return ExitCode::NoSolution;
    }
    const bool wasCurrent = isDesignCurrent(input.project.variants[input.variant], input.scenario);
    input.scenario.network = solution.network;
    if (isInpName(request.output) && !wasCurrent) {
        // saveOutput() would warn of the design again.
        printDiagnostics(saveInp(build(input.scenario, fitDesign(input.scenario, design)).network, request.output));
    } else if (!request.output.empty()) {
        setScenario(input.project, input.variant, input.scenario);
        saveOutput(input, request.output);
    }
    const Network network = loadedNetwork(input.scenario, design, targets.targets.front());
    const Analysis analysis = analyze(network);
    printDiagnostics(analysis.diagnostics);
    print(request.json ? analysisJson(network, analysis, unknownsJson(targets, solution))
                       : unknownsText(targets, solution) + analysisSummary(network, analysis));
    return ExitCode::Done;
}

} // namespace pipewright::cli
