#include "io/json/brief.h"

#include "io/json/fields.h"
#include "model/brief_fields.h"
#include "model/brief_validation.h"

namespace pipewright {

template <> inline constexpr auto kRequiredKeys<PipeSize> = nameList("name", "diameter_mm", "cost_per_m");
template <> inline constexpr auto kRequiredKeys<Relining> = nameList("roughness", "cost_per_m");
template <> inline constexpr auto kRequiredKeys<PipeRule> = nameList("action");
template <> inline constexpr auto kRequiredKeys<FireAtEach> = nameList("flow_l_s");
template <> inline constexpr auto kRequiredKeys<PumpRule> = nameList("min_head_m", "max_head_m");
template <> inline constexpr auto kRequiredKeys<SourceRule> = nameList("min_head_m", "max_head_m");
template <> inline constexpr auto kRequiredKeys<Impeller> = nameList("head_coefficient", "cost_coefficient");
template <> inline constexpr auto kStatedKeys<SourceRule> = json_fields::kKeys<SourceRule>;
template <>
inline constexpr auto kStatedKeys<Impeller> = nameList("head_coefficient", "cost_coefficient", "cost_exponent");
template <> inline constexpr auto kStatedKeys<Economics> = json_fields::kKeys<Economics>;
template <> inline constexpr auto kStatedKeys<Brief> = nameList("pipe_default");

namespace {

constexpr std::string_view kBriefFormat = "pipewright-brief";
constexpr int kBriefVersion = 2;

/// Where a brief first mentions each element and each name.
class BriefLines {
public:
    explicit BriefLines(const Json& json) { gather(json); }

    int lineOf(const Diagnostic& fault) const {
        if (!fault.elements.empty()) {
            const auto found = elements_.find(fault.elements.front());
            return found == elements_.end() ? 0 : found->second;
        }
        // Sizes, catalogs and loadings are not elements, but messages name them in quotes.
        const std::size_t open = fault.message.find('"');
        const std::size_t close = open == std::string::npos ? open : fault.message.find('"', open + 1);
        const auto found =
            close == std::string::npos ? names_.end() : names_.find(fault.message.substr(open + 1, close - open - 1));
        return found == names_.end() ? 0 : found->second;
    }

private:
    void gather(const Json& json) {
        const bool listsLinks = isOneOf(json.key, {"pipes", "pumps", "start_flows_l_s"});
        const bool listsNodes = isOneOf(json.key, {"nodes", "sources", "demands_l_s", "extra_demands_l_s"});
        for (const Json& item : json.items) {
            if (listsLinks || listsNodes) {
                elements_.emplace(ElementRef{listsLinks ? ElementKind::Link : ElementKind::Node, item.key}, item.line);
            } else if (item.key == "name" || item.key == "catalog") {
                names_.emplace(item.value, item.line);
            }
            gather(item);
        }
    }

    std::map<ElementRef, int> elements_;
    std::map<std::string, int> names_;
};

} // namespace

Json briefJson(const Brief& brief) {
    return withHeader(kBriefFormat, formatVersionOf(brief), toJson(brief));
}

int briefVersion(const Brief& brief) {
    return formatVersionOf(brief);
}

Brief readBrief(JsonReader& reader, Json& json) {
    reader.takeHeader(json, kBriefFormat, kBriefVersion);
    Brief brief;
    fromJson(reader, json, brief);
    return brief;
}

Json briefChangesJson(const Brief& brief, const Brief& base) {
    return toJson(brief, &base);
}

void applyBriefChanges(JsonReader& reader, const Json& changes, Brief& brief) {
    fromJson(reader, changes, brief, JsonHolds::Changes);
}

std::vector<Diagnostic> briefFaults(const Brief& brief, const Network& network, const Json& json) {
    std::vector<Diagnostic> faults = validateBrief(brief, network);
    const BriefLines lines(json);
    for (Diagnostic& fault : faults) {
        fault.line = lines.lineOf(fault);
    }
    return faults;
}

Brief briefFromText(std::string_view text, const std::string& name, const Network& network) {
    Json json = parseJson(text, name);
    JsonReader reader(name);
    Brief brief = readBrief(reader, json);
    reader.finish(); // Values that stand in for faulty ones would give false errors of meaning.
    for (Diagnostic& fault : briefFaults(brief, network, json)) {
        reader.log().add(std::move(fault));
    }
    reader.finish();
    return brief;
}

} // namespace pipewright
