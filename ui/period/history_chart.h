#pragma once

#include "charts/chart.h"
#include "hydraulics/analysis.h"

namespace pipewright {

/// TankLevel and Supply are of the whole network. The others are of chosen nodes, or from Flow on of chosen links.
enum class HistoryKind { Supply, TankLevel, Pressure, Head, Demand, Flow, Velocity, HeadLoss };

constexpr std::size_t kMostHistories = 12; // More lines than this cannot be told apart.

QStringList historyKindNames();
/// The kind of element that a history needs chosen, if any.
std::optional<ElementKind> subjectOf(HistoryKind kind);

/// Values against hours. Each series has one point for each step, and those of other elements than it needs are left
/// out.
Chart historyChart(const Network& network, const Analysis& analysis, HistoryKind kind,
                   const std::vector<ElementRef>& chosen);

} // namespace pipewright
