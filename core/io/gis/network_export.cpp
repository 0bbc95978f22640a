#include "io/gis/network_export.h"

#include "editing/auto_layout.h"
#include "hydraulics/moment.h"
#include "io/files.h"
#include "io/gis/gis_library.h"
#include "io/names.h"
#include "model/geometry.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <utility>

namespace pipewright {
namespace {

/// A missing value is NaN, so that its column is still one of numbers.
Cell roundedCell(std::optional<double> value, double factor = 1) {
    return std::round(value.value_or(NAN) * factor * 1e4) / 1e4;
}

/// Turns a solved network with every node placed into layers: of attributes for GIS programs, or of labels for a
/// drawing.
class LayerMaker {
public:
    LayerMaker(const BuiltNetwork& built, const HydraulicState* state, const Incident& shown, GisFormat format)
        : network_(built.network), index_(network_), state_(state), moment_(network_, state),
          drawing_(format == GisFormat::Dxf), shown_(shown), case_(incidentText(built, shown)),
          sizes_(network_.links.size()) {
        for (const LaidPipe& laid : built.laid) {
            sizes_[laid.link] = &laid.size;
        }
    }

    std::vector<Layer> layers() && {
        for (std::size_t link = 0; link < network_.links.size(); ++link) {
            addLink(link);
        }
        for (std::size_t node = 0; node < network_.nodes.size(); ++node) {
            addNode(node);
        }
        return std::move(layers_);
    }

private:
    using Attributes = std::vector<std::pair<const char*, Cell>>;

    void add(const std::string& layerName, std::vector<Point> shape, Attributes attributes) {
        if (shown_.happens() && !drawing_) {
            attributes.emplace_back("case", case_);
        }
        auto layer = std::ranges::find(layers_, layerName, &Layer::name);
        if (layer == layers_.end()) {
            const MapSettings& map = network_.settings.map;
            layer = layers_.insert(layer, {layerName, shape.size() == 1 ? Shape::Points : Shape::Lines,
                                           map.coordinateSystem, map.metresPerUnit});
            for (const auto& [heading, cell] : attributes) {
                layer->records.headings.emplace_back(heading);
            }
        }
        Record& record = layer->records.rows.emplace_back(Record{.shape = std::move(shape)});
        for (const auto& [heading, cell] : attributes) {
            record.cells.push_back(cell);
        }
    }

    std::string shown(double value, Quantity quantity) const {
        return withUnit(value, quantity, network_.settings.flowUnit);
    }

    void addNode(std::size_t position) {
        const Node& node = network_.nodes[position];
        const std::string type(nameOf(node.type));
        const std::vector<Point> shape{node.position.value_or(Point{})};
        const double pressure = moment_.pressure(position).value_or(NAN);
        if (drawing_) {
            const bool showsPressure = std::isfinite(pressure) && node.type == NodeType::Junction;
            const std::string label = node.id + (showsPressure ? ": " + shown(pressure, Quantity::Pressure) : "");
            add(type + "s", shape,
                {{"label", label + (std::cmp_equal(position, shown_.fireNode) ? ", with " + case_ : "")}});
            return;
        }
        double baseDemand = 0;
        for (const Demand& demand : node.demands) {
            baseDemand += demand.base;
        }
        add("nodes", shape,
            {{"id", node.id},
             {"type", type},
             {"elevation_m", roundedCell(node.elevation)},
             {"base_demand_l_s", roundedCell(baseDemand, 1000)},
             {"demand_l_s", roundedCell(state_ ? state_->demands[position] : NAN, 1000)},
             {"head_m", roundedCell(moment_.head(position))},
             {"pressure_m", roundedCell(pressure)},
             {"tag", node.tag},
             {"description", node.comment}});
    }

