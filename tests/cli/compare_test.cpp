#include "io/json/json.h"
#include "program_run.h"
#include "study/variants.h"
#include "support/designed_projects.h"
#include "support/hamlet.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// Saves the hamlet with a variant that has a higher reservoir and a smaller first pipe.
std::string savedHamlets(const ScratchFolder& folder) {
    Project project{.base = hamlet()};
    addVariant(project, "Raised");
    changeVariant(project, 1, [](Scenario& scenario) { scenario.network.nodes[0].elevation = 70; });
    layPipes(project, 0, {"M", "M", "M"});
    layPipes(project, 1, {"S", "M", "M"});
    saveProject(project, folder / "hamlet.pwn");
    return (folder / "hamlet.pwn").string();
}

} // namespace

TEST_CASE("compare gives each variant's figures and their differences from the reference") {
    const ScratchFolder folder;
    const std::string file = savedHamlets(folder);
    const ProgramOutput text = runProgram({"compare", file});
    CHECK(text.code == 0);
    CHECK_THAT(text.out, mentions("-1000"));
    CHECK_THAT(text.out, mentions("Reservoir R: Elevation: 60 m -> 70 m"));

    const ProgramOutput output = runProgram({"compare", file, "--reference", "Raised", "--json"});
    Json base = parseJson(output.out, "output").take("variants").items.at(0);
    CHECK(base.take("state").value == "meets_limits");
    CHECK(base.take("differences").take("total_cost").value == "1000");
    CHECK(base.take("figures").take("length_by_size_m").take("M").value == "600");
    CHECK(base.take("elements").take("lowest_pressure_m").value == "J2");
}

TEST_CASE("compare takes several files, and lists the variants when one is not there") {
    const ScratchFolder folder;
    const ProgramOutput output =
        runProgram({"compare", savedHamlets(folder), dataPath("gravity.inp"), "--variant", "Tower"});
    CHECK(output.code == 2);
    CHECK_THAT(output.err, mentions("\"hamlet: Base\", \"hamlet: Raised\", \"gravity\""));
}

TEST_CASE("--variant picks that variant of each file, and may come before the files") {
    const ScratchFolder folder;
    const std::string file = savedHamlets(folder);
    std::filesystem::copy(file, folder / "copy.pwn");
    const ProgramOutput output = runProgram({"compare", "--variant", "Raised", file, folder / "copy.pwn", "--json"});
    std::vector<Json> variants = parseJson(output.out, "output").take("variants").items;
    REQUIRE(variants.size() == 2);
    CHECK(variants[0].take("name").value == "hamlet: Raised");
    CHECK(variants[1].take("name").value == "copy: Raised");
}
