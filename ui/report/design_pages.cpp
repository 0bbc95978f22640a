#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "compare/variant_maps.h"
#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {

void ReportWriter::writeMaps() {
    if (network_.links.empty()) {
        return;
    }
    // Beyond a sketch, labels would hide the colours, so the IDs get a map of their own.
    constexpr std::size_t kMostKeyed = 350;
    const bool labelled = network_.links.size() <= 30;
    const MapOptions bare{.nodeColour = NodeMeasure::None,
                          .nodeLabel = NodeMeasure::None,
                          .linkLabel = LinkMeasure::None,
                          .nodeIds = labelled,
                          .arrows = false,
                          .marks = false};
    MapContent map = mapOf(outcome_, {});
    MapOptions sizes = bare;
    sizes.linkIds = labelled;
    sizes.linkLabel = labelled ? LinkMeasure::Diameter : LinkMeasure::None;
    writeMap(tr("Pipe sizes."), map, {sizes}, pages_.body().height());
    if (!labelled && network_.nodes.size() <= kMostKeyed) {
        MapStyle key{.options = bare, .overrides = StyleOverrides()};
        key.options.legend = key.options.backdrop = key.options.notes = false;
        for (const Node& node : network_.nodes) {
            key.overrides->elements[{ElementKind::Node, node.id}].label = toQt(node.id);
        }
        writeMap(tr("Key to the nodes of the schedules."), map, key, pages_.body().height());
    }
    const MapOptions results{.linkColour = LinkMeasure::Velocity,
                             .nodeLabel = labelled ? NodeMeasure::Pressure : NodeMeasure::None,
                             .linkLabel = labelled ? LinkMeasure::Velocity : LinkMeasure::None,
                             .nodeIds = false,
                             .backdrop = false};
    for (map.loading = 0; map.loading < verification_.loadings.size(); ++map.loading) {
        if (verification_.loadings[map.loading].state) {
            writeMap(under(tr("Pressures and velocities"), map.loading) + '.', map, {results}, pages_.body().height());
        }
    }
}

PrintRow ReportWriter::billRow(const BillItem& item) const {
    const Unit length = unitOf(Quantity::Length, outcome_.flowUnit());
    if (item.part == BillPart::Pump) {
        const DutyPoint& duty = verification_.design.pumps.at(item.name);
        const QString words =
            tr("Pump %1, %2 at %3")
                .arg(toQt(item.name), quantity(duty.flow, Quantity::Flow), quantity(duty.head, Quantity::Head));
        return {{words, {}, {}, "1", tr("each"), decimalText(item.rate, 2), money(item.amount)}};
    }
    const bool isPipe = item.part != BillPart::Source;
    const QString words = item.part == BillPart::NewPipe ? toQt(item.name)
                          : isPipe                       ? tr("Relining")
                                                         : tr("Height of source %1").arg(toQt(item.name));
    return {{words, isPipe ? number(item.diameter, Quantity::Diameter) : QString(),
             isPipe ? decimalText(item.pipes, 0) : QString(), decimalText(item.quantity * length.factor, 2),
             toQt(length.symbol), decimalText(item.rate / length.factor, 2), money(item.amount)}};
}

void ReportWriter::addCostTotals(PrintTable& table) const {
    const auto add = [&](const QString& words, double amount, RowStyle style) {
        QStringList cells(static_cast<qsizetype>(table.columns.size()));
        cells.first() = words;
        cells.last() = money(amount);
        table.rows.push_back({cells, style});
    };
    if (brief_.capitalFactor != 1 || bill_.cost.energy != 0) {
        add(tr("Capital cost"), bill_.capital, RowStyle::Subtotal);
    }
    if (brief_.capitalFactor != 1) {
        add((totalIsAnnual(brief_) ? tr("Annual charge, %1 × capital") : tr("Charge, %1 × capital"))
                .arg(given(brief_.capitalFactor, Quantity::Number)),
            bill_.capitalCharge, RowStyle::Plain);
    }
    if (bill_.cost.energy != 0) {
        add(totalIsAnnual(brief_) ? tr("Energy for a year") : tr("Energy"), bill_.cost.energy, RowStyle::Plain);
    }
    add(totalName(), bill_.cost.total, RowStyle::Total);
}

