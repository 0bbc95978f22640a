#include "io/files.h"
#include "io/json/json.h"
#include "io/text/numbers.h"
#include "program_run.h"

#include <fstream>

namespace pipewright::test {
namespace {

const Json& memberAt(const Json& json, std::initializer_list<std::string_view> keys) {
    const Json* at = &json;
    for (const std::string_view key : keys) {
        at = at->find(key);
        if (at == nullptr) {
            throw std::out_of_range("No key " + std::string(key));
        }
    }
    return *at;
}

double numberAt(const Json& json, std::initializer_list<std::string_view> keys) {
    return parsePlainNumber(memberAt(json, keys).value).value_or(std::nan(""));
}

Json jsonFrom(std::vector<std::string> arguments, int code = 0) {
    arguments.emplace_back("--json");
    const ProgramOutput output = runProgram(arguments);
    INFO(output.err);
    REQUIRE(output.code == code);
    return parseJson(output.out, "standard output");
}

Json firstStepOf(const std::vector<std::string>& arguments) {
    return memberAt(jsonFrom(arguments), {"steps"}).items.at(0);
}

std::vector<std::string> gravityDesign(const std::vector<std::string>& more) {
    std::vector<std::string> arguments{"design", dataPath("gravity.inp"), "--brief", dataPath("gravity.brief.json")};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return arguments;
}

TEST_CASE("analyze gives the heads of the paper") {
    const Json step = firstStepOf({"analyze", dataPath("nineteen-pipe.inp")});
    const Json expected = parseJson(readText(dataPath("nineteen-pipe.expected.json")).text, "expected");
    const std::vector<Json>& heads = memberAt(expected, {"analysis", "head_m"}).items;
    REQUIRE(heads.size() == 13);
    for (std::size_t i = 0; i < heads.size(); ++i) {
        CHECK_NEAR(numberAt(step, {"nodes", std::to_string(i + 1), "head_m"}), numberAt(heads[i], {}), 0.02);
    }
    CHECK(numberAt(step, {"nodes", "2", "demand_l_s"}) == 20);
    CHECK_NEAR(numberAt(step, {"nodes", "2", "pressure_m"}), numberAt(step, {"nodes", "2", "head_m"}) - 100, 1e-6);
    CHECK_NEAR(numberAt(step, {"links", "19", "velocity_m_s"}), 0.566, 0.001); // 10 L/s in 150 mm.
    CHECK(memberAt(step, {"links", "19", "status"}).value == "open");
}

TEST_CASE("analyze reports each step of a period, and summarises in the file's units") {
    const Json period = jsonFrom({"analyze", dataPath("nineteen-pipe.inp"), "--hours", "2"});
    CHECK(numberAt(memberAt(period, {"steps"}).items.at(2), {"time_s"}) == 7200);
    CHECK(numberAt(period, {"pump_energy", "P1", "hours_on"}) == 2);

    const ScratchFolder folder;
    saveBytes("[JUNCTIONS]\nJ 0 0\n[RESERVOIRS]\nR 100\n[PIPES]\nP R J 10 6 100\n[OPTIONS]\nUnits GPM",
              folder / "é 水.inp");
    const ProgramOutput summary = runProgram({"analyze", folder / "é 水.inp"});
    CHECK(summary.code == 0);
    CHECK_THAT(summary.out, mentions("1 junction, 1 reservoir, 1 pipe") && mentions("(psi)") && mentions("43.33"));
}

TEST_CASE("Bad input and usage give exit code 2, a cause, and no output") {
    const ScratchFolder folder;
    saveBytes("[JUNCTIONS]\nJ 0 x\n[RESERVOIRS]\nR 100\n[PIPES]\nP R K 10 6 100\n", folder / "bad.inp");
    const std::string network = dataPath("gravity.inp");
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{}, "Usage"},
        {{"optimise"}, "optimise"},
        {{"analyze"}, "FILE is required"},
        {{"analyze", folder / "absent.inp"}, "absent.inp: error: The file cannot be read"},
        {{"analyze", folder / "bad.inp", "--json"}, "bad.inp:2: error: Junction J"},
        {{"analyze", folder / "bad.inp"}, "bad.inp:6: error: Pipe P"},
        {{"analyze", network, "--hours", "nan"}, "is not a number"},
        {{"analyze", network, "--hours", "1e30"}, "error"},
        {{"analyze", network, "--variant", "Other"}, "no variant \"Other\""},
        {{"design", network}, "--brief"},
        {gravityDesign({"--method", "genetic"}), "decomposition"},
        {gravityDesign({"--effort", "quick", "--time-limit", "5"}), "excludes"},
        {gravityDesign({"--time-limit", "-1"}), "negative"},
        {gravityDesign({"--seed", "1.5"}), "whole number"},
        {gravityDesign({"-o", folder / "out.pdf"}), "must end in .pwn"},
        {{"convert", network, folder / "absent/out.pwn"}, "folder does not exist"}};
    for (const auto& each : cases) {
        CAPTURE(each.first);
        const ProgramOutput output = runProgram(each.first);
        CHECK(output.code == 2);
        CHECK(output.out.empty());
        CHECK_THAT(output.err, mentions(each.second));
    }
    CHECK_THAT(runProgram({"--version"}).out, mentions("Pipewright "));
    CHECK(runProgram({"design", "--help"}).code == 0);
}