    /// A drawing has a layer for each size, so that each can be given its own colour.
    void drawLink(std::size_t position, const std::string& type) {
        const Link& link = network_.links[position];
        std::string layerName = type + "s";
        std::string label = link.id;
        if (link.type == LinkType::Pipe) {
            const std::string size =
                sizes_[position] ? sizes_[position]->name : shown(link.diameter, Quantity::Diameter);
            layerName += " " + size;
            label += fmt::format(": {}, {}", size, shown(link.length, Quantity::Length));
        }
        if (state_ != nullptr) {
            label += ", " + shown(std::abs(state_->flows[position]), Quantity::Flow);
        }
        if (std::cmp_equal(position, shown_.burstLink)) {
            label += ", with " + case_;
        }
        add(layerName, pathOf(network_, index_, position), {{"label", label}});
    }

    void addLink(std::size_t position) {
        const Link& link = network_.links[position];
        const LinkEnds ends = index_.ends()[position];
        const std::string type(nameOf(link.type));
        if (ends.from == kNone || ends.to == kNone) {
            throw InputError(fmt::format("The {} {} ends at a node that does not exist.", type, link.id));
        }
        if (drawing_) {
            drawLink(position, type);
            return;
        }
        Attributes attributes{{"id", link.id}, {"type", type}, {"from_node", link.from}, {"to_node", link.to}};
        if (const PipeSize* size = sizes_[position]; link.type == LinkType::Pipe) {
            attributes.insert(attributes.end(), {{"length_m", roundedCell(link.length)},
                                                 {"roughness", link.roughness},
                                                 {"size", size ? size->name : ""},
                                                 {"cost", roundedCell(size ? size->costPerMetre * link.length : NAN)}});
        }
        if (link.type != LinkType::Pump) {
            attributes.insert(attributes.end(), {{"diameter_mm", roundedCell(link.diameter, 1000)},
                                                 {"velocity_m_s", roundedCell(moment_.velocity(position))}});
        }
        const LinkStatus status = state_ ? state_->statuses[position] : link.status;
        attributes.insert(attributes.end(), {{"flow_l_s", roundedCell(moment_.flow(position), 1000)},
                                             {"headloss_m", roundedCell(moment_.headDrop(ends))},
                                             {"status", std::string(nameOf(status))},
                                             {"tag", link.tag},
                                             {"description", link.comment}});
        add(type + "s", pathOf(network_, index_, position), attributes);
    }

    const Network& network_;
    NetworkIndex index_;
    const HydraulicState* state_;
    Moment moment_;
    bool drawing_;
    Incident shown_;
    std::string case_;
    std::vector<const PipeSize*> sizes_; // By link. Null for one that the design does not lay.
    std::vector<Layer> layers_;
};

} // namespace

std::optional<GisFormat> gisFormatOf(const std::filesystem::path& file) {
    const std::string ending = upperCase(file.extension().string());
    if (ending == ".GPKG") {
        return GisFormat::GeoPackage;
    }
    if (ending == ".GEOJSON" || ending == ".JSON") {
        return GisFormat::GeoJson;
    }
    return ending == ".DXF" ? std::optional(GisFormat::Dxf) : std::nullopt;
}

std::vector<std::string> exportNetwork(const Verification& verification, std::size_t loading, GisFormat format,
                                       const std::filesystem::path& file) {
    BuiltNetwork built = verification.built;
    if (built.network.nodes.empty()) {
        throw InputError("There is no network to export.");
    }
    std::vector<std::string> warnings;
    const HydraulicState* state = nullptr;
    Incident shown;
    if (loading < verification.loadings.size()) {
        shown = verification.loadings[loading].shown;
        const std::optional<HydraulicState>& solved = verification.loadings[loading].state;
        state = solved ? &*solved : nullptr;
    }
    if (state == nullptr) {
        warnings.emplace_back("The network could not be solved, so the file holds no results.");
    }
    if (layOutMissing(built.network) > 0) {
        warnings.emplace_back("Positions were made up for the nodes without coordinates.");
    }
    if (built.network.settings.map.coordinateSystem.empty() && format != GisFormat::Dxf) {
        warnings.emplace_back("The map has no coordinate system, so other programs will not know where it lies.");
    }
    saveBytes(gisLibrary().encodeLayers(LayerMaker(built, state, shown, format).layers(), format), file);
    return warnings;
}

} // namespace pipewright
