#pragma once

#include "model/brief_fields.h"
#include "model/design.h"

namespace pipewright {

// clang-format off
template <> inline constexpr auto kFields<Segment> = std::tuple{
    field("size", &Segment::size),
    field("length_m", &Segment::length)};

template <> inline constexpr auto kFields<PipeDesign> = std::tuple{
    field("choice", &PipeDesign::choice),
    field("segments", &PipeDesign::segments)};

template <> inline constexpr auto kFields<DutyPoint> = std::tuple{
    field("head_m", &DutyPoint::head),
    field("flow_l_s", &DutyPoint::flow, 1e3)};

template <> inline constexpr auto kFields<SourceDesign> = std::tuple{
    field("head_m", &SourceDesign::head)};

template <> inline constexpr auto kFields<Design> = std::tuple{
    field("pipes", &Design::pipes),
    field("pumps", &Design::pumps),
    field("sources", &Design::sources)};

template <> inline constexpr auto kFields<Cost> = std::tuple{
    field("total", &Cost::total),
    field("pipes", &Cost::pipes),
    field("pumps", &Cost::pumps),
    field("sources", &Cost::sources),
    field("energy", &Cost::energy)};

template <> inline constexpr auto kFields<DecompositionStep> = std::tuple{
    field("cost", &DecompositionStep::cost),
    field("flows_l_s", &DecompositionStep::flows, 1e3),
    field("spanning_tree", &DecompositionStep::spanningTree),
    field("design", &DecompositionStep::design)};

template <> inline constexpr auto kFields<CostAtHead> = std::tuple{
    field("head_m", &CostAtHead::head),
    field("total", &CostAtHead::total),
    field("capital", &CostAtHead::capital),
    field("energy", &CostAtHead::energy)};

template <> inline constexpr auto kFields<ContinuousOptimum> = std::tuple{
    field("cost", &ContinuousOptimum::cost),
    field("diameters_mm", &ContinuousOptimum::diameters, 1e3)};

template <> inline constexpr auto kFields<CostAtTime> = std::tuple{
    field("time_s", &CostAtTime::seconds),
    field("cost", &CostAtTime::cost)};

template <> inline constexpr auto kFields<DesignResult> = std::tuple{
    field("status", &DesignResult::status),
    field("method", &DesignResult::method),
    field("stop_reason", &DesignResult::stopReason),
    field("seed", &DesignResult::seed),
    field("effort", &DesignResult::effort),
    field("time_limit_s", &DesignResult::timeLimit),
    field("program_version", &DesignResult::programVersion),
    field("lower_bound", &DesignResult::lowerBound),
    field("cost", &DesignResult::cost),
    field("design", &DesignResult::design),
    field("diagnosis", &DesignResult::diagnosis),
    field("binding", &DesignResult::binding),
    field("saving_per_m_of_pressure", &DesignResult::savingPerMetreOfPressure),
    field("history", &DesignResult::history),
    field("iterations", &DesignResult::iterations),
    field("pump_curve", &DesignResult::pumpCurve),
    field("continuous", &DesignResult::continuous),
    field("cautions", &DesignResult::cautions).since(2),
    field("excused", &DesignResult::excused).since(2)};
// clang-format on

} // namespace pipewright
