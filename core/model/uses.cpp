#include "model/uses.h"

namespace pipewright {

std::set<std::string> usedCurves(const Network& network) {
    std::set<std::string> curves;
    forEachCurveUse(network, [&](const std::string& id, CurveKind) { curves.insert(id); });
    return curves;
}

std::set<std::string> usedPatterns(const Network& network) {
    std::set<std::string> patterns{network.settings.energy.pricePattern};
    for (const Node& node : network.nodes) {
        patterns.insert(node.headPattern);
        for (const Demand& demand : node.demands) {
            patterns.insert(demand.pattern);
        }
    }
    for (const Link& link : network.links) {
        patterns.insert({link.pump.speedPattern, link.pump.pricePattern});
    }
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
