#include "io/gis/backdrop.h"

#include "io/gis/gis_library.h"
#include "io/gis/placement.h"
#include "io/text/text.h"
#include "model/diagnostic.h"
#include "model/geometry.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// Such as plan.pgw, plan.pngw or plan.wld for plan.png, in either letter case.
bool hasWorldFile(const std::filesystem::path& image) {
    const std::string ending = image.extension().string();
    if (ending.size() < 3) {
        return false;
    }
    std::error_code ignored;
    for (const std::string& world :
         {std::string{'.', ending[1], ending.back(), 'w'}, ending + "w", std::string(".wld")}) {
        for (const std::string& spelled : {world, upperCase(world)}) {
            if (exists(std::filesystem::path(image).replace_extension(spelled), ignored)) {
                return true;
            }
        }
    }
    return false;
}

Backdrop behindDrawing(const Network& network, double aspect) {
    const std::optional<MapExtent> drawn = extentOf(network);
    const double covering = drawn ? 1.2 * std::max(drawn->width(), drawn->height() * aspect) : 0;
    const double width = covering > 0 ? covering : 1000 / typicalMetresPerUnit(network);
    const Point half{width / 2, width / aspect / 2};
    const Point centre = drawn ? drawn->centre() : half;
    return {.lowerLeft = centre - half, .upperRight = centre + half};
}

PlacedBackdrop placeByGeoreference(const Network& network, const RasterInfo& raster, const std::array<double, 6>& t) {
    const double width = t[1] * raster.width;
    const double height = -t[5] * raster.height;
    if (!(width > 0 && height > 0) || std::abs(t[2]) > 1e-4 * t[1] || std::abs(t[4]) > 1e-4 * t[1]) {
        throw InputError("The image's world file turns or mirrors it. Export it again with north upwards.");
    }
    const Point low{t[0], t[3] - height};
    const Path corners{low, low + Point{width, 0}, low + Point{width, height}, low + Point{0, height}};
    const Layer outline{.coordinateSystem = raster.coordinateSystem, .records = {.rows = {{.shape = corners}}}};
    Placement placed = placeOnMap(network, {corners}, guessFrame(outline));
    const Path& on = placed.shapes.front();
    if (on.empty()) {
        throw InputError("The image lies outside the map's coordinate system.");
    }
    // In another system the outline is turned a little. The upright box through the middles of its sides fits best.
    placed.map.backdrop = {.lowerLeft = {(on[0].x + on[3].x) / 2, (on[0].y + on[1].y) / 2},
                           .upperRight = {(on[1].x + on[2].x) / 2, (on[2].y + on[3].y) / 2}};
    const double misfit = distance(placed.map.backdrop->lowerLeft, on[0]) * placed.lengths.front() / pathLength(on);
    if (misfit > 1) {
        placed.warnings.push_back(fmt::format("The image is not in the map's coordinate system, so its corners are "
                                              "about {} off.",
                                              withUnit(misfit, Quantity::Length, network.settings.flowUnit)));
    }
    return {.map = placed.map, .georeferenced = true, .warnings = placed.warnings};
}

double scaleBetween(Point first, Point second, double metres) {
    if (!(distance(first, second) > 0 && metres > 0)) {
        throw InputError("Scaling needs two different points and a distance above zero.");
    }
    return metres / distance(first, second);
}

} // namespace

PlacedBackdrop placeBackdrop(const Network& network, const std::filesystem::path& image, int width, int height) {
    Network bare = network;
    bare.settings.map.backdrop.reset();
    PlacedBackdrop placed{.map = bare.settings.map};
    const bool worldFile = hasWorldFile(image);
    if (worldFile || startsWithIgnoringCase(image.extension().string(), ".tif")) {
        const RasterInfo raster = gisLibrary().describeRaster(image);
        if (raster.placement) {
            placed = placeByGeoreference(bare, raster, *raster.placement);
        } else if (worldFile) {
            placed.warnings.emplace_back("The image's world file could not be read. It must hold six numbers.");
        }
    }
    Backdrop backdrop = placed.map.backdrop.value_or(behindDrawing(bare, static_cast<double>(width) / height));
    backdrop.imageFile = std::filesystem::absolute(image).string();
    placed.map.backdrop = backdrop;
    return placed;
}

void resizeBackdrop(Network& network, Point first, Point second, double metres) {
    const double scale = typicalMetresPerUnit(network);
    const double factor = scaleBetween(first, second, metres) / scale;
    MapSettings& map = network.settings.map;
    if (map.backdrop) {
        map.backdrop->lowerLeft = first + (map.backdrop->lowerLeft - first) * factor;
        map.backdrop->upperRight = first + (map.backdrop->upperRight - first) * factor;
        map.metresPerUnit = scale;
    }
}

void rescaleMap(Network& network, Point first, Point second, double metres) {
    network.settings.map.metresPerUnit = scaleBetween(first, second, metres);
    network.settings.map.coordinateSystem.clear(); // Its coordinates had another scale.
    followDrawing(network);
}

} // namespace pipewright
