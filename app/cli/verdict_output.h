#pragma once

#include "study/outcome.h"

namespace pipewright::cli {

/// Its name in JSON.
std::string_view stateKey(VariantState state);

/// The state with its cautions, the loadings, the lowest pressure, the worst burst, and what is excused or noted.
std::string verdictSummary(const Scenario& scenario, const Verification& verification, const Verdict& verdict,
                           VariantState state);

} // namespace pipewright::cli
