#include "study/schedules.h"

#include "design/pricing.h"
#include "io/text/numbers.h"
#include "model/units.h"
#include "study/metrics.h"
#include "study/quantities.h"
#include "study/schedule_writer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

template <class Element, class Test> std::vector<int> positionsWhere(const std::vector<Element>& elements, Test test) {
    std::vector<int> positions;
    for (int i = 0; i < std::ssize(elements); ++i) {
        if (test(elements[i])) {
            positions.push_back(i);
        }
    }
    return positions;
}

/// What is done to a built pipe, such as "New, 1 of 2".
std::string workOn(const Outcome& outcome, const Readings& readings, int link) {
    const std::string& id = readings.original(link).id;
    const auto chosen = outcome.verification.design.pipes.find(id);
    if (chosen == outcome.verification.design.pipes.end()) {
        const PipeAction action = outcome.scenario->brief.ruleFor(id).action;
        return action == PipeAction::Size || action == PipeAction::Optional ? "Not sized" : "Existing";
    }
    const PipeDesign& design = chosen->second;
    const LaidPipe* laid = readings.laid(link);
    if (!laid) {
        return design.choice == PipeChoice::Reline ? "Relined" : "Existing";
    }
    const std::string work = design.choice == PipeChoice::Parallel ? "Parallel" : "New";
    const LaidPipe* first = laid;
    while (first != outcome.verification.built.laid.data() && (first - 1)->pipe == laid->pipe) {
        --first;
    }
    return design.segments.size() == 1 ? work
                                       : fmt::format("{}, {} of {}", work, laid - first + 1, design.segments.size());
}

/// Text that goes with every row of a schedule, under its own heading.
using SheetLabels = std::vector<std::pair<std::string, std::string>>;

void appendRows(const ScheduleTable& schedule, const SheetLabels& labels, Sheet& sheet) {
    if (sheet.rows.empty()) {
        Row& headings = sheet.rows.emplace_back();
        for (const auto& [heading, text] : labels) {
            headings.emplace_back(heading);
        }
        for (const ScheduleColumn& column : schedule.columns) {
            headings.emplace_back(column.unit.empty() ? column.heading : column.heading + " (" + column.unit + ")");
        }
        headings.emplace_back("Breaks a limit");
    }
    for (const ScheduleRow& row : schedule.rows) {
        Row& cells = sheet.rows.emplace_back();
        for (const auto& [heading, text] : labels) {
            cells.emplace_back(text);
        }
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const double* number = std::get_if<double>(&row.cells[i]);
            cells.push_back(number ? roundedForSheet(*number, schedule.columns[i].decimals.value_or(0)) : row.cells[i]);
        }
        cells.emplace_back(row.breaksLimit ? "yes" : "");
    }
}

bool hasCases(const Outcome& outcome) {
    return std::ranges::any_of(outcome.verification.loadings,
                               [](const LoadingResult& loading) { return loading.shown.happens(); });
}

/// Every loading gets these columns if one has cases, so that their rows can share a sheet.
void addWorstOfCases(ScheduleWriter& writer, const Outcome& outcome, std::size_t loading, std::string heading,
                     Quantity quantity, std::vector<IncidentValue> IncidentEnvelope::*values) {
    if (!hasCases(outcome)) {
        return;
    }
    const std::optional<IncidentEnvelope>& envelope = outcome.verification.loadings[loading].envelope;
    const auto worst = [&](int element) { return envelope ? ((*envelope).*values)[element] : IncidentValue(); };
    writer.number(std::move(heading), quantity, [&](int element) { return worst(element).value; });
    writer.text("With", [&](int element) { return incidentText(outcome.verification.built, worst(element).incident); });
}

Sheet quantitiesSheet(const Outcome& outcome) {
    const Brief& brief = outcome.scenario->brief;
    const Bill bill = billOf(*outcome.scenario, outcome.verification);
    const Unit length = unitOf(Quantity::Length, outcome.flowUnit());
    const Unit bore = unitOf(Quantity::Diameter, outcome.flowUnit());
    const std::string money = brief.currency.empty() ? "" : " (" + brief.currency + ")";
    Sheet sheet{"Quantities",
                {{"Item", "Material", "Size or ID", fmt::format("Bore ({})", bore.symbol), "Quantity", "Unit",
                  "Rate" + money, "Amount" + money}}};
    constexpr std::array kParts{"Pipe", "Relining", "Pump", "Height of source"};
    for (const BillItem& item : bill.items) {
        const Unit unit = item.part == BillPart::Pump ? Unit{1, "each"} : length;
        sheet.rows.push_back({kParts.at(static_cast<std::size_t>(item.part)), item.material, item.name,
                              item.diameter > 0 ? Cell(roundedTo(item.diameter * bore.factor, 3)) : Cell(),
                              roundedTo(item.quantity * unit.factor, 4), std::string(unit.symbol),
                              roundedTo(item.rate / unit.factor, 4), roundedTo(item.amount, 2)});
    }
    if (!outcome.isPriced()) {
        return sheet;
    }
    sheet.rows.push_back({"Capital cost", "", "", "", "", "", "", roundedTo(bill.capital, 2)});
    if (brief.capitalFactor != 1) {
        sheet.rows.push_back({"Capital charge", "", "", "", roundedTo(bill.capital, 2), "", brief.capitalFactor,
                              roundedTo(bill.capitalCharge, 2)});
    }
    sheet.rows.push_back({"Energy", "", "", "", "", "", "", roundedTo(bill.cost.energy, 2)});
    sheet.rows.push_back({"Total cost", "", "", "", "", "", "", roundedTo(bill.cost.total, 2)});
    return sheet;
}

} // namespace

