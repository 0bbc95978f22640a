#include "charts/design_charts.h"

#include "study/metrics.h"
#include "study/quantities.h"
#include "widgets/number_text.h"

#include <QObject>
#include <algorithm>

namespace pipewright {
namespace {

/// Sorts as a bill does, with energy last.
struct CostCategory {
    int part = 0;
    std::string material;
    double diameter = 0;
    std::string name;
    bool operator<(const CostCategory& other) const {
        return std::tie(part, material, diameter, name) <
               std::tie(other.part, other.material, other.diameter, other.name);
    }
};

using CostsByCategory = std::map<CostCategory, double>;

CostsByCategory costsOf(const Outcome& outcome, bool bySize) {
    const Brief& brief = outcome.scenario->brief;
    const Bill bill = roundedForPrint(billOf(*outcome.scenario, outcome.verification));
    const QStringList parts{QObject::tr("Pipes"), QObject::tr("Relining"), QObject::tr("Pumps"),
                            QObject::tr("Tanks and reservoirs"), QObject::tr("Energy")};
    CostsByCategory costs;
    for (const BillItem& item : bill.items) {
        const int part = static_cast<int>(item.part);
        CostCategory category{part, item.material, 0, parts[part].toStdString()};
        if (item.part == BillPart::NewPipe && bySize) {
            category = {part, item.material, item.diameter, sizeLabel(brief, item.material, item.name)};
        } else if (item.part == BillPart::NewPipe && brief.catalogs.size() > 1) {
            category.name = QObject::tr("%1 pipes").arg(toQt(item.material)).toStdString();
        }
        costs[category] += brief.capitalFactor * item.amount;
    }
    costs[{.part = static_cast<int>(parts.size()) - 1, .name = parts.last().toStdString()}] = bill.cost.energy;
    std::erase_if(costs, [](const auto& entry) { return entry.second <= 0; });
    return costs;
}

ChartAxis totalAxis(const Brief& brief) {
    return costAxis(totalIsAnnual(brief) ? QObject::tr("Annual cost") : QObject::tr("Cost"), brief.currency);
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

Chart progressChart(const std::vector<CostAtTime>& history, double seconds, std::optional<double> lowerBound,
                    const std::string& currency) {
    Chart chart{.title = QObject::tr("Search progress"),
                .x = {.title = QObject::tr("Time"), .unit = QObject::tr("s"), .min = 0},
                .y = costAxis(QObject::tr("Best cost"), currency),
                .series = {{QObject::tr("Best cost"), SeriesStyle::Step}}};
    if (history.empty()) {
        return chart;
    }
    for (const CostAtTime& point : history) {
        chart.series[0].points.push_back({point.seconds, point.cost});
    }
    const CostAtTime& best = history.back();
    if (seconds > best.seconds) {
        chart.series[0].points.push_back({seconds, best.cost});
    }
    // The first designs may cost many times the best, and would flatten all that follows.
    const auto near =
        std::ranges::find_if(history, [&](const CostAtTime& point) { return point.cost < 1.5 * best.cost; });
    if (near != history.begin() && history.end() - near > 1) {
        chart.y.min = best.cost - 0.1 * (near->cost - best.cost);
        chart.y.max = near->cost + 0.2 * (near->cost - best.cost);
    }
    chart.marks.push_back({costText(best.cost, currency), best.seconds, best.cost});
    if (lowerBound && *lowerBound < best.cost * (1 - 1e-6)) {
        chart.limits.push_back({QObject::tr("Lower bound"), *lowerBound});
        chart.y.min.reset();
    }
    return chart;
}

Chart costBreakdownChart(std::span<const Outcome> outcomes) {
    Chart chart{.title = QObject::tr("Cost breakdown"),
                .emptyText = QObject::tr("Press Design to see what the cost is made of.")};
    std::vector<const Outcome*> priced;
    std::size_t mostParts = 0;
    for (const Outcome& outcome : outcomes) {
        if (outcome.isPriced()) {
            priced.push_back(&outcome);
            mostParts = std::max(mostParts, costsOf(outcome, false).size());
        }
    }
    // One or two bars would say little, so the pipes are then told apart by size.
    const bool bySize = mostParts < 3;
    CostsByCategory categories;
    for (const Outcome* outcome : priced) {
        categories.merge(costsOf(*outcome, bySize));
        chart.y = totalAxis(outcome->scenario->brief);
    }
    for (const auto& [category, cost] : categories) {
        chart.x.categories << toQt(category.name);
    }
    for (const Outcome* outcome : priced) {
        const bool stale = outcome->state == VariantState::OutOfDate;
        ChartSeries series{stale ? QObject::tr("%1 (out of date)").arg(toQt(outcome->name)) : toQt(outcome->name),
                           SeriesStyle::Bar};
        for (const auto& [category, cost] : costsOf(*outcome, bySize)) {
            series.points.push_back(
                {static_cast<double>(std::distance(categories.begin(), categories.find(category))), cost});
        }
        chart.series.push_back(std::move(series));
    }
    return chart;
}

QString headTitle(const ElementRef& element) {
    return (element.kind == ElementKind::Link ? QObject::tr("Head of pump %1") : QObject::tr("Water level of %1"))
        .arg(toQt(element.id));
}

Chart headCostChart(const std::vector<HeadCostCurve>& curves, const ElementRef& element, const Scenario& scenario) {
    Chart chart{.title = QObject::tr("Cost against head"),
                .x = quantityAxis(headTitle(element), Quantity::Head, scenario.network.settings.flowUnit),
                .y = totalAxis(scenario.brief)};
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
