#include "import_support.h"
#include "model/geometry.h"

#include <fmt/core.h>
#include <numbers>
#include <random>

using namespace pipewright;
using namespace pipewright::test;

namespace {

constexpr double kEquatorRadius = 6378137; // Of WGS 84, as is the eccentricity.
constexpr double kEccentricitySquared = 6.69437999014e-3;
constexpr double kRadian = std::numbers::pi / 180;

/// Short arcs along a parallel and a meridian, from the ellipsoid's two radii of curvature.
double eastwardMetres(double latitude, double degrees) {
    const double w = std::sqrt(1 - kEccentricitySquared * std::pow(std::sin(latitude * kRadian), 2));
    return kEquatorRadius / w * std::cos(latitude * kRadian) * degrees * kRadian;
}

double northwardMetres(double latitude, double degrees) {
    const double w = std::sqrt(1 - kEccentricitySquared * std::pow(std::sin((latitude + degrees / 2) * kRadian), 2));
    return kEquatorRadius * (1 - kEccentricitySquared) / std::pow(w, 3) * degrees * kRadian;
}

Point webMercator(double longitude, double latitude) {
    return Point{longitude * kRadian, std::log(std::tan((45 + latitude / 2) * kRadian))} * kEquatorRadius;
}

std::string geoJsonOf(const std::string& geometry, const std::string& members = "") {
    return fmt::format(R"({{"type": "FeatureCollection", {} "features": [{{"type": "Feature", )"
                       R"("properties": {{"name": "Ä1", "diam_mm": 110}}, "geometry": {}}}]}})",
                       members, geometry);
}

/// A shapefile of one straight line, laid out as its specification says, on a little-endian machine.
void writeShapefile(const std::filesystem::path& stem, Point from, Point to, const std::string& id) {
    const auto little = [](auto value) { return std::string(reinterpret_cast<const char*>(&value), sizeof value); };
    const auto big = [&](int value) {
        const std::string bytes = little(value);
        return std::string(bytes.rbegin(), bytes.rend());
    };
    const std::string ends = little(from.x) + little(from.y) + little(to.x) + little(to.y);
    const auto header = [&](int words) {
        return big(9994) + std::string(20, 0) + big(words) + little(1000) + little(3) + ends + std::string(32, 0);
    };
    saveBytes(header(94) + big(1) + big(40) + little(3) + ends + little(1) + little(2) + little(0) + ends,
              stem.string() + ".shp");
    saveBytes(header(54) + big(50) + big(40), stem.string() + ".shx");
    const std::string field = "ID" + std::string(9, 0) + "C" + std::string(4, 0) + little(static_cast<int>(id.size()));
    saveBytes(little(3) + little(1) + little(short{65}) + little(static_cast<short>(id.size() + 1)) +
                  std::string(20, 0) + field + std::string(12, 0) + "\r " + id,
              stem.string() + ".dbf");
}

} // namespace

TEST_CASE("Longitude and latitude give true lengths, and a map in metres") {
    const ScratchFolder folder;
    const auto file =
        written(folder / "mains.geojson", geoJsonOf(R"({"type": "MultiLineString", "coordinates": )"
                                                    R"([[[10, 60], [10.01, 60]], [[10.01, 60], [10.01, 60.01]]]})"));
    const Proposal proposal = imported(gisLibrary().readLayers(file, {}).at(0));
    const Network& network = proposal.scenario.network;
    const double expected = eastwardMetres(60, 0.01) + northwardMetres(60, 0.01);
    CHECK_NEAR(linkOf(proposal, "Ä1").length, expected, 0.002);
    CHECK(linkOf(proposal, "Ä1").diameter == 0.11);
    CHECK_NEAR(pathLength(pathOf(network, network.links.at(0))), expected, expected * 5e-4);
    CHECK_THAT(network.settings.map.coordinateSystem, mentions("UTM zone 32N"));

    SECTION("A layer in another system joins it") {
        const Proposal more =
            imported(layerOf({{"B", {webMercator(10, 60), webMercator(10, 59.99)}}}, "EPSG:3857"), proposal.scenario);
        CHECK(linkOf(more, "B").from == linkOf(more, "Ä1").from);
        CHECK_NEAR(linkOf(more, "B").length, northwardMetres(59.99, 0.01), 0.002);
    }
}