void ReportWriter::writeQuantities() {
    if (!outcome_.isPriced()) {
        return;
    }
    const QString currency = toQt(brief_.currency);
    PrintTable table{{{tr("Item")},
                      {tr("Bore"), symbol(Quantity::Diameter), true},
                      {tr("Pipes"), {}, true},
                      {tr("Quantity"), {}, true},
                      {tr("Unit")},
                      {tr("Rate"), currency, true},
                      {tr("Amount"), currency, true}}};
    table.continued = tr("Bill of quantities, continued");
    std::vector<BillItem> items = bill_.items;
    std::erase_if(items, [](const BillItem& item) { return item.part == BillPart::Pump && item.rate == 0; });
    const auto sameGroup = [](const BillItem& one, const BillItem& other) {
        return one.part == other.part && one.material == other.material;
    };
    const bool grouped = !items.empty() && !sameGroup(items.front(), items.back());
    const QStringList groupNames{tr("Pipes"), tr("Relining"), tr("Pumps"), tr("Tanks and reservoirs")};
    for (auto item = items.begin(); item != items.end();) {
        const auto first = item;
        if (grouped) {
            const bool byMaterial = first->part == BillPart::NewPipe && brief_.catalogs.size() > 1;
            table.rows.push_back({{byMaterial ? tr("%1 pipes").arg(toQt(first->material))
                                              : groupNames.at(static_cast<int>(first->part))},
                                  RowStyle::Group});
        }
        BillItem sum;
        for (; item != items.end() && sameGroup(*item, *first); ++item) {
            table.rows.push_back(billRow(*item));
            sum.quantity += item->quantity;
            sum.amount += item->amount;
        }
        if (grouped && item - first > 1) {
            const bool isLength = first->part == BillPart::NewPipe || first->part == BillPart::Relining;
            const QStringList cells = billRow(sum).cells;
            table.rows.push_back({{tr("Subtotal"),
                                   {},
                                   {},
                                   isLength ? cells[3] : QString(),
                                   isLength ? cells[4] : QString(),
                                   {},
                                   cells[6]},
                                  RowStyle::Subtotal});
        }
    }
    addCostTotals(table);
    printTable(pages_, table);
    pages_.paragraph(tr("Amounts are worked from unrounded quantities, and then rounded so that they add up."),
                     type::kNote);
}

void ReportWriter::writePlant() {
    const auto writeTable = [&](const QString& title, ScheduleTable (*schedule)(const Outcome&, std::size_t)) {
        PrintTable whole;
        for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
            PrintTable table = tableOf(schedule(outcome_, loading));
            if (verification_.loadings.size() > 1 && !table.rows.empty()) {
                whole.rows.push_back({{toQt(verification_.loadings[loading].name)}, RowStyle::Group});
            }
            whole.columns = table.columns;
            whole.rows.insert(whole.rows.end(), table.rows.begin(), table.rows.end());
        }
        if (!whole.rows.empty()) {
            whole.dropEmptyColumns();
            pages_.subheading(title);
            printTable(pages_, whole);
        }
        return !whole.rows.empty();
    };
    writeTable(tr("Tanks and reservoirs"), sourceSchedule);
    if (!writeTable(tr("Pumps"), pumpSchedule) || !verification_.loadings.front().state) {
        return;
    }
    pages_.paragraph(tr("Power drawn is at an efficiency of %1\u00a0%.")
                         .arg(given(100 * pumpEfficiency(*outcome_.scenario), Quantity::Number)),
                     type::kNote);
    constexpr int kMostPumpCharts = 6;
    const Readings readings(*outcome_.scenario, verification_, 0);
    int drawn = 0;
    for (int link = 0; link < std::ssize(network_.links) && drawn < kMostPumpCharts; ++link) {
        if (network_.links[link].type == LinkType::Pump && readings.flow(link) > 0) {
            const QString caption = tr("Curve of pump %1 against the system curve").arg(toQt(network_.links[link].id));
            pages_.chart(under(caption, 0) + '.', pumpChart(readings, link));
            ++drawn;
        }
    }
}

void ReportWriter::writeCharts() {
    for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
        const LoadingResult& result = verification_.loadings[loading];
        if (!result.state) {
            continue;
        }
        const Readings readings(*outcome_.scenario, verification_, loading);
        const Chart profile = profileChart(readings, {});
        pages_.chart(under(profile.title, loading) +
                         tr(". It ends where the least pressure is to spare. Pipe sizes are along the top."),
                     profile, 230 * kPt);
        pages_.chart(under(tr("Pressures at the junctions against their limits"), loading) + '.',
                     pressureChart(readings, result), 170 * kPt);
        pages_.chart(under(tr("Velocities in the pipes against their limits"), loading) + '.',
                     velocityChart(readings, result), 170 * kPt);
    }
}

void ReportWriter::writeHeadCosts() {
    for (const auto& [element, curves] : content_.headCosts) {
        const QString caption = element.kind == ElementKind::Link
                                    ? tr("Least cost found at each head of pump %1")
                                    : tr("Least cost found at each water level of source %1");
        pages_.chart(caption.arg(toQt(element.id)) + tr(", with all else designed anew."),
                     headCostChart(curves, element, *outcome_.scenario), 200 * kPt);
    }
}

void ReportWriter::writeSchedules() {
    const auto writeTable = [&](const QString& title, const ScheduleTable& schedule, const QString& note) {
        PrintTable table = tableOf(schedule);
        if (table.rows.empty()) {
            return;
        }
        table.points = 7.5;
        table.continued = tr("%1, continued").arg(title);
        table.dropEmptyColumns();
        pages_.subheading(title);
        const bool flags = std::ranges::any_of(table.rows, &PrintRow::flagged);
        pages_.paragraph(flags ? note + ' ' + tr("A line marked ! breaks a limit.") : note, type::kNote, 80 * kPt);
        printTable(pages_, table);
    };
    for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
        writeTable(
            under(tr("Pipes"), loading), pipeSchedule(outcome_, loading),
            brief_.splitPipes
                ? tr("Flow, head loss and the order of a split pipe’s lengths run from its first node to its second.")
                : tr("Flow and head loss are positive from a pipe’s first node to its second."));
        writeTable(under(tr("Junctions"), loading), nodeSchedule(outcome_, loading),
                   tr("Pressure is head minus elevation."));
    }
}

} // namespace pipewright
