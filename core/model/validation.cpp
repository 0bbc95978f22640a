#include "model/validation.h"

#include "model/naming.h"
#include "model/network_checker.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numeric>

namespace pipewright {
namespace {

using Subject = NetworkChecker::Subject;
using Allowed = NetworkChecker::Allowed;

void refuseCurve(NetworkChecker& checker, const Subject& subject, const Curve& curve, std::string_view cause) {
    checker.fault(subject, fmt::format(fmt::runtime(cause), curve.id));
    checker.diagnostics.back().elements.push_back({ElementKind::Curve, curve.id});
}

void checkTank(NetworkChecker& checker, const Subject& subject, const Tank& tank) {
    checker.checkNumber(subject, "diameter", tank.diameter, tank.diameter == 0 ? Allowed::Any : Allowed::Positive);
    if (!checker.checkNumber(subject, "initial level", tank.initialLevel) ||
        !checker.checkNumber(subject, "minimum level", tank.minLevel) ||
        !checker.checkNumber(subject, "maximum level", tank.maxLevel)) {
        return;
    }
    const bool fills = tank.diameter > 0 || !tank.volumeCurve.empty();
    if (fills && (tank.initialLevel < tank.minLevel || tank.initialLevel > tank.maxLevel)) {
        checker.fault(subject, "the initial level must lie between the minimum and maximum levels");
    }
    const Curve* curve = tank.volumeCurve.empty() ? nullptr : checker.usableCurve(subject, "volume", tank.volumeCurve);
    if (curve == nullptr) {
        return;
    }
    constexpr double kRounding = 1e-6;
    const std::vector<Point>& points = curve->points;
    if (!std::is_sorted(points.begin(), points.end(), [](Point a, Point b) { return a.y < b.y; })) {
        refuseCurve(checker, subject, *curve, "the volume of curve {} must rise with the level");
    } else if (tank.minLevel < points.front().x - kRounding || tank.maxLevel > points.back().x + kRounding) {
        refuseCurve(checker, subject, *curve, "volume curve {} must reach from the minimum level to the maximum");
    }
}

void checkNode(NetworkChecker& checker, const Node& node) {
    const Subject subject = NetworkChecker::subjectOf(node);
    checker.checkNumber(subject, node.type == NodeType::Reservoir ? "head" : "elevation", node.elevation);
    if (node.type == NodeType::Tank) {
        checkTank(checker, subject, node.tank);
    } else if (node.type == NodeType::Reservoir) {
        checker.checkPattern(subject, node.headPattern);
    } else {
        checker.checkNumber(subject, "emitter coefficient", node.emitter, Allowed::NotNegative);
        for (const Demand& demand : node.demands) {
            checker.checkNumber(subject, "demand", demand.base);
            checker.checkPattern(subject, demand.pattern);
        }
    }
}

void checkHeadCurve(NetworkChecker& checker, const Subject& subject, const Curve& curve) {
    const std::vector<Point>& points = curve.points;
    if (points.size() == 1 && (points[0].x <= 0 || points[0].y <= 0)) {
        refuseCurve(checker, subject, curve, "the one point of head curve {} needs a flow and a head above zero");
    } else if (std::adjacent_find(points.begin(), points.end(), [](Point a, Point b) { return b.y >= a.y; }) !=
               points.end()) {
        refuseCurve(checker, subject, curve, "the head of curve {} must fall as the flow rises");
    } else if (points.size() == 3 && points[0].x == 0) {
        constexpr double kSteepestFit = 20;
        const double fall = (points[0].y - points[2].y) / (points[0].y - points[1].y);
        if (points[0].y <= 0 || std::log(fall) > kSteepestFit * std::log(points[2].x / points[1].x)) {
            refuseCurve(checker, subject, curve, "no smooth curve fits the three points of head curve {}; add a point");
        }
    }
}

void checkPump(NetworkChecker& checker, const Subject& subject, const Pump& pump) {
    checker.checkNumber(subject, "speed", pump.speed, pump.speed == 0 ? Allowed::Any : Allowed::Positive);
    checker.checkNumber(subject, "energy price", pump.pricePerKwh.value_or(0));
    checker.checkPattern(subject, pump.speedPattern);
    checker.checkPattern(subject, pump.pricePattern);
    if (!pump.efficiencyCurve.empty()) {
        checker.usableCurve(subject, "efficiency", pump.efficiencyCurve);
    }
    if (!pump.headCurve.empty()) {
        if (const Curve* curve = checker.usableCurve(subject, "head", pump.headCurve)) {
            checkHeadCurve(checker, subject, *curve);
        }
    } else if (pump.power == 0) {
        checker.fault(subject, "it needs a head curve or a power");
    } else {
        checker.checkNumber(subject, "power", pump.power, Allowed::Positive);
    }
}

void checkValve(NetworkChecker& checker, const Subject& subject, const Valve& valve) {
    if (valve.type != ValveType::Gpv) {
        checker.checkNumber(subject, "setting", valve.setting,
                            holdsPressure(valve.type) ? Allowed::Any : Allowed::NotNegative);
    } else if (const Curve* curve = checker.usableCurve(subject, "head loss", valve.curve)) {
        if (curve->points.size() == 1 && curve->points[0].x <= 0) {
            refuseCurve(checker, subject, *curve, "head loss curve {} needs a point at a flow above zero");
        }
    }
}

void checkLink(NetworkChecker& checker, const Link& link, LinkEnds ends) {
    const Subject subject = NetworkChecker::subjectOf(link);
    if (ends.from == kNone) {
        checker.fault(subject, fmt::format("its first node, {}, is not defined", link.from));
    }
    if (ends.to == kNone) {
        checker.fault(subject, fmt::format("its second node, {}, is not defined", link.to));
    } else if (ends.from == ends.to) {
        checker.fault(subject, fmt::format("it starts and ends at the same node, {}", link.to));
    }
    if (link.type == LinkType::Pump) {
        checkPump(checker, subject, link.pump);
        return;
    }
    checker.checkNumber(subject, "diameter", link.diameter, Allowed::Positive);
    checker.checkNumber(subject, "minor loss coefficient", link.minorLoss, Allowed::NotNegative);
    if (link.type == LinkType::Valve) {
        checkValve(checker, subject, link.valve);
        return;
    }
    const bool mayBeSmooth = checker.network.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach;
    checker.checkNumber(subject, "length", link.length, Allowed::Positive);
    checker.checkNumber(subject, "roughness", link.roughness, mayBeSmooth ? Allowed::NotNegative : Allowed::Positive);
}

/// A pressure can be held only at a junction, and by one valve. `holders` has the valves seen so far, by held node.
void checkValvePlace(NetworkChecker& checker, const Link& valve, LinkEnds ends,
                     std::unordered_map<int, const Link*>& holders) {
    const Subject subject = NetworkChecker::subjectOf(valve);
    const ValveType type = valve.valve.type;
    const auto isSource = [&](int node) { return checker.network.nodes[node].type != NodeType::Junction; };
    if (holdsPressure(type)) {
        const int held = heldEnd(type, ends);
        const std::string& id = checker.network.nodes[held].id;
        if (isSource(held)) {
            checker.fault(subject, fmt::format("it cannot hold the pressure at {}, whose level is given; put a short "
                                               "pipe between them",
                                               id));
            return;
        }
        if (const auto [other, isFirst] = holders.emplace(held, &valve); !isFirst) {
            checker.fault(subject, fmt::format("valve {} already holds the pressure at junction {}; put a short pipe "
                                               "between them",
                                               other->second->id, id));
            return;
        }
    } else if (type != ValveType::Fcv) {
        return;
    }
    if (isSource(ends.from) || isSource(ends.to)) {
        checker.fault(subject, "EPANET will refuse it without a pipe between it and the reservoir or tank",
                      Severity::Warning);
    }
}

/// Junctions that no link, open or closed, joins to a source.
void checkConnection(NetworkChecker& checker) {
    const std::vector<Node>& nodes = checker.network.nodes;
    const int supply = static_cast<int>(nodes.size());
    std::vector<int> leader(nodes.size() + 1);
    std::iota(leader.begin(), leader.end(), 0);
    const auto groupOf = [&](int node) {
        while (leader[node] != node) {
            node = leader[node] = leader[leader[node]];
        }
        return node;
    };
    bool hasSource = false;
    for (int node = 0; node < supply; ++node) {
        if (nodes[node].type != NodeType::Junction) {
            leader[node] = supply;
            hasSource = true;
        }
    }
    if (!hasSource) {
        checker.diagnostics.push_back(
            {Severity::Error, "The network has no source of water. Add a reservoir or a tank."});
        return;
    }
    for (const auto [from, to] : checker.index.ends()) {
        if (from != kNone && to != kNone) {
            leader[groupOf(from)] = groupOf(to);
        }
    }
    std::vector<ElementRef> stranded;
    for (int node = 0; node < supply; ++node) {
        const std::vector<Demand>& demands = nodes[node].demands;
        if (groupOf(node) != groupOf(supply) && checker.index.node(nodes[node].id) == node &&
            std::any_of(demands.begin(), demands.end(), [](const Demand& demand) { return demand.base != 0; })) {
            stranded.push_back({ElementKind::Node, nodes[node].id});
        }
    }
    if (!stranded.empty()) {
        const bool one = stranded.size() == 1;
        std::string message = fmt::format(
            "{} {} {} cut off from every source. Add a link from the rest of the network.",
            one ? "Junction" : "Junctions", listOfIds(stranded), one ? "has a demand but is" : "have demands but are");
        checker.diagnostics.push_back({Severity::Error, std::move(message), std::move(stranded)});
    }
}

} // namespace

std::vector<Diagnostic> validateNetwork(const Network& network) {
    return validateNetwork(network, NetworkIndex(network));
}

std::vector<Diagnostic> validateNetwork(const Network& network, const NetworkIndex& index) {
    NetworkChecker checker(network, index);
    for (int n = 0; n < std::ssize(network.nodes); ++n) {
        const Node& node = network.nodes[n];
        if (node.id.empty() || index.node(node.id) != n) {
            checker.fault(NetworkChecker::subjectOf(node),
                          node.id.empty() ? "it has no ID" : "another node has the same ID");
        }
        checkNode(checker, node);
    }
    std::unordered_map<int, const Link*> holders;
    for (int k = 0; k < std::ssize(network.links); ++k) {
        const Link& link = network.links[k];
        if (link.id.empty() || index.link(link.id) != k) {
            checker.fault(NetworkChecker::subjectOf(link),
                          link.id.empty() ? "it has no ID" : "another link has the same ID");
        }
        const LinkEnds ends = index.ends()[k];
        checkLink(checker, link, ends);
        if (link.type == LinkType::Valve && ends.from != kNone && ends.to != kNone) {
            checkValvePlace(checker, link, ends, holders);
        }
    }
    checkOperation(checker);
    checkConnection(checker);
    return std::move(checker.diagnostics);
}

} // namespace pipewright