TEST_CASE("A saved design is analysed and exported as built") {
    const ScratchFolder folder;
    const Json result = jsonFrom(gravityDesign({"--method", "decomposition", "-o", folder / "designed.pwn"}));
    CHECK(memberAt(result, {"status"}).value == "feasible");
    CHECK_NEAR(numberAt(result, {"cost", "total"}), 417500, 1000); // Kessler and Shamir's figure.
    CHECK_FALSE(memberAt(result, {"iterations"}).items.empty());

    CHECK(runProgram({"convert", folder / "designed.pwn", folder / "built.inp"}).code == 0);
    const Json fromProject = firstStepOf({"analyze", folder / "designed.pwn"});
    const Json fromExport = firstStepOf({"analyze", folder / "built.inp"});
    double lowest = 1000;
    for (const char* junction : {"2", "3", "4", "5", "6", "7"}) {
        const double pressure = numberAt(fromProject, {"nodes", junction, "pressure_m"});
        CHECK_NEAR(numberAt(fromExport, {"nodes", junction, "pressure_m"}), pressure, 1e-4);
        lowest = std::min(lowest, pressure);
    }
    CHECK_NEAR(lowest, 30, 0.01);

    // The stored design is the start, so even a run with no time to search is as good.
    const Json again = jsonFrom({"design", folder / "designed.pwn", "--time-limit", "0.001"});
    CHECK(numberAt(again, {"cost", "total"}) <= numberAt(result, {"cost", "total"}) + 1e-6);
}

TEST_CASE("A variant is designed on its own, and an impossible one gives exit code 1") {
    const ScratchFolder folder;
    const std::string file = folder / "project.pwn";
    CHECK(runProgram({"convert", dataPath("gravity.inp"), file, "--brief", dataPath("gravity.brief.json")}).code == 0);
    Project project = openProject(file).project;
    project.variants.push_back({.name = "Too high"});
    Scenario scenario = project.base;
    scenario.brief.limits.minPressure = 500;
    setScenario(project, 1, scenario);
    saveProject(project, file);

    const Json result = jsonFrom({"design", file, "--variant", "Too high", "--effort", "quick", "-o", file}, 1);
    CHECK_FALSE(memberAt(result, {"diagnosis"}).items.empty());
    project = openProject(file).project;
    CHECK(project.variants.at(0).result == nullptr);
    CHECK(project.variants.at(1).designedInputs == fingerprint(scenario));

    const ProgramOutput summary =
        runProgram({"design", file, "--variant", "Too high", "--effort", "quick", "-o", folder / "none.inp"});
    CHECK_THAT(summary.out, mentions("No design") && mentions("Diagnosis"));
    CHECK_FALSE(std::filesystem::exists(folder / "none.inp"));
}

TEST_CASE("Ctrl-C gives the best design so far") {
    const ProgramRun run(gravityDesign({"--time-limit", "100", "--threads", "1", "--json"}));
    run.interrupt();
    const ProgramOutput output = run.finish();
    REQUIRE(output.code == 0);
    const Json result = parseJson(output.out, "standard output");
    CHECK(memberAt(result, {"status"}).value == "feasible");
    CHECK(memberAt(result, {"stop_reason"}).value == "cancelled");
}

