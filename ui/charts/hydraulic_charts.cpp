#include "charts/design_charts.h"

#include "study/profile.h"
#include "study/pump_curves.h"
#include "widgets/number_text.h"

#include <QObject>
#include <algorithm>
#include <cmath>
#include <set>

namespace pipewright {
namespace {

struct RankedValue {
    ElementRef element;
    double value = 0;
    std::optional<double> least;
    std::optional<double> most;
};

/// A line across the plot for the limit that most have, and a dot for each that has its own.
void addRankedLimit(Chart& chart, const std::vector<RankedValue>& values, std::optional<double> RankedValue::*limit,
                    const QString& name, double firstX) {
    ChartSeries series{
        name, SeriesStyle::Scatter, {}, limit == &RankedValue::least ? SeriesColour::Second : SeriesColour::Fourth};
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (const auto& own = values[i].*limit) {
            series.points.push_back({firstX + static_cast<double>(i), *own, values[i].element});
        }
    }
    if (series.points.empty()) {
        return;
    }
    std::ranges::sort(series.points, {}, &ChartPoint::y);
    const double usual = series.points[series.points.size() / 2].y;
    const auto isUsual = [usual](const ChartPoint& point) { return std::abs(point.y - usual) < 1e-6; };
    // A bar that ends below the line would look like a failure even where its own limit is lower.
    const auto enough = chart.x.categories.isEmpty() ? std::ssize(values) / 2 + 1 : std::ssize(values);
    if (std::ranges::count_if(series.points, isUsual) >= enough) {
        chart.limits.push_back({name + ' ' + chart.y.text(usual).replace(' ', QChar::Nbsp), usual});
        std::erase_if(series.points, isUsual);
        series.name = QObject::tr("%1, where it differs").arg(name);
    }
    if (!series.points.empty()) {
        chart.series.push_back(std::move(series));
    }
}

std::set<ElementRef> elementsBreaking(const LoadingResult& loading, const std::set<LimitKind>& kinds) {
    std::set<ElementRef> broken;
    for (const LimitCheck& check : loading.violations) {
        if (kinds.contains(check.kind)) {
            broken.insert(check.element);
        }
    }
    return broken;
}

/// A few values are named bars, more are dots, and very many are a line.
Chart rankedChart(Chart chart, std::vector<RankedValue> values, const std::set<ElementRef>& broken) {
    constexpr std::size_t kMostNamed = 16;
    constexpr std::size_t kMostDots = 1000;
    std::ranges::stable_sort(values, {}, &RankedValue::value);
    const bool named = values.size() <= kMostNamed;
    const double firstX = named ? 0 : 1;
    ChartSeries series{chart.y.title, named                        ? SeriesStyle::Bar
                                      : values.size() <= kMostDots ? SeriesStyle::Scatter
                                                                   : SeriesStyle::Line};
    for (const RankedValue& each : values) {
        const double x = firstX + static_cast<double>(series.points.size());
        series.points.push_back({x, each.value, each.element});
        if (named) {
            chart.x.categories << toQt(each.element.id);
        }
        // The lengths of a split pipe are one element, but not all of them need be at fault.
        const bool isOutside =
            each.value < each.least.value_or(-kUnlimited) || each.value > each.most.value_or(kUnlimited);
        if (isOutside && broken.contains(each.element)) {
            chart.marks.push_back({{}, x, each.value});
        }
    }
    chart.series.push_back(std::move(series));
    addRankedLimit(chart, values, &RankedValue::least, QObject::tr("Minimum"), firstX);
    addRankedLimit(chart, values, &RankedValue::most, QObject::tr("Maximum"), firstX);
    return chart;
}

ChartSeries dutySeries(const QString& name, const std::vector<DutyPoint>& points) {
    ChartSeries series{name};
    for (const DutyPoint& point : points) {
        series.points.push_back({point.flow, point.head});
    }
    return series;
}

} // namespace

Chart pressureChart(const Readings& readings, const LoadingResult& loading) {
    std::vector<RankedValue> values;
    const std::vector<int> served = readings.servedJunctions();
    for (const int node : readings.junctions()) {
        const auto pressure = readings.pressure(node);
        if (pressure && (std::ranges::binary_search(served, node) || readings.maxPressure(node))) {
            values.push_back({{ElementKind::Node, readings.network().nodes[node].id},
                              *pressure,
                              readings.minPressure(node),
                              readings.maxPressure(node)});
        }
    }
    return rankedChart({.title = QObject::tr("Pressures"),
                        .x = countAxis(QObject::tr("Junctions, by rising pressure")),
                        .y = quantityAxis(QObject::tr("Pressure"), Quantity::Pressure, readings.flowUnit()),
                        .emptyText = QObject::tr("The network has no junction that water reaches.")},
                       std::move(values), elementsBreaking(loading, {LimitKind::MinPressure, LimitKind::MaxPressure}));
}

