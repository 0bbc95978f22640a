#pragma once

#include "design/limits/limit.h"
#include "model/design.h"
#include "model/scenario.h"

// What makes a design fit to be laid: groups of one size, branches that taper, and whole lengths of pipe.
namespace pipewright {

/// A new pipe through which water can run only one way.
struct BranchPipe {
    int link = 0;
    int feeder = kNone;   // The nearest new pipe upstream on its branch, short of any pump.
    bool forwards = true; // Water runs from its first node to its second.
};

/// Each after its feeder. A main that runs from one source to another and serves nobody on its way is a branch too.
std::vector<BranchPipe> branchPipes(const Scenario& scenario);

/// The links of each group of more than one pipe.
std::vector<std::vector<int>> pipeGroups(const Scenario& scenario);

/// Where a fitting design departs from the brief's groups, taper or segment step.
std::vector<LimitCheck> unbuildablePipes(const Scenario& scenario, const Design& design);

/// Moves the joints of split pipes onto the brief's segment step, always in favour of the wider size, and then by
/// `spareSteps` more.
Design inWholeLengths(const Brief& brief, Design design, int spareSteps = 0);

} // namespace pipewright
