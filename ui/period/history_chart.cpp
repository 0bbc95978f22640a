#include "period/history_chart.h"

#include "panels/element_view.h"
#include "period/time_text.h"
#include "widgets/number_text.h"

#include <cmath>

namespace pipewright {
namespace {

struct HistorySpec {
    QString name;
    QString axis;
    Quantity quantity;
    ElementKind subject;
    std::optional<double> (ElementView::*read)(std::size_t) const;
};

/// In the order of HistoryKind.
std::vector<HistorySpec> historySpecs() {
    const auto plain = [](const QString& name, Quantity quantity, ElementKind subject, auto read) {
        return HistorySpec{name, name, quantity, subject, read};
    };
    return {
        {QObject::tr("Supply and demand"), QObject::tr("Flow"), Quantity::Flow, ElementKind::Node, nullptr},
        {QObject::tr("Tank levels"), QObject::tr("Level"), Quantity::Head, ElementKind::Node, &ElementView::pressure},
        plain(QObject::tr("Pressure"), Quantity::Pressure, ElementKind::Node, &ElementView::pressure),
        plain(QObject::tr("Head"), Quantity::Head, ElementKind::Node, &ElementView::head),
        plain(QObject::tr("Demand"), Quantity::Flow, ElementKind::Node, &ElementView::outflow),
        plain(QObject::tr("Flow"), Quantity::Flow, ElementKind::Link, &ElementView::flow),
        plain(QObject::tr("Velocity"), Quantity::Velocity, ElementKind::Link, &ElementView::velocity),
        plain(QObject::tr("Head loss"), Quantity::Head, ElementKind::Link, &ElementView::headLoss)};
}

HistorySpec specOf(HistoryKind kind) {
    return historySpecs().at(static_cast<std::size_t>(kind));
}

template <class ValueAt> ChartSeries seriesOverTime(const QString& name, const Analysis& analysis, ValueAt valueAt) {
    ChartSeries series{.name = name};
    series.points.reserve(analysis.steps.size());
    for (const HydraulicState& state : analysis.steps) {
        series.points.push_back({.x = hoursOf(state.time), .y = valueAt(state), .label = name});
    }
    return series;
}

std::vector<ChartSeries> supplySeries(const Network& network, const Analysis& analysis) {
    std::vector<ChartSeries> all;
    const auto add = [&](const QString& name, NodeType type, double sign) {
        std::vector<std::size_t> nodes;
        for (std::size_t node = 0; node < network.nodes.size(); ++node) {
            if (network.nodes[node].type == type) {
                nodes.push_back(node);
            }
        }
        if (!nodes.empty()) {
            all.push_back(seriesOverTime(name, analysis, [&](const HydraulicState& state) {
                double sum = 0;
                for (const std::size_t node : nodes) {
                    sum += sign * state.demands[node];
                }
                return sum;
            }));
        }
    };
    add(QObject::tr("Demand"), NodeType::Junction, 1);
    add(QObject::tr("From reservoirs"), NodeType::Reservoir, -1);
    add(QObject::tr("From tanks"), NodeType::Tank, -1);
    return all;
}

} // namespace

QStringList historyKindNames() {
    QStringList names;
    for (const HistorySpec& spec : historySpecs()) {
        names += spec.name;
    }
    return names;
}

std::vector<ElementRef> subjectsOf(HistoryKind kind, const Network& network, std::vector<ElementRef> chosen) {
    if (kind == HistoryKind::Supply) {
        return {};
    }
    if (kind != HistoryKind::TankLevel) {
        std::erase_if(chosen,
                      [subject = specOf(kind).subject](const ElementRef& each) { return each.kind != subject; });
        return chosen;
    }
    std::vector<ElementRef> tanks;
    for (const Node& node : network.nodes) {
        if (node.type == NodeType::Tank) {
            tanks.push_back({ElementKind::Node, node.id});
        }
    }
    return tanks;
}

Chart historyChart(const std::shared_ptr<const PeriodRun>& run, HistoryKind kind,
                   const std::vector<ElementRef>& subjects) {
    const HistorySpec spec = specOf(kind);
    const Analysis& analysis = run->analysis;
    ElementView view(run->evaluation->scenario, nullptr, nullptr);
    Chart chart{.title = QObject::tr("%1 over time").arg(spec.name),
                .x = {.title = QObject::tr("Time"), .unit = "h", .min = 0},
                .y = quantityAxis(spec.axis, spec.quantity, view.flowUnit()),
                .alwaysLegend = true};
    if (analysis.steps.empty()) {
        chart.emptyText = QObject::tr("The period could not be simulated. The Period tab says why.");
        return chart;
    }
    if (analysis.steps.size() > 1) {
        chart.x.max = hoursOf(analysis.steps.back().time);
    }
    if (kind == HistoryKind::Supply) {
        chart.series = supplySeries(view.network(), analysis);
        return chart;
    }
    for (const ElementRef& subject : subjects) {
        if (const int element = view.find(subject); element != kNone && chart.series.size() < kMostHistories) {
            chart.series.push_back(seriesOverTime(toQt(subject.id), analysis, [&](const HydraulicState& state) {
                view.setResults(run->evaluation, 0, {run, &state});
                return (view.*spec.read)(element).value_or(NAN);
            }));
        }
    }
    chart.emptyText = kind == HistoryKind::TankLevel      ? QObject::tr("The network has no tank.")
                      : spec.subject == ElementKind::Node ? QObject::tr("Select nodes to follow them over time.")
                                                          : QObject::tr("Select links to follow them over time.");
    return chart;
}

} // namespace pipewright
