#include "io/gis/gdal/gdal_library.h"
#include "io/size_limits.h"
#include "io/text/decoding.h"
#include "io/text/text.h"

#include <algorithm>
#include <cmath>
#include <cpl_string.h>
#include <fmt/core.h>
#include <fstream>
#include <map>

namespace pipewright {
namespace {

/// A file that names no encoding and is not UTF-8 is most often from a western Windows.
std::string asUtf8(const char* text) {
    if (CPLIsUTF8(text, -1) != 0) {
        return text;
    }
    const Owned<char*, VSIFree> recoded(CPLRecode(text, "CP1252", CPL_ENC_UTF8));
    return recoded.get();
}

Cell attributeOf(OGRFeatureH feature, int field) {
    if (OGR_F_IsFieldSetAndNotNull(feature, field) == 0) {
        return {};
    }
    const OGRFieldType type = OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, field));
    const double number =
        type == OFTReal || type == OFTInteger || type == OFTInteger64 ? OGR_F_GetFieldAsDouble(feature, field) : NAN;
    // A longer number is an ID whose last digits a double would lose.
    return std::abs(number) < 1e15 ? Cell(number) : Cell(asUtf8(OGR_F_GetFieldAsString(feature, field)));
}

std::string textAttribute(OGRFeatureH feature, const char* name) {
    const int field = OGR_F_GetFieldIndex(feature, name);
    return field < 0 ? "" : asUtf8(OGR_F_GetFieldAsString(feature, field));
}

struct Part {
    Shape shape = Shape::Points;
    std::vector<Point> points;
    double z = 0; // Of a point.
};

/// The points and lines of a geometry. A line that starts where the last one ended continues it.
void collectParts(OGRGeometryH geometry, std::vector<Part>& parts) {
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
        for (int index = 0; index < OGR_G_GetGeometryCount(geometry); ++index) {
            collectParts(OGR_G_GetGeometryRef(geometry, index), parts);
        }
        return;
    }
    if ((type != wkbPoint && type != wkbLineString) || OGR_G_IsEmpty(geometry) != 0) {
        return;
    }
    Part part{.shape = type == wkbPoint ? Shape::Points : Shape::Lines, .z = OGR_G_GetZ(geometry, 0)};
    for (int index = 0; index < OGR_G_GetPointCount(geometry); ++index) {
        part.points.push_back({OGR_G_GetX(geometry, index), OGR_G_GetY(geometry, index)});
    }
    if (part.shape == Shape::Lines && !parts.empty() && parts.back().shape == Shape::Lines &&
        parts.back().points.back() == part.points.front()) {
        parts.back().points.insert(parts.back().points.end(), part.points.begin() + 1, part.points.end());
    } else {
        parts.push_back(std::move(part));
    }
}

std::vector<Part> partsOf(OGRFeatureH feature) {
    std::vector<Part> parts;
    if (OGRGeometryH geometry = OGR_F_GetGeometryRef(feature)) {
        const OwnedGeometry straightened(OGR_G_GetLinearGeometry(geometry, 0, nullptr));
        collectParts(straightened ? straightened.get() : geometry, parts);
    }
    return parts;
}

std::optional<double> drawingUnit(const std::filesystem::path& file) {
    std::ifstream drawing(file);
    for (std::string word; drawing >> word && word != "ENDSEC";) {
        if (int code = 0; word == "$INSUNITS" && drawing >> word >> code) {
            const auto* unit = std::ranges::find(kDrawingUnits, code, &DrawingUnit::code);
            return unit == std::end(kDrawingUnits) ? std::nullopt : std::optional(unit->metres);
        }
    }
    return std::nullopt;
}

/// GeoJSON is read as longitude and latitude unless it says otherwise, though many files hold other coordinates.
bool contradictsItsSystem(const Layer& layer, OGRSpatialReferenceH system) {
    const auto offTheGlobe = [](const Record& record) {
        return !record.shape.empty() && (std::abs(record.shape[0].x) > 360 || std::abs(record.shape[0].y) > 100);
    };
    const std::vector<Record>& rows = layer.records.rows;
    return OSRIsGeographic(system) != 0 && 2 * std::ranges::count_if(rows, offTheGlobe) > std::ssize(rows);
}

