#include "design/toolkit/linear_program.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>
#include <algorithm>

namespace pipewright {
namespace {

class StopHandler : public ClpEventHandler {
public:
    explicit StopHandler(const std::function<bool()>& mustStop) : mustStop_(&mustStop) {}

    /// Clp goes on while this is negative.
    int event(Event which) override { return which == endOfIteration && *mustStop_ && (*mustStop_)() ? 0 : -1; }
    ClpEventHandler* clone() const override { return new StopHandler(*this); }

private:
    const std::function<bool()>* mustStop_;
};

double finiteBound(double bound) {
    return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

ProgramStatus statusOf(const ClpSimplex& simplex) {
    constexpr int kStoppedByHandler = 5;
    if (simplex.isProvenOptimal()) {
        return ProgramStatus::Optimal;
    }
    if (simplex.isProvenPrimalInfeasible()) {
        return ProgramStatus::Infeasible;
    }
    if (simplex.isProvenDualInfeasible()) {
        return ProgramStatus::Unbounded;
    }
    return simplex.status() == kStoppedByHandler ? ProgramStatus::Stopped : ProgramStatus::Failed;
}

} // namespace

int LinearProgram::addVariable(double least, double most, double cost) {
    least_.push_back(finiteBound(least));
    most_.push_back(finiteBound(most));
    costs_.push_back(cost);
    return static_cast<int>(costs_.size()) - 1;
}

int LinearProgram::addRow(double least, double most) {
    rowLeast_.push_back(finiteBound(least));
    rowMost_.push_back(finiteBound(most));
    return static_cast<int>(rowLeast_.size()) - 1;
}

void LinearProgram::addTerm(int row, int variable, double coefficient) {
    termRows_.push_back(row);
    termVariables_.push_back(variable);
    coefficients_.push_back(coefficient);
}

void LinearProgram::setBounds(int variable, double least, double most) {
    least_[variable] = finiteBound(least);
    most_[variable] = finiteBound(most);
}

ProgramSolution LinearProgram::solve(const std::function<bool()>& mustStop) {
    CoinPackedMatrix matrix(true, termRows_.data(), termVariables_.data(), coefficients_.data(),
                            static_cast<CoinBigIndex>(coefficients_.size()));
    matrix.setDimensions(static_cast<int>(rowLeast_.size()), static_cast<int>(costs_.size()));
    ClpSimplex simplex;
    simplex.setLogLevel(0);
    simplex.loadProblem(matrix, least_.data(), most_.data(), costs_.data(), rowLeast_.data(), rowMost_.data());
    if (!variableBasis_.empty()) {
        // What was added since keeps the status that loading gave it: a row is basic, and a variable at a bound.
        std::ranges::copy(variableBasis_, simplex.statusArray());
        std::ranges::copy(rowBasis_, simplex.statusArray() + costs_.size());
    }
    const StopHandler handler(mustStop);
    simplex.passInEventHandler(&handler);
    // Not initialSolve(), which takes over the program's handler of Ctrl-C.
    simplex.dual();
    int pivots = simplex.numberIterations();
    if (simplex.isProvenPrimalInfeasible() && std::ranges::count(least_, -COIN_DBL_MAX) > 0) {
        simplex.primal(); // With unbounded variables, the dual method can give that verdict wrongly.
        pivots += simplex.numberIterations();
    }
    if (simplex.isProvenOptimal() && simplex.secondaryStatus() != 0) {
        simplex.scaling(0); // The scaled problem is solved, but the real one is not quite.
        simplex.dual();
        pivots += simplex.numberIterations();
    }
    ProgramSolution solution{statusOf(simplex), pivots};
    if (solution.isOptimal()) {
        solution.values.assign(simplex.primalColumnSolution(), simplex.primalColumnSolution() + costs_.size());
        solution.duals.assign(simplex.dualRowSolution(), simplex.dualRowSolution() + rowLeast_.size());
        const unsigned char* rows = simplex.statusArray() + costs_.size();
        variableBasis_.assign(rows - costs_.size(), rows);
        rowBasis_.assign(rows, rows + rowLeast_.size());
    }
    return solution;
}

} // namespace pipewright
