#include "report/report_writer.h"

#include "canvas/painting/paint_map.h"
#include "compare/variant_maps.h"
#include "model/geometry.h"
#include "widgets/number_text.h"

#include <QFileInfo>
#include <QPainter>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

/// EPANET files state no scale. One is given to a map where nine pipes in ten are drawn within a tenth of it.
MapContent withScale(MapContent map) {
    const Network& network = map.evaluation->scenario->network;
    if (network.settings.map.metresPerUnit) {
        return map;
    }
    const double scale = typicalMetresPerUnit(network);
    const NetworkIndex index(network);
    int misfits = 0;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        std::vector<Point> path = link.vertices;
        const LinkEnds ends = index.ends()[i];
        if (ends.from != kNone && ends.to != kNone) {
            path.insert(path.begin(), network.nodes[ends.from].position.value_or(Point{}));
            path.push_back(network.nodes[ends.to].position.value_or(Point{}));
        }
        misfits +=
            link.type == LinkType::Pipe && std::abs(scale * pathLength(path) - link.length) > 0.1 * link.length ? 1 : 0;
    }
    if (10 * misfits <= std::ssize(network.links)) {
        Scenario scaled = *map.evaluation->scenario;
        scaled.network.settings.map.metresPerUnit = scale;
        map.evaluation = std::make_shared<const Evaluation>(
            Evaluation{std::make_shared<const Scenario>(std::move(scaled)), map.evaluation->verification});
    }
    return map;
}

} // namespace

bool ReportWriter::isSketch(const Network& network) {
    constexpr std::size_t kMostLinks = 30;
    return network.links.size() <= kMostLinks;
}

void ReportWriter::writeMaps() {
    if (network_.links.empty()) {
        return;
    }
    constexpr std::size_t kMostKeyed = 350;
    const bool labelled = isSketch(network_);
    const MapOptions bare{.nodeColour = NodeMeasure::None,
                          .nodeLabel = NodeMeasure::None,
                          .linkLabel = LinkMeasure::None,
                          .nodeIds = labelled,
                          .arrows = false,
                          .marks = false};
    MapContent map = mapOf(outcome_, {});
    MapOptions sizes = bare;
    sizes.linkIds = labelled;
    sizes.linkLabel = labelled ? LinkMeasure::Diameter : LinkMeasure::None;
    writeMap(tr("Pipe sizes."), map, {sizes}, pages_.body().height());
    if (!labelled && network_.nodes.size() <= kMostKeyed) {
        MapStyle key{.options = bare, .overrides = StyleOverrides()};
        key.options.legend = key.options.backdrop = key.options.notes = false;
        for (const Node& node : network_.nodes) {
            key.overrides->elements[{ElementKind::Node, node.id}].label = toQt(node.id);
        }
        writeMap(tr("Key to the nodes of the schedules."), map, key, pages_.body().height());
    }
    const MapOptions results{.linkColour = LinkMeasure::Velocity,
                             .nodeLabel = labelled ? NodeMeasure::Pressure : NodeMeasure::None,
                             .linkLabel = labelled ? LinkMeasure::Velocity : LinkMeasure::None,
                             .nodeIds = false,
                             .backdrop = false};
    for (map.loading = 0; map.loading < verification_.loadings.size(); ++map.loading) {
        if (verification_.loadings[map.loading].state && !isQuiet(map.loading)) {
            writeMap(under(tr("Pressures and velocities"), map.loading) + '.', map, {results}, pages_.body().height());
        }
    }
}

void ReportWriter::writeMap(const QString& caption, const MapContent& map, const MapStyle& style, double mostHeight) {
    const Network& network = map.evaluation->scenario->network;
    const auto links = static_cast<double>(network.links.size());
    const double drawnWidth = pages_.body().width() - (style.options.legend ? 110 : 40) * kPt;
    // A sketch of a few pipes gains nothing from a whole page.
    const double wanted = std::min(drawnWidth / mapAspectRatio(network) + 56 * kPt, (260 + 4 * links) * kPt);
    const double height = std::min(std::max(wanted, 170 * kPt), mostHeight);
    MapContent placed = withScale(map);
    placed.folder = QFileInfo(projectFile_).absolutePath();
    const bool toScale = placed.evaluation->scenario->network.settings.map.metresPerUnit.has_value();
    // A map without a legend is a key to IDs, which must be small to find room.
    const double pixel = (style.options.legend ? (isSketch(network) ? 0.64 : 0.56) : (links > 150 ? 0.36 : 0.46)) * kPt;
    pages_.figure(toScale ? caption : caption + ' ' + tr("Not to scale."), height, 0.8 * height,
                  [placed, style, pixel](QPainter& painter, const QRectF& area) {
                      paintMap(painter, area, placed, style, pixel);
                      painter.setPen(QPen(ink::kRule, 0.5 * kPt));
                      painter.setBrush(Qt::NoBrush);
                      painter.drawRect(area);
                  });
}

} // namespace pipewright
