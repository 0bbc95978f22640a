#include "analysis_output.h"

#include "hydraulics/moment.h"
#include "io/epanet/cursor.h"
#include "io/names.h"
#include "study/metrics.h"
#include "summary_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fmt/core.h>

namespace pipewright::cli {
namespace {

void appendMember(std::string& out, std::string_view opening, std::optional<double> value) {
    out += opening;
    if (!value || !std::isfinite(*value)) {
        out += "null";
        return;
    }
    std::array<char, 32> digits{};
    const double rounded = std::abs(*value) < 1e7 ? std::round(*value * 1e7) / 1e7 + 0.0 : *value; // Never -0.
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), rounded).ptr);
}

// A day of a large network is hundreds of megabytes, so steps are written straight to text.
void appendStep(std::string& out, const Moment& moment, const NetworkIndex& index) {
    const HydraulicState& state = *moment.state();
    out += fmt::format("\n    {{\"time_s\": {},\n     \"nodes\": {{", state.time);
    for (std::size_t node = 0; node < state.heads.size(); ++node) {
        out += node > 0 ? ",\n      " : "\n      ";
        appendJsonString(out, moment.network().nodes[node].id);
        appendMember(out, R"(: {"head_m": )", state.heads[node]);
        appendMember(out, R"(, "pressure_m": )", moment.pressure(node));
        appendMember(out, R"(, "demand_l_s": )", state.demands[node] * 1e3);
        out += '}';
    }
    out += "},\n     \"links\": {";
    for (std::size_t link = 0; link < state.flows.size(); ++link) {
        out += link > 0 ? ",\n      " : "\n      ";
        appendJsonString(out, moment.network().links[link].id);
        appendMember(out, R"(: {"flow_l_s": )", state.flows[link] * 1e3);
        appendMember(out, R"(, "velocity_m_s": )", moment.velocity(link).value_or(0));
        appendMember(out, R"(, "headloss_m": )", moment.headDrop(index.ends()[link]));
        out.append(R"(, "status": ")").append(nameOf(state.statuses[link])).append("\"}");
    }
    out += "}}";
}

Json energyJson(const Network& network, const Analysis& analysis) {
    Json pumps = Json::object();
    for (const PumpEnergy& energy : analysis.energy) {
        Json pump = Json::object();
        pump.add("energy_kwh", Json::number(energy.kilowattHours));
        pump.add("peak_kw", Json::number(energy.peakKilowatts));
        pump.add("hours_on", Json::number(energy.hoursOn));
        pump.add("cost", Json::number(energy.cost));
        pumps.add(network.links[energy.link].id, std::move(pump));
    }
    return pumps;
}

std::string inventoryText(const Network& network) {
    std::string text;
    const auto add = [&](const auto& elements, auto type) {
        const auto count = std::ranges::count_if(elements, [&](const auto& each) { return each.type == type; });
        text += count == 0 ? "" : (text.empty() ? "" : ", ") + countOf(count, nameOf(type));
    };
    for (const NodeType type : {NodeType::Junction, NodeType::Reservoir, NodeType::Tank}) {
        add(network.nodes, type);
    }
    for (const LinkType type : {LinkType::Pipe, LinkType::Pump, LinkType::Valve}) {
        add(network.links, type);
    }
    return text + '\n';
}

std::vector<std::string> overviewRow(const Moment& moment, const SummaryUnits& units) {
    const Network& network = moment.network();
    double demand = 0;
    std::optional<Extreme> lowest;
    std::optional<Extreme> highest;
    std::optional<Extreme> fastest;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (network.nodes[node].type == NodeType::Junction) {
            demand += moment.state()->demands[node];
            keepWorst(lowest, moment.pressure(node), network.nodes[node].id, std::less());
            keepWorst(highest, moment.pressure(node), network.nodes[node].id, std::greater());
        }
    }
    for (std::size_t link = 0; link < network.links.size(); ++link) {
        if (network.links[link].type == LinkType::Pipe) {
            keepWorst(fastest, moment.velocity(link), network.links[link].id, std::greater());
        }
    }
    std::vector row{inpTimeText(static_cast<double>(moment.state()->time)), units.cell(demand, Quantity::Flow)};
    const auto add = [&](const std::optional<Extreme>& extreme, Quantity quantity) {
        row.push_back(extreme ? units.cell(extreme->value, quantity) : "-");
        row.push_back(extreme ? extreme->element : "");
    };
    add(lowest, Quantity::Pressure);
    add(highest, Quantity::Pressure);
    add(fastest, Quantity::Velocity);
    return row;
}

