#include "model/units.h"
#include "support/catch.h"

using namespace pipewright;

TEST_CASE("Flow units agree with EPANET's table of factors") {
    const auto perCubicFoot = [](FlowUnit unit) {
        return cubicMetresPerSecond(FlowUnit::Cfs) / cubicMetresPerSecond(unit);
    };
    CHECK_NEAR(perCubicFoot(FlowUnit::Gpm), 448.831, 1e-3);
    CHECK_NEAR(perCubicFoot(FlowUnit::Mgd), 0.64632, 1e-5);
    CHECK_NEAR(perCubicFoot(FlowUnit::Imgd), 0.5382, 1e-4);
    CHECK_NEAR(perCubicFoot(FlowUnit::Afd), 1.9837, 3e-4);
    CHECK_NEAR(perCubicFoot(FlowUnit::Lps), 28.317, 1e-3);
    CHECK_NEAR(perCubicFoot(FlowUnit::Cmh), 101.94, 1e-2);
    CHECK(withUnit(30.48, Quantity::Head, FlowUnit::Gpm) == "100 ft");
    CHECK(withUnit(26.4, Quantity::Pressure, FlowUnit::Lps) == "26.4 m");
}
