#include "io/files.h"
#include "io/json/json.h"
#include "program_run.h"

using namespace pipewright;

TEST_CASE("solve prints the unknowns with the analysis, and saves a network that has them") {
    const test::ScratchFolder folder;
    const test::ProgramOutput output =
        test::runProgram({"solve", test::dataPath("nineteen-pipe.inp"), "--targets",
                          test::dataPath("nineteen-pipe.case2.json"), "--json", "-o", folder / "out.inp"});
    REQUIRE(output.code == 0);
    const Json json = parseJson(output.out, "output");
    CHECK_NEAR(std::stod(json.find("unknowns")->items.at(0).find("value")->value), 1.1426, 1e-4);
    CHECK_NEAR(std::stod(json.find("steps")->items.at(0).find("nodes")->find("10")->find("head_m")->value), 135, 1e-3);
    CHECK_NEAR(openProject(folder / "out.inp").project.base.network.links.back().pump.speed, 1.1426, 1e-4);
}

TEST_CASE("solve tells a target out of reach from bad input") {
    const test::ScratchFolder folder;
    const auto solveForMinorLossOf = [&](const std::string& link) {
        saveBytes(
            R"({"format": "pipewright-targets", "version": 1, "targets": [{"quantity": "head_m", "node": "10", "value": 140}],
                      "unknowns": [{"parameter": "minor_loss", "links": [")" +
                link + R"("]}]})",
            folder / "t.json");
        return test::runProgram(
            {"solve", test::dataPath("nineteen-pipe.inp"), "--targets", folder / "t.json", "--json"});
    };
    const test::ProgramOutput outOfReach = solveForMinorLossOf("1");
    CHECK(outOfReach.code == 1);
    CHECK(parseJson(outOfReach.out, "output").find("status")->value == "out_of_reach");
    const test::ProgramOutput bad = solveForMinorLossOf("99");
    CHECK(bad.code == 2);
    CHECK_THAT(bad.err, mentions("t.json:2") && mentions("no link \"99\""));
}

TEST_CASE("solve warns once of a design that is out of date, and builds it into the saved network") {
    const test::ScratchFolder folder;
    Project project = openProject(test::dataPath("nineteen-pipe.inp")).project;
    project.base.brief.catalogs["main"] = {{"wide", 0.4, 100}};
    project.base.brief.pipes["19"] = {PipeAction::Size, "main"};
    DesignResult result{.status = DesignStatus::Feasible};
    result.design.pipes["19"] = {PipeChoice::New, {{"wide", 175}}};
    setResult(project.variants[0], result, project.base);
    project.base.network.nodes[0].elevation += GENERATE(0, 1); // Either the solved values outdate it, or this has.
    saveProject(project, folder / "designed.pwn");

    const test::ProgramOutput output =
        test::runProgram({"solve", folder / "designed.pwn", "--targets", test::dataPath("nineteen-pipe.case2.json"),
                          "-o", folder / "out.inp"});
    REQUIRE(output.code == 0);
    CHECK_THAT(output.err, mentions("out of date"));
    CHECK(output.err.find("out of date") == output.err.rfind("out of date"));
    const Network saved = openProject(folder / "out.inp").project.base.network;
    CHECK_NEAR(findById(saved.links, "19")->diameter, 0.4, 1e-9);
}
