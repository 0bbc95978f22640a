#include "canvas/case_text.h"
#include "io/gis/network_export.h"
#include "io/gis/table_file.h"
#include "report/design_exports.h"
#include "report/typography.h"
#include "study/metrics.h"
#include "study/variants.h"
#include "support/designed_projects.h"
#include "support/hamlet_fires.h"
#include "support/test_networks.h"
#include "ui_support/exports.h"

#include <QFile>
#include <QRegularExpression>

using namespace pipewright;
using namespace pipewright::test;

namespace {

Project laidInSizeL(Scenario scenario) {
    Project project{.base = std::move(scenario)};
    layPipes(project, 0, {"L", "L", "L"});
    return project;
}

std::string flatText(const Project& project, const std::set<ReportSection>& sections) {
    return Exports().textOf(project, sections).simplified().toStdString();
}

/// Whether the first page has the bar of a verdict in this tone.
bool coverIs(Tone tone, const Project& project) {
    const Report report = layOutReport(gatherReport(project, 0, {}), project.info, {.sections = {}}, {});
    const QImage page = pageImage(report, 0, {800, 1200});
    int run = 0;
    for (int x = 0; x < page.width() / 5; ++x) {
        for (int y = 0; y < page.height() && run < 25; ++y) {
            run = page.pixelColor(x, y) == ink::of(tone) ? run + 1 : 0;
        }
    }
    return run >= 25;
}

} // namespace

TEST_CASE("The first page is amber and names each caution until it is accepted") {
    Project project = laidInSizeL(hamletWithRidge());
    const Caution caution = outcomeOf(project, 0).verdict.cautions.at(0);
    CHECK_THAT(flatText(project, {}), mentions("Meets the limits, with 1 caution") && mentions("J10"));
    CHECK(coverIs(Tone::Warning, project));
    CHECK_FALSE(coverIs(Tone::Good, project));
    duplicateVariant(project, 0, "Other");
    CHECK_THAT(Exports().textOf(project, {ReportSection::Variants}).section('\f', 1).simplified().toStdString(),
               mentions("State Meets the limits, with"));

    acceptCaution(project.base.brief, caution);
    CHECK(coverIs(Tone::Good, project));
    CHECK_THAT(flatText(project, {}), mentions("Cautions accepted: Negative pressure"));
    CHECK_THAT(flatText(project, {ReportSection::Summary}), mentions("Accepted") && !mentions("1 caution"));
}

TEST_CASE("The summary prints the real lowest pressure with the limit that holds there, and the worst burst") {
    const std::string summary = flatText(laidInSizeL(hamletWithRidge()), {ReportSection::Summary});
    CHECK_THAT(summary, mentions("−10.") && mentions("at junction J10") && mentions("no minimum there"));
    CHECK_THAT(summary, mentions("Worst burst") && mentions("burst in P1") && mentions("100%"));
}

TEST_CASE("The criteria say what each loading stands for, and a fire has only its own limits") {
    Scenario scenario = hamletWithFires(0.03);
    scenario.brief.loadings[0].demandMultiplier = 2;
    scenario.brief.limits = {.minPressure = 20, .demandNodesOnly = true, .maxVelocity = 2.5, .minPressureElsewhere = 3};
    scenario.brief.pipes["P1"] = scenario.brief.pipes["P2"] = {PipeAction::Size, "PE", {}, {}, "High Street"};
    scenario.brief.taper = scenario.brief.splitPipes = true;
    scenario.brief.segmentStep = 6;
    const std::string text = flatText({.base = scenario}, {ReportSection::Criteria});
    for (const char* words : {"Day Base demand × 2 6.00", "Fire Base demand 3.00 a fire of 30", "High Street: P1",
                              "Day 20.00 2.50 Junctions with demand 3.00 Fire 14.00 Junctions with demand Limits",
                              "never grows downstream", "multiples of 6 m"}) {
        CHECK_THAT(text, mentions(words));
    }
}

TEST_CASE("A design that cannot be built as asked fails in the table of limits") {
    Project project{.base = hamlet()};
    Brief& brief = project.base.brief;
    brief.taper = true;
    brief.pipes["P1"] = brief.pipes["P2"] = {PipeAction::Size, "PE", {}, {}, "High Street"};
    layPipes(project, 0, {"M", "L", "S"});
    CHECK_THAT(flatText(project, {ReportSection::Summary}),
               mentions("One size in a group") && mentions("Tapering branches") && mentions("does not meet"));
}

