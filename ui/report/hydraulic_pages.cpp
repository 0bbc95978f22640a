#include "report/report_writer.h"

#include "compare/comparison_text.h"
#include "study/schedules.h"
#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {
namespace {

PrintTable tableOf(const ScheduleTable& schedule) {
    PrintTable table;
    for (const ScheduleColumn& column : schedule.columns) {
        table.columns.push_back({toQt(column.heading), toQt(column.unit), column.decimals.has_value()});
    }
    for (const ScheduleRow& row : schedule.rows) {
        PrintRow printed{.flagged = row.breaksLimit};
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            const double* value = std::get_if<double>(&row.cells[i]);
            printed.cells.emplace_back(value ? decimalText(*value, schedule.columns[i].decimals.value_or(0))
                                             : toQt(std::get<std::string>(row.cells[i])));
        }
        table.rows.push_back(std::move(printed));
    }
    return table;
}

} // namespace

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
    pages_.paragraph(tr("Power drawn is at an efficiency of %1.").arg(percent(pumpEfficiency(*outcome_.scenario))),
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
