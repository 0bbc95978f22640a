#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace pipewright {

/// A linear program to minimise, solved by Clp. Bounds may be infinite.
class LinearProgram {
public:
    /// Each returns the position of what it added.
    int addVariable(double least, double most, double cost = 0);
    int addRow(double least, double most);
    void addTerm(int row, int variable, double coefficient);
    void fixAtZero(int variable) { most_[variable] = 0; }

    /// The optimal values. Nothing if there are none, or if `mustStop`, which may be empty, said so.
    std::optional<std::vector<double>> solve(const std::function<bool()>& mustStop) const;

private:
    std::vector<double> least_;
    std::vector<double> most_;
    std::vector<double> costs_;
    std::vector<double> rowLeast_;
    std::vector<double> rowMost_;
    std::vector<int> termRows_;
    std::vector<int> termVariables_;
    std::vector<double> coefficients_;
};

} // namespace pipewright
