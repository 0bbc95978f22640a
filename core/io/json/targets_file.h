#pragma once

#include "io/names.h"
#include "model/targets.h"

namespace pipewright {

// clang-format off
template <> inline constexpr auto kNames<Parameter> = nameList("diameter", "length", "roughness", "minor_loss", "pump_speed",
                                                               "pump_head", "pump_power", "source_head", "valve_setting", "demand");
template <> inline constexpr auto kNames<TargetQuantity> = nameList("head_m", "pressure_m", "flow_l_s", "velocity_m_s");
// clang-format on

/// Each fault of form is an InputError with its line. The solver checks the elements against the network.
Targets targetsFromText(std::string_view text, const std::string& name);

} // namespace pipewright
