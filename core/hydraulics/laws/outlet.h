#pragma once

#include "model/network.h"

namespace pipewright {

/// An outflow that depends on pressure: an emitter, or a junction's pressure-driven demand.
/// flow = referenceFlow · ((head − datum) / referenceHead)^exponent, within its bounds.
class Outlet {
public:
    static Outlet emitter(int node, const Node& junction, const HydraulicOptions& options);
    static Outlet demand(int node, const Node& junction, const HydraulicOptions& options);

    int node() const { return node_; }
    bool isDemand() const { return capped_; }
    double flow() const { return flow_; }
    /// The law itself.
    double flowAt(double head) const;

    /// Keeps the share of the demand that is met.
    void setFullDemand(double demand);
    void restart();

    /// The law made straight: the outflow at the present head, and its derivative by head.
    struct Line {
        double flow = 0;
        double conductance = 0;
    };
    Line linearize(double head);
    /// The same, with the present flow put on the law first.
    Line tangentAt(double head) {
        flow_ = flowAt(head);
        return linearize(head);
    }
    /// Moves along that line once the node has risen to `head`. Returns how far the flow was from its answer.
    double advance(double head, double rise, double relaxation);

private:
    double shareAt(double pressure) const;
    double headFor(double flow) const;
    double gradientAt(double head) const;
    double bounded(double flow) const;

    int node_ = 0;
    double datum_ = 0;
    double referenceHead_ = 1;
    double referenceFlow_ = 0;
    double exponent_ = 0.5;
    bool capped_ = false;
    bool reversible_ = false;
    double flow_ = 0;
    Line line_;
};

} // namespace pipewright
