#include "model/edit.h"
#include "model/forgetting.h"
#include "model/project.h"
#include "support/catch.h"
#include "support/test_networks.h"
#include "support/variants.h"

#include <algorithm>
#include <random>

using namespace pipewright;
using test::changeVariant;

namespace {

Project twoVariants() {
    test::NetworkSketch network;
    network.reservoir("R", 100);
    network.junction("A", 10, 0.01);
    network.junction("B", 20, 0.02);
    network.pipe("1", "R", "A");
    network.pipe("2", "A", "B");
    Project project{.base = {network, {}}};
    project.base.brief.catalogs["main"] = {{"small", 0.1, 10}, {"large", 0.2, 20}};
    project.variants.push_back({.name = "Other"});
    return project;
}

void scramble(std::vector<Node>& nodes, std::mt19937& random) {
    const std::size_t at = random() % nodes.size();
    switch (random() % 4) {
    case 0:
        nodes.erase(nodes.begin() + at);
        break;
    case 1:
        nodes.insert(nodes.begin() + at, {.id = "new" + std::to_string(random())});
        break;
    case 2:
        std::swap(nodes[at], nodes[random() % nodes.size()]);
        break;
    default:
        nodes[at].elevation += 1;
    }
}

} // namespace

TEST_CASE("An edit leads from one scenario to the other and back, whatever was added, removed or moved") {
    std::mt19937 random(GENERATE(range(1, 60)));
    const Scenario before{test::randomPipeNetwork(12, 1), {}};
    Scenario after = before;
    for (int i = 0; i < 6; ++i) {
        scramble(after.network.nodes, random);
    }
    after.brief.limits.minPressure = 20;
    const Edit edit = difference(before, after);

    Scenario overlaid = before;
    overlayEdit(edit, overlaid);
    CHECK(overlaid == after);
    Scenario applied = before;
    applyEdit(edit, applied);
    CHECK(applied == after);
    applyEdit(reversed(edit), applied);
    CHECK(applied == before);
    CHECK(difference(after, after).empty());
}

TEST_CASE("A change to the base reaches each field that a variant has not overridden") {
    Project project = twoVariants();
    changeVariant(project, 1, [](Scenario& s) {
        s.network.nodes[1].demands[0].base = 0.5;
        s.network.nodes[2].elevation = 25;
        s.brief.catalogs["main"][0].costPerMetre = 11;
    });
    changeVariant(project, 0, [](Scenario& s) {
        s.network.nodes[1].elevation = 12;
        s.network.nodes[2].elevation = 22;
        s.brief.catalogs["main"][1].costPerMetre = 21;
    });
    const Scenario other = resolve(project, 1);
    CHECK(other.network.nodes[1].elevation == 12);
    CHECK(other.network.nodes[1].demands[0].base == 0.5);
    CHECK(other.network.nodes[2].elevation == 25);
    CHECK(other.brief.catalogs.at("main")[0].costPerMetre == 11);
    CHECK(other.brief.catalogs.at("main")[1].costPerMetre == 21);
}

TEST_CASE("Sizes, loadings and rules that either side adds, removes or changes all reach the variant") {
    Project project = twoVariants();
    project.base.brief.loadings = {{"day"}, {"night", 0.3}, {"peak", 2}};
    project.base.network.settings.rules = {{.id = "1"}};
    changeVariant(project, 1, [](Scenario& s) {
        s.brief.catalogs["main"][1].costPerMetre = 25;
        s.brief.loadings = {{"peak", 2}, {"day", 1.1}, {"drought", 0.5}};
        s.network.settings.rules.push_back({.id = "own"});
    });
    changeVariant(project, 0, [](Scenario& s) {
        s.brief.catalogs["main"] = {{"medium", 0.15, 15}, {"large", 0.21, 20}};
        s.brief.loadings = {{"day"}, {"night", 0.4}, {"peak", 3}, {"fire", 1.5}};
        s.network.settings.rules[0].priority = 5;
    });
    const Scenario other = resolve(project, 1);
    CHECK(other.brief.catalogs.at("main") == Catalog{{"medium", 0.15, 15}, {"large", 0.21, 25}});
    CHECK(other.brief.loadings == std::vector<Loading>{{"peak", 3}, {"fire", 1.5}, {"day", 1.1}, {"drought", 0.5}});
    CHECK(other.network.settings.rules == std::vector<Rule>{{.id = "1", .priority = 5}, {.id = "own"}});
}

