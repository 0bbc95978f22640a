#include "io/gis/placement.h"

#include "io/gis/gis_library.h"
#include "model/diagnostic.h"
#include "model/geometry.h"
#include "model/median.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

using Area = std::optional<MapExtent>;

double diagonalOf(const MapExtent& extent) {
    return distance(extent.low, extent.high);
}

/// Whether it could be a town's longitudes and latitudes.
bool fitsDegrees(const Area& area) {
    return area && std::abs(area->centre().x) <= 180 && std::abs(area->centre().y) <= 85 && diagonalOf(*area) < 2;
}

bool areNear(const Area& one, const Area& other) {
    return one && other &&
           distance(one->centre(), other->centre()) <= 5 * std::max(diagonalOf(*one), diagonalOf(*other));
}

bool isOnMap(Point point) {
    constexpr double kFarthest = 1e12;
    return std::abs(point.x) < kFarthest && std::abs(point.y) < kFarthest;
}

Path pointsOf(const std::vector<Path>& shapes) {
    Path points;
    for (const Path& shape : shapes) {
        points.insert(points.end(), shape.begin(), shape.end());
    }
    return points;
}

Area areaOf(const std::vector<Path>& shapes) {
    return extentOfAny(pointsOf(shapes));
}

/// Of the network and its background image.
Area drawnArea(const Network& network) {
    std::vector<Path> corners;
    if (const Area extent = extentOf(network)) {
        corners.push_back({extent->low, extent->high});
    }
    if (const std::optional<Backdrop>& backdrop = network.settings.map.backdrop) {
        corners.push_back({backdrop->lowerLeft, backdrop->upperRight});
    }
    return areaOf(corners);
}

/// The median of each coordinate, which a stray feature does not move.
Point middleOf(const std::vector<Path>& shapes) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Path& shape : shapes) {
        if (!shape.empty()) {
            const Point point = (shape.front() + shape[shape.size() / 2]) * 0.5;
            xs.push_back(point.x);
            ys.push_back(point.y);
        }
    }
    return {medianOf(std::move(xs)), medianOf(std::move(ys))};
}

void clearShapesOffMap(std::vector<Path>& shapes) {
    for (Path& shape : shapes) {
        if (!std::ranges::all_of(shape, isOnMap)) {
            shape.clear();
        }
    }
}

std::vector<Path> transformedShapes(std::vector<Path> shapes, const std::string& from, const std::string& to) {
    const Path points = gisLibrary().transform(pointsOf(shapes), from, to);
    auto next = points.begin();
    for (Path& shape : shapes) {
        std::copy_n(next, shape.size(), shape.begin());
        next += std::ssize(shape);
    }
    clearShapesOffMap(shapes);
    return shapes;
}

/// Metres on the ground per unit near a point, or nothing where east and north differ, so that no one scale holds.
std::optional<double> groundScale(const CoordinateSystem& system, Point near) {
    if (!system.metresPerUnit) {
        return std::nullopt;
    }
    const double step = 100 / *system.metresPerUnit;
    const std::vector<double> lengths =
        gisLibrary().groundLengths({{near, near + Point{step, 0}}, {near, near + Point{0, step}}}, system.wkt);
    if (!(std::abs(lengths[0] / lengths[1] - 1) < 0.01)) {
        return std::nullopt;
    }
    // Survey grids are true to a thousandth or so. Their round unit keeps the scale bar and the grid round.
    const double measured = (lengths[0] + lengths[1]) / 2 / step;
    return std::abs(measured / *system.metresPerUnit - 1) < 0.0015 ? *system.metresPerUnit : measured;
}

CoordinateSystem utmZoneAt(Point point, const CoordinateSystem& system) {
    const Point degrees = gisLibrary().transform({point}, system.wkt, kLongitudeLatitude).front();
    if (!(std::abs(degrees.y) <= 90 && std::abs(degrees.x) <= 360)) {
        throw InputError(
            fmt::format("The coordinates, such as {:.10g}, {:.10g}, do not lie in {}.", point.x, point.y, system.name));
    }
    const int zone = static_cast<int>(std::floor((degrees.x + 540) / 6)) % 60 + 1;
    constexpr int kNorthernZones = 32600;
    constexpr int kSouthernZones = 32700;
    return gisLibrary().coordinateSystem(
        fmt::format("EPSG:{}", (degrees.y >= 0 ? kNorthernZones : kSouthernZones) + zone));
}

