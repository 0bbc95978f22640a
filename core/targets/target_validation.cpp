#include "design/fitting.h"
#include "design/limits/load_case.h"
#include "model/network_index.h"
#include "targets/parameters.h"
#include "targets/target_solver.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <set>
#include <tuple>

namespace pipewright {
namespace {

class TargetsChecker {
public:
    TargetsChecker(const Scenario& scenario, const Design& design, const Targets& targets)
        : network_(scenario.network), index_(network_), loadings_(loadingsOf(scenario.brief)),
          design_(fitDesign(scenario, design)), targets_(targets) {}

    std::vector<Diagnostic> check() {
        const std::size_t unknowns = targets_.unknowns.size();
        if (unknowns == 0 || unknowns != targets_.targets.size()) {
            const char* rule = "Each target needs one unknown, and there must be at least one of each.";
            fail(0, {}, fmt::format("{} Targets: {}; unknowns: {}.", rule, targets_.targets.size(), unknowns));
        }
        for (const Unknown& unknown : targets_.unknowns) {
            checkUnknown(unknown);
        }
        for (const Target& target : targets_.targets) {
            checkTarget(target);
        }
        return std::move(faults_);
    }

private:
    void fail(int line, std::vector<ElementRef> elements, std::string message) {
        faults_.push_back(
            {.message = std::move(message), .elements = std::move(elements), .file = targets_.file, .line = line});
    }

    int find(const ElementRef& element, int line) {
        const bool isNode = element.kind == ElementKind::Node;
        const int position = isNode ? index_.node(element.id) : index_.link(element.id);
        if (position == kNone) {
            fail(line, {}, fmt::format(R"(The network has no {} "{}".)", isNode ? "node" : "link", element.id));
        }
        return position;
    }

    bool isSetByDesign(Parameter parameter, const std::string& id) const {
        if (parameter <= Parameter::Roughness) {
            const auto pipe = design_.pipes.find(id);
            return pipe != design_.pipes.end() && pipe->second.choice != PipeChoice::Keep;
        }
        return parameter == Parameter::SourceHead
                   ? design_.sources.contains(id)
                   : (parameter == Parameter::PumpHead || parameter == Parameter::PumpPower) &&
                         design_.pumps.contains(id);
    }

    /// The end of a sentence that begins "Cannot solve for the diameter of pipe 3:", or nothing.
    std::string obstacleTo(const Unknown& unknown, const std::string& id, int position) {
        const Parameter parameter = unknown.parameter;
        const bool isNode = kindOf(parameter) == ElementKind::Node;
        if (!(isNode ? hasParameter(network_.nodes[position], parameter)
                     : hasParameter(network_.links[position], parameter))) {
            return fmt::format("{} {} has no {}", isNode ? "node" : "link", id, labelOf(parameter));
        }
        const bool ofPump = !isNode && network_.links[position].type == LinkType::Pump;
        if (!taken_.emplace(ofPump ? Parameter::PumpSpeed : parameter, id).second) {
            return ofPump ? "a pump can have only one unknown" : "it is listed twice";
        }
        if (isSetByDesign(parameter, id)) {
            return "the design sets it";
        }
        if (unknown.asFactor && !ofPump && storedValue(network_, parameter, position) == 0 &&
            unknown.elements.size() == 1) {
            return "it is zero, which no factor changes";
        }
        return isNode ? "" : obstacleInLink(unknown, network_.links[position]);
    }

    std::string obstacleInLink(const Unknown& unknown, const Link& link) const {
        if (link.status == LinkStatus::Closed) {
            return "it is closed";
        }
        if (unknown.parameter == Parameter::PumpSpeed && !link.pump.speedPattern.empty()) {
            return "a pattern sets it";
        }
        if (link.type == LinkType::Valve && link.status != LinkStatus::Active) {
            return "the valve is fixed open";
        }
        const bool sharesSetting = link.type == LinkType::Valve && !unknown.asFactor;
        const Link* first = sharesSetting ? findById(network_.links, unknown.elements.front()) : nullptr;
        return first != nullptr && first->valve.type != link.valve.type
                   ? "valves of different types cannot share a value"
                   : "";
    }

    void checkUnknown(const Unknown& unknown) {
        if (unknown.elements.empty()) {
            fail(unknown.line, {}, fmt::format("The unknown {} names no element.", labelOf(unknown.parameter)));
        }
        for (const std::string& id : unknown.elements) {
            const ElementRef element{kindOf(unknown.parameter), id};
            const int position = find(element, unknown.line);
            if (const std::string obstacle = position == kNone ? "" : obstacleTo(unknown, id, position);
                !obstacle.empty()) {
                fail(unknown.line, {element},
                     fmt::format("Cannot solve for {}: {}.",
                                 describe(Unknown{unknown.parameter, {id}, unknown.asFactor}), obstacle));
            }
        }
    }

    void checkTarget(const Target& target) {
        const ElementRef element{kindOf(target.quantity), target.element};
        const int position = find(element, target.line);
        const auto refuse = [&](std::string_view why) {
            fail(target.line, {element}, fmt::format("Cannot aim for {}: {}.", describe(target), why));
        };
        const std::string& loading = target.loading.empty() ? loadings_.front().name : target.loading;
        const bool isVelocity = target.quantity == TargetQuantity::Velocity;
        if (std::ranges::find(loadings_, loading, &Loading::name) == loadings_.end()) {
            std::vector<std::string> names;
            std::ranges::transform(loadings_, std::back_inserter(names), &Loading::name);
            refuse(fmt::format(R"(the loadings are "{}")", fmt::join(names, R"(", ")")));
        } else if (!std::isfinite(target.value) || (isVelocity && target.value < 0)) {
            refuse(isVelocity ? "a velocity cannot be below zero" : "its value is not a number");
        } else if (isVelocity && position != kNone && network_.links[position].type == LinkType::Pump) {
            refuse("a pump has no bore");
        } else if (std::ranges::find(loadings_, loading, &Loading::name)->isEmergency()) {
            refuse(fmt::format(R"(loading "{}" has fires or bursts, and a target needs one case)", loading));
        } else if (!aimedAt_.emplace(element.id, loading, target.quantity).second) {
            refuse("it is a target twice");
        }
    }

    const Network& network_;
    NetworkIndex index_;
    std::vector<Loading> loadings_;
    Design design_;
    const Targets& targets_;
    std::set<std::pair<Parameter, std::string>> taken_;
    std::set<std::tuple<std::string, std::string, TargetQuantity>> aimedAt_;
    std::vector<Diagnostic> faults_;
};

} // namespace

std::vector<Diagnostic> validateTargets(const Scenario& scenario, const Design& design, const Targets& targets) {
    return TargetsChecker(scenario, design, targets).check();
}

} // namespace pipewright
