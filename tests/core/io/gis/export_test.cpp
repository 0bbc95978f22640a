#include "import_support.h"
#include "io/gis/network_export.h"
#include "io/text/decoding.h"

#include <algorithm>
#include <numbers>

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// One designed pipe of 500 m that carries 10 L/s, on the central meridian of UTM zone 32.
Verification solvedPipe() {
    Verification verification;
    Network& network = verification.built.network;
    network.settings.map = {1, "EPSG:32632"};
    network.nodes = {
        {.id = "R", .type = NodeType::Reservoir, .position = Point{500000, 0}, .elevation = 80, .tag = "Spring"},
        {.id = "é \"1\"", .position = Point{500300, 400}, .elevation = 20, .demands = {{0.01}}}};
    network.links = {{.id = "=1+1",
                      .from = "R",
                      .to = "é \"1\"",
                      .vertices = {{500150, 200}},
                      .length = 500,
                      .diameter = 0.1,
                      .roughness = 140}};
    verification.built.laid = {{.size = {"PE 110/10", 0.1, 30}}};
    verification.loadings = {{.state = HydraulicState{0, {80, 72}, {-0.01, 0.01}, {0.01}, {LinkStatus::Open}}}};
    return verification;
}

Cell exportedCell(const Layer& layer, std::size_t row, const std::string& heading) {
    const std::vector<std::string>& headings = layer.records.headings;
    return layer.records.rows.at(row).cells.at(std::ranges::find(headings, heading) - headings.begin());
}

} // namespace

TEST_CASE("A GeoPackage or GeoJSON file holds the design and results, and imports again") {
    const ScratchFolder folder;
    const std::filesystem::path file = folder / GENERATE("net.gpkg", "net.geojson");
    const GisFormat format = gisFormatOf(file).value_or(GisFormat::Dxf);
    CHECK(exportNetwork(solvedPipe(), 0, format, file).empty());
    const std::vector<Layer> layers = gisLibrary().readLayers(file, {});
    REQUIRE(layers.size() == 2);
    const Layer& pipes = layers[layers[0].shape == Shape::Lines ? 0 : 1];
    const Layer& nodes = layers[layers[0].shape == Shape::Lines ? 1 : 0];
    CHECK(cellText(exportedCell(pipes, 0, "size")) == "PE 110/10");
    CHECK(cellText(exportedCell(pipes, 0, "cost")) == "15000");
    CHECK(cellText(exportedCell(pipes, 0, "headloss_m")) == "8");
    CHECK_NEAR(std::get<double>(exportedCell(pipes, 0, "velocity_m_s")), 4 / std::numbers::pi, 1e-4);
    CHECK(cellText(exportedCell(nodes, 1, "pressure_m")) == "52");
    CHECK_NEAR(nodes.records.rows[0].shape.at(0).x, format == GisFormat::GeoJson ? 9 : 500000, 1e-8);

    const Proposal back = imported(pipes, imported(nodes).scenario);
    CHECK(problemsOf(back).empty());
    CHECK(nodeOf(back, "R").type == NodeType::Reservoir);
    CHECK(nodeOf(back, "R").elevation == 80);
    CHECK(nodeOf(back, "R").tag == "Spring"); // Though no pipe has a tag.
    CHECK(nodeOf(back, "é \"1\"").demands.at(0).base == 0.01);
    CHECK(linkOf(back, "=1+1").to == "é \"1\"");
    CHECK(linkOf(back, "=1+1").diameter == 0.1);
    CHECK(linkOf(back, "=1+1").vertices.size() == 1);
}

TEST_CASE("GeoJSON of a site's own grid keeps its coordinates, and leaves out missing results") {
    const ScratchFolder folder;
    Verification site = solvedPipe();
    site.loadings.clear();
    site.built.network.settings.map.coordinateSystem = R"(LOCAL_CS["Site",UNIT["metre",1]])";
    exportNetwork(site, 0, GisFormat::GeoJson, folder / "net.geojson");
    CHECK(gisLibrary().readLayers(folder / "net.geojson", {}).at(0).records.rows.at(0).shape.at(0).x == 500000);
    CHECK_THAT(readBytes(folder / "net.geojson"), !mentions("pressure_m"));
}

TEST_CASE("A drawing has a layer for each size, labels and the map's unit") {
    const ScratchFolder folder;
    exportNetwork(solvedPipe(), 0, GisFormat::Dxf, folder / "net.dxf");
    const std::vector<Layer> layers = gisLibrary().readLayers(folder / "net.dxf", {});
    CHECK(layers.at(0).name == "pipes PE 110_10");
    CHECK(layers.at(0).metresPerUnit == 1.0);
    CHECK(imported(layers.at(0)).scenario.network.links.at(0).length == 500);
    CHECK(cellText(exportedCell(layers.at(1), 0, "Text")) == "=1+1: PE 110/10, 500 m, 10 L/s");
    CHECK(cellText(exportedCell(layers.at(3), 1, "Text")) == "é \"1\": 52 m");
}

TEST_CASE("An unsolved sketch is exported with warnings, and a failure leaves the earlier file whole") {
    const ScratchFolder folder;
    Verification sketch = solvedPipe();
    sketch.loadings.clear();
    sketch.built.network.settings.map = {};
    CHECK(exportNetwork(sketch, 0, GisFormat::GeoPackage, folder / "net.gpkg").size() == 2);
    CHECK(gisLibrary().readLayers(folder / "net.gpkg", {}).at(0).coordinateSystem.empty());

    const std::string earlier = readBytes(folder / "net.gpkg");
    sketch.built.network.settings.map.coordinateSystem = "nonsense";
    CHECK_THROWS_WITH(exportNetwork(sketch, 0, GisFormat::GeoPackage, folder / "net.gpkg"), mentions("nonsense"));
    CHECK((readBytes(folder / "net.gpkg") == earlier));
    CHECK_THROWS_WITH(exportNetwork(solvedPipe(), 0, GisFormat::Dxf, folder / "none/net.dxf"), mentions("net.dxf"));
}
