#pragma once

#include "io/json/reader.h"
#include "model/brief.h"
#include "model/network.h"

namespace pipewright {

/// With its format and version: the same in a file of its own and inside a project.
Json briefJson(const Brief& brief);
/// The oldest version of the format that holds it.
int briefVersion(const Brief& brief);
/// Takes the format and version out of `json`.
Brief readBrief(JsonReader& reader, Json& json);

/// Only what differs from the base.
Json briefChangesJson(const Brief& brief, const Brief& base);
void applyBriefChanges(JsonReader& reader, const Json& changes, Brief& brief);

/// What validateBrief finds, each with the line of `json` that it concerns where that can be told.
std::vector<Diagnostic> briefFaults(const Brief& brief, const Network& network, const Json& json);

/// Reads the decoded text of a brief file, and throws every error in it. `name` is for messages.
Brief briefFromText(std::string_view text, const std::string& name, const Network& network);

} // namespace pipewright
