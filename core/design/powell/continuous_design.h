#pragma once

#include "design/toolkit/trial_network.h"

namespace pipewright {

/// A problem with continuous diameters, pump heads and source levels. Each is least + (most − least)·sin²(angle),
/// so that any angles give values within their bounds.
class ContinuousDesign {
public:
    /// Both must outlive it.
    ContinuousDesign(const Problem& problem, TrialNetwork& network);

    std::size_t size() const { return variables_.size(); }

    struct Value {
        double cost = 0;
        double squaredViolation = 0;
    };
    /// Analyses the network. Prices are interpolated between the catalog's sizes.
    Value evaluate(std::span<const double> angles);
    /// Call it after anything else has changed the network.
    void forgetNetwork() { applied_.clear(); }

    std::map<std::string, double> diameters(std::span<const double> angles) const;

    Candidate rounded(std::span<const double> angles, Rounding rounding) const;

private:
    struct Variable {
        bool isDiameter = true; // Else a head.
        int decision = 0;
        double least = 0;
        double most = 0;

        double valueAt(double angle) const;
    };

    const Problem& problem_;
    TrialNetwork& network_;
    std::vector<Variable> variables_;
    std::vector<double> applied_; // The angles that the network has.
    std::vector<double> pipeCosts_;
};

} // namespace pipewright
