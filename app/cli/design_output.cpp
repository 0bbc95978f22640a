#include "design_output.h"

#include "io/json/result.h"
#include "io/names.h"
#include "summary_text.h"
#include "verdict_output.h"

#include <fmt/core.h>

namespace pipewright::cli {
namespace {

std::string statusText(const Scenario& scenario, const DesignResult& result) {
    const std::string& currency = scenario.brief.currency;
    const std::string cost = moneyText(result.cost.total) + (currency.empty() ? "" : " " + currency);
    std::string text = result.status == DesignStatus::Optimal      ? "Optimal design: " + cost
                       : result.status == DesignStatus::Feasible   ? "Best design found: " + cost
                       : result.status == DesignStatus::Infeasible ? "No design can meet the limits"
                                                                   : "No design that meets the limits was found";
    const char* ending = result.stopReason == StopReason::Cancelled   ? ", interrupted"
                         : result.stopReason == StopReason::TimeLimit ? ", stopped at the time limit"
                                                                      : "";
    text += fmt::format("\nMethod {}, seed {}{}\n", nameOf(result.method), result.seed, ending);
    if (result.status == DesignStatus::Feasible && result.lowerBound && result.cost.total > 0) {
        text += fmt::format("No design costs less than {}, which is {:.1f}% less\n", moneyText(*result.lowerBound),
                            100 * (1 - *result.lowerBound / result.cost.total));
    }
    if (result.continuous) {
        text += fmt::format("With diameters of any size it would cost {}\n", moneyText(result.continuous->cost));
    }
    return text;
}

std::string costTable(const Cost& cost, double capitalFactor) {
    if (cost.total == cost.pipes) {
        return "";
    }
    TableRows rows{{"Part", "Cost"}};
    const auto add = [&](const std::string& name, double amount) {
        if (amount != 0) {
            rows.push_back({name, moneyText(amount)});
        }
    };
    add("Pipes", cost.pipes);
    add("Pumps", cost.pumps);
    add("Sources", cost.sources);
    add(fmt::format("Capital × {:.4g}", capitalFactor), capitalFactor == 1 ? 0 : cost.total - cost.energy);
    add("Energy", cost.energy);
    add("Total", cost.total);
    return '\n' + tableText(rows);
}

std::string pipeTable(const Scenario& scenario, const Design& design, const SummaryUnits& units) {
    TableRows rows{{"Pipe", "Choice", "Size", units.heading("Length", Quantity::Length)}};
    for (const Link& link : scenario.network.links) {
        const auto found = design.pipes.find(link.id);
        if (found == design.pipes.end() || found->second.choice == PipeChoice::Keep) {
            continue;
        }
        const std::string choice(nameOf(found->second.choice));
        const std::vector<Segment>& segments = found->second.segments;
        if (segments.empty()) {
            rows.push_back({link.id, choice, "", units.cell(link.length, Quantity::Length)});
        }
        for (const Segment& segment : segments) {
            const bool first = &segment == segments.data();
            rows.push_back({first ? link.id : "", first ? choice : "", segment.size,
                            units.cell(segment.length, Quantity::Length)});
        }
    }
    if (rows.size() > kMostListedElements) {
        return "\nAdd --json or -o for the size of every pipe.\n";
    }
    return rows.size() > 1 ? '\n' + tableText(rows, 3) : "";
}

std::string sizeTable(const Brief& brief, const Design& design, const SummaryUnits& units) {
    std::map<std::pair<std::string, std::string>, double> lengths;
    for (const auto& [id, pipe] : design.pipes) {
        for (const Segment& segment : pipe.segments) {
            lengths[{brief.ruleFor(id).catalog, segment.size}] += segment.length;
        }
    }
    TableRows rows{
        {"Size", units.heading("Bore", Quantity::Diameter), units.heading("Length", Quantity::Length), "Cost"}};
    for (const auto& [name, catalog] : brief.catalogs) {
        for (const PipeSize& size : catalog) {
            if (const auto found = lengths.find({name, size.name}); found != lengths.end()) {
                rows.push_back({size.name, units.cell(size.diameter, Quantity::Diameter),
                                units.cell(found->second, Quantity::Length),
                                moneyText(found->second * size.costPerMetre)});
            }
        }
    }
    return rows.size() > 1 ? '\n' + tableText(rows) : "";
}

std::string plantText(const Design& design, FlowUnit unit) {
    std::string text;
    for (const auto& [id, duty] : design.pumps) {
        text += fmt::format("Pump {}: {} at {}\n", id, withUnit(duty.head, Quantity::Head, unit),
                            withUnit(duty.flow, Quantity::Flow, unit));
    }
    for (const auto& [id, source] : design.sources) {
        text += fmt::format("Water level of {}: {}\n", id, withUnit(source.head, Quantity::Head, unit));
    }
    return text.empty() ? text : '\n' + text;
}

} // namespace

std::string designJson(const DesignResult& result) {
    Json json = designResultJson(result);
    for (const char* key : {"cautions", "excused"}) {
        if (json.find(key) == nullptr) {
            json.add(key, Json::list());
        }
    }
    return jsonText(json);
}

std::string designSummary(const Scenario& scenario, const DesignResult& result) {
    const SummaryUnits units{scenario.network.settings.flowUnit};
    std::string text = statusText(scenario, result) + sentenceList("Diagnosis:", result.diagnosis);
    if (!result.usable()) {
        return text + fmt::format("\nThe nearest miss costs {}\n", moneyText(result.cost.total));
    }
    const Verification verification = verify(scenario, result.design);
    text += verdictSummary(scenario, verification, judge(scenario, verification), VariantState::MeetsLimits);
    text += costTable(result.cost, scenario.brief.capitalFactor) + plantText(result.design, units.flowUnit) +
            sizeTable(scenario.brief, result.design, units) + pipeTable(scenario, result.design, units) +
            sentenceList("Limits that hold the cost up:", result.binding);
    if (result.savingPerMetreOfPressure > 0.0) {
        const Unit pressure = unitOf(Quantity::Pressure, units.flowUnit);
        text += fmt::format("\nAsking for 1 {} less pressure would save about {}\n", pressure.symbol,
                            moneyText(result.savingPerMetreOfPressure.value_or(0) / pressure.factor));
    }
    return text;
}

} // namespace pipewright::cli
