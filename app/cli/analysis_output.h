#pragma once

#include "hydraulics/analysis.h"
#include "io/json/json.h"

namespace pipewright::cli {

Json messagesJson(const std::vector<Diagnostic>& diagnostics);

/// The members of `extra`, an object, follow the status.
std::string analysisJson(const Network& network, const Analysis& analysis, const Json& extra = {});

/// In the network's own units.
std::string analysisSummary(const Network& network, const Analysis& analysis);

} // namespace pipewright::cli
