#include "charts/design_charts.h"

#include "study/metrics.h"
#include "widgets/number_text.h"

#include <QObject>
#include <algorithm>

namespace pipewright {
namespace {

/// The designs of a search that are worth a point. The first may cost many times the best, and would flatten all that
/// follows. One that barely improves on the one before is merged with it.
std::vector<CostAtTime> tellingSteps(std::span<const CostAtTime> history) {
    constexpr double kMostOverBest = 1.5;
    constexpr double kLeastGain = 1e-5;
    std::vector<CostAtTime> steps;
    for (const CostAtTime& point : history) {
        if (!steps.empty() && point.cost >= (1 - kLeastGain) * steps.back().cost) {
            steps.back().cost = point.cost;
        } else if (point.cost <= kMostOverBest * history.back().cost) {
            steps.push_back(point);
        }
    }
    return steps;
}

Chart costOverTime(const std::vector<CostAtTime>& steps, const std::string& currency) {
    Chart chart{.title = QObject::tr("Search progress"),
                .x = {.title = QObject::tr("Time"), .unit = QObject::tr("s"), .min = 0},
                .y = costAxis(QObject::tr("Best cost"), currency),
                .series = {{QObject::tr("Best cost"), SeriesStyle::Step}}};
    for (const CostAtTime& step : steps) {
        chart.series[0].points.push_back({step.seconds, step.cost});
    }
    if (!steps.empty()) {
        chart.marks.push_back({costText(steps.back().cost, currency), steps.back().seconds, steps.back().cost});
    }
    return chart;
}

/// Sorts as a bill does, with energy last.
struct CostCategory {
    bool isEnergy = false;
    BillPart part = BillPart::NewPipe;
    QString group;
    double diameter = 0;
    QString name;
    bool operator<(const CostCategory& other) const {
        return std::tie(isEnergy, part, group, diameter, name) <
               std::tie(other.isEnergy, other.part, other.group, other.diameter, other.name);
    }
};

using CostsByCategory = std::map<CostCategory, double>;

enum class PipeGrouping { ByMaterial, BySize };

CostsByCategory costsOf(const Outcome& outcome, PipeGrouping grouping) {
    const Brief& brief = outcome.scenario->brief;
    const Bill bill = roundedForPrint(billOf(*outcome.scenario, outcome.verification));
    CostsByCategory costs{{{.isEnergy = true, .name = QObject::tr("Energy")}, bill.cost.energy}};
    for (const BillItem& item : bill.items) {
        const QString group = billGroupName(item, brief);
        CostCategory category{.part = item.part, .group = group, .name = group};
        if (item.part == BillPart::NewPipe && grouping == PipeGrouping::BySize) {
            category.diameter = item.diameter;
            category.name = toQt(sizeLabel(brief, item.material, item.name));
        }
        costs[category] += brief.capitalFactor * item.amount;
    }
    std::erase_if(costs, [](const auto& entry) { return entry.second <= 0; });
    return costs;
}

ChartAxis totalAxis(bool isAnnual, const std::string& currency) {
    return costAxis(isAnnual ? QObject::tr("Annual cost") : QObject::tr("Cost"), currency);
}

ChartSeries headCostSeries(const QString& name, SeriesStyle style, const HeadCostCurve& curve,
                           double CostAtHead::*cost) {
    ChartSeries series{name, style};
    for (const CostAtHead& point : curve.points) {
        series.points.push_back({point.head, point.*cost});
    }
    return series;
}

} // namespace

Chart liveProgressChart(std::span<const CostAtTime> history, double seconds, const std::string& currency) {
    const std::vector<CostAtTime> steps = tellingSteps(history);
    Chart chart = costOverTime(steps, currency);
    if (!steps.empty() && seconds > steps.back().seconds) {
        chart.series[0].points.push_back({seconds, steps.back().cost});
    }
    chart.emptyText = QObject::tr("Looking for a first design that meets the limits…");
    return chart;
}

Chart progressChart(const DesignResult& result, const std::string& currency) {
    constexpr std::size_t kFewestSteps = 3;
    constexpr double kShortestTimed = 0.1;
    const std::vector<CostAtTime> steps = tellingSteps(result.history);
    if (steps.empty()) {
        return {.emptyText = result.usable() ? QObject::tr("No search was recorded for this design.")
                                             : QObject::tr("The search found no design that meets the limits.")};
    }
    const CostAtTime best = steps.back();
    if (steps.size() < kFewestSteps) {
        const QString time =
            best.seconds < 1 ? QObject::tr("under a second") : QObject::tr("%1 s").arg(fixedText(best.seconds, 1));
        return {.emptyText = QObject::tr("The search reached %1 in %2, with too few steps on the way to chart.")
                                 .arg(costText(best.cost, currency), time)};
    }
    Chart chart = costOverTime(steps, currency);
    if (best.seconds < kShortestTimed) {
        chart.x = countAxis(QObject::tr("Designs, in the order found"));
        chart.series[0].style = SeriesStyle::MarkedLine;
        double count = 0;
        for (ChartPoint& point : chart.series[0].points) {
            point.x = ++count;
        }
        chart.marks[0].x = count;
    }
    if (result.lowerBound && *result.lowerBound < best.cost * (1 - 1e-6)) {
        chart.limits.push_back({QObject::tr("Lower bound"), *result.lowerBound});
    }
    return chart;
}

Chart costBreakdownChart(std::span<const Outcome> outcomes) {
    Chart chart{.title = QObject::tr("Cost breakdown"),
                .emptyText = QObject::tr("Press Design to see what the cost is made of.")};
    std::vector<const Outcome*> priced;
    std::size_t mostParts = 0;
    bool allAnnual = true;
    for (const Outcome& outcome : outcomes) {
        if (outcome.isPriced()) {
            priced.push_back(&outcome);
            mostParts = std::max(mostParts, costsOf(outcome, PipeGrouping::ByMaterial).size());
            allAnnual = allAnnual && totalIsAnnual(outcome.scenario->brief);
        }
    }
    chart.y = totalAxis(allAnnual, currencyOf(outcomes));
    // One or two bars would say little, so the pipes are then told apart by size.
    const PipeGrouping grouping = mostParts < 3 ? PipeGrouping::BySize : PipeGrouping::ByMaterial;
    CostsByCategory categories;
    for (const Outcome* outcome : priced) {
        categories.merge(costsOf(*outcome, grouping));
    }
    for (const auto& [category, cost] : categories) {
        chart.x.categories << category.name;
    }
    for (const Outcome* outcome : priced) {
        const bool stale = outcome->state == VariantState::OutOfDate;
        ChartSeries series{stale ? QObject::tr("%1 (out of date)").arg(toQt(outcome->name)) : toQt(outcome->name),
                           SeriesStyle::Bar};
        for (const auto& [category, cost] : costsOf(*outcome, grouping)) {
            series.points.push_back(
                {static_cast<double>(std::distance(categories.begin(), categories.find(category))), cost});
        }
        chart.series.push_back(std::move(series));
    }
    chart.alwaysLegend = outcomes.size() > 1;
    return chart;
}

QString billGroupName(const BillItem& item, const Brief& brief) {
    const QStringList parts{QObject::tr("Pipes"), QObject::tr("Relining"), QObject::tr("Pumps"),
                            QObject::tr("Tanks and reservoirs")};
    return item.part == BillPart::NewPipe && brief.catalogs.size() > 1
               ? QObject::tr("%1 pipes").arg(toQt(item.material))
               : parts.at(static_cast<int>(item.part));
}

QString headTitle(const ElementRef& element) {
    return (element.kind == ElementKind::Link ? QObject::tr("Head of pump %1") : QObject::tr("Water level of %1"))
        .arg(toQt(element.id));
}

Chart headCostChart(const std::vector<HeadCostCurve>& curves, const ElementRef& element, const Scenario& scenario) {
    Chart chart{.title = QObject::tr("Cost against head"),
                .x = quantityAxis(headTitle(element), Quantity::Head, scenario.network.settings.flowUnit),
                .y = totalAxis(totalIsAnnual(scenario.brief), scenario.brief.currency)};
    for (const HeadCostCurve& curve : curves) {
        const QString name = curves.size() > 1 ? toQt(curve.variant) : QObject::tr("Total");
        chart.series.push_back(headCostSeries(name, SeriesStyle::MarkedLine, curve, &CostAtHead::total));
        if (const auto least = std::ranges::min_element(curve.points, {}, &CostAtHead::total);
            least != curve.points.end()) {
            chart.marks.push_back({QObject::tr("%1 at %2").arg(chart.y.text(least->total), chart.x.text(least->head)),
                                   least->head, least->total});
        }
    }
    const auto usesEnergy = [](const CostAtHead& point) { return point.energy > 0; };
    if (curves.size() == 1 && element.kind == ElementKind::Link && std::ranges::any_of(curves[0].points, usesEnergy)) {
        chart.series.push_back(
            headCostSeries(QObject::tr("Capital"), SeriesStyle::DashedLine, curves[0], &CostAtHead::capital));
        chart.series.push_back(
            headCostSeries(QObject::tr("Energy"), SeriesStyle::DashedLine, curves[0], &CostAtHead::energy));
    }
    return chart;
}

} // namespace pipewright
