#include "editing/starter.h"
#include "editing/starter_catalogs.h"
#include "model/brief_validation.h"
#include "support/catch.h"
#include "support/hamlet.h"

#include <algorithm>

using namespace pipewright;

namespace {

const PipeSize& starterSize(const Brief& brief, const std::string& catalog, const std::string& name) {
    const Catalog& sizes = brief.catalogs.at(catalog);
    const auto found = std::ranges::find(sizes, name, &PipeSize::name);
    REQUIRE(found != sizes.end());
    return *found;
}

} // namespace

TEST_CASE("Starter catalogs have the standards' bores, and prices that rise with them") {
    const Brief metric = starterBrief(FlowUnit::Lps);
    CHECK_NEAR(starterSize(metric, "PE100 PN10", "PE 110 PN10").diameter, 0.0968, 1e-9);
    CHECK_NEAR(starterSize(metric, "PE100 PN16", "PE 63 PN16").diameter, 0.0514, 1e-9);
    CHECK_NEAR(starterSize(metric, "PVC-U PN10", "PVC 160 PN10").diameter, 0.1476, 1e-9);
    CHECK(starterSize(metric, "PE100 PN10", "PE 110 PN10").maxPressure == 102);
    const Brief american = starterBrief(FlowUnit::Gpm);
    CHECK_NEAR(starterSize(american, "PVC DR 18", "PVC 8 in").diameter, (9.05 - 2 * 0.503) * 0.0254, 2e-4);
    for (const Brief& brief : {metric, american, starterBrief(FlowUnit::Cmh, HeadLossFormula::DarcyWeisbach)}) {
        CHECK(validateBrief(brief, test::hamlet().network).empty());
        for (const auto& [name, sizes] : brief.catalogs) {
            CHECK(std::ranges::is_sorted(sizes, {}, &PipeSize::diameter));
            CHECK(std::ranges::is_sorted(sizes, {}, &PipeSize::costPerMetre));
        }
    }
}

TEST_CASE("Prices count as placeholders until those in use are all replaced") {
    Brief brief = starterBrief(FlowUnit::Gpm);
    CHECK(usesPlaceholderPrices(brief));
    for (PipeSize& size : brief.catalogs.at(brief.pipeDefault.catalog)) {
        size.costPerMetre += 1;
    }
    CHECK_FALSE(usesPlaceholderPrices(brief));
    brief.pipes["P1"] = {.action = PipeAction::Size, .catalog = "Ductile iron"};
    CHECK(usesPlaceholderPrices(brief));
}

TEST_CASE("An opened network gets a starter catalog that is large and strong enough") {
    Network network = test::hamlet().network;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "PE100 PN10");
    network.nodes[0].elevation = 140;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "PE100 PN16");
    network.links[0].diameter = 0.8;
    CHECK(starterBriefFor(network).pipeDefault.catalog == "Ductile iron");
}
