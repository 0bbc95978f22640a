#pragma once

#include "io/json/reader.h"
#include "model/design.h"

namespace pipewright {

/// The whole result, as `design --json` prints it and as a project stores it.
Json designResultJson(const DesignResult& result);
DesignResult readDesignResult(JsonReader& reader, Json json);

} // namespace pipewright
