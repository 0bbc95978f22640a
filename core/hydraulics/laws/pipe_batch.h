#pragma once

#include "hydraulics/laws/head_loss.h"

#include <vector>

namespace pipewright {

/// The laws of all pipes as arrays, evaluated with the widest vector instructions that the processor has.
class PipeBatch {
public:
    /// The arrays given to linearize() are padded to this length, so that no scalar loop is left over.
    static int paddedSize(int linkCount) { return (linkCount + kPadding - 1) / kPadding * kPadding; }

    /// Every link starts closed.
    PipeBatch(HeadLossFormula formula, int linkCount);

    void setLaw(int link, const PipeLaw& law);
    void setOpen(int link, bool open);

    /// The tangent of each law at `flow`, as new flow = intercept + conductance · head loss.
    void linearize(const double* flow, double* conductance, double* intercept) const;

private:
    static constexpr int kPadding = 8;

    HeadLossFormula formula_;
    int size_;
    std::vector<double> coefficients_; // Each field of friction::Coefficients in turn, for all links.
};

} // namespace pipewright