TEST_CASE("Web Mercator, which doubles lengths at 60 degrees, gives true ones") {
    const ScratchFolder folder;
    const Layer layer = layerOf({{"A", {webMercator(10, 60), webMercator(10.01, 60)}}}, "EPSG:3857");
    const auto file = written(folder / "mains.gpkg", gisLibrary().encodeLayers({layer}, GisFormat::GeoPackage));
    const Proposal proposal = imported(gisLibrary().readLayers(file, {}).at(0));
    CHECK_NEAR(linkOf(proposal, "A").length, eastwardMetres(60, 0.01), 0.002);
    CHECK_NEAR(proposal.scenario.network.settings.map.metresPerUnit.value_or(0), 0.5, 0.002);
}

TEST_CASE("A shapefile in survey feet gives metres") {
    const ScratchFolder folder;
    // Texas Central, which is true to scale on its standard parallel of 30°7'.
    const std::string system = gisLibrary().coordinateSystem("EPSG:2277").wkt;
    const Point start = gisLibrary().transform({{-100.3333, 30 + 7.0 / 60}}, "EPSG:4269", system).front();
    writeShapefile(folder / "mains", start, start + Point{3000, 0},
                   "Stra\xDF"
                   "e");
    CHECK(gisLibrary().readLayers(folder / "mains.shp", {}).at(0).coordinateSystem.empty());
    saveBytes(R"(PROJCS["NAD_1983_StatePlane_Texas_Central_FIPS_4203_Feet",GEOGCS["GCS_North_American_1983",)"
              R"(DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137,298.257222101]],PRIMEM["Greenwich",0],)"
              R"(UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],)"
              R"(PARAMETER["False_Easting",2296583.333],PARAMETER["False_Northing",9842500],)"
              R"(PARAMETER["Central_Meridian",-100.333333333333],PARAMETER["Standard_Parallel_1",30.1166666666667],)"
              R"(PARAMETER["Standard_Parallel_2",31.8833333333333],PARAMETER["Latitude_Of_Origin",29.6666666666667],)"
              R"(UNIT["Foot_US",0.304800609601219]])",
              folder / "mains.prj");
    const Proposal proposal = imported(gisLibrary().readLayers(folder / "mains.shp", {}).at(0));
    CHECK_NEAR(linkOf(proposal, "Straße").length, 3000 * 1200.0 / 3937, 0.002);
    CHECK_NEAR(proposal.scenario.network.settings.map.metresPerUnit.value_or(0), 1200.0 / 3937, 1e-12);

    std::filesystem::remove(folder / "mains.shx");
    CHECK_THROWS_WITH(gisLibrary().readLayers(folder / "mains.shp", {}), mentions(".shx file is missing"));
}

TEST_CASE("A drawing is offered by its layers, in its own unit") {
    const ScratchFolder folder;
    const auto file =
        written(folder / "plan.dxf", "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
                                     "0\nLINE\n8\nWater\n10\n0\n20\n0\n11\n30000\n21\n40000\n"
                                     "0\nLINE\n8\nRoads\n10\n0\n20\n0\n11\n5\n21\n5\n"
                                     "0\nPOINT\n8\nWater\n10\n0\n20\n0\n30\n12\n0\nENDSEC\n0\nEOF\n");
    const std::vector<Layer> layers = gisLibrary().readLayers(file, {});
    REQUIRE(layers.size() == 3);
    CHECK(layers[0].name == "Water");
    CHECK(imported(layers[0]).scenario.network.links.at(0).length == 50);
    CHECK((layers[2].records.rows.at(0).cells.back() == Cell(12.0)));
}

