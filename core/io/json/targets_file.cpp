#include "io/json/targets_file.h"

#include "io/json/reader.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

/// The member "node" or "link", with `ending`, whichever `what` is about. Giving the other kind is an error.
const Json* elementsMember(JsonReader& reader, const Json& json, ElementKind kind, const std::string& ending,
                           std::string_view what) {
    const std::string wanted = (kind == ElementKind::Node ? "node" : "link") + ending;
    const std::string other = (kind == ElementKind::Node ? "link" : "node") + ending;
    if (const Json* wrong = json.find(other)) {
        reader.error(*wrong, fmt::format(R"("{}" goes with "{}", not with "{}".)", what, wanted, other));
        return nullptr;
    }
    return reader.require(json, wanted);
}

Unknown readUnknown(JsonReader& reader, const Json& json) {
    Unknown unknown{.line = json.line};
    const Json* parameter = reader.require(json, "parameter");
    const auto choice = parameter != nullptr ? reader.choice(*parameter, kNames<Parameter>) : std::nullopt;
    if (!choice) {
        return unknown;
    }
    unknown.parameter = static_cast<Parameter>(*choice);
    for (const Json& id : reader.list(elementsMember(reader, json, kindOf(unknown.parameter), "s", parameter->value))) {
        unknown.elements.push_back(reader.text(id));
    }
    if (const Json* asFactor = json.find("as_factor")) {
        unknown.asFactor = reader.boolean(*asFactor);
    }
    return unknown;
}

Target readTarget(JsonReader& reader, const Json& json) {
    Target target{.line = json.line};
    const Json* quantity = reader.require(json, "quantity");
    const auto choice = quantity != nullptr ? reader.choice(*quantity, kNames<TargetQuantity>) : std::nullopt;
    if (!choice) {
        return target;
    }
    target.quantity = static_cast<TargetQuantity>(*choice);
    if (const Json* element = elementsMember(reader, json, kindOf(target.quantity), "", quantity->value)) {
        target.element = reader.text(*element);
    }
    if (const Json* value = reader.require(json, "value")) {
        target.value = reader.number(*value, target.quantity == TargetQuantity::Flow ? 1e3 : 1);
    }
    if (const Json* loading = json.find("loading")) {
        target.loading = reader.text(*loading);
    }
    return target;
}

} // namespace

Targets targetsFromText(std::string_view text, const std::string& name) {
    Json root = parseJson(text, name);
    JsonReader reader(name);
    reader.takeHeader(root, "pipewright-targets", 1);
    Targets targets{.file = name};
    if (reader.isObject(root, {"unknowns", "targets"})) {
        for (const Json& json : reader.list(reader.require(root, "unknowns"))) {
            if (reader.isObject(json, {"parameter", "links", "nodes", "as_factor"})) {
                targets.unknowns.push_back(readUnknown(reader, json));
            }
        }
        for (const Json& json : reader.list(reader.require(root, "targets"))) {
            if (reader.isObject(json, {"quantity", "link", "node", "value", "loading"})) {
                targets.targets.push_back(readTarget(reader, json));
            }
        }
    }
    reader.finish();
    return targets;
}

} // namespace pipewright
