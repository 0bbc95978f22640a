#pragma once

#include "model/fields.h"
#include "model/network.h"

namespace pipewright {

// clang-format off
template <> inline constexpr auto kFields<Point> = std::tuple{
    field("x", &Point::x),
    field("y", &Point::y)};

template <> inline constexpr auto kFields<Demand> = std::tuple{
    field("base_l_s", &Demand::base, 1e3),
    field("pattern", &Demand::pattern),
    field("category", &Demand::category).cosmetic()};

template <> inline constexpr auto kFields<Tank> = std::tuple{
    field("initial_level_m", &Tank::initialLevel),
    field("min_level_m", &Tank::minLevel),
    field("max_level_m", &Tank::maxLevel),
    field("diameter_m", &Tank::diameter),
    field("min_volume_m3", &Tank::minVolume),
    field("volume_curve", &Tank::volumeCurve),
    field("can_overflow", &Tank::canOverflow)};

template <> inline constexpr auto kFields<Node> = std::tuple{
    field("id", &Node::id),
    field("type", &Node::type),
    field("position", &Node::position).cosmetic(),
    field("elevation_m", &Node::elevation),
    field("demands", &Node::demands),
    field("emitter_l_s", &Node::emitter, 1e3),
    field("head_pattern", &Node::headPattern),
    field("tank", &Node::tank),
    field("tag", &Node::tag).cosmetic(),
    field("comment", &Node::comment).cosmetic()};

template <> inline constexpr auto kFields<Pump> = std::tuple{
    field("head_curve", &Pump::headCurve),
    field("power_kw", &Pump::power, 1e-3),
    field("speed", &Pump::speed),
    field("speed_pattern", &Pump::speedPattern),
    field("efficiency_curve", &Pump::efficiencyCurve).cosmetic(),
    field("price_per_kwh", &Pump::pricePerKwh).cosmetic(),
    field("price_pattern", &Pump::pricePattern).cosmetic()};

template <> inline constexpr auto kFields<Valve> = std::tuple{
    field("type", &Valve::type),
    field("setting", &Valve::setting),
    field("curve", &Valve::curve)};

template <> inline constexpr auto kFields<Link> = std::tuple{
    field("id", &Link::id),
    field("type", &Link::type),
    field("from", &Link::from),
    field("to", &Link::to),
    field("vertices", &Link::vertices).cosmetic(),
    field("length_m", &Link::length),
    field("length_follows_drawing", &Link::lengthFollowsDrawing).cosmetic(),
    field("diameter_mm", &Link::diameter, 1e3),
    field("roughness", &Link::roughness),
    field("minor_loss", &Link::minorLoss),
    field("check_valve", &Link::checkValve),
    field("status", &Link::status),
    field("pump", &Link::pump),
    field("valve", &Link::valve),
    field("tag", &Link::tag).cosmetic(),
    field("comment", &Link::comment).cosmetic()};

template <> inline constexpr auto kFields<Curve> = std::tuple{
    field("id", &Curve::id),
    field("kind", &Curve::kind),
    field("points", &Curve::points),
    field("comment", &Curve::comment).cosmetic()};

template <> inline constexpr auto kFields<Pattern> = std::tuple{
    field("id", &Pattern::id),
    field("factors", &Pattern::factors),
    field("comment", &Pattern::comment).cosmetic()};

template <> inline constexpr auto kFields<Note> = std::tuple{
    field("id", &Note::id),
    field("text", &Note::text),
    field("position", &Note::position),
    field("anchor_node", &Note::anchorNode)};

template <> inline constexpr auto kFields<LinkAction> = std::tuple{
    field("link", &LinkAction::link),
    field("status", &LinkAction::status),
    field("setting", &LinkAction::setting)};

template <> inline constexpr auto kFields<Control> = std::tuple{
    field("action", &Control::action),
    field("trigger", &Control::trigger),
    field("node", &Control::node),
    field("level_m", &Control::level),
    field("time_s", &Control::time),
    field("enabled", &Control::enabled),
    field("comment", &Control::comment).cosmetic()};

template <> inline constexpr auto kFields<Premise> = std::tuple{
    field("joined_by_or", &Premise::joinedByOr),
    field("object", &Premise::object),
    field("id", &Premise::id),
    field("variable", &Premise::variable),
    field("relation", &Premise::relation),
    field("value", &Premise::value),
    field("status", &Premise::status)};

template <> inline constexpr auto kFields<Rule> = std::tuple{
    field("id", &Rule::id),
    field("premises", &Rule::premises),
    field("then", &Rule::thenActions),
    field("else", &Rule::elseActions),
    field("priority", &Rule::priority),
    field("enabled", &Rule::enabled),
    field("comment", &Rule::comment).cosmetic()};

template <> inline constexpr auto kFields<HydraulicOptions> = std::tuple{
    field("formula", &HydraulicOptions::formula),
    field("specific_gravity", &HydraulicOptions::specificGravity),
    field("relative_viscosity", &HydraulicOptions::relativeViscosity),
    field("default_pattern", &HydraulicOptions::defaultPattern),
    field("demand_multiplier", &HydraulicOptions::demandMultiplier),
    field("emitter_exponent", &HydraulicOptions::emitterExponent),
    field("emitter_backflow", &HydraulicOptions::emitterBackflow),
    field("pressure_driven", &HydraulicOptions::pressureDriven),
    field("minimum_pressure_m", &HydraulicOptions::minimumPressure),
    field("required_pressure_m", &HydraulicOptions::requiredPressure),
    field("pressure_exponent", &HydraulicOptions::pressureExponent),
    field("status_check_frequency", &HydraulicOptions::statusCheckFrequency),
    field("last_status_check", &HydraulicOptions::lastStatusCheck),
    field("damp_limit", &HydraulicOptions::dampLimit)};

template <> inline constexpr auto kFields<Times> = std::tuple{
    field("duration_s", &Times::duration).cosmetic(),
    field("hydraulic_step_s", &Times::hydraulicStep).cosmetic(),
    field("pattern_step_s", &Times::patternStep),
    field("pattern_start_s", &Times::patternStart),
    field("report_step_s", &Times::reportStep).cosmetic(),
    field("report_start_s", &Times::reportStart).cosmetic(),
    field("rule_step_s", &Times::ruleStep).cosmetic(),
    field("start_clock_time_s", &Times::startClockTime)};

template <> inline constexpr auto kFields<EnergyOptions> = std::tuple{
    field("efficiency_percent", &EnergyOptions::efficiencyPercent),
    field("price_per_kwh", &EnergyOptions::pricePerKwh),
    field("price_pattern", &EnergyOptions::pricePattern),
    field("demand_charge_per_kw", &EnergyOptions::demandChargePerKw)};

template <> inline constexpr auto kFields<Backdrop> = std::tuple{
    field("image_file", &Backdrop::imageFile),
    field("lower_left", &Backdrop::lowerLeft),
    field("upper_right", &Backdrop::upperRight)};

template <> inline constexpr auto kFields<MapSettings> = std::tuple{
    field("metres_per_unit", &MapSettings::metresPerUnit),
    field("coordinate_system", &MapSettings::coordinateSystem),
    field("backdrop", &MapSettings::backdrop)};

template <> inline constexpr auto kFields<KeptSection> = std::tuple{
    field("name", &KeptSection::name),
    field("lines", &KeptSection::lines)};

template <> inline constexpr auto kFields<NetworkSettings> = std::tuple{
    field("title", &NetworkSettings::title).cosmetic(),
    field("flow_unit", &NetworkSettings::flowUnit).cosmetic(),
    field("hydraulics", &NetworkSettings::hydraulics),
    field("times", &NetworkSettings::times),
    field("energy", &NetworkSettings::energy).cosmetic(),
    field("controls", &NetworkSettings::controls),
    field("rules", &NetworkSettings::rules).cosmetic(),
    field("map", &NetworkSettings::map).cosmetic(),
    field("kept_sections", &NetworkSettings::keptSections).cosmetic()};

template <> inline constexpr auto kFields<Network> = std::tuple{
    field("settings", &Network::settings),
    field("nodes", &Network::nodes),
    field("links", &Network::links),
    field("curves", &Network::curves),
    field("patterns", &Network::patterns),
    field("notes", &Network::notes).cosmetic()};
// clang-format on

} // namespace pipewright
