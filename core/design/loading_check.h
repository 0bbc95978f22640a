#pragma once

#include "design/verifier.h"

namespace pipewright {

/// Solves one loading of a design that has been built, in each of its cases, and tests every limit. The loading need
/// not be the brief's. The built network must be valid. With `setsDuties`, designed pumps must run at their duty
/// points.
LoadingResult checkLoading(const Scenario& scenario, const Verification& verification, const Loading& loading,
                           bool setsDuties, std::vector<Diagnostic>& diagnostics, const std::stop_token& stop = {});

/// The bursts of a loading: one in each open pipe that it names, and one in that pipe's twin.
std::vector<Incident> burstsOf(const Scenario& scenario, const BuiltNetwork& built, const Loading& loading);

} // namespace pipewright