TEST_CASE("GeoJSON that is not in degrees is not taken for them, and other files are refused") {
    const ScratchFolder folder;
    const auto file = written(folder / "a.geojson",
                              geoJsonOf(R"({"type": "LineString", "coordinates": [[5000, 7000], [5030, 7040]]})"));
    CHECK(linkOf(imported(gisLibrary().readLayers(file, {}).at(0)), "Ä1").length == 50);
    std::string utf16 = "\xFF\xFE";
    for (const char letter : std::string(R"({"type": "Point", "coordinates": [1, 2]})")) {
        utf16 += {letter, '\0'};
    }
    CHECK(gisLibrary().readLayers(written(file, utf16), {}).at(0).name == "a");
    CHECK_THROWS_WITH(gisLibrary().readLayers(written(file, geoJsonOf("null")), {}), mentions("no points or lines"));
    CHECK_THROWS_WITH(gisLibrary().readLayers(written(file, "{\"type\": \"Feat"), {}), mentions("damaged"));
    CHECK_THROWS_WITH(gisLibrary().coordinateSystem("EPSG:1"), mentions("not a known coordinate system"));
}

TEST_CASE("Ends snap together, and a branch cuts the main that it ends on") {
    const Layer lines = layerOf({{"M", {{0, 0}, {60, 0}, {60, 40}}},
                                 {"B", {{25, 0.3}, {25, 30.3}}},
                                 {"C", {{60.2, 40.2}, {90.2, 40.2}}},
                                 {"Apart", {{91, 40.2}, {99, 40.2}}},
                                 {"Crossing", {{40, -5}, {40, 5}}},
                                 {"Ring", {{0, 50}, {9, 50}, {9, 59}, {0, 50}}}});
    const Proposal proposal = imported(lines);
    CHECK(linkOf(proposal, "M").length == 25);
    CHECK(linkOf(proposal, "M").vertices.empty());
    CHECK(linkOf(proposal, "M").to == linkOf(proposal, "B").from);
    CHECK(linkOf(proposal, "M_2").length == 75);
    CHECK((linkOf(proposal, "M_2").vertices == Path{{60, 0}}));
    CHECK(linkOf(proposal, "M_2").to == linkOf(proposal, "C").from);
    CHECK(linkOf(proposal, "C").to != linkOf(proposal, "Apart").from);
    CHECK(proposal.added == 6);
    CHECK(proposal.scenario.network.nodes.size() == 9);
    CHECK_THAT(problemsOf(proposal), mentions("line 6: Both of its ends"));
    CHECK((imported(lines, proposal.scenario).scenario == proposal.scenario));
}

TEST_CASE("The parts of a new line leave a pipe of the same name alone") {
    const Scenario earlier = imported(layerOf({{"M_2", {{0, 90}, {50, 90}}}})).scenario;
    const Proposal proposal = imported(layerOf({{"M", {{0, 0}, {60, 0}}}, {"B", {{20, 0}, {20, 30}}}}), earlier);
    CHECK((linkOf(proposal, "M_2") == earlier.network.links.at(0)));
    CHECK(linkOf(proposal, "M_3").length == 40);
}

TEST_CASE("The separate lines of one feature share its length") {
    const ScratchFolder folder;
    const auto file = written(folder / "a.geojson", R"({"type": "Feature", "properties": {"id": "M", "length": 102},
        "geometry": {"type": "MultiLineString", "coordinates": [[[500, 500], [525, 500]], [[600, 500], [675, 500]]]}})");
    const Proposal proposal = imported(gisLibrary().readLayers(file, {}).at(0));
    CHECK(linkOf(proposal, "M").length == 25.5);
    CHECK(linkOf(proposal, "M_2").length == 76.5);
}