Chart velocityChart(const Readings& readings, const LoadingResult& loading) {
    const LoadCase& limits = readings.limits();
    const auto least = limits.minVelocity > 0 ? std::optional(limits.minVelocity) : std::nullopt;
    const auto most = std::isfinite(limits.maxVelocity) ? std::optional(limits.maxVelocity) : std::nullopt;
    std::vector<RankedValue> values;
    for (const int link : readings.pipes()) {
        if (const auto velocity = readings.velocity(link)) {
            const ElementRef pipe{ElementKind::Link, readings.original(link).id};
            values.push_back(readings.isNewPipe(link) ? RankedValue{pipe, *velocity, least, most}
                                                      : RankedValue{pipe, *velocity});
        }
    }
    return rankedChart({.title = QObject::tr("Velocities"),
                        .x = countAxis(QObject::tr("Pipes, by rising velocity")),
                        .y = quantityAxis(QObject::tr("Velocity"), Quantity::Velocity, readings.flowUnit()),
                        .emptyText = QObject::tr("The network has no pipe.")},
                       std::move(values), elementsBreaking(loading, {LimitKind::MinVelocity, LimitKind::MaxVelocity}));
}

Chart profileChart(const Readings& readings, std::span<const std::string> nodes) {
    const Profile profile = profileThrough(readings, nodes);
    if (profile.reaches.empty()) {
        return {.emptyText = QObject::tr("No pipes join these nodes.")};
    }
    Chart chart{.title = QObject::tr("Profile from %1 to %2")
                             .arg(toQt(profile.stations.front().node), toQt(profile.stations.back().node)),
                .x = quantityAxis(QObject::tr("Distance"), Quantity::Length, readings.flowUnit()),
                .y = quantityAxis(QObject::tr("Level"), Quantity::Head, readings.flowUnit()),
                .series = {{QObject::tr("Ground"), SeriesStyle::Area, {}, SeriesColour::Ground},
                           {QObject::tr("Required head"), SeriesStyle::DashedLine, {}, SeriesColour::Warning},
                           {QObject::tr("Hydraulic grade line"), SeriesStyle::MarkedLine, {}, SeriesColour::First}}};
    for (const ProfileStation& station : profile.stations) {
        const auto element =
            station.node.empty() ? std::nullopt : std::optional(ElementRef{ElementKind::Node, station.node});
        const auto add = [&](std::size_t series, const std::optional<double>& level) {
            if (level) {
                chart.series[series].points.push_back({station.distance, *level, element});
            }
        };
        add(0, station.ground);
        add(1, station.requiredHead);
        add(2, station.head);
        if (station.head && element) {
            chart.tags.push_back({toQt(station.node), station.distance, *station.head});
        }
    }
    for (const ProfileReach& reach : profile.reaches) {
        chart.spans.push_back({toQt(reach.size), reach.from, reach.to, ElementRef{ElementKind::Link, reach.link}});
    }
    return chart;
}

Chart pumpChart(const Readings& readings, int pump) {
    const PumpCurves curves = pumpCurvesOf(readings, pump);
    Chart chart{.title = QObject::tr("Pump %1").arg(toQt(readings.network().links[pump].id)),
                .x = quantityAxis(QObject::tr("Flow"), Quantity::Flow, readings.flowUnit()),
                .y = quantityAxis(QObject::tr("Head"), Quantity::Head, readings.flowUnit()),
                .series = {dutySeries(QObject::tr("Pump curve"), curves.pump),
                           dutySeries(curves.systemFollowsDemand ? QObject::tr("System curve, as demand varies")
                                                                 : QObject::tr("System curve"),
                                      curves.system)},
                .emptyText = QObject::tr("This pump is not running.")};
    chart.x.min = 0;
    chart.y.min = 0;
    if (!curves.pump.empty()) {
        chart.y.max = 1.25 * curves.pump.front().head;
    }
    if (const auto& duty = curves.duty) {
        chart.marks.push_back(
            {QObject::tr("Duty point: %1 at %2").arg(chart.x.text(duty->flow), chart.y.text(duty->head)), duty->flow,
             duty->head});
    }
    return chart;
}

} // namespace pipewright
