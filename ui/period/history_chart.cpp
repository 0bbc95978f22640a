#include "period/history_chart.h"

#include "hydraulics/head_loss.h"
#include "model/network_index.h"
#include "widgets/number_text.h"

#include <QObject>
#include <array>
#include <cmath>

namespace pipewright {
namespace {

// In the order of HistoryKind.
constexpr std::array kHistoryQuantities{Quantity::Flow, Quantity::Head, Quantity::Pressure, Quantity::Head,
                                        Quantity::Flow, Quantity::Flow, Quantity::Velocity, Quantity::Head};

template <class ValueAt> ChartSeries seriesOverTime(const QString& name, const Analysis& analysis, ValueAt valueAt) {
    ChartSeries series{.name = name};
    series.points.reserve(analysis.steps.size());
    for (const HydraulicState& state : analysis.steps) {
        series.points.push_back({.x = static_cast<double>(state.time) / 3600, .y = valueAt(state), .label = name});
    }
    return series;
}

double historyValue(const Network& network, const NetworkIndex& index, const HydraulicState& state, HistoryKind kind,
                    int element) {
    switch (kind) {
    case HistoryKind::Head:
        return state.heads[element].value_or(NAN);
    case HistoryKind::Demand:
        return state.demands[element];
    case HistoryKind::Flow:
        return state.flows[element];
    case HistoryKind::Velocity:
        return network.links[element].type == LinkType::Pump
                   ? NAN
                   : std::abs(state.flows[element]) / boreArea(network.links[element].diameter);
    case HistoryKind::HeadLoss:
        return state.heads[index.ends()[element].from].value_or(NAN) -
               state.heads[index.ends()[element].to].value_or(NAN);
    default:
        return state.heads[element].value_or(NAN) - network.nodes[element].elevation;
    }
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

std::vector<ElementRef> tanksOf(const Network& network) {
    std::vector<ElementRef> tanks;
    for (const Node& node : network.nodes) {
        if (node.type == NodeType::Tank) {
            tanks.push_back({ElementKind::Node, node.id});
        }
    }
    return tanks;
}

} // namespace

QStringList historyKindNames() {
    return {QObject::tr("Supply and demand"),
            QObject::tr("Tank levels"),
            QObject::tr("Pressure"),
            QObject::tr("Head"),
            QObject::tr("Demand"),
            QObject::tr("Flow"),
            QObject::tr("Velocity"),
            QObject::tr("Head loss")};
}

std::optional<ElementKind> subjectOf(HistoryKind kind) {
    if (kind <= HistoryKind::TankLevel) {
        return std::nullopt;
    }
    return kind < HistoryKind::Flow ? ElementKind::Node : ElementKind::Link;
}

Chart historyChart(const Network& network, const Analysis& analysis, HistoryKind kind,
                   const std::vector<ElementRef>& chosen) {
    const int place = static_cast<int>(kind);
    const QString name = historyKindNames()[place];
    const QString axis = kind == HistoryKind::Supply      ? QObject::tr("Flow")
                         : kind == HistoryKind::TankLevel ? QObject::tr("Level")
                                                          : name;
    Chart chart{.title = QObject::tr("%1 over time").arg(name),
                .x = {.title = QObject::tr("Time"), .unit = "h", .min = 0},
                .y = quantityAxis(axis, kHistoryQuantities.at(place), network.settings.flowUnit)};
    if (analysis.steps.empty()) {
        chart.emptyText = QObject::tr("The period could not be simulated. The Period tab says why.");
        return chart;
    }
    if (analysis.steps.size() > 1) {
        chart.x.max = static_cast<double>(analysis.steps.back().time) / 3600;
    }
    if (kind == HistoryKind::Supply) {
        chart.series = supplySeries(network, analysis);
        return chart;
    }

    const NetworkIndex index(network);
    const ElementKind subject = subjectOf(kind).value_or(ElementKind::Node);
    for (const ElementRef& each : kind == HistoryKind::TankLevel ? tanksOf(network) : chosen) {
        const int element = subject == ElementKind::Node ? index.node(each.id) : index.link(each.id);
        if (each.kind == subject && element != kNone && chart.series.size() < kMostHistories) {
            chart.series.push_back(seriesOverTime(toQt(each.id), analysis, [&](const HydraulicState& state) {
                return historyValue(network, index, state, kind, element);
            }));
        }
    }
    if (chart.series.size() == 1) { // One line has no legend to name it.
        chart.y.title = QObject::tr("%1 of %2").arg(axis, chart.series[0].name);
    }
    chart.emptyText = kind == HistoryKind::TankLevel ? QObject::tr("The network has no tank.")
                      : subject == ElementKind::Node ? QObject::tr("Select nodes to follow them over time.")
                                                     : QObject::tr("Select links to follow them over time.");
    return chart;
}

} // namespace pipewright
