#include "comparison_output.h"

#include "io/json/json.h"
#include "io/text/numbers.h"
#include "summary_text.h"
#include "verdict_output.h"

#include <algorithm>
#include <array>
#include <fmt/core.h>
#include <utility>

namespace pipewright::cli {
namespace {

std::string figureText(const ComparisonRow& row, std::size_t variant) {
    const std::optional<double> value = row.shown(variant);
    if (!value) {
        return "-";
    }
    const std::string& element = row.elements[variant];
    return fmt::format("{}{:.{}f}", element.empty() ? "" : "[" + element + "] ", *value, row.decimals);
}

std::string changeText(const ComparisonRow& row, std::size_t variant, std::size_t reference) {
    const std::optional<double> change = row.shownDifference(variant, reference);
    return change ? fmt::format("{:+.{}f}", *change, row.decimals) : "";
}

std::string figuresTable(const Comparison& table, std::size_t reference) {
    TableRows lines{{""}, {"State"}};
    const auto addCells = [&](std::vector<std::string>& line, std::size_t variant, std::string figure,
                              std::string change) {
        line.push_back(std::move(figure));
        if (variant != reference) {
            line.push_back(std::move(change));
        }
    };
    for (std::size_t i = 0; i < table.names.size(); ++i) {
        addCells(lines[0], i, table.names[i], "Change");
        addCells(lines[1], i, stateText(table.states[i], table.cautions[i]), "");
    }
    std::string group;
    for (const ComparisonRow& row : table.rows) {
        if (std::exchange(group, row.group) != row.group) {
            lines.push_back({row.group});
        }
        lines.push_back({"  " + row.heading()});
        for (std::size_t i = 0; i < table.names.size(); ++i) {
            addCells(lines.back(), i, figureText(row, i), changeText(row, i, reference));
        }
    }
    return tableText(lines);
}

std::string inputsText(std::span<const InputDifference> inputs) {
    constexpr std::size_t kMostLines = 40;
    std::string text;
    for (const InputDifference& each : inputs.first(std::min(kMostLines, inputs.size()))) {
        text += each.property.empty()
                    ? fmt::format("  {}: {}\n", each.subject, each.after)
                    : fmt::format("  {}: {}: {} -> {}\n", each.subject, each.property, each.before, each.after);
    }
    if (inputs.size() > kMostLines) {
        text += fmt::format("  and {} more, which --json lists\n", inputs.size() - kMostLines);
    }
    return text;
}

template <class Read> Json figuresJson(const Comparison& table, Read read) {
    Json figures = Json::object();
    Json lengths = Json::object();
    for (const ComparisonRow& row : table.rows) {
        const std::optional<double> value = read(row);
        const Json number = value ? Json::number(roundedTo(*value * row.keyScale, 6)) : Json();
        (row.group == kLengthGroup ? lengths : figures).add(row.key, number);
    }
    figures.add("length_by_size_m", std::move(lengths));
    return figures;
}

Json comparedVariantJson(const Compared& compared, std::size_t variant) {
    const Comparison& table = compared.table;
    Json json = Json::object();
    json.add("name", Json::text(table.names[variant]));
    json.add("state", Json::text(stateKey(table.states[variant])));
    json.add("standing_cautions", Json::integer(table.cautions[variant]));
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

} // namespace

std::string comparisonJson(const Compared& compared) {
    Json variants = Json::list();
    for (std::size_t i = 0; i < compared.table.names.size(); ++i) {
        variants.items.push_back(comparedVariantJson(compared, i));
    }
    Json json = Json::object();
    json.add("reference", Json::text(compared.table.names[compared.reference]));
    json.add("variants", std::move(variants));
    return jsonText(json);
}

std::string comparisonSummary(const Compared& compared) {
    const std::vector<std::string>& names = compared.table.names;
    std::string text = figuresTable(compared.table, compared.reference);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!compared.inputs[i].empty()) {
            text += fmt::format("\nInputs of {} that differ from {}:\n{}", names[i], names[compared.reference],
                                inputsText(compared.inputs[i]));
        }
    }
    return text;
}

} // namespace pipewright::cli
