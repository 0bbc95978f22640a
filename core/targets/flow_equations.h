#pragma once

#include "graph/circuits.h"
#include "hydraulics/analysis.h"
#include "hydraulics/laws/outlet.h"

#include <Eigen/SparseCholesky>

namespace pipewright {

/// What a change of the unknowns does while the flows stand still.
struct Disturbance {
    Eigen::VectorXd losses;  // Of each edge.
    Eigen::VectorXd grades;  // Of each node; zero at a junction.
    Eigen::VectorXd demands; // Asked of each node.
};

/// The changes of flow that make up for a disturbance, and the changes of head that they give along Φ.
struct Response {
    Eigen::VectorXd flows;
    Eigen::VectorXd heads;
};

/// Continuity (Λ) and energy (Γ) under one loading, with the statuses held. The edges are the links, and then one for
/// each emitter and pressure-driven demand, which leads to an outfall: a fixed-grade node of its own.
class FlowEquations {
public:
    /// It works on the flows of `state`, and keeps its heads at those that the flows give.
    FlowEquations(const Network& network, const std::vector<LinkEnds>& ends, HydraulicState& state);

    bool isOpen(int link) const { return graph_.has(link); }
    /// Those that hold a pressure or a flow. Each loses more than it would if wide open, by an unknown amount.
    const std::vector<int>& activeValves() const { return activeValves_; }
    Disturbance noDisturbance() const;

    void linearize(const Network& network, const std::vector<double>& demands);
    bool holdWithin(double flowTolerance, double headTolerance) const;
    /// False if they are singular. Call it before respond().
    bool factorize();
    /// With `cancelsResiduals` the flows also take Newton's step towards a balance.
    Response respond(const Disturbance& disturbance, bool cancelsResiduals) const;
    void advance(const Network& network, const Disturbance& disturbance);

private:
    Eigen::VectorXd headsAlongTree(const Eigen::VectorXd& losses, const Eigen::VectorXd& grades) const;
    Eigen::VectorXd energyExcess(Eigen::VectorXd losses, const Eigen::VectorXd& grades) const;

    HydraulicState& state_;
    std::vector<int> sources_;
    std::vector<Outlet> outlets_;
    std::vector<double> outfallGrades_;
    Graph graph_{0, {}};
    Forest tree_;
    std::vector<int> activeValves_;
    Eigen::VectorXd throttling_; // The added loss of each edge.

    Eigen::SparseMatrix<double> circuits_; // Γ.
    Eigen::VectorXd losses_;               // Ψ.
    Eigen::VectorXd foreseenLosses_;       // By the last step.
    Eigen::VectorXd slopes_;               // D = dΨ/dQ.
    Eigen::VectorXd deliveredShares_;      // Of a further demand at each node.
    Eigen::VectorXd continuityResiduals_;
    Eigen::VectorXd energyResiduals_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_; // Of Γ·D·Γᵀ.
};

} // namespace pipewright
