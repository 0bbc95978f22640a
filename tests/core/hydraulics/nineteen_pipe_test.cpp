#include "io/files.h"
#include "physics.h"
#include "support/catch.h"
#include "support/paths.h"

#include <fstream>
#include <nlohmann/json.hpp>

namespace pipewright::test {

TEST_CASE("The nineteen-pipe network has the heads and flows of Boulos and Altman") {
    const Solved solved(openProject(sourceFile("tests/data/nineteen-pipe.inp")).project.base.network);
    const auto paper =
        nlohmann::json::parse(std::ifstream(sourceFile("tests/data/nineteen-pipe.expected.json")))["analysis"];
    REQUIRE(paper["head_m"].size() == 13);
    for (std::size_t k = 0; k < paper["head_m"].size(); ++k) {
        CHECK_NEAR(solved.head(std::to_string(k + 1)), paper["head_m"][k].get<double>(), 0.02);
    }
    for (std::size_t k = 0; k < paper["flow_l_s"].size(); ++k) {
        CHECK_NEAR(1000 * solved.flow(std::to_string(k + 1)), paper["flow_l_s"][k].get<double>(), 0.1);
    }
}

} // namespace pipewright::test