TEST_CASE("Branches of a later layer join the mains that are there, and doubtful lines are pointed out") {
    const Scenario mains = imported(layerOf({{"", {{0, 0}, {100, 0}}}})).scenario;
    const Proposal joined = imported(layerOf({{"P2", {{20, 0.2}, {20, 9}}}, {"B", {{70, 9}, {70, 0}}}}), mains);
    CHECK(joined.scenario.network.nodes.size() == 6);
    CHECK_NEAR(linkOf(joined, "P1").length, 20, 1e-9);
    CHECK(linkOf(joined, "P1").to == linkOf(joined, "P2").from);
    CHECK_NEAR(linkOf(joined, "P3").length, 30, 1e-9);
    CHECK(linkOf(joined, "P3").from == linkOf(joined, "B").to);

    Layer again = layerOf({{"", {{100, 0}, {0, 0}}}});
    again.records.headings.emplace_back("length");
    again.records.rows[0].cells.emplace_back(100 / kMetresPerFoot);
    CHECK_THAT(problemsOf(imported(again, mains)), mentions("already has a link") && mentions("3.28 times"));
}

TEST_CASE("Points name the junctions that they lie on, even with one another's IDs") {
    const Proposal pipes = imported(layerOf({{"A", {{0, 0}, {50, 0}}}, {"B", {{50, 0}, {90, 0}}}}));
    const Proposal nodes =
        imported(layerOf({{"J2", {{0, 0.1}}}, {"J1", {{50, 0}}}, {"End", {{90, 0}}}}), pipes.scenario);
    CHECK(nodes.added == 0);
    CHECK(linkOf(nodes, "A").from == "J2");
    CHECK(linkOf(nodes, "B").from == "J1");
    CHECK(linkOf(nodes, "B").to == "End");
}

TEST_CASE("A table of nodes may give longitude and latitude") {
    const Records table = tableOf("ID,Lat,Lon\nA,-33.9,151.2\nB,-33.89,151.2\nC,95,151.2\n");
    CHECK(mapsLongitudeAndLatitude(table, guessMapping(table, ImportTarget::Nodes, {})));
    const Proposal proposal = imported(table, {.target = ImportTarget::Nodes, .frame = {kLongitudeLatitude}});
    CHECK_NEAR(
        distance(nodeOf(proposal, "A").position.value_or(Point{}), nodeOf(proposal, "B").position.value_or(Point{})),
        northwardMetres(-33.9, 0.01), 0.5);
    CHECK_THAT(problemsOf(proposal), mentions("line 4: Its coordinates lie outside"));
}

TEST_CASE("A street grid with shaky ends becomes a grid, and keeps its total length") {
    std::mt19937 random(11);
    std::uniform_real_distribution<double> shake(-0.15, 0.15);
    for (std::size_t size = 2; size < 8; ++size) {
        // Long streets run east, and the cross streets are drawn block by block.
        std::vector<std::pair<std::string, Path>> lines;
        const auto at = [&](std::size_t x, std::size_t y) {
            return Point{70.0 * static_cast<double>(x) + shake(random), 70.0 * static_cast<double>(y) + shake(random)};
        };
        for (std::size_t y = 0; y < size; ++y) {
            lines.push_back({"", {at(0, y), at(size - 1, y)}});
            for (std::size_t x = 0; x < size && y > 0; ++x) {
                lines.push_back({"", {at(x, y - 1), at(x, y)}});
            }
        }
        std::shuffle(lines.begin(), lines.end(), random);
        const Network network = imported(layerOf(lines)).scenario.network;
        CHECK(network.nodes.size() == size * size);
        CHECK(network.links.size() == 2 * size * (size - 1));
        double missing = 0;
        for (const auto& line : lines) {
            missing += pathLength(line.second);
        }
        for (const Link& link : network.links) {
            missing -= link.length;
        }
        CHECK_NEAR(missing, 0, 0.02);
    }
}
