#include "import_support.h"
#include "io/gis/backdrop.h"
#include "io/gis/elevations.h"
#include "model/geometry.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// A white bitmap of 4 by 2 pixels.
std::string smallBitmap() {
    std::string bytes = "BM";
    for (const int word : {78, 0, 54, 40, 4, 2, 24 << 16 | 1, 0, 24, 0, 0, 0, 0}) {
        bytes.append(reinterpret_cast<const char*>(&word), sizeof word);
    }
    return bytes + std::string(24, '\xFF');
}

/// A GeoTIFF of 2 by 1 cells in UTM zone 32N, laid out as the TIFF and GeoTIFF specifications say. The cells are
/// 30 m wide and hold 1000 and 1100 feet. `rasterType` says whether (500000, 6000) is a cell's corner or its centre.
std::string smallGeoTiff(std::uint16_t rasterType) {
    const auto bytesOf = []<class T>(std::initializer_list<T> values) {
        return std::string(reinterpret_cast<const char*>(values.begin()), values.size() * sizeof(T));
    };
    using Shorts = std::initializer_list<std::uint16_t>;
    using Longs = std::initializer_list<std::uint32_t>;
    enum : std::uint32_t { kShort = 3, kDouble = 12 };
    const std::string data =
        bytesOf(Shorts{1000, 1100}) + bytesOf({30.0, 30.0, 0.0}) + bytesOf({0.0, 0.0, 0.0, 500000.0, 6000.0, 0.0}) +
        bytesOf(Shorts{1, 1, 1, 4, 1024, 0, 1, 1, 1025, 0, 1, rasterType, 3072, 0, 1, 32632, 4096, 0, 1, 8228});
    // Each tag's number, type, count, and value or place in the file.
    const std::vector<std::array<std::uint32_t, 4>> tags{
        {256, kShort, 1, 2},     {257, kShort, 1, 1},     {258, kShort, 1, 16},
        {262, kShort, 1, 1},     {273, kShort, 1, 8},     {279, kShort, 1, 4},
        {33550, kDouble, 3, 12}, {33922, kDouble, 6, 36}, {34735, kShort, 20, 84}};
    std::string file = "II" + bytesOf(Shorts{42}) + bytesOf(Longs{8 + static_cast<std::uint32_t>(data.size())}) + data +
                       bytesOf(Shorts{static_cast<std::uint16_t>(tags.size())});
    for (const auto& [number, type, count, value] : tags) {
        file += bytesOf(Longs{number | type << 16, count, value});
    }
    return file + bytesOf(Longs{0});
}

} // namespace

TEST_CASE("Elevations lie on the plane that the raster samples") {
    const ScratchFolder folder;
    // z = 100 + x / 10 + y / 5 at the centres of cells of 10 m, but for one without data.
    const auto raster =
        written(folder / "ground.asc", "ncols 4\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n"
                                       "NODATA_value -1\n103.5 104.5 105.5 -1\n101.5 102.5 103.5 104.5\n");
    Scenario scenario;
    scenario.network.nodes = {{.id = "A", .position = Point{12, 9}},
                              {.id = "Hole", .position = Point{35, 15}, .elevation = 7},
                              {.id = "Outside", .position = Point{-1, 5}},
                              {.id = "R", .type = NodeType::Reservoir, .position = Point{5, 5}, .elevation = 150}};
    const Proposal proposal = proposeElevations(scenario, {.raster = raster, .depth = 1}).proposal;
    CHECK_NEAR(nodeOf(proposal, "A").elevation, 100 + 1.2 + 1.8 - 1, 1e-9);
    CHECK(nodeOf(proposal, "Hole").elevation == 7);
    CHECK(nodeOf(proposal, "R").elevation == 150);
    CHECK(proposal.badRows() == 2);
    CHECK(proposeElevations(scenario, {.raster = raster, .onlyWhereZero = true}).samples.size() == 2);
    CHECK_NEAR(nodeOf(proposeElevations(scenario, {raster, kMetresPerFoot}).proposal, "A").elevation, 103 * 0.3048,
               1e-3);
}

