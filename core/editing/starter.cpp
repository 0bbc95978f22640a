#include "editing/starter.h"

#include "editing/brief_editing.h"
#include "editing/starter_catalogs.h"
#include "hydraulics/suction.h"
#include "model/units.h"

#include <algorithm>
#include <limits>

namespace pipewright {

namespace {

/// Mains of less than 63 mm or 6 in outside are rarely laid: they clog, and cannot feed a hydrant or a new street.
PipeRule starterRule(const Brief& brief, const std::string& catalog, bool us) {
    const double leastBore = us ? 5.5 * kMetresPerInch : 0.05;
    PipeRule rule{.action = PipeAction::Size, .catalog = catalog};
    const Catalog& sizes = brief.catalogs.at(catalog);
    const auto smallest = std::ranges::find_if(sizes, [&](const PipeSize& size) { return size.diameter >= leastBore; });
    setSizeBound(brief, rule, SizeBound::Smallest, smallest->name);
    return rule;
}

} // namespace

Brief starterBrief(FlowUnit flowUnit, HeadLossFormula formula) {
    const bool us = isUsCustomary(flowUnit);
    const std::vector<StarterCatalog> catalogs = starterCatalogs(flowUnit, formula);
    Brief brief;
    for (const StarterCatalog& catalog : catalogs) {
        brief.catalogs[catalog.name] = catalog.sizes;
    }
    brief.pipeDefault = starterRule(brief, catalogs.front().name, us);
    brief.limits.minPressure = us ? 35 * kMetresPerPsi : 20;
    brief.limits.maxVelocity = us ? 7 * kMetresPerFoot : 2;
    brief.limits.minPressureElsewhere = 0;
    addPeakLoading(brief);
    addStaticLoading(brief);
    brief.loadings.erase(brief.loadings.begin()); // The peak stands for the network as it is.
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
        brief.pipeDefault = starterRule(brief, catalog.name, isUsCustomary(settings.flowUnit));
        if (catalog.sizes.back().diameter >= widest && catalog.sizes.back().maxPressure >= highest - lowest) {
            break;
        }
    }
    brief.pipeDefault.action = PipeAction::Keep;
    for (const int node : suctionJunctions(network)) {
        brief.nodes[network.nodes[node].id].minPressure = -kGreatestSuctionLift;
    }
    return brief;
}

} // namespace pipewright
