#include "model/uses.h"

#include <algorithm>

namespace pipewright {
namespace {

template <class AnyNetwork, class Visitor> void forEachPatternUse(AnyNetwork& network, const Visitor& visit) {
    for (auto& node : network.nodes) {
        visit(node.headPattern);
        std::ranges::for_each(node.demands, visit, &Demand::pattern);
    }
    for (auto& link : network.links) {
        visit(link.pump.speedPattern);
        visit(link.pump.pricePattern);
    }
    visit(network.settings.energy.pricePattern);
}

void changeIdsInPremises(Rule& rule, RuleObject object, const IdChange& change) {
    for (Premise& premise : rule.premises) {
        if (premise.object == object) {
            change(premise.id);
        }
    }
}

} // namespace

void changeNodeIds(Network& network, const IdChange& change) {
    std::ranges::for_each(network.nodes, change, &Node::id);
    std::ranges::for_each(network.links, change, &Link::from);
    std::ranges::for_each(network.links, change, &Link::to);
    std::ranges::for_each(network.notes, change, &Note::anchorNode);
    changeNodeIdsInControls(network.settings, change);
}

void changeLinkIds(Network& network, const IdChange& change) {
    std::ranges::for_each(network.links, change, &Link::id);
    for (Control& control : network.settings.controls) {
        change(control.action.link);
    }
    for (Rule& rule : network.settings.rules) {
        changeIdsInPremises(rule, RuleObject::Link, change);
        std::ranges::for_each(rule.thenActions, change, &LinkAction::link);
        std::ranges::for_each(rule.elseActions, change, &LinkAction::link);
    }
}

void changePatternIds(Network& network, const IdChange& change) {
    std::ranges::for_each(network.patterns, change, &Pattern::id);
    forEachPatternUse(network, std::cref(change));
}

void changeNodeIdsInControls(NetworkSettings& settings, const IdChange& change) {
    std::ranges::for_each(settings.controls, change, &Control::node);
    for (Rule& rule : settings.rules) {
        changeIdsInPremises(rule, RuleObject::Node, change);
    }
}

std::set<std::string> usedCurves(const Network& network) {
    std::set<std::string> curves;
    forEachCurveUse(network, [&](const std::string& id, CurveKind) { curves.insert(id); });
    return curves;
}

std::set<std::string> usedPatterns(const Network& network) {
    std::set<std::string> patterns;
    forEachPatternUse(network, [&](const std::string& id) { patterns.insert(id); });
    patterns.erase("");
    return patterns;
}

std::set<std::string> usedCatalogs(const Brief& brief) {
    std::set<std::string> catalogs;
    const auto note = [&](const PipeRule& rule) {
        if (rule.action != PipeAction::Keep && !rule.catalog.empty()) {
            catalogs.insert(rule.catalog);
        }
    };
    note(brief.pipeDefault);
    for (const auto& [pipe, rule] : brief.pipes) {
        note(rule);
    }
    return catalogs;
}

} // namespace pipewright