double roundedForSheet(double value, int printedDecimals) {
    return roundedTo(value, printedDecimals + 2);
}

ScheduleTable pipeSchedule(const Outcome& outcome, std::size_t loading) {
    const Readings readings(*outcome.scenario, outcome.verification, loading);
    const auto& links = outcome.built().links;
    const auto idOf = [&](int link) { return readings.original(link).id; };
    const auto drawn = [&](int link) -> const Link& {
        return outcome.scenario->network.links[readings.laid(link) ? readings.laid(link)->pipe : link];
    };
    ScheduleWriter writer(outcome, readings.pipes());
    writer.text("Pipe", idOf);
    writer.text("From", [&](int link) { return drawn(link).from; });
    writer.text("To", [&](int link) { return drawn(link).to; });
    writer.text("Work", [&](int link) { return workOn(outcome, readings, link); });
    writer.text("Size", [&](int link) {
        const LaidPipe* laid = readings.laid(link);
        return laid ? sizeLabel(outcome.scenario->brief, laid->catalog, laid->size.name) : "";
    });
    writer.number("Bore", Quantity::Diameter, [&](int link) { return links[link].diameter; });
    writer.number("Length", Quantity::Length, [&](int link) { return links[link].length; });
    writer.number("Flow", Quantity::Flow, [&](int link) { return readings.flow(link); });
    writer.number("Velocity", Quantity::Velocity, [&](int link) { return readings.velocity(link); });
    writer.number("Head loss", Quantity::Head, [&](int link) { return readings.headLoss(link); });
    writer.number("Gradient", Quantity::Gradient, [&](int link) {
        const auto loss = readings.headLoss(link);
        return loss ? std::optional(std::abs(*loss) / links[link].length) : std::nullopt;
    });
    addWorstOfCases(writer, outcome, loading, "Top velocity", Quantity::Velocity, &IncidentEnvelope::topVelocity);
    writer.markBroken(outcome.verification.loadings[loading], ElementKind::Link, idOf);
    return writer.take();
}

ScheduleTable nodeSchedule(const Outcome& outcome, std::size_t loading) {
    const Readings readings(*outcome.scenario, outcome.verification, loading);
    const auto& nodes = outcome.built().nodes;
    const auto idOf = [&](int node) { return nodes[node].id; };
    ScheduleWriter writer(outcome, readings.junctions());
    writer.text("Junction", idOf);
    writer.number("Elevation", Quantity::Head, [&](int node) { return nodes[node].elevation; });
    writer.number("Demand", Quantity::Flow, [&](int node) {
        return readings.state() ? readings.state()->demands[node] : readings.limits().demands[node];
    });
    writer.number("Head", Quantity::Head, [&](int node) { return readings.head(node); });
    writer.number("Pressure", Quantity::Pressure, [&](int node) { return readings.pressure(node); });
    writer.number("Required", Quantity::Pressure, [&](int node) { return readings.minPressure(node); });
    writer.number("To spare", Quantity::Pressure, [&](int node) {
        const auto pressure = readings.pressure(node);
        const auto required = readings.minPressure(node);
        return pressure && required ? std::optional(*pressure - *required) : std::nullopt;
    });
    writer.number("Allowed", Quantity::Pressure, [&](int node) { return readings.maxPressure(node); });
    addWorstOfCases(writer, outcome, loading, "Lowest pressure", Quantity::Pressure, &IncidentEnvelope::lowestPressure);
    writer.markBroken(outcome.verification.loadings[loading], ElementKind::Node, idOf);
    return writer.take();
}