void placeGeoreferenced(const Network& network, const CoordinateSystem& source, Placement& placed) {
    placed.lengths = gisLibrary().groundLengths(placed.shapes, source.wkt);
    const Area drawn = drawnArea(network);
    if (drawn && !placed.map.coordinateSystem.empty()) {
        placed.shapes = transformedShapes(std::move(placed.shapes), source.wkt, placed.map.coordinateSystem);
        return;
    }
    // A map without a system that lies where the file does is taken to be in the file's.
    const Point middle = middleOf(placed.shapes);
    const bool inPlace = areNear(drawn, areaOf(placed.shapes)) && (source.metresPerUnit || fitsDegrees(drawn));
    CoordinateSystem target = source;
    std::optional<double> scale = groundScale(source, middle);
    if (!scale && !inPlace) {
        target = utmZoneAt(middle, source);
        scale = 1;
        placed.shapes = transformedShapes(std::move(placed.shapes), source.wkt, target.wkt);
    }
    if (!drawn || areNear(drawn, areaOf(placed.shapes))) {
        placed.map.coordinateSystem = target.wkt;
        if (std::ranges::none_of(network.links, &Link::lengthFollowsDrawing)) {
            placed.map.metresPerUnit = scale;
        }
    }
}

void placeOnPlane(const Network& network, std::optional<double> metresPerUnit, Placement& placed) {
    const bool blank = !drawnArea(network);
    if (!metresPerUnit && !placed.map.coordinateSystem.empty()) {
        placed.lengths = gisLibrary().groundLengths(placed.shapes, placed.map.coordinateSystem);
        return;
    }
    const double unit = metresPerUnit ? *metresPerUnit : typicalMetresPerUnit(network);
    if (blank) {
        placed.map.coordinateSystem.clear();
        placed.map.metresPerUnit = unit;
    }
    // The two kinds of foot differ by two millionths, which would move state plane coordinates by metres.
    const double factor = unit / placed.map.metresPerUnit.value_or(unit);
    for (Path& shape : placed.shapes) {
        placed.lengths.push_back(pathLength(shape) * unit);
        for (Point& point : shape) {
            point = std::abs(factor - 1) < 1e-5 ? point : point * factor;
        }
    }
}

} // namespace

SourceFrame guessFrame(const Layer& layer) {
    if (!layer.coordinateSystem.empty() || layer.metresPerUnit) {
        return {layer.coordinateSystem, layer.metresPerUnit};
    }
    const Area area = areaOf(shapesOf(layer.records));
    return {area && fitsDegrees(area) && diagonalOf(*area) > 0 ? kLongitudeLatitude : ""};
}

std::vector<Path> shapesOf(const Records& records) {
    std::vector<Path> shapes;
    shapes.reserve(records.rows.size());
    for (const Record& row : records.rows) {
        shapes.push_back(row.shape);
    }
    return shapes;
}

Placement placeOnMap(const Network& network, std::vector<Path> shapes, const SourceFrame& frame) {
    clearShapesOffMap(shapes);
    Placement placed{.map = network.settings.map, .shapes = std::move(shapes)};
    if (!areaOf(placed.shapes)) {
        placed.lengths.resize(placed.shapes.size());
        return placed;
    }
    if (frame.coordinateSystem.empty()) {
        placeOnPlane(network, frame.metresPerUnit, placed);
    } else if (const CoordinateSystem source = gisLibrary().coordinateSystem(frame.coordinateSystem); source.onEarth) {
        placeGeoreferenced(network, source, placed);
    } else {
        placeOnPlane(network, source.metresPerUnit, placed);
    }
    for (std::size_t index = 0; index < placed.shapes.size(); ++index) {
        if (!std::isfinite(placed.lengths[index])) {
            placed.shapes[index].clear();
        }
    }
    const Area drawn = drawnArea(network);
    const Area arriving = areaOf(placed.shapes);
    if (drawn && diagonalOf(*drawn) > 0 && arriving && !areNear(drawn, arriving)) {
        placed.warnings.emplace_back("This lies far from what is on the map. Their coordinate systems may differ.");
    }
    return placed;
}

} // namespace pipewright
