#pragma once

#include <optional>
#include <vector>

namespace pipewright {

/// The linearised equations J·step = −residual. The hydraulic equations and variables come first; the last `border`
/// rows are the targets, and the last `border` columns the unknowns.
struct BorderedSystem {
    struct Term {
        int row = 0;
        int column = 0;
        double value = 0;
    };

    int border = 0;
    std::vector<Term> terms; // Those at one place add.
    std::vector<double> residuals;
};

/// A target and an unknown, by their positions.
struct Pairing {
    int target = 0;
    int unknown = 0;
};

struct NewtonStep {
    std::vector<double> change;       // Of each variable. Empty if the system is singular.
    std::optional<Pairing> powerless; // Set if the border makes it so: this unknown cannot move this target.
    bool isDependent = false;         // It moves the target, but only as the other unknowns do.
    std::vector<int> targetOfUnknown; // The target that each unknown moves most.
};

/// Eliminates the hydraulic variables first, which leaves how each unknown moves each target. The scales, a typical
/// change of each target and unknown, tell a weak influence from none.
NewtonStep solveBordered(const BorderedSystem& system, const std::vector<double>& targetScales,
                         const std::vector<double>& unknownScales);

} // namespace pipewright