ScheduleTable pumpSchedule(const Outcome& outcome, std::size_t loading) {
    const Readings readings(*outcome.scenario, outcome.verification, loading);
    const auto& links = outcome.built().links;
    const auto& designed = outcome.verification.design.pumps;
    const auto idOf = [&](int link) { return links[link].id; };
    ScheduleWriter writer(outcome, positionsWhere(links, [](const Link& link) { return link.type == LinkType::Pump; }));
    writer.text("Pump", idOf);
    writer.text("From", [&](int link) { return links[link].from; });
    writer.text("To", [&](int link) { return links[link].to; });
    writer.text("Duty", [&](int link) { return designed.contains(idOf(link)) ? "Designed" : "Given"; });
    writer.number("Flow", Quantity::Flow, [&](int link) { return readings.flow(link); });
    writer.number("Head", Quantity::Head, [&](int link) {
        const auto loss = readings.headLoss(link);
        return loss && readings.flow(link) > 0 ? std::optional(-*loss) : std::nullopt;
    });
    writer.number("Water power", Quantity::Power, [&](int link) { return waterPower(readings, link); });
    writer.number("Power drawn", Quantity::Power, [&](int link) {
        const auto power = waterPower(readings, link);
        return power ? std::optional(*power / pumpEfficiency(*outcome.scenario)) : std::nullopt;
    });
    writer.number("Impeller", Quantity::Diameter, [&](int link) -> std::optional<double> {
        const auto duty = designed.find(idOf(link));
        const auto impeller =
            duty == designed.end() ? std::nullopt : outcome.scenario->brief.pumps.at(duty->first).impeller;
        return impeller ? std::optional(impellerDiameter(*impeller, duty->second)) : std::nullopt;
    });
    writer.markBroken(outcome.verification.loadings[loading], ElementKind::Link, idOf);
    return writer.take();
}

ScheduleTable sourceSchedule(const Outcome& outcome, std::size_t loading) {
    const Readings readings(*outcome.scenario, outcome.verification, loading);
    const auto& nodes = outcome.built().nodes;
    const auto& designed = outcome.verification.design.sources;
    const auto ifTank = [&](int node, double value) {
        return nodes[node].type == NodeType::Tank ? std::optional(value) : std::nullopt;
    };
    ScheduleWriter writer(outcome,
                          positionsWhere(nodes, [](const Node& node) { return node.type != NodeType::Junction; }));
    writer.text("Source", [&](int node) { return nodes[node].id; });
    writer.text("Type", [&](int node) { return nodes[node].type == NodeType::Tank ? "Tank" : "Reservoir"; });
    writer.text("Level", [&](int node) { return designed.contains(nodes[node].id) ? "Designed" : "Given"; });
    writer.number("Water level", Quantity::Head,
                  [&](int node) { return readings.head(node).value_or(waterLevel(nodes[node])); });
    writer.number("Raised by", Quantity::Head, [&](int node) -> std::optional<double> {
        const auto chosen = designed.find(nodes[node].id);
        if (chosen == designed.end()) {
            return std::nullopt;
        }
        return chosen->second.head - outcome.scenario->brief.sources.at(chosen->first).minHead;
    });
    writer.number("Floor level", Quantity::Head, [&](int node) { return ifTank(node, nodes[node].elevation); });
    writer.number("Diameter", Quantity::Length, [&](int node) { return ifTank(node, nodes[node].tank.diameter); });
    writer.number("Outflow", Quantity::Flow, [&](int node) {
        return readings.state() ? std::optional(-readings.state()->demands[node]) : std::nullopt;
    });
    return writer.take();
}

Workbook schedulesOf(const Outcome& outcome, const EmergencyFindings& findings) {
    const std::vector<LoadingResult>& loadings = outcome.verification.loadings;
    Workbook workbook{quantitiesSheet(outcome)};
    const auto keep = [&](Sheet sheet) {
        if (sheet.rows.size() > 1) {
            workbook.push_back(std::move(sheet));
        }
    };
    const auto addSheet = [&](const char* name, ScheduleTable (*make)(const Outcome&, std::size_t)) {
        Sheet sheet{name};
        for (std::size_t loading = 0; loading < loadings.size(); ++loading) {
            SheetLabels labels{{"Loading", loadings[loading].name}};
            if (hasCases(outcome)) {
                labels.emplace_back("Case", incidentText(outcome.verification.built, loadings[loading].shown));
            }
            appendRows(make(outcome, loading), labels, sheet);
        }
        keep(std::move(sheet));
    };
    const auto addTable = [&](const char* name, const ScheduleTable& table, const SheetLabels& labels) {
        Sheet sheet{name};
        appendRows(table, labels, sheet);
        keep(std::move(sheet));
    };
    addSheet("Pipes", pipeSchedule);
    addSheet("Junctions", nodeSchedule);
    addSheet("Pumps", pumpSchedule);
    addSheet("Sources", sourceSchedule);
    if (const auto& fires = findings.fires) {
        addTable("Fires", fireFlowSchedule(outcome, *fires),
                 {{"Loading", loadings.at(fires->loading).name},
                  {"Minimum pressure", withUnit(fires->minPressure, Quantity::Pressure, outcome.flowUnit())}});
    }
    if (const auto& bursts = findings.bursts) {
        addTable("Bursts", burstSchedule(outcome, *bursts), {{"Loading", loadings.at(bursts->loading).name}});
    }
    addTable("Excused", excusedSchedule(outcome), {});
    return workbook;
}

} // namespace pipewright
