#include "design/build.h"

#include "design/limits/incidents.h"
#include "design/offers.h"
#include "design/toolkit/link_losses.h"
#include "model/geometry.h"
#include "model/naming.h"
#include "model/network_index.h"
#include "model/validation.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

class Builder {
public:
    explicit Builder(const Scenario& scenario)
        : scenario_(scenario), index_(scenario.network), built_{.network = scenario.network} {}

    BuiltNetwork build(const Design& design) {
        for (int k = 0; k < std::ssize(scenario_.network.links); ++k) {
            if (const auto chosen = design.pipes.find(scenario_.network.links[k].id); chosen != design.pipes.end()) {
                buildPipe(k, chosen->second);
            }
        }
        for (const auto& [id, source] : design.sources) {
            Node& node = built_.network.nodes[index_.node(id)];
            node.elevation += source.head - waterLevel(node);
        }
        for (const auto& [id, duty] : design.pumps) {
            buildPump(built_.network.links[index_.link(id)], duty);
        }
        followControls(design);
        return std::move(built_);
    }

private:
    void buildPipe(int k, const PipeDesign& design) {
        Link& pipe = built_.network.links[k];
        const PipeRule& rule = scenario_.brief.ruleFor(pipe.id);
        switch (design.choice) {
        case PipeChoice::Keep:
            break;
        case PipeChoice::Omit:
            pipe.status = LinkStatus::Closed;
            pipe.checkValve = false;
            break;
        case PipeChoice::Reline:
            pipe.roughness = rule.reline->roughness;
            break;
        case PipeChoice::New:
            if (rule.action == PipeAction::Optional) {
                pipe.status = LinkStatus::Open;
            }
            lay(k, k, design.segments);
            break;
        case PipeChoice::Parallel:
            lay(k, addPlainPipe(k, pipe.id + "-twin"), design.segments);
            break;
        }
    }

    /// Adds an open pipe on the route of pipe `k`, without its fittings.
    int addPlainPipe(int k, const std::string& wish) {
        const Link& model = scenario_.network.links[k];
        built_.network.links.push_back({.id = unusedId(wish, [&](const auto& id) { return index_.link(id) != kNone; }),
                                        .from = model.from,
                                        .to = model.to,
                                        .vertices = model.vertices,
                                        .roughness = model.roughness});
        return static_cast<int>(built_.network.links.size()) - 1;
    }

    /// Lays segments along the route of pipe `k`. The first of them is the link `link`.
    void lay(int k, int link, const std::vector<Segment>& segments) {
        const Link& pipe = scenario_.network.links[k];
        const PipeRule& rule = scenario_.brief.ruleFor(pipe.id);
        const std::string name = built_.network.links[link].id;
        double done = 0;
        for (std::size_t i = 0; i < segments.size(); ++i) {
            const PipeSize& size = *offeredSize(scenario_.brief, rule, segments[i].size);
            Link& piece = built_.network.links[link];
            piece.length = segments[i].length;
            piece.diameter = size.diameter;
            piece.roughness = size.roughness.value_or(pipe.roughness);
            built_.laid.push_back({k, link, rule.catalog, size});
            if (i + 1 < segments.size()) {
                const double share = piece.length / (pipe.length - done);
                done += piece.length;
                const int rest = addPlainPipe(k, name + "-" + std::to_string(i + 2));
                Node joint{.id = unusedId(name + "-j" + std::to_string(i + 1),
                                          [&](const auto& id) { return index_.node(id) != kNone; }),
                           .elevation = groundAlong(k, done / pipe.length)};
                divideRoute(k, built_.network.links[link], built_.network.links[rest], joint, share);
                built_.network.nodes.push_back(std::move(joint));
                link = rest;
            }
        }
    }

    /// A reservoir has no ground level, so beside one the other end's is taken.
    double groundAlong(int k, double share) const {
        const LinkEnds ends = index_.ends()[k];
        if (ends.from == kNone || ends.to == kNone) {
            return 0;
        }
        const Node& from = scenario_.network.nodes[ends.from];
        const Node& to = scenario_.network.nodes[ends.to];
        return std::lerp((from.type == NodeType::Reservoir ? to : from).elevation,
                         (to.type == NodeType::Reservoir ? from : to).elevation, share);
    }

    /// Ends `first` at the joint, a share of the way along what is left of the route, and starts `rest` there.
    void divideRoute(int k, Link& first, Link& rest, Node& joint, double share) const {
        const LinkEnds ends = index_.ends()[k];
        const auto& nodes = built_.network.nodes;
        const auto positionOf = [&](int node) { return node == kNone ? std::nullopt : nodes[node].position; };
        const bool startsAtJoint = first.from != scenario_.network.links[k].from;
        const auto start = startsAtJoint ? nodes.back().position : positionOf(ends.from);
        const auto end = positionOf(ends.to);
        first.to = rest.from = joint.id;
        first.lengthFollowsDrawing = false;
        rest.vertices.clear();
        if (start && end) {
            std::vector<Point> line{*start};
            line.insert(line.end(), first.vertices.begin(), first.vertices.end());
            line.push_back(*end);
            const PlaceOnPath cut = placeAtShare(line, share);
            joint.position = cut.point;
            rest.vertices.assign(first.vertices.begin() + cut.segment, first.vertices.end());
            first.vertices.resize(cut.segment);
        }
    }

    void buildPump(Link& pump, const DutyPoint& duty) {
        auto& curves = built_.network.curves;
        pump.pump.power = 0;
        pump.pump.headCurve =
            unusedId(pump.id + "-duty", [&](const auto& id) { return findById(curves, id) != nullptr; });
        curves.push_back({.id = pump.pump.headCurve, .kind = CurveKind::PumpHead, .points = {{}}});
        fitCurve(pump, duty, startingSpeed(built_.network, pump.pump));
    }

    /// A curve is for full speed, and the duty is for the speed at which the pump runs. Returns whether it moved.
    bool fitCurve(const Link& pump, const DutyPoint& duty, double speed) {
        speed = speed > 0 ? speed : 1;
        const Point point{duty.flow / speed, duty.head / (speed * speed)};
        return std::exchange(findById(built_.network.curves, pump.pump.headCurve)->points.front(), point) != point;
    }

    /// A control may set a pump's speed by a pressure, so only a solution of the first loading tells it.
    void followControls(const Design& design) {
        constexpr int kMostPasses = 3;
        const auto actsOnDesigned = [&](const Control& control) { return design.pumps.contains(control.action.link); };
        if (std::ranges::none_of(built_.network.settings.controls, actsOnDesigned) ||
            hasErrors(validateNetwork(built_.network))) {
            return;
        }
        const LoadCase first = makeLoadCase(built_.network, scenario_.brief, loadingsOf(scenario_.brief).front());
        bool moved = true;
        for (int pass = 0; moved && pass < kMostPasses; ++pass) {
            const IncidentSolver solved(built_.network, first);
            moved = false;
            for (const auto& [id, duty] : design.pumps) {
                const int k = index_.link(id);
                moved |= fitCurve(built_.network.links[k], duty, solved.solver().speed(k));
            }
        }
    }

    const Scenario& scenario_;
    NetworkIndex index_;
    BuiltNetwork built_;
};

} // namespace

int BuiltNetwork::pipeOf(int link) const {
    const auto found = std::ranges::find(laid, link, &LaidPipe::link);
    return found == laid.end() ? link : found->pipe;
}

BuiltNetwork build(const Scenario& scenario, const Design& design) {
    return Builder(scenario).build(design);
}

} // namespace pipewright
