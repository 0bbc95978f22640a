#pragma once

#include "model/brief.h"
#include "model/fields.h"

namespace pipewright {

// clang-format off
template <> inline constexpr auto kFields<PipeSize> = std::tuple{
    field("name", &PipeSize::name),
    field("diameter_mm", &PipeSize::diameter, 1e3),
    field("cost_per_m", &PipeSize::costPerMetre),
    field("roughness", &PipeSize::roughness),
    field("max_pressure_m", &PipeSize::maxPressure)};

template <> inline constexpr auto kFields<Relining> = std::tuple{
    field("roughness", &Relining::roughness),
    field("cost_per_m", &Relining::costPerMetre)};

template <> inline constexpr auto kFields<PipeRule> = std::tuple{
    field("action", &PipeRule::action),
    field("catalog", &PipeRule::catalog),
    field("sizes", &PipeRule::sizes),
    field("reline", &PipeRule::reline),
    field("group", &PipeRule::group).since(2)};

template <> inline constexpr auto kFields<PressureLimits> = std::tuple{
    field("min_pressure_m", &PressureLimits::minPressure),
    field("max_pressure_m", &PressureLimits::maxPressure)};

template <> inline constexpr auto kFields<Limits> = std::tuple{
    field("min_pressure_m", &Limits::minPressure),
    field("max_pressure_m", &Limits::maxPressure),
    field("demand_nodes_only", &Limits::demandNodesOnly),
    field("min_velocity_m_s", &Limits::minVelocity),
    field("max_velocity_m_s", &Limits::maxVelocity),
    field("min_flow_l_s", &Limits::minFlow, 1e3),
    field("max_headloss_m_km", &Limits::maxGradient, 1e3),
    field("min_pressure_elsewhere_m", &Limits::minPressureElsewhere).since(2)};

// A file has one word or number for the two.
template <> inline constexpr auto kFields<DemandTime> = std::tuple{
    field("basis", &DemandTime::basis),
    field("hours", &DemandTime::hours)};

template <> inline constexpr auto kFields<FireAtEach> = std::tuple{
    field("flow_l_s", &FireAtEach::flow, 1e3),
    field("junctions", &FireAtEach::junctions),
    field("together", &FireAtEach::together)};

template <> inline constexpr auto kFields<BurstInEach> = std::tuple{
    field("pipes", &BurstInEach::pipes)};

template <> inline constexpr auto kFields<Caution> = std::tuple{
    field("kind", &Caution::kind),
    field("elements", &Caution::elements),
    field("text", &Caution::text),
    field("extent", &Caution::extent),
    field("accepted", &Caution::accepted)};

template <> inline constexpr auto kFields<Loading> = std::tuple{
    field("name", &Loading::name).cosmetic(),
    field("demand_multiplier", &Loading::demandMultiplier),
    field("demands_l_s", &Loading::demands, 1e3),
    field("extra_demands_l_s", &Loading::extraDemands, 1e3),
    field("limits", &Loading::limits),
    field("nodes", &Loading::nodes),
    field("demand_at", &Loading::demandAt).since(2),
    field("tanks_at", &Loading::tanksAt).since(2),
    field("closed", &Loading::closed).since(2),
    field("fire_at_each", &Loading::fireAtEach).since(2),
    field("burst_in_each", &Loading::burstInEach).since(2),
    field("tanks_refill", &Loading::tanksRefill).since(2)};

template <> inline constexpr auto kFields<Impeller> = std::tuple{
    field("head_coefficient", &Impeller::headCoefficient),
    field("cost_coefficient", &Impeller::costCoefficient),
    field("cost_exponent", &Impeller::costExponent),
    field("specific_speed", &Impeller::specificSpeed).cosmetic()};

template <> inline constexpr auto kFields<PumpRule> = std::tuple{
    field("min_head_m", &PumpRule::minHead),
    field("max_head_m", &PumpRule::maxHead),
    field("flow_l_s", &PumpRule::flow, 1e3),
    field("energy_cost_per_l_s_m", &PumpRule::energyCostPerFlowAndHead, 1e-3),
    field("cost_per_kw", &PumpRule::costPerWatt, 1e3),
    field("impeller", &PumpRule::impeller)};

template <> inline constexpr auto kFields<SourceRule> = std::tuple{
    field("min_head_m", &SourceRule::minHead),
    field("max_head_m", &SourceRule::maxHead),
    field("cost_per_m", &SourceRule::costPerMetre)};

template <> inline constexpr auto kFields<Economics> = std::tuple{
    field("tariff_per_kwh", &Economics::tariffPerKwh),
    field("efficiency", &Economics::efficiency),
    field("hours_per_year", &Economics::hoursPerYear),
    field("interest_rate", &Economics::interestRate),
    field("lifetime_years", &Economics::lifetimeYears),
    field("upkeep_rate", &Economics::upkeepRate)};

template <> inline constexpr auto kFields<Brief> = std::tuple{
    field("title", &Brief::title).cosmetic(),
    field("currency", &Brief::currency).cosmetic(),
    field("catalogs", &Brief::catalogs),
    field("pipe_default", &Brief::pipeDefault),
    field("pipes", &Brief::pipes),
    field("split_pipes", &Brief::splitPipes),
    field("limits", &Brief::limits),
    field("nodes", &Brief::nodes),
    field("loadings", &Brief::loadings),
    field("pumps", &Brief::pumps),
    field("sources", &Brief::sources),
    field("capital_factor", &Brief::capitalFactor),
    field("economics", &Brief::economics).cosmetic(),
    field("start_flows_l_s", &Brief::startFlows, 1e3).cosmetic(),
    field("excuse_existing_failures", &Brief::excuseExistingFailures).since(2),
    field("segment_step_m", &Brief::segmentStep).since(2),
    field("taper", &Brief::taper).since(2),
    field("accepted_cautions", &Brief::acceptedCautions).cosmetic().since(2)};
// clang-format on

} // namespace pipewright