TEST_CASE("A variant resolves to just the loadings that it was given, in their order") {
    std::mt19937 random(GENERATE(range(1, 60)));
    const auto someLoadings = [&] {
        std::vector<Loading> loadings(random() % 5);
        for (Loading& loading : loadings) {
            loading = {std::to_string(random() % 7), 1.0 + random() % 2};
        }
        return loadings;
    };
    Project project = twoVariants();
    project.base.brief.loadings = someLoadings();
    const std::vector<Loading> own = someLoadings();
    changeVariant(project, 1, [&](Scenario& s) { s.brief.loadings = own; });
    CHECK(resolve(project, 1).brief.loadings == own);
}

TEST_CASE("What one side built on a node goes when the other side removes that node") {
    Project project = twoVariants();
    const auto buildOnB = [](Scenario& s) {
        s.network.links.push_back({.id = "3", .from = "R", .to = "B"});
        s.brief.nodes["B"].minPressure = 5;
    };
    const auto removeB = [](Scenario& s) { forgetElements(s, {"B"}, {}); };
    const bool baseRemoves = GENERATE(true, false);
    baseRemoves ? changeVariant(project, 1, buildOnB) : changeVariant(project, 1, removeB);
    baseRemoves ? changeVariant(project, 0, removeB) : changeVariant(project, 0, buildOnB);
    const Scenario other = resolve(project, 1);
    CHECK(other.network.links.size() == 1);
    CHECK(other.brief.nodes.empty());
}

TEST_CASE("A curve, pattern or catalog that one side removes stays while the other side uses it") {
    Project project = twoVariants();
    project.base.network.curves = {{"volume", CurveKind::Volume, {{0, 0}, {5, 100}}}, {"idle"}};
    project.base.network.patterns = {{"day", {1, 2}}};
    const Scenario whole = project.base;
    const auto use = [](Scenario& s) {
        s.network.nodes[0].type = NodeType::Tank;
        s.network.nodes[0].tank.volumeCurve = "volume";
        s.network.nodes[1].demands[0].pattern = "day";
        s.brief.pipes["1"] = {PipeAction::Size, "main"};
    };
    const auto remove = [](Scenario& s) {
        s.network.curves.clear();
        s.network.patterns.clear();
        s.brief.catalogs.clear();
    };
    const bool baseRemoves = GENERATE(true, false);
    baseRemoves ? changeVariant(project, 1, use) : changeVariant(project, 1, remove);
    baseRemoves ? changeVariant(project, 0, remove) : changeVariant(project, 0, use);
    const Scenario other = resolve(project, 1);
    CHECK(other.network.curves == std::vector{whole.network.curves.front()});
    CHECK(other.network.patterns == whole.network.patterns);
    CHECK(other.brief.catalogs == whole.brief.catalogs);
}

TEST_CASE("Making a variant the base changes no variant's inputs") {
    Project project = twoVariants();
    changeVariant(project, 1, [](Scenario& s) { forgetElements(s, {"B"}, {}); });
    const Scenario base = resolve(project, 0);
    const Scenario other = resolve(project, 1);
    makeBase(project, 1);
    CHECK(project.base == other);
    CHECK(resolve(project, variantNamed(project, "Base")) == base);
    CHECK_THROWS_WITH(variantNamed(project, "Third"), mentions(R"("Other", "Base")"));
}

TEST_CASE("The fingerprint follows what a design depends on, and nothing else") {
    const Scenario scenario = twoVariants().base;
    const auto changesIt = [&](const std::function<void(Scenario&)>& how) {
        Scenario changed = scenario;
        how(changed);
        return fingerprint(changed) != fingerprint(scenario);
    };
    CHECK(changesIt([](Scenario& s) { s.network.nodes[1].elevation += 0.001; }));
    CHECK(changesIt([](Scenario& s) { s.network.links[0].checkValve = true; }));
    CHECK(changesIt([](Scenario& s) { s.brief.limits.minPressure = 0; }));
    CHECK(changesIt([](Scenario& s) { s.brief.pipes["1"] = {}; }));
    CHECK_FALSE(changesIt([](Scenario& s) { s.network.nodes[1].position = Point{5, 5}; }));
    CHECK_FALSE(changesIt([](Scenario& s) { s.network.settings.flowUnit = FlowUnit::Gpm; }));
    CHECK_FALSE(changesIt([](Scenario& s) { s.brief.currency = "EUR"; }));
}
