#pragma once

#include "io/json/reader.h"
#include "model/design.h"

namespace pipewright {

/// The whole result, as `design --json` prints it and as a project stores it.
Json designResultJson(const DesignResult& result);
/// The oldest version of the project format that holds it.
int resultVersion(const DesignResult& result);
Json cautionsJson(const std::vector<Caution>& cautions);
DesignResult readDesignResult(JsonReader& reader, Json json);

} // namespace pipewright