/// Sorts the features of one of GDAL's layers by shape and, in a drawing, by the drawing's own layers.
class LayerSplitter {
public:
    LayerSplitter(OGRLayerH source, bool drawing) : source_(source), drawing_(drawing) {
        OGRFeatureDefnH definition = OGR_L_GetLayerDefn(source);
        for (int field = 0; field < OGR_FD_GetFieldCount(definition); ++field) {
            const std::string name = asUtf8(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, field)));
            if (!drawing || isOneOf(name, {"Layer", "Text", "BlockName", "EntityHandle"})) {
                fields_.push_back(field);
                headings_.push_back(name);
            }
        }
        // A GeoPackage's key is no field, but is often what the other layers refer to.
        if (const std::string key = OGR_L_GetFIDColumn(source);
            !key.empty() && OGR_FD_GetFieldIndex(definition, key.c_str()) < 0) {
            headings_.push_back(key);
        }
    }

    void add(OGRFeatureH feature) {
        Record record{.number = ++count_};
        for (const int field : fields_) {
            record.cells.push_back(attributeOf(feature, field));
        }
        record.cells.resize(headings_.size(), std::to_string(OGR_F_GetFID(feature)));
        std::vector<Part> parts = partsOf(feature);
        if (drawing_ && textAttribute(feature, "PaperSpace") == "1") {
            return;
        }
        if (parts.empty() && !drawing_) {
            record.fault = "It has no point or line.";
            shapeless_.push_back(std::move(record));
            return;
        }
        for (Part& part : parts) {
            Record& added = layerFor(feature, part.shape).records.rows.emplace_back(record);
            added.shape = std::move(part.points);
            if (part.shape == Shape::Points) {
                added.cells.emplace_back(part.z);
            }
        }
    }

    std::vector<Layer> finish() && {
        OGRSpatialReferenceH system = OGR_L_GetSpatialRef(source_);
        // A GeoPackage gives this name to the system of a layer that has none.
        const bool known =
            system != nullptr && OSRGetName(system) != nullptr && !STARTS_WITH_CI(OSRGetName(system), "Undefined");
        for (Layer& layer : layers_) {
            if (known && !contradictsItsSystem(layer, system)) {
                layer.coordinateSystem = wktOf(system);
            }
            if (layer.shape == Shape::Points) {
                nameOrDropHeights(layer.records);
            }
            for (Record record : shapeless_) {
                record.cells.resize(layer.records.headings.size());
                layer.records.rows.push_back(std::move(record));
            }
            std::ranges::stable_sort(layer.records.rows, {}, &Record::number);
        }
        return std::move(layers_);
    }

private:
    Layer& layerFor(OGRFeatureH feature, Shape shape) {
        std::string name = drawing_ ? textAttribute(feature, "Layer") : asUtf8(OGR_L_GetName(source_));
        if (drawing_ && !textAttribute(feature, "Text").empty()) {
            name += " (text)";
        }
        const auto [place, isNew] = places_.try_emplace({name, shape}, layers_.size());
        if (isNew) {
            layers_.push_back({.name = name, .shape = shape, .records = {.headings = headings_}});
        }
        return layers_[place->second];
    }

    static void nameOrDropHeights(Records& points) {
        if (std::ranges::any_of(points.rows, [](const Record& row) { return row.cells.back() != Cell(0.0); })) {
            points.headings.emplace_back("Z");
        }
        for (Record& row : points.rows) {
            row.cells.resize(points.headings.size());
        }
    }

    OGRLayerH source_;
    bool drawing_;
    std::vector<int> fields_;
    std::vector<std::string> headings_;
    std::vector<Layer> layers_;
    std::map<std::pair<std::string, Shape>, std::size_t> places_;
    std::vector<Record> shapeless_;
    int count_ = 0;
};

} // namespace

std::vector<Layer> GdalLibrary::readLayers(const std::filesystem::path& file, std::stop_token stop) const {
    // GeoJSON is text that people edit, so it may be in any encoding. GDAL reads only UTF-8.
    const MemoryFile decoded(file.filename().string());
    const bool json = upperCase(file.extension().string()).ends_with("JSON");
    if (json) {
        decoded.write(readText(file).text);
    }
    const OwnedDataset dataset = openLocal(file, FileKind::Features, json ? &decoded : nullptr);
    const bool drawing = EQUAL(GDALGetDescription(GDALGetDatasetDriver(dataset.get())), "DXF");
    const std::optional<double> unit = drawing ? drawingUnit(file) : std::nullopt;
    std::vector<Layer> layers;
    std::size_t features = 0;
    for (int index = 0; index < GDALDatasetGetLayerCount(dataset.get()); ++index) {
        OGRLayerH source = GDALDatasetGetLayer(dataset.get(), index);
        if (OGR_L_GetGeomType(source) == wkbNone || (drawing && EQUAL(OGR_L_GetName(source), "blocks"))) {
            continue;
        }
        LayerSplitter splitter(source, drawing);
        CPLErrorReset();
        while (const OwnedFeature feature{OGR_L_GetNextFeature(source)}) {
            if (stop.stop_requested()) {
                return {};
            }
            if (++features > kMaxFeatures) {
                failReading(file, fmt::format("It has more than {} features. Export a part of it.", kMaxFeatures));
            }
            checkReading(file);
            splitter.add(feature.get());
            CPLErrorReset();
        }
        checkReading(file);
        for (Layer& layer : std::move(splitter).finish()) {
            layer.metresPerUnit = unit;
            layers.push_back(std::move(layer));
        }
    }
    if (layers.empty()) {
        failReading(file, "The file holds no points or lines.");
    }
    return layers;
}

} // namespace pipewright
