#include "study/comparison.h"
#include "study/metrics.h"

#include "hydraulics/laws/head_loss.h"
#include "model/units.h"
#include "study/bursts.h"
#include "study/design_changes.h"
#include "study/input_differences.h"
#include "study/variants.h"
#include "support/catch.h"
#include "support/designed_projects.h"
#include "support/hamlet.h"
#include "support/test_networks.h"

#include <algorithm>

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// The hamlet in medium pipe, and a variant with a larger first pipe and a smaller last one.
Project twoHamlets() {
    Project project{.base = hamlet()};
    addVariant(project, "Other");
    layPipes(project, 0, {"M", "M", "M"});
    layPipes(project, 1, {"L", "M", "S"});
    return project;
}

const ComparisonRow& rowWithKey(const Comparison& comparison, const std::string& key) {
    const auto row = std::ranges::find(comparison.rows, key, &ComparisonRow::key);
    REQUIRE(row != comparison.rows.end());
    return *row;
}

/// Hazen and Williams's formula in SI units.
double textbookLoss(double length, double bore, double flow) {
    return 10.667 * length * std::pow(flow / 140, 1.852) / std::pow(bore, 4.871);
}

} // namespace

TEST_CASE(
    "A base elevation reaches only the variant that did not override it, and outdates the designs that it reaches") {
    Project project{.base = hamlet()};
    const std::size_t follower = addVariant(project, "Follower");
    const std::size_t overrider = addVariant(project, "Overrider");
    changeVariant(project, follower, [](Scenario& scenario) { scenario.brief.limits.minPressure = 22; });
    changeVariant(project, overrider, [](Scenario& scenario) { scenario.network.nodes[1].elevation = 15; });
    for (std::size_t variant = 0; variant < 3; ++variant) {
        layPipes(project, variant, {"M", "M", "M"});
        CHECK(outcomeOf(project, variant).state == VariantState::MeetsLimits);
    }
    changeVariant(project, 0, [](Scenario& scenario) { scenario.network.nodes[1].elevation = 12; });
    CHECK(resolve(project, follower).network.nodes[1].elevation == 12);
    CHECK(resolve(project, overrider).network.nodes[1].elevation == 15);
    CHECK(outcomeOf(project, 0).state == VariantState::OutOfDate);
    CHECK(outcomeOf(project, follower).state == VariantState::OutOfDate);
    // Nothing that this design answers has changed.
    CHECK(outcomeOf(project, overrider).state == VariantState::MeetsLimits);
}

TEST_CASE("Variants need names of their own, and the last one stays") {
    Project project = twoHamlets();
    CHECK_THROWS_WITH(addVariant(project, "Other"), mentions("already a variant \"Other\""));
    CHECK_THROWS_WITH(renameVariant(project, 1, " "), mentions("needs a name"));
    CHECK(freeVariantName(project, "Other") == "Other 2");
    changeVariant(project, 1, [](Scenario& scenario) { scenario.network.nodes[0].elevation = 70; });
    const Scenario other = resolve(project, 1);
    removeVariant(project, 0);
    CHECK(project.base == other);
    CHECK(project.variants.at(0).name == "Other");
    CHECK_THROWS_WITH(removeVariant(project, 0), mentions("at least one"));
}

TEST_CASE("The comparison agrees with a calculation by hand") {
    const Comparison comparison = compare(outcomesOf(twoHamlets()));
    CHECK(rowWithKey(comparison, "total_cost").values == std::vector<std::optional<double>>{12000, 10000});
    CHECK(rowWithKey(comparison, "total_cost").difference(1, 0) == -2000);
    CHECK(rowWithKey(comparison, "M").values == std::vector<std::optional<double>>{600, 200});
    CHECK(rowWithKey(comparison, "S").values == std::vector<std::optional<double>>{0, 300});
    CHECK_FALSE(rowWithKey(comparison, "annual_cost").values[0]);

    const double first = 60 - textbookLoss(100, 0.08, 0.003);
    const double second = first - textbookLoss(200, 0.08, 0.002);
    const ComparisonRow& lowest = rowWithKey(comparison, "lowest_pressure_m");
    CHECK_NEAR(lowest.values[0].value(), second - 30, 0.002);
    CHECK(lowest.elements[0] == "J2");
    CHECK_NEAR(rowWithKey(comparison, "highest_pressure_m").values[0].value(), first - 10, 0.002);
    CHECK_NEAR(rowWithKey(comparison, "top_velocity_m_s").values[0].value(), 0.003 / boreArea(0.08), 1e-5);
    const double todini = (1 * (first - 30) + 2 * (second - 50)) / (3 * 60 - 1 * 30 - 2 * 50);
    CHECK_NEAR(rowWithKey(comparison, "resilience_index").values[0].value(), todini, 2e-4);
    CHECK_NEAR(rowWithKey(comparison, "failure_shortfall_l_s").values[0].value(), 0.003, 1e-12);
    CHECK(rowWithKey(comparison, "failure_shortfall_l_s").elements[0] == "P1");
}

TEST_CASE("The difference that is shown is that of the figures that are shown") {
    const ComparisonRow row{.factor = 1000, .decimals = 1, .values = {0.00104, 0.00106, 0.00114, -0.00004, {}}};
    CHECK_NEAR(row.shownDifference(1, 0).value(), 1.1 - 1.0, 1e-12);
    CHECK_FALSE(row.shownDifference(2, 1));
    CHECK_NEAR(row.difference(2, 1).value(), 0.00008, 1e-12);
    CHECK_FALSE(std::signbit(row.shown(3).value()));
    CHECK_FALSE(row.shownDifference(4, 0));
}

