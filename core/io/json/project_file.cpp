#include "io/files.h"
#include "io/json/brief.h"
#include "io/json/fields.h"
#include "io/json/network.h"
#include "io/json/result.h"
#include "io/size_limits.h"

#include <charconv>
#include <fmt/core.h>

namespace pipewright {

template <>
inline constexpr auto kFields<ProjectInfo> =
    std::tuple{field("title", &ProjectInfo::title), field("client", &ProjectInfo::client),
               field("author", &ProjectInfo::author), field("description", &ProjectInfo::description),
               field("logo_file", &ProjectInfo::logoFile)};

namespace {

constexpr std::string_view kProjectFormat = "pipewright-project";
constexpr int kProjectVersion = 2;

/// Raises `version` to what the variant needs.
Json variantJson(const Project& project, std::size_t position, int& version) {
    const Variant& variant = project.variants[position];
    Json json = Json::object();
    json.add("name", Json::text(variant.name));
    if (variant.changes) {
        const Scenario scenario = resolve(project, position);
        json.addUnlessEmpty("network", networkChangesJson(scenario.network, project.base.network));
        json.addUnlessEmpty("brief", briefChangesJson(scenario.brief, project.base.brief));
        version = std::max(version, briefVersion(scenario.brief));
    }
    if (variant.result) {
        // As text, since many JSON tools would round a 64-bit number.
        json.add("fingerprint", Json::text(fmt::format("{:016x}", variant.designedInputs)));
        json.add("result", designResultJson(*variant.result));
        version = std::max(version, resultVersion(*variant.result));
    }
    return json;
}

std::uint64_t readFingerprint(JsonReader& reader, const Json& json) {
    const std::string text = reader.text(json);
    std::uint64_t value = 0;
    const auto [stop, fault] = std::from_chars(text.data(), text.data() + text.size(), value, 16);
    if (fault != std::errc{} || stop != text.data() + text.size()) {
        reader.error(json, "The fingerprint must be 16 hexadecimal digits");
    }
    return value;
}

/// Faults of form go to the reader, and make the file unreadable. Faults of the model go to `problems`.
void readVariant(JsonReader& reader, Json& json, Project& project, ProblemLog& problems) {
    Variant& variant = project.variants.emplace_back();
    if (!reader.isObject(json, {"name", "network", "brief", "fingerprint", "result"})) {
        return;
    }
    if (const Json* name = reader.require(json, "name")) {
        variant.name = reader.text(*name);
    }
    if (const Json* fingerprint = json.find("fingerprint")) {
        variant.designedInputs = readFingerprint(reader, *fingerprint);
    }
    if (Json result = json.take("result"); !result.isNull()) {
        variant.result = std::make_shared<const DesignResult>(readDesignResult(reader, std::move(result)));
    }
    const Json* network = json.find("network");
    const Json* brief = json.find("brief");
    if (network == nullptr && brief == nullptr) {
        return;
    }
    if (project.variants.size() == 1) {
        reader.error(json, "The first variant is the base, and cannot have changes");
        return;
    }
    Scenario scenario = project.base;
    if (network != nullptr) {
        applyNetworkChanges(reader, *network, scenario.network);
        makeIdsUnique(scenario.network, {}, problems);
    }
    if (brief != nullptr) {
        applyBriefChanges(reader, *brief, scenario.brief);
    }
    setScenario(project, project.variants.size() - 1, std::move(scenario));
}

void readVariants(JsonReader& reader, Json variants, Project& project, ProblemLog& problems) {
    if (variants.isNull() || reader.list(variants).empty()) {
        return;
    }
    if (variants.items.size() > kMaxVariants) {
        problems.refuse(variants.line, fmt::format("The project has {} variants; the limit is {}",
                                                   variants.items.size(), kMaxVariants));
    }
    project.variants.clear();
    for (Json& variant : variants.items) {
        readVariant(reader, variant, project, problems);
    }
}

} // namespace

std::string projectToText(const Project& project) {
    int version = briefVersion(project.base.brief);
    Json variants = Json::list();
    for (std::size_t position = 0; position < project.variants.size(); ++position) {
        variants.items.push_back(variantJson(project, position, version));
    }
    Json content = Json::object();
    content.addUnlessEmpty("info", toJson(project.info));
    content.add("network", networkJson(project.base.network));
    content.add("brief", briefJson(project.base.brief));
    content.add("variants", std::move(variants));
    return jsonText(withHeader(kProjectFormat, version, std::move(content)));
}

OpenedProject projectFromText(std::string_view text, const std::string& name) {
    Json root = parseJson(text, name);
    JsonReader reader(name);
    reader.acceptNullNumbers();
    reader.takeHeader(root, kProjectFormat, kProjectVersion);
    reader.isObject(root, {"info", "network", "brief", "variants"});

    Project project;
    ProblemLog problems(name);
    ElementLines lines;
    if (const Json* info = root.find("info")) {
        fromJson(reader, *info, project.info);
    }
    if (const Json* network = reader.require(root, "network")) {
        project.base.network = readNetwork(reader, *network, lines);
        makeIdsUnique(project.base.network, lines, problems);
    }
    Json brief = root.take("brief");
    if (!brief.isNull()) {
        project.base.brief = readBrief(reader, brief);
    }
    readVariants(reader, root.take("variants"), project, problems);
    reader.finish();

    logNetworkFaults(project.base.network, NetworkIndex(project.base.network), lines, problems);
    // The network can be analysed whatever its brief, and designing checks the brief again.
    for (Diagnostic& fault : briefFaults(project.base.brief, project.base.network, brief)) {
        fault.severity = Severity::Warning;
        problems.add(std::move(fault));
    }
    return {std::move(project), problems.diagnostics()};
}

} // namespace pipewright