std::string elementTables(const Moment& moment, const NetworkIndex& index, const SummaryUnits& units) {
    const HydraulicState& state = *moment.state();
    TableRows nodes{{"Node", units.heading("Head", Quantity::Head), units.heading("Pressure", Quantity::Pressure),
                     units.heading("Demand", Quantity::Flow)}};
    for (std::size_t node = 0; node < state.heads.size(); ++node) {
        nodes.push_back({moment.network().nodes[node].id, units.cell(state.heads[node], Quantity::Head),
                         units.cell(moment.pressure(node), Quantity::Pressure),
                         units.cell(state.demands[node], Quantity::Flow)});
    }
    TableRows links{{"Link", "Status", units.heading("Flow", Quantity::Flow),
                     units.heading("Velocity", Quantity::Velocity), units.heading("Head loss", Quantity::Head)}};
    for (std::size_t link = 0; link < state.flows.size(); ++link) {
        links.push_back({moment.network().links[link].id, std::string(nameOf(state.statuses[link])),
                         units.cell(state.flows[link], Quantity::Flow),
                         units.cell(moment.velocity(link), Quantity::Velocity),
                         units.cell(moment.headDrop(index.ends()[link]), Quantity::Head)});
    }
    return tableText(nodes) + '\n' + tableText(links, 2);
}

std::string energyTable(const Network& network, const Analysis& analysis) {
    TableRows rows{{"Pump", "Hours on", "Energy (kWh)", "Peak (kW)", "Cost"}};
    for (const PumpEnergy& energy : analysis.energy) {
        rows.push_back({network.links[energy.link].id, fmt::format("{:.1f}", energy.hoursOn),
                        fmt::format("{:.1f}", energy.kilowattHours), fmt::format("{:.1f}", energy.peakKilowatts),
                        moneyText(energy.cost)});
    }
    return tableText(rows);
}

} // namespace

Json messagesJson(const std::vector<Diagnostic>& diagnostics) {
    Json messages = Json::list();
    for (const Diagnostic& diagnostic : diagnostics) {
        messages.items.push_back(Json::text(diagnostic.message));
    }
    return messages;
}

std::string analysisJson(const Network& network, const Analysis& analysis, const Json& extra) {
    constexpr auto kStatusNames = nameList("ok", "not_converged", "stranded_demand", "cancelled");
    Json head = Json::object();
    head.add("status", Json::text(kStatusNames.at(static_cast<std::size_t>(analysis.status))));
    head.items.insert(head.items.end(), extra.items.begin(), extra.items.end());
    head.addUnlessEmpty("messages", messagesJson(analysis.diagnostics));
    head.addUnlessEmpty("pump_energy", analysis.steps.size() > 1 ? energyJson(network, analysis) : Json{});

    std::string out = jsonText(head);
    out.erase(out.rfind("\n}"));
    out += ",\n  \"steps\": [";
    const NetworkIndex index(network);
    for (const HydraulicState& state : analysis.steps) {
        out += &state == analysis.steps.data() ? "" : ",";
        appendStep(out, {network, &state}, index);
    }
    out += "]\n}\n";
    return out;
}

std::string analysisSummary(const Network& network, const Analysis& analysis) {
    if (analysis.steps.empty()) {
        return "";
    }
    const SummaryUnits units{network.settings.flowUnit};
    TableRows overview{
        {"Time", units.heading("Demand", Quantity::Flow), units.heading("Lowest pressure", Quantity::Pressure), "at",
         units.heading("Highest", Quantity::Pressure), "at", units.heading("Top velocity", Quantity::Velocity), "in"}};
    for (const HydraulicState& state : analysis.steps) {
        overview.push_back(overviewRow({network, &state}, units));
    }
    const std::string& title = network.settings.title;
    std::string text = title + (title.empty() ? "" : "\n") + inventoryText(network) + '\n' + tableText(overview, 0);
    if (analysis.steps.size() == 1 && network.links.size() <= kMostListedElements) {
        return text + '\n' + elementTables({network, analysis.steps.data()}, NetworkIndex(network), units);
    }
    if (analysis.steps.size() > 1 && !analysis.energy.empty()) {
        text += '\n' + energyTable(network, analysis);
    }
    return text + "\nAdd --json for the values at every node and link.\n";
}

} // namespace pipewright::cli
