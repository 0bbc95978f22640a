#include "io/files.h"
#include "io/json/brief.h"
#include "io/json/result.h"
#include "io_support.h"

#include <algorithm>
#include <limits>
#include <random>

namespace pipewright::test {
namespace {

constexpr double kLifted = std::numeric_limits<double>::infinity();

Project pumpedProject() {
    Project project = openProject(sourceFile("tests/data/pumped.inp")).project;
    project.base.brief = openBrief(sourceFile("tests/data/pumped.brief.json"), project.base.network).brief;
    return project;
}

Brief briefWith(const std::string& members) {
    const std::string text = "{\"format\": \"pipewright-brief\", \"version\": 1,\n" + members + "}";
    return briefFromText(text, "f", soundNetwork(kSmallMetricInp));
}

void changeAtRandom(Scenario& scenario, std::mt19937& random) {
    std::vector<Link>& links = scenario.network.links;
    const std::size_t link = random() % links.size();
    const double number = std::generate_canonical<double, 53>(random);
    switch (random() % 9) {
    case 0:
        links[link].diameter = number;
        break;
    case 1:
        links.erase(links.begin() + static_cast<std::ptrdiff_t>(link));
        break;
    case 2:
        links.insert(links.begin() + static_cast<std::ptrdiff_t>(link),
                     {.id = std::to_string(random()), .length = number});
        break;
    case 3:
        std::swap(links[link], links.back());
        break;
    case 4:
        scenario.network.nodes[random() % scenario.network.nodes.size()].position.reset();
        break;
    case 5:
        scenario.brief.limits.maxPressure = number < 0.5 ? Limit() : kLifted;
        break;
    case 6:
        scenario.brief.startFlows.erase(links[link].id);
        break;
    case 7:
        scenario.brief.pumps["P1"].impeller = number < 0.5 ? std::optional<Impeller>() : Impeller{number, 1, 1};
        break;
    default:
        scenario.brief.catalogs["main"].push_back({std::to_string(random()), number, number});
    }
}

TEST_CASE("A brief is read into SI units") {
    const Brief brief = pumpedProject().base.brief;
    CHECK(brief.catalogs.at("main").at(0) == PipeSize{"1 in", 0.0254, 2, 130});
    CHECK(brief.pipeDefault == PipeRule{PipeAction::Size, "main"});
    CHECK(brief.limits.minFlow == 0.002777778);
    CHECK(brief.pumps.at("P1").energyCostPerFlowAndHead == 7200);
    CHECK(brief.sources.at("8") == SourceRule{165, 235, 2000});
}

TEST_CASE("Null lifts a limit, and is saved as null") {
    const Brief brief = briefWith(R"("nodes": {"J": {"min_pressure_m": null, "max_pressure_m": null}})");
    CHECK(brief.nodes.at("J") == PressureLimits{-kLifted, kLifted});
    CHECK_THAT(jsonText(briefJson(brief)), mentions(R"({"min_pressure_m": null, "max_pressure_m": null})"));
}

TEST_CASE("A faulty brief names each fault and its line") {
    CHECK_THROWS_WITH(
        briefWith("\"limits\": {\"min_presure_m\": 30},\n\"pipe_default\": {\"action\": \"lay\"},\n"
                  "\"catalogs\": {\"c\": [{\"name\": \"a\", \"diameter_mm\": null}]}"),
        mentions("f:2: Unknown key \"min_presure_m\"") && mentions("f:3: \"action\" must be one of size") &&
            mentions("f:4: The key \"cost_per_m\" is missing") && mentions("f:4: \"diameter_mm\" must be a number"));
    CHECK_THROWS_WITH(briefWith("\"pipes\": {\n\"Q\": {\"action\": \"keep\"}},\n"
                                "\"catalogs\": {\"c\": [\n{\"name\": \"a\", \"diameter_mm\": -1, \"cost_per_m\": 1}]}"),
                      mentions("f:3: The rule for pipe Q") && mentions("f:5: Size \"a\""));
    CHECK_THROWS_WITH(briefFromText(dataText("nineteen-pipe.case1.json"), "f", {}), mentions("pipewright-targets"));
}

TEST_CASE("A version 1 project keeps its meaning") {
    const std::string text = dataText("version-1.pwn");
    const OpenedProject opened = projectFromText(text, "f");
    const Project& project = opened.project;
    CHECK(listed(opened.diagnostics).empty());
    CHECK(project.info.client == "Water board");
    Network network = soundNetwork(dataText("every-feature.inp"));
    network.links[0].lengthFollowsDrawing = true;
    network.settings.map.coordinateSystem = "LOCAL_CS[\"Site\"]";
    CHECK(project.base.network == network);
    CHECK(project.base.brief.limits.maxGradient == 0.01);
    CHECK(project.base.brief.loadings.at(0).demands.at("J2") == 0.025);
    CHECK(project.base.brief.pumps.at("PU1").costPerWatt == 0.4);

    const Scenario variant = resolve(project, variantNamed(project, "High tower"));
    CHECK(element(variant.network.nodes, "T1").elevation == 55);
    CHECK(element(variant.network.nodes, "T1").tank.maxLevel == 6);
    CHECK(variant.network.links.front().id == "P7");
    CHECK(findById(variant.network.links, "PU2") != nullptr);
    CHECK(findById(variant.network.curves, "Spare") == nullptr);
    CHECK_FALSE(variant.brief.limits.maxVelocity);
    CHECK(variant.brief.sources.empty());

    REQUIRE(project.variants[0].result);
    const DesignResult& result = *project.variants[0].result;
    CHECK(result.seed == std::numeric_limits<std::uint64_t>::max());
    CHECK(result.design.pumps.at("PU1") == DutyPoint{45, 0.04});
    CHECK(result.continuous.value_or(ContinuousOptimum{}).diameters.at("P1") == 0.2715);
    CHECK(project.variants[0].designedInputs == fingerprint(project.base));
    CHECK(project.variants[1].designedInputs == fingerprint(variant));
    CHECK(projectToText(project) == text);
}

TEST_CASE("A variant is stored as only the fields that it changes") {
    Project project = pumpedProject();
    project.variants.push_back({.name = "Higher"});
    Scenario scenario = project.base;
    scenario.network.links[2].diameter = 0.125;
    scenario.brief.limits.minPressure = 35;
    setScenario(project, 1, scenario);
    CHECK_THAT(projectToText(project),
               mentions(R"({"name": "Higher", "network": {"links": {"changed": {"3": )"
                        R"({"diameter_mm": 125}}}}, "brief": {"limits": {"min_pressure_m": 35}}})"));
}

TEST_CASE("Random variants are saved exactly, and saving again changes nothing") {
    const Project base = pumpedProject();
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        Project project = base;
        project.variants.resize(3);
        for (const std::size_t variant : {1U, 2U, 1U, 0U, 2U, 1U, 2U}) {
            Scenario scenario = resolve(project, variant);
            changeAtRandom(scenario, random);
            setScenario(project, variant, scenario);
        }
        const std::string text = projectToText(project);
        const Project reopened = projectFromText(text, "f").project;
        for (std::size_t variant = 0; variant < 3; ++variant) {
            REQUIRE(resolve(reopened, variant) == resolve(project, variant));
        }
        REQUIRE(projectToText(reopened) == text);
    }
}

TEST_CASE("Every key of version 2 is saved, and only a file that has one says version 2") {
    const Brief brief = briefWith(R"("excuse_existing_failures": true, "taper": true, "segment_step_m": 6,
        "limits": {"min_pressure_elsewhere_m": null}, "pipe_default": {"action": "keep", "group": "Ring"},
        "accepted_cautions": [{"kind": "surge", "elements": ["P1"], "extent": 4}],
        "loadings": [{"name": "A", "demand_at": "peak", "tanks_at": "lowest", "fire_at_each": {"flow_l_s": 20}},
                     {"name": "B", "demand_at": 7.5, "burst_in_each": {}}, {"name": "C", "demand_at": "base"}])");
    CHECK(brief.loadings[0].fireAtEach->flow == 0.02);
    CHECK(brief.loadings[1].demandAt == DemandTime{DemandBasis::Hour, 7.5});
    CHECK(brief.loadings[1].burstInEach);

    const ScratchFolder folder;
    Project project = pumpedProject();
    project.variants.push_back({.name = "Safe"});
    saveProject(project, folder / "plain.pwn");
    CHECK_THAT(readText(folder / "plain.pwn").text, !mentions("\"version\": 2"));
    setScenario(project, 1, {project.base.network, brief});
    saveProject(project, folder / "safe.pwn");
    CHECK_THAT(readText(folder / "safe.pwn").text, mentions("\"version\": 2"));
    CHECK(resolve(openProject(folder / "safe.pwn").project, 1).brief == brief);
}

TEST_CASE("A project from a newer version is refused and left untouched") {
    const ScratchFolder folder;
    const std::string newer = replaced(dataText("version-1.pwn"), "\"version\": 1,", "\"version\": 99, \"wells\": [],");
    saveBytes(newer, folder / "new.pwn");
    CHECK_THROWS_WITH(openProject(folder / "new.pwn"), mentions("new.pwn:3: The file was saved by a newer Pipewright"));
    CHECK(readBytes(folder / "new.pwn") == newer);
}

TEST_CASE("A project with a faulty model opens with its errors") {
    Project project = pumpedProject();
    project.base.network.links[1].id = project.base.network.links[0].id;
    project.base.network.links[2].length = std::nan("");
    const OpenedProject opened = projectFromText(projectToText(project), "f");
    CHECK_THAT(listed(opened.diagnostics), mentions("Duplicate ID: link 1") && mentions("Pipe 3: the length"));
    CHECK(opened.project.base.network.links[1].id == "1~2");
    const std::string text = projectToText(project);
    const auto line = 1 + std::ranges::count(text.substr(0, text.find(R"("length_m": null)")), '\n');
    CHECK_THAT(listed(opened.diagnostics), mentions("f:" + std::to_string(line) + ": Pipe 3"));
}

TEST_CASE("A damaged project is refused with the line and cause") {
    const std::string text = dataText("version-1.pwn");
    CHECK_THROWS_WITH(projectFromText(text.substr(0, text.size() / 2), "f"), mentions("not valid JSON"));
    CHECK_THROWS_WITH(projectFromText(replaced(text, "elevation_m", "height"), "f"),
                      mentions("Unknown key \"height\""));
    CHECK_THROWS_WITH(projectFromText(replaced(text, "[\"Spare\"]", "[\"Lost\"]"), "f"), mentions("names \"Lost\""));
    CHECK_THROWS_WITH(openProject(sourceFile("tests/data/pumped.brief.json")), mentions("\"pipewright-brief\" file"));
}

TEST_CASE("A result always has the keys that scripts rely on") {
    const Json json = designResultJson({});
    for (const char* key : {"status", "method", "lower_bound", "cost", "pipes", "pumps", "sources"}) {
        CHECK(json.find(key) != nullptr);
    }
    CHECK_THAT(jsonText(json), mentions(R"("cost": {"total": 0, "pipes": 0, "pumps": 0, "sources": 0, "energy": 0})"));
}

} // namespace
} // namespace pipewright::test