TEST_CASE("A raster in degrees is sampled under a map in metres") {
    const ScratchFolder folder;
    const auto raster =
        written(folder / "ground.asc", "ncols 2\nnrows 1\nxllcorner 8\nyllcorner 0\ncellsize 1\n200 300\n");
    saveBytes(R"(GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],)"
              R"(PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]])",
              folder / "ground.prj");
    Scenario scenario;
    scenario.network.settings.map.coordinateSystem = "EPSG:32632";
    scenario.network.nodes = {{.id = "A", .position = Point{500000, 50000}}}; // On the zone's meridian, 9° east.
    CHECK_NEAR(nodeOf(proposeElevations(scenario, {raster}).proposal, "A").elevation, 250, 1e-3);
}

TEST_CASE("A GeoTIFF gives its own place, coordinate system and unit") {
    constexpr std::uint16_t kPixelIsArea = 1;
    constexpr std::uint16_t kPixelIsPoint = 2;
    const ScratchFolder folder;
    Scenario scenario;
    scenario.network.settings.map.coordinateSystem = "EPSG:32732"; // The same zone, with 10,000 km more northing.
    scenario.network.nodes = {{.id = "A", .position = Point{500022.5, 10005990}}};
    const auto feetAtNode = [&](std::uint16_t rasterType) {
        const auto raster = written(folder / "ground.tif", smallGeoTiff(rasterType));
        const double unit = metresPerValue(gisLibrary().describeRaster(raster));
        return nodeOf(proposeElevations(scenario, {raster, unit}).proposal, "A").elevation / kMetresPerFoot;
    };
    CHECK_NEAR(feetAtNode(kPixelIsArea), 1025, 0.01);
    CHECK_NEAR(feetAtNode(kPixelIsPoint), 1075, 0.01);
}

TEST_CASE("A world file places an image by the centre of its first pixel") {
    const ScratchFolder folder;
    const auto image = written(folder / "plan.bmp", smallBitmap());
    CHECK_FALSE(placeBackdrop({}, image, 4, 2).georeferenced);

    saveBytes("10\r\n0\r\n0\r\n-10\r\n1005\r\n2015\r\n", folder / "plan.bpw");
    const PlacedBackdrop placed = placeBackdrop({}, image, 4, 2);
    CHECK(placed.georeferenced);
    CHECK((placed.map.backdrop == Backdrop{image.string(), {1000, 2000}, {1040, 2020}}));

    saveBytes("10\n3\n3\n-10\n1005\n2015\n", folder / "plan.bpw");
    CHECK_THROWS_WITH(placeBackdrop({}, image, 4, 2), mentions("turns or mirrors"));
    saveBytes("10\n0\n", folder / "plan.bpw");
    CHECK(placeBackdrop({}, image, 4, 2).warnings.size() == 1);
}

TEST_CASE("Two points and their distance scale the image, or the map that was traced over it") {
    Network network;
    network.settings.map = {.metresPerUnit = 1, .backdrop = Backdrop{"plan.png", {0, 0}, {100, 50}}};
    network.nodes = {{.id = "A", .position = Point{0, 0}}, {.id = "B", .position = Point{10, 0}}};
    network.links = {{.id = "P", .from = "A", .to = "B", .length = 10, .lengthFollowsDrawing = true}};
    Network traced = network;

    resizeBackdrop(network, {10, 10}, {13, 14}, 15);
    CHECK((network.settings.map.backdrop == Backdrop{"plan.png", {-20, -20}, {280, 130}}));
    CHECK(network.links[0].length == 10);
    rescaleMap(traced, {10, 10}, {13, 14}, 15);
    CHECK(traced.links[0].length == 30);
    CHECK_THROWS_AS(rescaleMap(traced, {1, 1}, {1, 1}, 15), InputError);
}
