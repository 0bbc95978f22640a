#pragma once

#include "io/text/text.h"
#include "model/brief.h"
#include "model/design.h"
#include "model/network.h"

#include <array>

// What each enumerator is called in files and on the command line. These names never change.
namespace pipewright {

template <class... Texts> constexpr std::array<std::string_view, sizeof...(Texts)> nameList(const Texts&... texts) {
    return {std::string_view(texts)...};
}

/// In the order of the enumerators.
template <class Enum> inline constexpr std::nullptr_t kNames = nullptr;

// clang-format off
template <> inline constexpr auto kNames<NodeType> = nameList("junction", "reservoir", "tank");
template <> inline constexpr auto kNames<LinkType> = nameList("pipe", "pump", "valve");
template <> inline constexpr auto kNames<ValveType> = nameList("prv", "psv", "pbv", "fcv", "tcv", "gpv");
template <> inline constexpr auto kNames<LinkStatus> = nameList("open", "closed", "active");
template <> inline constexpr auto kNames<CurveKind> = nameList("generic", "pump_head", "efficiency", "head_loss", "volume");
template <> inline constexpr auto kNames<FlowUnit> = nameList("cfs", "gpm", "mgd", "imgd", "afd", "lps", "lpm", "mld", "cmh", "cmd", "cms");
template <> inline constexpr auto kNames<HeadLossFormula> = nameList("hazen_williams", "darcy_weisbach", "chezy_manning");
template <> inline constexpr auto kNames<ControlTrigger> = nameList("above", "below", "time", "clock_time");
template <> inline constexpr auto kNames<RuleObject> = nameList("node", "link", "system");
template <> inline constexpr auto kNames<RuleVariable> = nameList("demand", "head", "level", "pressure", "flow", "status", "setting",
                                                                  "time", "clock_time", "fill_time", "drain_time");
template <> inline constexpr auto kNames<Relation> = nameList("=", "<>", "<", "<=", ">", ">=");
template <> inline constexpr auto kNames<PipeAction> = nameList("size", "keep", "optional", "upgrade");
template <> inline constexpr auto kNames<PipeChoice> = nameList("new", "keep", "omit", "parallel", "reline");
template <> inline constexpr auto kNames<Method> = nameList("auto", "decomposition", "tree", "powell");
template <> inline constexpr auto kNames<Effort> = nameList("quick", "normal", "thorough");
template <> inline constexpr auto kNames<DesignStatus> = nameList("optimal", "feasible", "infeasible", "not_found");
template <> inline constexpr auto kNames<StopReason> = nameList("finished", "time_limit", "cancelled");
template <> inline constexpr auto kNames<DemandBasis> = nameList("hour", "base", "peak");
template <> inline constexpr auto kNames<TankLevel> = nameList("initial", "lowest", "highest");
template <> inline constexpr auto kNames<CautionKind> = nameList("negative_pressure", "static_pressure", "tank_not_refilled", "pump_idle",
                                                                 "below_peak_demand", "surge", "suction_lift", "excused_junction_falls");
// clang-format on

template <class Enum> constexpr std::string_view nameOf(Enum value) {
    return kNames<Enum>.at(static_cast<std::size_t>(value));
}

/// Letter case does not matter.
template <class Enum> std::optional<Enum> enumNamed(std::string_view name) {
    for (std::size_t i = 0; i < kNames<Enum>.size(); ++i) {
        if (equalsIgnoringCase(name, kNames<Enum>[i])) {
            return static_cast<Enum>(i);
        }
    }
    return std::nullopt;
}

} // namespace pipewright
