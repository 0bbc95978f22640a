#include "hydraulics/laws/pipe_batch.h"

#include "hydraulics/laws/friction.h"
#include "hydraulics/laws/vector_code.h"

#include <algorithm>

namespace pipewright {
namespace {

enum PipeField { Resistance, MinorResistance, RelativeRoughness, ReynoldsPerFlow, LeastSlope, PipeFieldCount };

struct BatchArrays {
    HeadLossFormula formula;
    std::ptrdiff_t size;
    const double* coefficients;
    const double* flow;
    double* conductance;
    double* intercept;
};

template <HeadLossFormula Formula>
[[gnu::always_inline]] inline void tangentsOf(std::ptrdiff_t size, const double* __restrict fields,
                                              const double* __restrict flow, double* __restrict conductance,
                                              double* __restrict intercept) {
    for (std::ptrdiff_t k = 0; k < size; ++k) {
        const friction::Coefficients pipe{fields[Resistance * size + k], fields[MinorResistance * size + k],
                                          fields[RelativeRoughness * size + k], fields[ReynoldsPerFlow * size + k],
                                          fields[LeastSlope * size + k]};
        const HeadLoss law = friction::headLoss<Formula>(pipe, flow[k]);
        const double inverse = 1 / law.gradient;
        conductance[k] = inverse;
        intercept[k] = flow[k] - inverse * law.loss;
    }
}

[[gnu::always_inline]] inline void tangents(const BatchArrays& batch) {
    const auto [formula, size, fields, flow, conductance, intercept] = batch;
    switch (formula) {
    case HeadLossFormula::HazenWilliams:
        return tangentsOf<HeadLossFormula::HazenWilliams>(size, fields, flow, conductance, intercept);
    case HeadLossFormula::DarcyWeisbach:
        return tangentsOf<HeadLossFormula::DarcyWeisbach>(size, fields, flow, conductance, intercept);
    case HeadLossFormula::ChezyManning:
        return tangentsOf<HeadLossFormula::ChezyManning>(size, fields, flow, conductance, intercept);
    }
}

} // namespace

PipeBatch::PipeBatch(HeadLossFormula formula, int linkCount)
    : formula_(formula), size_(paddedSize(linkCount)), coefficients_(PipeFieldCount * size_) {
    std::fill_n(coefficients_.begin() + ReynoldsPerFlow * size_, size_, 1.0);
    std::fill_n(coefficients_.begin() + LeastSlope * size_, size_, kClosedSlope);
}

void PipeBatch::setLaw(int link, const PipeLaw& law) {
    coefficients_[Resistance * size_ + link] = law.resistance;
    coefficients_[MinorResistance * size_ + link] = law.minorResistance;
    coefficients_[RelativeRoughness * size_ + link] = law.relativeRoughness;
    coefficients_[ReynoldsPerFlow * size_ + link] = law.reynoldsPerFlow > 0 ? law.reynoldsPerFlow : 1;
}

void PipeBatch::setOpen(int link, bool open) {
    coefficients_[LeastSlope * size_ + link] = open ? friction::leastSlopeOf(formula_) : kClosedSlope;
}

void PipeBatch::linearize(const double* flow, double* conductance, double* intercept) const {
    runVectorized<tangents>(BatchArrays{formula_, size_, coefficients_.data(), flow, conductance, intercept});
}

} // namespace pipewright
