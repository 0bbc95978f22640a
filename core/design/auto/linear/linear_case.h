#pragma once

#include "design/auto/annealing/move.h"
#include "design/auto/evaluator.h"
#include "design/auto/linear/response.h"

namespace pipewright::search {

/// A junction whose violation is weighed by more than this is watched as if it were nearer its limit.
constexpr double kStrongEmphasis = 2;

/// One load case, linearised at its last exact solution as A·δh = δq, with A the solver's matrix of link conductances.
///
/// A resized pipe keeps its own law, and sees the rest of the network as one conductance (Norton's theorem):
///     G = 1/R − g,  R = (eᵢ − eⱼ)ᵀ·A⁻¹·(eᵢ − eⱼ),
/// where g is its own conductance and i and j are its ends. So D = Q + G·H is the same for every size, Q being its flow
/// and H its head loss. With the new size's law as a parabola, H = a·Q·|Q| + b·Q,
///     Q = 2·D / (c + √(c² + 4·G·a·|D|)),  c = 1 + G·b.
/// The change δH then spreads through the network as δh = A⁻¹·(eᵢ − eⱼ)·δH/R, which is Sherman and Morrison's update.
class LinearCase {
public:
    LinearCase(Evaluator& evaluator, int loadCase);

    /// Linearises at the evaluator's last solution. `emphasis` weighs each node's violation, and must outlive its use.
    void update(std::span<const double> emphasis);

    /// Moves `state` to where a move takes it. Returns how far that is from the linearisation, with 1 a long way.
    double apply(const Move& move, Hydraulics& state);

    /// Takes the state that moves start from, which must outlive its use.
    void startFrom(const Hydraulics& state);

    /// What a move adds to the violation and to the cost of pumps and levels, by the limits nearest to binding
    /// alone. It costs a few vector instructions whatever the size of the network.
    Score screen(const Move& move);

    /// The most by which any move can lower what screen() sees.
    double watchedViolation() const { return watchedViolation_; }

    const Response& response() const { return response_; }

private:
    /// A pipe with a choice, and the network as it sees it.
    struct Port {
        int stamp = 0;
        int fromRow = 0;
        int toRow = 0;
        LinkEnds ends;
        EndResponse response;
        double outerConductance = 0;
        double lossPerResistance = 0; // Zero where the pipe carries too little to tell.
        double flow = 0;
        bool isShut = false;      // By a check valve, its status or a burst, so that its size changes nothing.
        bool isTwinAlone = false; // The pipe that it would run beside is closed.
    };

    struct Effect {
        double headChange = 0; // Across the pipe.
        double flow = 0;
    };

    /// A limit on a node's head, or on a link's flow, as excess = sign · (value − bound).
    struct Watch {
        int element = 0;
        bool isLink = false;
        double sign = 0;
        double bound = 0;
    };

    /// How near a node, or a link after all nodes, is to its limit.
    struct Nearness {
        float slack = 0;
        int element = 0;
        auto operator<=>(const Nearness&) const = default;
    };

    struct Muted {
        int lane = 0;
        double excess = 0;
    };

    const Port& portOf(int pipe) { return ports_[pipe].stamp == stamp_ ? ports_[pipe] : renewPort(pipe); }
    const Port& renewPort(int pipe);
    Effect effectOf(const Resizing& resizing, const Hydraulics& state);
    void spread(Hydraulics& state, int raisedSource = kNone, double rise = 0);
    void applyRise(int decision, double rise, Hydraulics& state);
    void chooseWatches();
    void solveWatches();
    void measureRises();
    Lanes excessesAt(const Hydraulics& state) const;
    double headCostAt(const Hydraulics& state, int risen = kNone, double rise = 0) const;
    double changeAtEnds(const Port& port, double headChange) const;

    Evaluator& evaluator_;
    const SearchSpace& space_;
    const ActiveLimits& limits_;
    const Hydraulics& exact_;
    const ActiveCase& case_;
    int loadCase_;
    Response response_;
    std::span<const double> emphasis_;
    int stamp_ = 0;
    std::vector<int> exactOptions_;
    std::vector<Port> ports_;
    std::vector<double> inflows_;
    std::vector<double> headChanges_;

    std::vector<Watch> watches_;
    std::vector<Nearness> nearness_;
    std::vector<int> laneOfElement_; // Nodes, then links.
    std::vector<Lanes> influence_;   // By row: what a unit inflow there adds to each watched excess.
    std::vector<Lanes> riseInfluence_;
    Hydraulics scratch_;

    const Hydraulics* start_ = nullptr;
    Lanes excesses_;
    double watchedViolation_ = 0;
    std::vector<LaneTerm> terms_; // These two are only for screen().
    std::vector<Muted> muted_;
};

} // namespace pipewright::search
