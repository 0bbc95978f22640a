#include "io/gis/gdal/gdal_library.h"
#include "model/median.h"

#include <algorithm>
#include <cmath>
#include <cpl_string.h>
#include <fmt/core.h>
#include <iomanip>
#include <numbers>
#include <sstream>

namespace pipewright {
namespace {

OwnedDataset createDataset(const char* driverName, const MemoryFile& file) {
    GDALDriverH driver = GDALGetDriverByName(driverName);
    OwnedDataset dataset(driver != nullptr ? GDALCreate(driver, file.path(), 0, 0, 0, GDT_Unknown, nullptr) : nullptr);
    checkWriting(dataset != nullptr);
    return dataset;
}

OGRLayerH createLayer(const OwnedDataset& dataset, const std::string& name, const std::string& system,
                      OGRwkbGeometryType type, const CPLStringList& options = {}) {
    const OwnedSystem parsed = system.empty() ? nullptr : parseSystem(system);
    OGRLayerH layer = GDALDatasetCreateLayer(dataset.get(), name.c_str(), parsed.get(), type, CPLStringList(options));
    checkWriting(layer != nullptr);
    return layer;
}

OwnedFeature newFeature(OGRLayerH target, std::span<const Point> shape) {
    OwnedFeature feature(OGR_F_Create(OGR_L_GetLayerDefn(target)));
    if (!shape.empty()) {
        OGRGeometryH geometry = OGR_G_CreateGeometry(shape.size() == 1 ? wkbPoint : wkbLineString);
        for (const Point& point : shape) {
            OGR_G_AddPoint_2D(geometry, point.x, point.y);
        }
        OGR_F_SetGeometryDirectly(feature.get(), geometry);
    }
    return feature;
}

/// Adds the fields that the target lacks. A column is of numbers unless it holds text, even empty text.
void createFields(OGRLayerH target, const Records& records) {
    for (std::size_t column = 0; column < records.headings.size(); ++column) {
        const char* name = records.headings[column].c_str();
        if (OGR_L_FindFieldIndex(target, name, TRUE) < 0) {
            const bool text = std::ranges::any_of(records.rows, [&](const Record& row) {
                return std::holds_alternative<std::string>(row.cells[column]);
            });
            const Owned<OGRFieldDefnH, OGR_Fld_Destroy> field(OGR_Fld_Create(name, text ? OFTString : OFTReal));
            checkWriting(OGR_L_CreateField(target, field.get(), TRUE) == OGRERR_NONE);
        }
    }
}

void writeRecords(OGRLayerH target, const Records& records) {
    for (const Record& record : records.rows) {
        const OwnedFeature feature = newFeature(target, record.shape);
        for (std::size_t column = 0; column < records.headings.size(); ++column) {
            const int field = OGR_F_GetFieldIndex(feature.get(), records.headings[column].c_str());
            const Cell& cell = record.cells[column];
            const double* number = std::get_if<double>(&cell);
            if (number != nullptr && std::isfinite(*number)) {
                OGR_F_SetFieldDouble(feature.get(), field, *number);
            } else if (const std::string text = cellText(cell); !text.empty()) {
                OGR_F_SetFieldString(feature.get(), field, text.c_str());
            }
        }
        checkWriting(OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE);
    }
}

void writeGeoPackage(const std::vector<Layer>& layers, const MemoryFile& file) {
    const OwnedDataset dataset = createDataset("GPKG", file);
    checkWriting(GDALDatasetStartTransaction(dataset.get(), FALSE) == OGRERR_NONE);
    for (const Layer& layer : layers) {
        // Without this name, the standard's own, the layer would be taken for longitude and latitude.
        const std::string system =
            layer.coordinateSystem.empty() ? R"(LOCAL_CS["Undefined Cartesian SRS"])" : layer.coordinateSystem;
        OGRLayerH target =
            createLayer(dataset, layer.name, system, layer.shape == Shape::Points ? wkbPoint : wkbLineString);
        createFields(target, layer.records);
        writeRecords(target, layer.records);
    }
    checkWriting(GDALDatasetCommitTransaction(dataset.get()) == OGRERR_NONE);
}

/// GeoJSON holds one collection, in longitude and latitude wherever they are known.
void writeGeoJson(const std::vector<Layer>& layers, const std::string& system, const MemoryFile& file) {
    const OwnedDataset dataset = createDataset("GeoJSON", file);
    CPLStringList options;
    options.SetNameValue("SIGNIFICANT_FIGURES", "15");
    if (!system.empty()) {
        options.SetNameValue("RFC7946", "YES");
        options.SetNameValue("COORDINATE_PRECISION", "9");
    }
    OGRLayerH target = createLayer(dataset, "network", system, wkbUnknown, options);
    for (const Layer& layer : layers) {
        createFields(target, layer.records);
    }
    for (const Layer& layer : layers) {
        writeRecords(target, layer.records);
    }
}

/// A quarter of the median line's length holds a label of a dozen letters.
double labelHeight(const std::vector<Layer>& layers) {
    std::vector<double> spans;
    for (const Layer& layer : layers) {
        for (const Record& row : layer.records.rows) {
            if (row.shape.size() > 1 && row.shape.front() != row.shape.back()) {
                spans.push_back(std::hypot(row.shape.back().x - row.shape[0].x, row.shape.back().y - row.shape[0].y));
            }
        }
    }
    return spans.empty() ? 1 : medianOf(std::move(spans)) / 40;
}

struct DrawnLabel {
    Point anchor;
    std::string style; // In OGR's style language.
};

/// Beside a point, or upright along the middle stretch of a line.
DrawnLabel drawnLabel(const std::string& text, const std::vector<Point>& shape, double height) {
    const std::string quoted = (std::ostringstream() << std::quoted(text)).str();
    const bool line = shape.size() > 1;
    const Point to = shape[shape.size() / 2];
    const Point from = line ? shape[shape.size() / 2 - 1] : to;
    const double degrees = std::remainder(std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi, 180);
    constexpr int kBottomCentre = 2;
    constexpr int kTopLeft = 7;
    return {{(from.x + to.x) / 2, (from.y + to.y) / 2},
            fmt::format(R"(LABEL(t:{},s:{:.6g}g,a:{:.2f},p:{}))", quoted, height, degrees,
                        line ? kBottomCentre : kTopLeft)};
}

void writeDxf(const std::vector<Layer>& layers, const MemoryFile& file) {
    const OwnedDataset dataset = createDataset("DXF", file);
    OGRLayerH target = createLayer(dataset, "entities", "", wkbUnknown);
    const auto draw = [&](std::span<const Point> shape, const std::string& layerName, const std::string& style) {
        const OwnedFeature feature = newFeature(target, shape);
        OGR_F_SetFieldString(feature.get(), OGR_F_GetFieldIndex(feature.get(), "Layer"), layerName.c_str());
        OGR_F_SetStyleString(feature.get(), style.empty() ? nullptr : style.c_str());
        checkWriting(OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE);
    };
    const double height = labelHeight(layers);
    for (const Layer& layer : layers) {
        const std::vector<std::string>& headings = layer.records.headings;
        const std::size_t label = std::ranges::find(headings, "label") - headings.begin();
        for (const Record& row : layer.records.rows) {
            draw(row.shape, layer.name, "");
            if (label < headings.size()) {
                const DrawnLabel drawn = drawnLabel(std::get<std::string>(row.cells[label]), row.shape, height);
                draw({&drawn.anchor, 1}, layer.shape == Shape::Points ? "node labels" : "link labels", drawn.style);
            }
        }
    }
}

/// GDAL's header declares every drawing to be in inches.
std::string withDrawingUnit(std::string drawing, std::optional<double> metresPerUnit) {
    const auto* unit = std::ranges::find_if(kDrawingUnits, [&](const DrawingUnit& each) {
        return std::abs(metresPerUnit.value_or(0) / each.metres - 1) < 1e-4;
    });
    const std::string code = std::to_string(unit == std::end(kDrawingUnits) ? 0 : unit->code);
    if (const std::size_t name = drawing.find("$INSUNITS"); name != std::string::npos) {
        const std::size_t value = drawing.find('\n', drawing.find('\n', name) + 1) + 1;
        drawing.replace(value, drawing.find_first_of("\r\n", value) - value, code);
    }
    return drawing;
}

} // namespace

std::string GdalLibrary::encodeLayers(const std::vector<Layer>& layers, GisFormat format) const {
    checkWriting(!layers.empty());
    if (format == GisFormat::GeoPackage) {
        const MemoryFile file("network.gpkg");
        writeGeoPackage(layers, file);
        return file.bytes();
    }
    if (format == GisFormat::GeoJson) {
        const MemoryFile file("network.geojson");
        const std::string& system = layers.front().coordinateSystem;
        writeGeoJson(layers, !system.empty() && coordinateSystem(system).onEarth ? system : "", file);
        return file.bytes();
    }
    const MemoryFile file("network.dxf");
    writeDxf(layers, file);
    return withDrawingUnit(file.bytes(), layers.front().metresPerUnit);
}

} // namespace pipewright
