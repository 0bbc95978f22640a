#include "editing/starter.h"

#include "editing/starter_catalogs.h"
#include "model/units.h"

#include <algorithm>
#include <limits>

namespace pipewright {

Brief starterBrief(FlowUnit flowUnit, HeadLossFormula formula) {
    const bool us = isUsCustomary(flowUnit);
    const std::vector<StarterCatalog> catalogs = starterCatalogs(flowUnit, formula);
    Brief brief;
    for (const StarterCatalog& catalog : catalogs) {
        brief.catalogs[catalog.name] = catalog.sizes;
    }
    brief.pipeDefault = {.action = PipeAction::Size, .catalog = catalogs.front().name};
    brief.limits.minPressure = us ? 35 * kMetresPerPsi : 20;
    brief.limits.maxVelocity = us ? 7 * kMetresPerFoot : 2;
    return brief;
}

Brief starterBriefFor(const Network& network) {
    const NetworkSettings& settings = network.settings;
    double widest = 0;
    for (const Link& link : network.links) {
        widest = std::max(widest, link.type == LinkType::Pipe ? link.diameter : 0);
    }
    double highest = std::numeric_limits<double>::lowest();
    double lowest = std::numeric_limits<double>::max();
    for (const Node& node : network.nodes) {
        highest = std::max(highest, waterLevel(node));
        lowest = node.type == NodeType::Junction ? std::min(lowest, node.elevation) : lowest;
    }
    Brief brief = starterBrief(settings.flowUnit, settings.hydraulics.formula);
    brief.limits.demandNodesOnly = true;
    for (const StarterCatalog& catalog : starterCatalogs(settings.flowUnit, settings.hydraulics.formula)) {
        brief.pipeDefault.catalog = catalog.name;
        if (catalog.sizes.back().diameter >= widest && catalog.sizes.back().maxPressure >= highest - lowest) {
            break;
        }
    }
    return brief;
}

} // namespace pipewright
