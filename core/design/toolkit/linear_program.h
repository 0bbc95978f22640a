#pragma once

#include <functional>
#include <vector>

namespace pipewright {

enum class ProgramStatus { Optimal, Infeasible, Unbounded, Stopped, Failed };

struct ProgramSolution {
    ProgramStatus status = ProgramStatus::Failed;
    int pivots = 0;
    // These two are filled only at an optimum.
    std::vector<double> values; // By variable.
    std::vector<double> duals;  // By row: what the cost gains as the row's bounds rise by one.

    bool isOptimal() const { return status == ProgramStatus::Optimal; }
};

/// A linear program to minimise, solved by Clp's dual simplex method. Bounds may be infinite.
/// It may grow or change between solves. Each starts from the basis of the last optimum, which a copy shares.
class LinearProgram {
public:
    /// Each returns the position of what it added.
    int addVariable(double least, double most, double cost = 0);
    int addRow(double least, double most);
    void addTerm(int row, int variable, double coefficient);
    void setBounds(int variable, double least, double most);

    /// `mustStop`, if given, is asked after each pivot.
    ProgramSolution solve(const std::function<bool()>& mustStop = {});

private:
    std::vector<double> least_;
    std::vector<double> most_;
    std::vector<double> costs_;
    std::vector<double> rowLeast_;
    std::vector<double> rowMost_;
    std::vector<int> termRows_;
    std::vector<int> termVariables_;
    std::vector<double> coefficients_;
    std::vector<unsigned char> variableBasis_; // Clp's status of each, at the last optimum.
    std::vector<unsigned char> rowBasis_;
};

} // namespace pipewright
