#include "io/json/result.h"

#include "io/json/fields.h"
#include "model/design_fields.h"

namespace pipewright {

// Scripts read results, so these keep their keys whatever their values.
template <> inline constexpr auto kRequiredKeys<Segment> = json_fields::kKeys<Segment>;
template <> inline constexpr auto kRequiredKeys<PipeDesign> = nameList("choice");
template <> inline constexpr auto kRequiredKeys<DutyPoint> = json_fields::kKeys<DutyPoint>;
template <> inline constexpr auto kRequiredKeys<SourceDesign> = json_fields::kKeys<SourceDesign>;
template <> inline constexpr auto kRequiredKeys<DesignResult> = nameList("status");
template <> inline constexpr auto kStatedKeys<Design> = json_fields::kKeys<Design>;
template <> inline constexpr auto kStatedKeys<Cost> = json_fields::kKeys<Cost>;
template <> inline constexpr auto kStatedKeys<CostAtHead> = json_fields::kKeys<CostAtHead>;
template <> inline constexpr auto kStatedKeys<CostAtTime> = json_fields::kKeys<CostAtTime>;
template <> inline constexpr auto kStatedKeys<ContinuousOptimum> = json_fields::kKeys<ContinuousOptimum>;
template <> inline constexpr auto kStatedKeys<DecompositionStep> = nameList("cost", "flows_l_s", "spanning_tree");
template <>
inline constexpr auto kStatedKeys<DesignResult> = nameList("status", "method", "stop_reason", "seed", "effort",
                                                           "lower_bound", "cost", "design");

Json designResultJson(const DesignResult& result) {
    // The design's pipes, pumps and sources stand beside the status, not in an object of their own.
    Json nested = toJson(result);
    Json flat = Json::object();
    for (Json& member : nested.items) {
        if (member.key == "design") {
            std::ranges::move(member.items, std::back_inserter(flat.items));
        } else {
            flat.items.push_back(std::move(member));
        }
    }
    return flat;
}

int resultVersion(const DesignResult& result) {
    return formatVersionOf(result);
}

Json cautionsJson(const std::vector<Caution>& cautions) {
    return toJson(cautions);
}

DesignResult readDesignResult(JsonReader& reader, Json json) {
    Json design = Json::object();
    for (const std::string_view key : json_fields::kKeys<Design>) {
        if (Json part = json.take(key); !part.isNull()) {
            design.add(key, std::move(part));
        }
    }
    DesignResult result;
    fromJson(reader, design, result.design);
    fromJson(reader, json, result);
    return result;
}

} // namespace pipewright
