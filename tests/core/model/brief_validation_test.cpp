#include "model/brief_validation.h"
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