TEST_CASE("Fires are reported with the case that binds, and every table and figure names the case that it is of") {
    const Project project{.base = hamletWithFires(0.042)};
    const QString text = Exports().textOf(project, ReportOptions().sections).simplified();
    const auto row = QRegularExpression(R"(! J10 ([\d.]+) 42.00 −[\d.]+ J10)").match(text);
    REQUIRE(row.hasMatch());
    CHECK_NEAR(row.captured(1).toDouble(), 1000 * hamletFireFlow(3, 3), 0.3);
    CHECK(text.contains("not available at 1 junction of the 3"));
    for (const char* title : {"Pipes", "Junctions", "Pressures and velocities"}) {
        CHECK(text.contains(QString("%1 under “Fire” in the worst case, a fire of 42 L/s at J10").arg(title)));
    }
}

TEST_CASE("Junctions that fail already are listed with their pressure before and after") {
    Project project{.base = hamlet()};
    Brief& brief = project.base.brief;
    project.base.network.nodes[3].demands = {{.base = 0.01}};
    brief.pipes["P1"] = brief.pipes["P2"] = {PipeAction::Keep};
    brief.nodes["J2"].minPressure = 35;
    brief.excuseExistingFailures = true;
    const QString text = Exports().textOf(project, {ReportSection::Summary}).simplified();
    const auto row = QRegularExpression(R"(J2 Base ([\d.]+) ([\d.]+) −)").match(text);
    REQUIRE(row.hasMatch());
    CHECK_NEAR(row.captured(1).toDouble(), hamletPressure(2, 0, 0), 0.01);
    CHECK_NEAR(row.captured(2).toDouble(), hamletPressure(2, 3, 0.01), 0.01);
    CHECK(text.contains("Excused, for failing without the new pipes: 1 junction."));
}

TEST_CASE("A loading with the taps shut adds a column of pressures and no pages of zero flows") {
    Project project{.base = {gridNetwork(10)}};
    const std::set sections{ReportSection::Maps, ReportSection::Charts, ReportSection::Schedules};
    const auto pages = Exports().textOf(project, sections).count('\f');
    project.base.brief.loadings = {{.name = "Day"}, {.name = "Shut", .demandMultiplier = 0}};
    const QString text = Exports().textOf(project, sections);
    CHECK(text.count('\f') == pages);
    CHECK(text.contains("Pressure, Shut"));

    project = {.base = hamlet()};
    project.base.brief.loadings = {{.name = "Day"},
                                   {.name = "Shut", .demandMultiplier = 0, .limits = {.maxPressure = 45}}};
    CHECK_THAT(flatText(project, {ReportSection::Schedules}), mentions("! J1 10.00 0.00 60.00 50.00"));
}

TEST_CASE("A large network's tables of cases are short, but keep the new work, and the workbook has every row") {
    Project project{.base = {gridNetwork(8)}};
    Network& network = project.base.network;
    const std::string tapped = network.links.back().to;
    network.nodes.push_back({.id = "House", .position = Point{-50, -50}, .demands = {{.base = 1e-5}}});
    network.links.push_back(
        {.id = "Lane", .from = tapped, .to = "House", .length = 1, .diameter = 0.5, .roughness = 130});
    project.base.brief = {.catalogs = hamlet().brief.catalogs, .pipes = {{"Lane", hamlet().brief.pipeDefault}}};
    const Outcome outcome = outcomeOf(project, 0);
    const EmergencyFindings findings{usualFireFlows(outcome), usualBursts(outcome)};
    const auto has = [](const ScheduleTable& table, const std::string& id) {
        return std::ranges::any_of(table.rows, [&](const ScheduleRow& row) { return cellText(row.cells[0]) == id; });
    };
    const ScheduleTable fires = fireFlowSchedule(outcome, findings.fires.value(), Listing::Short);
    const auto least = std::ranges::min_element(findings.fires->junctions, {}, &AvailableFireFlow::flow);
    CHECK(fires.rows.size() < 20);
    CHECK(cellText(fires.rows[0].cells[0]) == network.nodes[least->junction].id);
    CHECK(has(fires, "House"));
    CHECK(has(burstSchedule(outcome, findings.bursts.value(), Listing::Short), "Lane"));

    const Exports exports;
    exportSchedules(outcome, exports.file("town.csv"), findings);
    const auto rowsIn = [&](const char* file) {
        return readTables(exports.folder / file).sheets.at(0).rows.size() - 1;
    };
    CHECK(rowsIn("town-fires.csv") == std::size_t(std::ranges::count(network.nodes, NodeType::Junction, &Node::type)));
    CHECK(rowsIn("town-bursts.csv") == network.links.size());
}

