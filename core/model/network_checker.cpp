#include "model/network_checker.h"

#include <cmath>
#include <fmt/core.h>

namespace pipewright {

NetworkChecker::NetworkChecker(const Network& checked, const NetworkIndex& positions)
    : network(checked), index(positions) {
    for (const Curve& curve : network.curves) {
        if (!curves_.emplace(curve.id, &curve).second) {
            fault({"Curve", curve.id, ElementKind::Curve}, "another curve has the same ID");
        }
    }
    for (const Pattern& pattern : network.patterns) {
        const Subject subject{"Pattern", pattern.id, ElementKind::Pattern};
        if (!patterns_.emplace(pattern.id, &pattern).second) {
            fault(subject, "another pattern has the same ID");
        }
        for (const double factor : pattern.factors) {
            if (!checkNumber(subject, "factor", factor)) {
                break;
            }
        }
    }
}

NetworkChecker::Subject NetworkChecker::subjectOf(const Node& node) {
    const bool isTank = node.type == NodeType::Tank;
    return {node.type == NodeType::Junction ? "Junction" : isTank ? "Tank" : "Reservoir", node.id, ElementKind::Node};
}

NetworkChecker::Subject NetworkChecker::subjectOf(const Link& link) {
    const bool isPump = link.type == LinkType::Pump;
    return {link.type == LinkType::Pipe ? "Pipe" : isPump ? "Pump" : "Valve", link.id, ElementKind::Link};
}

void NetworkChecker::fault(const Subject& subject, std::string_view cause, Severity severity) {
    Diagnostic diagnostic{severity,
                          fmt::format("{}{}{}: {}.", subject.noun, subject.id.empty() ? "" : " ", subject.id, cause)};
    if (subject.kind) {
        diagnostic.elements.push_back({*subject.kind, std::string(subject.id)});
    }
    diagnostics.push_back(std::move(diagnostic));
}

bool NetworkChecker::refuseNumber(const Subject& subject, std::string_view name, double value, Allowed range) {
    std::string_view cause = "is too small";
    if (std::isnan(value)) {
        cause = "is not a number";
    } else if (range == Allowed::Positive && value <= 0) {
        cause = "must be greater than zero";
    } else if (range == Allowed::NotNegative && value < 0) {
        cause = "cannot be negative";
    } else if (std::abs(value) > kLargest) {
        cause = "is too large";
    }
    fault(subject, fmt::format("the {} {}", name, cause));
    return false;
}

void NetworkChecker::checkPattern(const Subject& subject, const std::string& id) {
    if (!id.empty() && !patterns_.contains(id)) {
        fault(subject, fmt::format("pattern {} is not defined", id));
    }
}

const Curve* NetworkChecker::usableCurve(const Subject& subject, std::string_view use, const std::string& id) {
    const auto found = curves_.find(id);
    if (found == curves_.end()) {
        fault(subject, id.empty() ? fmt::format("it needs a {} curve", use)
                                  : fmt::format("{} curve {} is not defined", use, id));
        return nullptr;
    }
    const std::vector<Point>& points = found->second->points;
    std::string_view cause = points.empty() ? "has no points" : "";
    for (std::size_t k = 0; k < points.size(); ++k) {
        if (!isWithin(points[k].x, Allowed::Any) || !isWithin(points[k].y, Allowed::Any)) {
            cause = "has a value that is out of range";
        } else if (k > 0 && points[k].x <= points[k - 1].x) {
            cause = "must list its points in rising order of their first value";
        }
    }
    if (cause.empty()) {
        return found->second;
    }
    fault(subject, fmt::format("{} curve {} {}", use, id, cause));
    diagnostics.back().elements.push_back({ElementKind::Curve, id});
    return nullptr;
}

} // namespace pipewright
