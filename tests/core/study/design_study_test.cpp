#include "study/head_sweep.h"
#include "study/profile.h"
#include "study/pump_curves.h"
#include "study/quantities.h"
#include "study/schedules.h"
#include "support/catch.h"
#include "support/designed_projects.h"
#include "support/hamlet.h"
#include "support/test_networks.h"

#include <algorithm>
#include <rapidcheck.h>

using namespace pipewright;
using namespace pipewright::test;

namespace {

double sumOfItems(const Bill& bill) {
    double sum = 0;
    for (const BillItem& item : bill.items) {
        sum += item.amount;
    }
    return sum;
}

Outcome asDrawn(const Network& network) {
    return outcomeOf(Project{.base = {network}}, 0);
}

} // namespace

TEST_CASE("The bill of each paper's case comes to its known cost") {
    for (const auto& [name, total] :
         {std::pair("gravity", 416765), std::pair("pumped", 309927), std::pair("village", 55181)}) {
        const Outcome outcome = outcomeOf(designedCase(name), 0);
        const Bill bill = billOf(*outcome.scenario, outcome.verification);
        CHECK_NEAR(outcome.scenario->brief.capitalFactor * sumOfItems(bill) + bill.cost.energy, total, 1e-3 * total);
        CHECK_NEAR(sumOfItems(bill), bill.capital, 1e-6);
    }
}

TEST_CASE("A bill covers parallel and relined pipes, and not kept ones") {
    Scenario scenario = hamlet();
    scenario.brief.pipeDefault = {PipeAction::Upgrade, "PE", {}, Relining{130, 4}};
    const Design design{{{"P1", {PipeChoice::Parallel, {{"L", 100}}}}, {"P2", {PipeChoice::Reline}}}};
    const Bill bill = billOf(scenario, verify(scenario, design));
    REQUIRE(bill.items.size() == 2);
    CHECK(bill.items[0].amount == 3000);
    CHECK(bill.items[1].part == BillPart::Relining);
    CHECK(bill.items[1].amount == 800);
}

TEST_CASE("Rounded amounts add up, and none moves by more than one") {
    CHECK(rc::check([] {
        const auto amount = [] { return *rc::gen::resize(100, rc::gen::inRange(100000, 9000000)) / 1000.0; };
        Bill bill;
        for (int count = *rc::gen::inRange(1, 30); count > 0; --count) {
            bill.items.push_back({.amount = amount()});
            bill.cost.pipes += bill.items.back().amount;
        }
        bill.cost.pumps = amount();
        bill.items.push_back({.part = BillPart::Pump, .amount = bill.cost.pumps});
        bill.cost.energy = amount();
        bill.capital = bill.cost.pipes + bill.cost.pumps;
        bill.capitalCharge = *rc::gen::element(1.0, 0.147) * bill.capital;
        bill.cost.total = bill.capitalCharge + bill.cost.energy;
        const Bill rounded = roundedForPrint(bill);
        RC_ASSERT(sumOfItems(rounded) == rounded.capital);
        RC_ASSERT(rounded.capitalCharge + rounded.cost.energy == std::round(bill.cost.total));
        for (std::size_t i = 0; i < bill.items.size(); ++i) {
            RC_ASSERT(std::abs(rounded.items[i].amount - bill.items[i].amount) <= 1);
        }
    }));
}

TEST_CASE("A profile runs from the source to the critical junction, or through the nodes given") {
    Project project{.base = hamlet()};
    layPipes(project, 0, {"L", "M", "S"});
    const Outcome outcome = outcomeOf(project, 0);
    const Readings readings(*outcome.scenario, outcome.verification, 0);
    const Profile critical = profileThrough(readings, {});
    REQUIRE(critical.stations.size() == 3);
    CHECK(critical.stations[0].head == 60);
    CHECK_FALSE(critical.stations[0].ground);
    CHECK(critical.stations[2].node == "J2");
    CHECK(critical.stations[2].distance == 300);
    CHECK(critical.stations[2].requiredHead == 50);
    CHECK(critical.reaches[1].size == "M");

    const Profile picked = profileThrough(readings, std::vector<std::string>{"J10", "gone", "J1"});
    REQUIRE(picked.reaches.size() == 2);
    CHECK(picked.reaches[0].link == "P3");
    CHECK(picked.stations.back().distance == 500);
}

