#include "model/brief_validation.h"
#include "model/units.h"
#include "support/catch.h"
#include "support/test_networks.h"

using namespace pipewright;

TEST_CASE("Each fault of a brief is named") {
    test::NetworkSketch network;
    network.reservoir("R", 100);
    network.junction("A");
    network.pipe("1", "R", "A");
    Brief brief{.catalogs = {{"main", {{"small", 0.1, 10}}}}, .pipeDefault = {PipeAction::Size, "main"}};
    REQUIRE(validateBrief(brief, network).empty());

    const auto faultAfter = [&](const std::function<void(Brief&)>& spoil) {
        Brief spoilt = brief;
        spoil(spoilt);
        const std::vector<Diagnostic> faults = validateBrief(spoilt, network);
        return faults.size() == 1 ? faults.front().message : "not one fault";
    };
    CHECK_THAT(faultAfter([](Brief& b) { b.pipeDefault.catalog = "steel"; }), mentions("no catalog \"steel\""));
    CHECK_THAT(faultAfter([](Brief& b) { b.pipeDefault.sizes = {"huge"}; }), mentions("no size \"huge\""));
    CHECK_THAT(faultAfter([](Brief& b) { b.catalogs["main"][0].diameter = 0; }), mentions("diameter"));
    CHECK_THAT(faultAfter([](Brief& b) { b.catalogs["main"].push_back({"small", 0.2, 1}); }), mentions("twice"));
    CHECK_THAT(faultAfter([](Brief& b) { b.pipes["9"] = {}; }), mentions("no pipe 9"));
    CHECK_THAT(faultAfter([](Brief& b) { b.nodes["R"] = {}; }), mentions("no junction R"));
    CHECK_THAT(faultAfter([](Brief& b) { b.limits = {30, 20}; }), mentions("minimum pressure is above"));
    CHECK_THAT(faultAfter([](Brief& b) { b.pumps["1"] = {1, 2}; }), mentions("no pump 1"));
    CHECK_THAT(faultAfter([](Brief& b) { b.sources["A"] = {1, 2}; }), mentions("no reservoir or tank A"));
    CHECK_THAT(faultAfter([](Brief& b) { b.loadings = {{"fire", 1, {{"Z", 1}}}}; }), mentions("no junction Z"));
}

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
