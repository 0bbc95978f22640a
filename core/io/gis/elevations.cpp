#include "io/gis/elevations.h"

#include "io/tables/headings.h"

#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

// No ground lies outside these, so such a value stands for no data in a raster that does not declare it.
constexpr double kLowestGround = -500;
constexpr double kHighestGround = 9000;

bool wantsElevation(const Node& node, const ElevationOptions& options) {
    const bool chosen = options.nodes.empty() ? node.type == NodeType::Junction : options.nodes.contains(node.id);
    return chosen && node.type != NodeType::Reservoir && (!options.onlyWhereZero || node.elevation == 0);
}

} // namespace

double metresPerValue(const RasterInfo& raster) {
    const std::string unit = foldedWord(raster.valueUnit);
    return unit.ends_with("ft") || unit.ends_with("foot") || unit.ends_with("feet") ? kMetresPerFoot : 1;
}

ElevationProposal proposeElevations(const Scenario& scenario, const ElevationOptions& options, std::stop_token stop) {
    ElevationProposal result{.proposal = {scenario}};
    Proposal& proposal = result.proposal;
    std::vector<Node*> nodes;
    std::vector<Point> points;
    for (Node& node : proposal.scenario.network.nodes) {
        if (wantsElevation(node, options)) {
            nodes.push_back(&node);
            points.push_back(node.position.value_or(Point{NAN, NAN}));
        }
    }
    if (nodes.empty()) {
        throw InputError("There are no such junctions in the network.");
    }
    const GisLibrary& library = gisLibrary();
    const RasterInfo raster = library.describeRaster(options.raster);
    if (raster.bands >= 3) {
        throw InputError("This is a colour picture, not a grid of elevations.");
    }
    const std::string& mapSystem = scenario.network.settings.map.coordinateSystem;
    if (!mapSystem.empty() && !raster.coordinateSystem.empty()) {
        points = library.transform(std::move(points), mapSystem, raster.coordinateSystem);
    } else {
        proposal.problems.push_back(
            {Severity::Warning, fmt::format("The {} has no coordinate system, so the map and the raster are "
                                            "taken to have the same coordinates.",
                                            mapSystem.empty() ? "map" : "raster")});
    }
    const std::vector<std::optional<double>> values = library.sampleRaster(options.raster, points, std::move(stop));
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        Node& node = *nodes[index];
        ElevationSample& sample = result.samples.emplace_back(ElevationSample{node.id, node.elevation});
        const double ground = values[index].value_or(NAN) * options.metresPerValue;
        if (ground > kLowestGround && ground < kHighestGround) {
            sample.after = node.elevation = std::round((ground - options.depth) * 1000) / 1000;
            ++proposal.updated;
        } else {
            proposal.problems.push_back({.message = fmt::format("The raster has no elevation at {}.", node.id),
                                         .elements = {{ElementKind::Node, node.id}},
                                         .line = static_cast<int>(index) + 1});
        }
    }
    return result;
}

} // namespace pipewright
