#pragma once

#include "io/element_lines.h"
#include "io/json/reader.h"

namespace pipewright {

Json networkJson(const Network& network);
Network readNetwork(JsonReader& reader, const Json& json, ElementLines& lines);

/// Only what differs from the base: the elements removed and added, and the changed fields of the others.
Json networkChangesJson(const Network& network, const Network& base);
void applyNetworkChanges(JsonReader& reader, const Json& changes, Network& network);

} // namespace pipewright
