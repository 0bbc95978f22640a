#include "report/report_writer.h"

#include "canvas/case_text.h"
#include "design/limits/general_limits.h"
#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {
namespace {

/// A column for each other loading that has no demand, ahead of any that give the worst of this one's cases.
void addStillPressures(const Outcome& outcome, std::size_t own, ScheduleTable& junctions) {
    const std::vector<Loading>& loadings = outcome.scenario->brief.loadings;
    const Unit unit = unitOf(Quantity::Pressure, outcome.flowUnit());
    auto column = std::ssize(junctions.columns) - (outcome.verification.loadings[own].envelope ? 2 : 0);
    for (std::size_t loading = 0; loading < loadings.size(); ++loading) {
        if (loading == own || !loadings[loading].isStill()) {
            continue;
        }
        const Readings readings(*outcome.scenario, outcome.verification, loading);
        const QString heading = QObject::tr("Pressure, %1").arg(toQt(loadings[loading].name));
        junctions.columns.insert(junctions.columns.begin() + column,
                                 {heading.toStdString(), std::string(unit.symbol), unit.decimals});
        for (std::size_t row = 0; row < junctions.rows.size(); ++row) {
            const std::optional<double> pressure = readings.pressure(readings.junctions()[row]);
            Row& cells = junctions.rows[row].cells;
            cells.insert(cells.begin() + column, pressure ? Cell(*pressure * unit.factor) : Cell());
        }
        ++column;
    }
}

/// Of a long schedule under fires or bursts, keeps the rows that fail and those whose worst value is the worst.
/// Returns whether any went.
bool keepWorstOfCases(ScheduleTable& schedule, bool highestIsWorst) {
    constexpr std::size_t kMostRows = 60;
    constexpr std::ptrdiff_t kWorstRows = 25;
    std::vector<ScheduleRow>& rows = schedule.rows;
    if (rows.size() <= kMostRows) {
        return false;
    }
    std::ranges::stable_sort(rows, {}, [&](const ScheduleRow& row) {
        const double* worst = std::get_if<double>(&row.cells[row.cells.size() - 2]);
        return std::pair(!row.breaksLimit, worst == nullptr ? kUnlimited : highestIsWorst ? -*worst : *worst);
    });
    rows.resize(std::max(kWorstRows, std::ranges::count_if(rows, &ScheduleRow::breaksLimit)));
    return true;
}

} // namespace

bool ReportWriter::isQuiet(std::size_t loading) const {
    return brief_.loadings.size() > 1 && brief_.loadings[loading].isStill() &&
           loading != firstLoadingWithDemand(brief_) && verification_.loadings[loading].violations.empty();
}

void ReportWriter::writePlant() {
    const auto writeTable = [&](const QString& title, ScheduleTable (*schedule)(const Outcome&, std::size_t)) {
        PrintTable whole;
        for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
            PrintTable table = tableOf(schedule(outcome_, loading));
            const LoadingResult& result = verification_.loadings[loading];
            if ((verification_.loadings.size() > 1 || result.shown.happens()) && !table.rows.empty()) {
                const QString shown = caseText(verification_.built, result.shown);
                const QString name =
                    shown.isEmpty() ? toQt(result.name) : tr("%1, with %2").arg(toQt(result.name), shown);
                whole.rows.push_back({{name}, RowStyle::Group});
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
        if (!result.state || isQuiet(loading)) {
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
    const auto writeTable = [&](const QString& title, ScheduleTable schedule, ElementKind kind, std::size_t loading,
                                QString note) {
        const bool isFirst = loading == firstLoadingWithDemand(brief_);
        const bool hasCases = verification_.loadings[loading].envelope.has_value();
        // With every tap shut nothing flows, so only what fails is worth its line.
        if (!isFirst && brief_.loadings[loading].isStill()) {
            std::erase_if(schedule.rows, [](const ScheduleRow& row) { return !row.breaksLimit; });
            note = tr("Only those that break a limit are listed.");
        } else if (!isFirst && hasCases && listing() == Listing::Short &&
                   keepWorstOfCases(schedule, kind == ElementKind::Link)) {
            note = tr("Only the worst are listed. The exported schedules have them all.");
        }
        PrintTable table = tableOf(schedule);
        if (table.rows.empty()) {
            return;
        }
        table.points = 7.5;
        table.continued = tr("%1, continued").arg(under(title, loading));
        table.dropEmptyColumns();
        pages_.subheading(under(title, loading));
        if (hasCases) {
            note += ' ' + tr("The last two columns give the worst of all the loading’s cases.");
        }
        const bool flags = std::ranges::any_of(table.rows, &PrintRow::flagged);
        pages_.paragraph(flags ? note + ' ' + tr("A line marked ! breaks a limit.") : note, type::kNote, 80 * kPt);
        printTable(pages_, table);
    };
    for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
        writeTable(
            tr("Pipes"), pipeSchedule(outcome_, loading), ElementKind::Link, loading,
            brief_.splitPipes
                ? tr("Flow, head loss and the order of a split pipe’s lengths run from its first node to its second.")
                : tr("Flow and head loss are positive from a pipe’s first node to its second."));
        ScheduleTable junctions = nodeSchedule(outcome_, loading);
        if (loading == firstLoadingWithDemand(brief_)) {
            addStillPressures(outcome_, loading, junctions);
        }
        writeTable(tr("Junctions"), std::move(junctions), ElementKind::Node, loading,
                   tr("Pressure is head minus elevation."));
    }
}

} // namespace pipewright
