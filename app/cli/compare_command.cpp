#include "commands.h"

#include "console.h"
#include "editing/starter.h"
#include "editing/starter_catalogs.h"
#include "io/json.h"
#include "project_files.h"
#include "study/comparison.h"
#include "study/input_differences.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fmt/core.h>
#include <utility>

namespace pipewright::cli {
namespace {

struct CompareArguments {
    std::vector<std::string> files;
    std::vector<std::string> variants;
    std::string reference;
    bool json = false;
};

struct Compared {
    Comparison table;
    std::size_t reference = 0;
    std::vector<std::vector<InputDifference>> inputs; // Of each variant, from the reference.
};

/// With several files, a variant goes by its file's name, and by its own too where the file has several.
std::vector<Outcome> openOutcomes(const std::vector<std::string>& files) {
    const auto stemOf = [](const std::string& file) { return std::filesystem::path(file).stem().string(); };
    std::vector<Outcome> outcomes;
    for (const std::string& file : files) {
        const Project project = openInput(file, "").project;
        const std::string prefix = std::ranges::count(files, stemOf(file), stemOf) > 1 ? file : stemOf(file);
        for (Outcome& outcome : outcomesOf(project)) {
            if (files.size() > 1) {
                outcome.name = project.variants.size() > 1 ? prefix + ": " + outcome.name : prefix;
            }
            outcomes.push_back(std::move(outcome));
        }
    }
    return outcomes;
}

std::size_t outcomeNamed(const std::vector<Outcome>& outcomes, const std::string& name) {
    Project names{.variants = {}};
    for (const Outcome& outcome : outcomes) {
        names.variants.push_back({.name = outcome.name});
    }
    return variantNamed(names, name);
}

std::string figureText(const ComparisonRow& row, std::size_t variant, bool signs, std::optional<double> value) {
    if (!value || (signs && !row.shows(*value))) {
        return signs ? "" : "-";
    }
    const double shown = row.shows(*value) ? *value * row.factor : 0;
    const std::string& element = row.elements[variant];
    return signs ? fmt::format("{:+.{}f}", shown, row.decimals)
                 : fmt::format("{}{:.{}f}", element.empty() ? "" : "[" + element + "] ", shown, row.decimals);
}

std::string comparisonText(const Compared& compared) {
    const Comparison& table = compared.table;
    std::vector<std::vector<std::string>> lines;
    const auto addLine = [&](std::string heading, auto value, auto change) {
        lines.push_back({std::move(heading)});
        for (std::size_t i = 0; i < table.names.size(); ++i) {
            lines.back().emplace_back(value(i));
            if (i != compared.reference) {
                lines.back().emplace_back(change(i));
            }
        }
    };
    const auto blank = [](std::size_t) { return ""; };
    addLine(
        "", [&](std::size_t i) { return table.names[i]; }, [](std::size_t) { return "Change"; });
    addLine(
        "State", [&](std::size_t i) { return stateText(table.states[i]); }, blank);
    std::string group;
    for (const ComparisonRow& row : table.rows) {
        if (std::exchange(group, row.group) != row.group) {
            addLine(row.group, blank, blank);
        }
        addLine(
            "  " + row.heading(), [&](std::size_t i) { return figureText(row, i, false, row.values[i]); },
            [&](std::size_t i) { return figureText(row, i, true, row.difference(i, compared.reference)); });
    }
    std::string text = tableText(lines);
    for (std::size_t i = 0; i < table.names.size(); ++i) {
        constexpr std::size_t kMostLines = 40;
        const std::vector<InputDifference>& inputs = compared.inputs[i];
        if (i != compared.reference) {
            text += fmt::format("\nInputs of {} that differ from {}:{}\n", table.names[i],
                                table.names[compared.reference], inputs.empty() ? " none" : "");
        }
        for (const InputDifference& each : std::span(inputs).first(std::min(kMostLines, inputs.size()))) {
            text += each.property.empty()
                        ? fmt::format("  {}: {}\n", each.subject, each.after)
                        : fmt::format("  {}: {}: {} -> {}\n", each.subject, each.property, each.before, each.after);
        }
        if (inputs.size() > kMostLines) {
            text += fmt::format("  and {} more, which --json lists\n", inputs.size() - kMostLines);
        }
    }
    return text;
}

template <class Read> Json figuresJson(const Comparison& table, Read read) {
    Json figures = Json::object();
    Json lengths = Json::object();
    for (const ComparisonRow& row : table.rows) {
        const std::optional<double> value = read(row);
        const Json number = value ? Json::number(std::round(*value * row.keyScale * 1e6) / 1e6 + 0.0) : Json();
        (row.group == kLengthGroup ? lengths : figures).add(row.key, number);
    }
    figures.add("length_by_size_m", std::move(lengths));
    return figures;
}

Json comparedVariantJson(const Compared& compared, std::size_t variant) {
    constexpr std::array kStates{"not_designed", "meets_limits", "breaks_limits", "out_of_date"};
    const Comparison& table = compared.table;
    Json json = Json::object();
    json.add("name", Json::text(table.names[variant]));
    json.add("state", Json::text(kStates.at(static_cast<std::size_t>(table.states[variant]))));
    json.add("figures", figuresJson(table, [&](const ComparisonRow& row) { return row.values[variant]; }));
    json.add("differences",
             figuresJson(table, [&](const ComparisonRow& row) { return row.difference(variant, compared.reference); }));
    Json elements = Json::object();
    for (const ComparisonRow& row : table.rows) {
        if (!row.elements[variant].empty()) {
            elements.add(row.key, Json::text(row.elements[variant]));
        }
    }
    json.add("elements", std::move(elements));
    Json inputs = Json::list();
    for (const InputDifference& each : compared.inputs[variant]) {
        Json& entry = inputs.items.emplace_back(Json::object());
        entry.add("subject", Json::text(each.subject));
        entry.add("property", Json::text(each.property));
        entry.add("from", Json::text(each.before));
        entry.add("to", Json::text(each.after));
    }
    json.add("input_differences", std::move(inputs));
    return json;
}

Json comparisonJson(const Compared& compared) {
    Json variants = Json::list();
    for (std::size_t i = 0; i < compared.table.names.size(); ++i) {
        variants.items.push_back(comparedVariantJson(compared, i));
    }
    Json json = Json::object();
    json.add("reference", Json::text(compared.table.names[compared.reference]));
    json.add("variants", std::move(variants));
    return json;
}

ExitCode runCompare(const CompareArguments& arguments) {
    std::vector<Outcome> outcomes = openOutcomes(arguments.files);
    if (!arguments.variants.empty()) {
        std::vector<Outcome> chosen;
        for (const std::string& name : arguments.variants) {
            chosen.push_back(outcomes[outcomeNamed(outcomes, name)]);
        }
        outcomes = std::move(chosen);
    }
    Compared compared{.reference = arguments.reference.empty() ? 0 : outcomeNamed(outcomes, arguments.reference)};
    compared.table = compare(outcomes);
    ExitCode code = ExitCode::Done;
    for (const Outcome& outcome : outcomes) {
        compared.inputs.push_back(inputDifferences(*outcomes[compared.reference].scenario, *outcome.scenario));
        std::vector<Diagnostic> diagnostics = outcome.verification.diagnostics;
        if (outcome.isPriced() && usesPlaceholderPrices(outcome.scenario->brief)) {
            diagnostics.push_back({Severity::Warning, "Its costs use placeholder prices."});
        }
        for (Diagnostic& diagnostic : diagnostics) {
            diagnostic.file = outcome.name;
        }
        printDiagnostics(diagnostics);
        if (!std::ranges::all_of(outcome.verification.loadings,
                                 [](const auto& loading) { return loading.state.has_value(); })) {
            code = ExitCode::NoSolution;
        }
    }
    print(arguments.json ? jsonText(comparisonJson(compared)) : comparisonText(compared));
    return code;
}

} // namespace

Command compareCommand() {
    const auto arguments = std::make_shared<CompareArguments>();
    return {
        "compare",
        "Compare the variants of a project, or several projects",
        {{"FILE", &arguments->files, "Projects (.pwn) or EPANET files (.inp)"},
         {"--variant", &arguments->variants, "Compare only this variant; give it once for each", "NAME"},
         {"--reference", &arguments->reference, "The variant that differences are from (default: the first)", "NAME"},
         jsonArgument(arguments->json)},
        [arguments] { return runCompare(*arguments); }};
}

} // namespace pipewright::cli