/// A spring, a saddle that 36 mm pipe leaves at −8.7 m, and a village.
std::string saddleFile(const ScratchFolder& folder) {
    std::ofstream(folder / "saddle.inp")
        << "[JUNCTIONS]\nSaddle 95 0\nVillage 20 1\n[RESERVOIRS]\nSpring 100\n[PIPES]\n"
           "A Spring Saddle 400 36 140\nB Saddle Village 400 36 140\n[OPTIONS]\nUnits LPS\n";
    return (folder / "saddle.inp").string();
}

std::string briefFile(const ScratchFolder& folder, const std::string& members) {
    std::ofstream(folder / "brief.json") << R"({"format": "pipewright-brief", "version": 1, )" << members << '}';
    return (folder / "brief.json").string();
}

TEST_CASE("check gives cautions without failing, and fails on a broken limit") {
    const ScratchFolder folder;
    const std::string file = saddleFile(folder);
    const Json amber = jsonFrom({"check", file});
    CHECK(memberAt(amber, {"violations"}).items.empty());
    const Json& caution = memberAt(amber, {"cautions"}).items.at(0);
    CHECK(memberAt(caution, {"kind"}).value == "negative_pressure");
    CHECK(memberAt(caution, {"elements"}).items.at(0).value == "Saddle");
    CHECK_THAT(runProgram({"check", file}).out, mentions("Meets the limits, with 1 caution"));

    const std::string limits =
        R"("limits": {"min_pressure_m": 5, "demand_nodes_only": true, "min_pressure_elsewhere_m": 0})";
    const Json violation =
        memberAt(jsonFrom({"check", file, "--brief", briefFile(folder, limits)}, 1), {"violations"}).items.at(0);
    CHECK(memberAt(violation, {"element"}).value == "Saddle");
    CHECK_NEAR(numberAt(violation, {"value"}), 5 - 10.667 * 400 * std::pow(0.001 / 140, 1.852) / std::pow(0.036, 4.871),
               0.01);
}

TEST_CASE("design always lists its cautions, and a bad loading is refused by its key") {
    const Json result = jsonFrom(gravityDesign({"--method", "decomposition"}));
    CHECK(memberAt(result, {"cautions"}).kind == Json::Kind::List);
    CHECK(memberAt(result, {"excused"}).kind == Json::Kind::List);

    const ScratchFolder folder;
    const auto [loading, cause] = GENERATE(table<std::string, std::string>(
        {{R"("demand_at": "noon")", "demand_at"},
         {R"("tanks_at": "half")", "tanks_at"},
         {R"("fire_at_each": {})", "flow_l_s"},
         {R"("burst_in_each": {"pipes": ["Z"]})", R"("burst_in_each": the network has no pipe Z)"}}));
    const ProgramOutput output =
        runProgram({"check", saddleFile(folder), "--brief", briefFile(folder, R"("loadings": [{)" + loading + "}]")});
    CHECK(output.code == 2);
    CHECK_THAT(output.err, mentions(cause));
}

TEST_CASE("fire gives each junction's flow and what limits it") {
    const ScratchFolder folder;
    const std::string file = saddleFile(folder);
    const std::string brief =
        briefFile(folder, R"("loadings": [{"name": "Day"}, {"name": "Night", "demand_multiplier": 0.1}])");
    const Json fire = jsonFrom({"fire", file, "--brief", brief, "--loading", "Night", "--min-pressure-m", "1"});
    const double litres = 140e3 * std::pow(4 * std::pow(0.036, 4.871) / (10.667 * 400), 1 / 1.852);
    CHECK_NEAR(numberAt(fire, {"junctions", "Village", "available_l_s"}), litres - 0.1, 1e-3);
    CHECK(memberAt(fire, {"junctions", "Village", "limited_by"}).value == "Saddle");
    CHECK_THAT(runProgram({"fire", file, "--brief", brief, "--loading", "Noon"}).err, mentions(R"("Day", "Night")"));
}

} // namespace
} // namespace pipewright::test