TEST_CASE("Between two reservoirs the system curve is the lift plus friction, and meets the pump's at the duty point") {
    NetworkSketch network;
    network.reservoir("low", 10);
    network.junction("out");
    network.reservoir("high", 40);
    network.pump("P", "low", "out", {{0.1, 40}});
    network.pipe("main", "out", "high").roughness = 120;
    const Outcome outcome = asDrawn(network);
    const PumpCurves curves = pumpCurvesOf(Readings(*outcome.scenario, outcome.verification, 0), 0);
    const auto system = [](double flow) {
        return 30 + 10.667 * 1000 * std::pow(flow / 120, 1.852) / std::pow(0.3, 4.871);
    };
    const auto pump = [](double flow) { return 40 * (4 - std::pow(flow / 0.1, 2)) / 3; };
    REQUIRE(curves.system.size() > 20);
    REQUIRE(curves.pump.size() > 20);
    for (const DutyPoint& point : curves.system) {
        CHECK_NEAR(point.head, system(point.flow), 0.01);
    }
    for (const DutyPoint& point : curves.pump) {
        CHECK_NEAR(point.head, pump(point.flow), 0.01);
    }
    CHECK_NEAR(system(curves.duty.value().flow), pump(curves.duty.value().flow), 0.01);
}

TEST_CASE("Where a pump feeds a closed network, its system curve starts at the static lift") {
    NetworkSketch network;
    network.reservoir("low", 10);
    network.junction("out");
    network.junction("tap", 25, 0.05);
    network.pump("P", "low", "out", {{0.05, 40}});
    network.pipe("main", "out", "tap");
    const Outcome outcome = asDrawn(network);
    const PumpCurves curves = pumpCurvesOf(Readings(*outcome.scenario, outcome.verification, 0), 0);
    CHECK(curves.systemFollowsDemand);
    CHECK_NEAR(curves.system.at(0).head, 15, 0.01);
    CHECK_NEAR(curves.system.back().flow, 0.075, 1e-6);
}

TEST_CASE("Designing the village at a held head gives the integer program's cost") {
    const Project project = designedCase("village");
    const DesignResult held = designAtHead(project.base, {ElementKind::Link, "P1"}, 110, {.method = Method::Tree});
    CHECK_NEAR(held.cost.total, 57848, 2);
    CHECK(held.status == DesignStatus::Feasible);
    CHECK_THROWS_WITH(designAtHead(project.base, {ElementKind::Node, "P1"}, 110), mentions("does not leave"));
}

TEST_CASE("Cost against a source's level is the least of all designs at each level, with the height paid for") {
    Scenario scenario = hamlet();
    scenario.brief.sources["R"] = {.minHead = 45, .maxHead = 65, .costPerMetre = 100};
    const std::vector<CostAtHead> curve =
        costAgainstHead(scenario, {ElementKind::Node, "R"}, nullptr, {.method = Method::Tree});
    REQUIRE(curve.size() >= 8);
    CHECK(curve.front().head > 50); // J2 lies at 30 m and needs 20 m.
    for (const CostAtHead& point : curve) {
        double least = kUnlimited;
        for (const PipeSize& first : scenario.brief.catalogs["PE"]) {
            for (const PipeSize& second : scenario.brief.catalogs["PE"]) {
                const Design design{{{"P1", {PipeChoice::New, {{first.name, 100}}}},
                                     {"P2", {PipeChoice::New, {{second.name, 200}}}},
                                     {"P3", {PipeChoice::New, {{"S", 300}}}}},
                                    {},
                                    {{"R", {point.head}}}};
                const double cost =
                    100 * first.costPerMetre + 200 * second.costPerMetre + 3000 + 100 * (point.head - 45);
                least = verify(scenario, design).feasible() ? std::min(least, cost) : least;
            }
        }
        CHECK_NEAR(point.total, least, 1e-6);
    }
}

TEST_CASE("Schedules give each length of a split pipe, and flag what breaks a limit") {
    Project project{.base = hamlet()};
    project.base.brief.splitPipes = true;
    project.base.brief.limits.minPressure = 30;
    const Design design{{{"P1", {PipeChoice::New, {{"L", 40}, {"M", 60}}}}}};
    setResult(project.variants[0], {.design = design}, project.base);
    const Outcome outcome = outcomeOf(project, 0);
    const ScheduleTable pipes = pipeSchedule(outcome, 0);
    REQUIRE(pipes.rows.size() == 4);
    CHECK(Row(pipes.rows[1].cells.begin(), pipes.rows[1].cells.begin() + 7) ==
          Row{"P1", "R", "J1", "New, 2 of 2", "M", 80.0, 60.0});
    const ScheduleTable nodes = nodeSchedule(outcome, 0);
    REQUIRE(nodes.rows.size() == 3);
    CHECK_FALSE(nodes.rows[0].breaksLimit);
    CHECK(nodes.rows[1].breaksLimit);
}

TEST_CASE("The spreadsheet quotes a total only for a whole design") {
    Project project{.base = hamlet()};
    layPipes(project, 0, {"M", "M", "M"});
    const Row total = schedulesOf(outcomeOf(project, 0)).at(0).rows.back();
    CHECK(Row{total.front(), total.back()} == Row{"Total cost", 600.0 * 20});
    layPipes(project, 0, {"M"});
    CHECK(cellText(schedulesOf(outcomeOf(project, 0)).at(0).rows.back().front()) == "Pipe");
}
