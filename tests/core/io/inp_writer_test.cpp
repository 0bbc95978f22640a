#include "editing/renaming.h"
#include "io/files.h"
#include "io/json/network.h"
#include "io/names.h"
#include "io/text/numbers.h"
#include "io_support.h"
#include "support/german_locale.h"
#include "support/test_networks.h"

#include <algorithm>

namespace pipewright::test {
namespace {

std::vector<std::filesystem::path> sharedFilesIn(const std::string& folder) {
    std::vector<std::filesystem::path> files(std::filesystem::directory_iterator(sharedFile(folder).value()), {});
    REQUIRE_FALSE(files.empty());
    return files;
}

Network openedNetwork(const std::filesystem::path& file) {
    OpenedProject opened = openProject(file);
    INFO(listed(opened.diagnostics));
    REQUIRE_FALSE(hasErrors(opened.diagnostics));
    return std::move(opened.project.base.network);
}

std::string firstDifference(const Json& one, const Json& other) {
    if (one.kind == Json::Kind::Number && other.kind == one.kind && one.key == other.key) {
        const double value = parsePlainNumber(one.value).value_or(0);
        if (std::abs(value - parsePlainNumber(other.value).value_or(0)) <= 1e-12 * std::abs(value)) {
            return "";
        }
    }
    if (one.key != other.key || one.value != other.value || one.items.size() != other.items.size()) {
        return one.key + ": " + jsonText(one).substr(0, 500) + other.key + ": " + jsonText(other).substr(0, 500);
    }
    std::string found;
    for (std::size_t i = 0; i < one.items.size() && found.empty(); ++i) {
        found = firstDifference(one.items[i], other.items[i]);
    }
    return found;
}

/// The first thing, beyond rounding, that export in these units and reading back changes.
std::string changeByExport(Network network, FlowUnit unit) {
    network.settings.flowUnit = unit;
    return firstDifference(networkJson(network), networkJson(soundNetwork(networkToInp(network).text)));
}

TEST_CASE("Every feature survives export") {
    const Network network = soundNetwork(dataText("every-feature.inp"));
    const InpText exported = networkToInp(network);
    CHECK(soundNetwork(exported.text) == network);
    CHECK_THAT(exported.text, mentions("[END]\n\n[VENDOR_DATA]\n colour 3,7\n"));
    CHECK(listed(exported.warnings) == "The file needs EPANET 2.3, since it has emitters without backflow.\n");
}

TEST_CASE("Export in any units means the same network") {
    Network everyFeature = soundNetwork(dataText("every-feature.inp"));
    everyFeature.settings.keptSections.clear();
    for (std::uint32_t seed = 0; seed < 33; ++seed) {
        CAPTURE(seed);
        const auto unit = static_cast<FlowUnit>(seed % kNames<FlowUnit>.size());
        CHECK_THAT(changeByExport(everyFeature, unit), Catch::Matchers::Equals(""));
        // One pass first puts the elements in the order of the file's sections.
        const Network random = soundNetwork(networkToInp(randomEquippedNetwork(15, seed)).text);
        CHECK_THAT(changeByExport(random, unit), Catch::Matchers::Equals(""));
    }
}

TEST_CASE("IDs that EPANET cannot read are shortened everywhere, and stay distinct") {
    Scenario scenario{soundNetwork(dataText("every-feature.inp"))};
    const std::string stem(30, 'x');
    renameInScenario(scenario, {ElementKind::Node, "T1"}, stem + "é tower");
    renameInScenario(scenario, {ElementKind::Node, "J2"}, stem + "é junction");
    renameInScenario(scenario, {ElementKind::Link, "PU1"}, "[duty; pump]");
    renameInScenario(scenario, {ElementKind::Pattern, "Day"}, stem + "weekday");
    renameInScenario(scenario, {ElementKind::Curve, "Shape"}, "*shape");
    const InpText exported = networkToInp(scenario.network);
    const Network back = soundNetwork(exported.text);
    CHECK(back.nodes.at(1).id == stem);
    CHECK(back.settings.controls.at(0).node == std::string(29, 'x') + "~2");
    CHECK(back.settings.rules.at(0).thenActions.at(0).link == "_duty__pump]");
    CHECK(back.settings.hydraulics.defaultPattern == stem + "w");
    CHECK(element(back.nodes, "T2").tank.volumeCurve == "_shape");
    CHECK_THAT(exported.text, mentions("R1 CONCEN 1.2 " + stem + "w\n"));
    CHECK_THAT(listed(exported.warnings), mentions("\"[duty; pump]\" is written as _duty__pump]"));
}

TEST_CASE("Kept lines about deleted elements do not break the export") {
    Network network = soundNetwork(kSmallMetricInp + "Quality Trace S\n[RESERVOIRS]\nS 5\n[QUALITY]\nS 1\nJ 2\n"
                                                     "[REPORT]\nNodes S J\nLinks ALL\n[SOURCES]\nS MASS 3\n");
    network.nodes.pop_back();
    const InpText exported = networkToInp(network);
    CHECK_THAT(exported.text, mentions(";Quality Trace S\n") && mentions(";S 1\n J 2\n") && mentions(";S MASS 3\n") &&
                                  mentions(" Nodes J\n Links ALL\n"));
    CHECK_THAT(listed(exported.warnings), mentions("\"S 1\" in [QUALITY]"));
}

TEST_CASE("Export warns of kept numbers whose units have changed") {
    Network network = soundNetwork(kSmallMetricInp + "[REACTIONS]\nGlobal Wall -1\n");
    CHECK(networkToInp(network).warnings.empty());
    network.settings.flowUnit = FlowUnit::Gpm;
    const InpText exported = networkToInp(network);
    CHECK_THAT(listed(exported.warnings), mentions("were given for Units LPS"));
    CHECK(soundNetwork(exported.text).settings.flowUnit == FlowUnit::Gpm);
}

TEST_CASE("A user's text cannot break the exported file") {
    Network network = soundNetwork(kSmallMetricInp + "[PATTERNS]\n1 7\n");
    network.settings.title = "[END]\n" + std::string(5000, 't');
    network.settings.hydraulics.defaultPattern.clear();
    network.nodes[0].comment = "two\nlines";
    network.notes = {{"N1", "a \"b\"\n[PIPES]", {1, 2}, "gone"}};
    const std::string text = networkToInp(network).text;
    const Network back = soundNetwork(text);
    CHECK(back.nodes.at(0).comment == "two lines");
    CHECK(back.notes.at(0).text == "a 'b' [PIPES]");
    CHECK(back.settings.hydraulics.defaultPattern != "1");
    CHECK(text.find(std::string(1020, 't')) == std::string::npos);
}

TEST_CASE("Files do not depend on the locale") {
    const Project project = openProject(sourceFile("tests/data/version-1.pwn")).project;
    const std::string pwn = projectToText(project);
    const std::string inp = networkToInp(project.base.network).text;
    const Network network = soundNetwork(inp);
    const GermanLocale german;
    CHECK(projectToText(projectFromText(pwn, "f").project) == pwn);
    CHECK(networkToInp(project.base.network).text == inp);
    CHECK(soundNetwork(inp) == network);
}

TEST_CASE("Public files read the same in any locale", "[public-data]") {
    const GermanLocale german;
    for (const std::filesystem::path& file : sharedFilesIn("inputs/same")) {
        CAPTURE(file);
        CHECK(openedNetwork(file).curves.at(0).points ==
              std::vector<Point>{{0, 158.174}, {0.22, 100.6}, {0.3, 55.042}});
    }
}

TEST_CASE("Public files saved in many ways hold the same network", "[public-data]") {
    const Network wanted = soundNetwork(dataText("nineteen-pipe.inp"));
    const std::map<std::string, std::string> titles{
        {"gbk", "供水管网设计示例"}, {"utf16", "Réseau d’été"}, {"windows-1252", "estación de bombeo número"}};
    for (const std::filesystem::path& file : sharedFilesIn("inputs/same")) {
        CAPTURE(file);
        Scenario scenario{openedNetwork(file)};
        renameInScenario(scenario, {ElementKind::Curve, scenario.network.curves.at(0).id}, "C1");
        CHECK(fingerprint(scenario) == fingerprint({wanted}));
        if (const auto title = titles.find(file.stem().string()); title != titles.end()) {
            CHECK_THAT(scenario.network.settings.title, mentions(title->second));
        }
    }
    for (const std::filesystem::path& file : sharedFilesIn("inputs/broken")) {
        CAPTURE(file);
        const OpenedProject opened = openProject(file);
        CHECK(hasErrors(opened.diagnostics));
        CHECK_FALSE(opened.project.base.network.links.empty());
    }
}

TEST_CASE("Public networks go through a project and back to EPANET's format unchanged", "[public-data]") {
    for (const char* folder : {"networks/day", "networks/snapshot", "inputs/wild"}) {
        for (const std::filesystem::path& file : sharedFilesIn(folder)) {
            CAPTURE(file);
            const Project project{.base = {openedNetwork(file)}};
            const Scenario reopened = projectFromText(projectToText(project), "f").project.base;
            CHECK(reopened == project.base);
            CHECK_THAT(changeByExport(reopened.network, reopened.network.settings.flowUnit),
                       Catch::Matchers::Equals(""));
        }
    }
}

} // namespace
} // namespace pipewright::test
