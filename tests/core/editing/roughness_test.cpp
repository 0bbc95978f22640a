#include "editing/roughness.h"
#include "support/catch.h"
#include "support/hamlet.h"

using namespace pipewright;

TEST_CASE("Converted roughness gives the same loss at 1 m/s") {
    using enum HeadLossFormula;
    // V = 0.849·C·R^0.63·S^0.54 gives a 200 mm pipe with C = 130 a gradient of 5.43 m/km.
    // Manning's V = R^(2/3)·√S / n then gives n = 0.0100, and Colebrook's law with f = 0.0213 gives 0.21 mm.
    CHECK_NEAR(convertRoughness(130, 0.2, HazenWilliams, ChezyManning), 0.0100, 1e-4);
    CHECK_NEAR(convertRoughness(130, 0.2, HazenWilliams, DarcyWeisbach), 0.21, 0.02);
    CHECK(convertRoughness(200, 0.2, HazenWilliams, DarcyWeisbach) == 0.001);

    Scenario scenario = test::hamlet();
    scenario.brief.pipes["P2"] = {.action = PipeAction::Upgrade, .reline = Relining{130, 9}};
    const Scenario original = scenario;
    changeFormula(scenario, DarcyWeisbach);
    CHECK(scenario.network.links[0].roughness < 1);
    CHECK(scenario.brief.catalogs["PE"][0].roughness < 1);
    CHECK(scenario.brief.pipes["P2"].reline->roughness < 1);
    changeFormula(scenario, HazenWilliams);
    CHECK(scenario == original);
}