TEST_CASE("The long schedules of a fire loading keep its worst junction, or every one on request") {
    Project project{.base = {gridNetwork(9)}};
    project.base.brief.loadings = {{.name = "Day"}, {.name = "Fire", .fireAtEach = FireAtEach{0.02}}};
    const ReportContent content = gatherReport(project, 0, {});
    const Outcome& outcome = content.outcomes[0];
    const std::string lowest = metricsOf(*outcome.scenario, outcome.verification).lowestPressure.value().element;
    for (const bool everyCase : {false, true}) {
        const Exports exports;
        savePdf(layOutReport(content, {}, {.sections = {ReportSection::Schedules}, .listsEveryCase = everyCase}, {}),
                exports.file("report.pdf"));
        const QString junctions = exports.pdfText().simplified().section("Junctions under “Fire”", 1);
        CHECK_THAT(junctions.toStdString(), mentions(' ' + lowest + ' '));
        CHECK(junctions.count("a fire at") == (everyCase ? 81 : 25));
    }
}

TEST_CASE("A burst loading's report says what the bursts cut off") {
    Project project{.base = hamlet()};
    project.base.brief.loadings = {{.name = "Burst", .limits = {.minPressure = 10}, .burstInEach = BurstInEach{}}};
    CHECK_THAT(flatText(project, {ReportSection::Bursts}),
               mentions("3 bursts cut junctions off") && mentions("P2 2.00 66.7 2.00 2 J1"));
}

TEST_CASE("An exported loading has its hour, tank levels, closures and case") {
    Project project{.base = hamletWithFires(0.042)};
    Network& network = project.base.network;
    network.nodes[0].type = NodeType::Tank;
    network.nodes[0].tank = {.initialLevel = 5, .minLevel = 0, .maxLevel = 6, .diameter = 10};
    network.links.emplace_back(Link(network.links[0])).id = "Bypass";
    network.patterns = {{.id = "day", .factors = {0.2, 0.5, 1}}};
    network.settings.hydraulics.defaultPattern = "day";
    Loading& fire = project.base.brief.loadings[1];
    fire.demandAt.basis = DemandBasis::Peak;
    fire.tanksAt = TankLevel::Lowest;
    fire.closed = {"Bypass"};
    for (const int chosen : {kNone, 1}) {
        const Exports exports;
        Outcome outcome = outcomeOf(project, 0);
        const QString note = prepareExport(*outcome.scenario, outcome.verification, 1,
                                           {.fireNode = chosen, .fireFlow = chosen == kNone ? 0 : 0.042}, {});
        exportDesignedNetwork(outcome, 1, exports.file("built.inp"));
        const Network read = openProject(exports.folder / "built.inp").project.base.network;
        const std::string place = chosen == kNone ? "42 L/s at J10" : "42 L/s at J1";
        CHECK_THAT(note.toStdString(), mentions(place) && mentions("tanks low"));
        CHECK_THAT(read.settings.title, mentions(place));
        exportNetwork(outcome.verification, 1, GisFormat::GeoJson, exports.folder / "built.geojson");
        QFile layers(exports.file("built.geojson"));
        REQUIRE(layers.open(QIODevice::ReadOnly));
        CHECK(layers.readAll().contains(chosen == kNone ? R"("a fire at J10")" : R"("a fire at J1")"));
        CHECK_NEAR(analyze(read).steps.at(0).heads.at(NetworkIndex(read).node("J10")).value() - 20,
                   hamletPressure(3, chosen == kNone ? 3 : 1, 0.042), 0.05);
    }
}
