#pragma once

#include "charts/chart.h"
#include "period/simulation.h"

namespace pipewright {

/// Supply and TankLevel are of the whole network. The others are of chosen nodes or links.
enum class HistoryKind { Supply, TankLevel, Pressure, Head, Demand, Flow, Velocity, HeadLoss };

constexpr std::size_t kMostHistories = 12; // More lines than this cannot be told apart.

QStringList historyKindNames();

/// The elements that would each have a line: the tanks, or those of `chosen` that have the quantity.
std::vector<ElementRef> subjectsOf(HistoryKind kind, const Network& network, std::vector<ElementRef> chosen);

/// Values against hours. Each series has one point for each step.
Chart historyChart(const std::shared_ptr<const PeriodRun>& run, HistoryKind kind,
                   const std::vector<ElementRef>& subjects);

} // namespace pipewright
