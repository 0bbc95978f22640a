#pragma once

#include "targets/bordered_system.h"
#include "targets/target_model.h"

namespace pipewright {

/// The equations of energy and continuity of each loading, and one for each target, linearised about a state whose
/// statuses they take as given. The variables are each loading's flows and then heads, and last the unknowns.
/// `goals` has the value wanted of each target.
BorderedSystem linearize(const TargetModel& model, const TargetState& state, const std::vector<double>& goals);

} // namespace pipewright