TEST_CASE("A design that is not whole has no cost to compare") {
    Project project = twoHamlets();
    layPipes(project, 1, {"L"});
    const Comparison comparison = compare(outcomesOf(project));
    CHECK_FALSE(rowWithKey(comparison, "total_cost").values[1]);
    CHECK(comparison.states[1] == VariantState::BreaksLimits);
}

TEST_CASE("Pumping power is weight, flow and head over efficiency") {
    const Outcome outcome = outcomeOf(designedCase("pumped"), 0);
    const Pumping pumping = metricsOf(*outcome.scenario, outcome.verification).pumping.value();
    CHECK_NEAR(pumping.power, 9806.65 * (420.0 / 3600) * 69.2 / 0.75, 200);
    CHECK_NEAR(pumping.kilowattHoursPerYear(), pumping.power * 8.76, 1);
}

TEST_CASE("The worst pipe failure is the one that closing each pipe afresh finds") {
    for (std::uint32_t seed = 1; seed <= 12; ++seed) {
        Scenario scenario{randomPipeNetwork(12, seed)};
        scenario.brief.limits.minPressure = metricsOf(scenario, verify(scenario, {})).lowestPressure.value().value - 1;
        double worst = 0;
        for (std::size_t pipe = 0; pipe < scenario.network.links.size(); ++pipe) {
            Network broken = scenario.network;
            broken.links[pipe].status = LinkStatus::Closed;
            const HydraulicState state = analyze(broken).steps.at(0);
            const std::vector<double> demands = requiredDemands(broken);
            double lacking = 0;
            for (std::size_t node = 0; node < demands.size(); ++node) {
                const double needed = broken.nodes[node].elevation + scenario.brief.limits.minPressure.value() - 0.005;
                lacking += demands[node] > 0 && state.heads[node].value_or(-1e9) < needed ? demands[node] : 0;
            }
            worst = std::max(worst, lacking);
        }
        CAPTURE(seed);
        const BurstStudy study = burstLosses(scenario, verify(scenario, {}), 0).value();
        CHECK_NEAR(study.worst() != nullptr ? study.worst()->shortfall : 0, worst, 1e-12);
    }
}

TEST_CASE("Design changes name the added, removed, larger and smaller pipes") {
    Project project = twoHamlets();
    changeVariant(project, 1, [](Scenario& scenario) { scenario.network.links[1].id = "Q2"; });
    layPipes(project, 1, {"L", "M", "S"});
    const DesignChanges changes = designChanges(outcomeOf(project, 0), outcomeOf(project, 1));
    CHECK(changes.pipes.size() == 4);
    CHECK(changes.pipes.at("P1").kind == PipeChangeKind::Larger);
    CHECK_NEAR(changes.pipes.at("P1").after, 0.1, 1e-12);
    CHECK(changes.pipes.at("P2").kind == PipeChangeKind::Removed);
    CHECK(changes.pipes.at("Q2").kind == PipeChangeKind::Added);
    CHECK(changes.pipes.at("P3").kind == PipeChangeKind::Smaller);
    CHECK_NEAR(changes.pressures.at("J2"), textbookLoss(100, 0.08, 0.003) - textbookLoss(100, 0.1, 0.003), 0.002);
}

TEST_CASE("Inputs that differ are listed in the engineer's words and units") {
    Scenario before = hamlet();
    Scenario after = before;
    after.brief.limits.minPressure = 25;
    after.brief.catalogs["PE"][1].costPerMetre = 22.5;
    after.network.nodes[2].demands[0].base = 0.0035;
    after.network.links.pop_back();
    std::swap(after.network.nodes[1], after.network.nodes[3]);
    const std::vector<InputDifference> expected{
        {"Brief", {}, "Catalogs › PE › M › Cost", "20 /m", "22.5 /m"},
        {"Brief", {}, "Limits › Min pressure", "20 m", "25 m"},
        {"Junction J2", ElementRef{ElementKind::Node, "J2"}, "Demands › Base", "2 L/s", "3.5 L/s"},
        {"Pipe P3", ElementRef{ElementKind::Link, "P3"}, "", "present", "removed"}};
    CHECK(inputDifferences(before, after) == expected);
    CHECK(inputDifferences(before, before).empty());

    before.network.settings.flowUnit = FlowUnit::Gpm;
    after = before;
    after.network.links[0].diameter = 8 * kMetresPerInch;
    CHECK(inputDifferences(before, after).at(0).after == "8 in");
}

TEST_CASE("A valve's setting and a curve's points differ in the units that their kinds give them") {
    Scenario before = hamlet();
    before.network.links[2].type = LinkType::Valve;
    before.network.links[2].valve = {ValveType::Fcv, 0.005};
    before.network.curves = {{"C", CurveKind::PumpHead, {{0.1, 40}}}};
    Scenario after = before;
    after.network.links[2].valve = {ValveType::Prv, 30};
    after.network.curves[0].points[0].x = 0.12;
    const ElementRef valve{ElementKind::Link, "P3"};
    const std::vector<InputDifference> expected{
        {"Valve P3", valve, "Valve › Setting", "5 L/s", "30 m"},
        {"Valve P3", valve, "Valve › Type", "fcv", "prv"},
        {"Curve C", ElementRef{ElementKind::Curve, "C"}, "Points", "(100 L/s, 40 m)", "(120 L/s, 40 m)"}};
    CHECK(inputDifferences(before, after) == expected);
}
