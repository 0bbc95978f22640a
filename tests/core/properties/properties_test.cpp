#include "properties/properties.h"
#include "properties/reverting.h"
#include "support/catch.h"
#include "support/hamlet.h"

#include <random>
#include <set>

using namespace pipewright;

namespace {

Scenario oneOfEachType() {
    Scenario scenario = test::hamlet();
    Network& network = scenario.network;
    network.settings.flowUnit = FlowUnit::Gpm;
    network.nodes.push_back({.id = "T", .type = NodeType::Tank, .elevation = 50});
    network.nodes[1].emitter = 0.0007;
    network.links.push_back({.id = "U", .type = LinkType::Pump, .from = "R", .to = "T"});
    network.links.push_back(
        {.id = "V", .type = LinkType::Valve, .from = "T", .to = "J1", .diameter = 0.1, .valve = {.setting = 30}});
    network.links[0].lengthFollowsDrawing = true;
    network.patterns = {{.id = "day", .factors = {1}}};
    network.curves = {{.id = "head", .kind = CurveKind::PumpHead}, {.id = "loss", .kind = CurveKind::HeadLoss}};
    scenario.brief.catalogs["Iron"] = {{"100", 0.1, 50}};
    scenario.brief.pipes["P2"] = {.action = PipeAction::Upgrade, .catalog = "PE", .reline = Relining{130, 9}};
    scenario.brief.pumps["U"] = {
        .minHead = 1, .maxHead = 9, .energyCostPerFlowAndHead = 7.3, .costPerWatt = 0.7, .impeller = Impeller{30}};
    scenario.brief.sources["T"] = {50, 70, 100};
    return scenario;
}

std::vector<PropertyValue> valuesToTry(const Property& property, const Scenario& scenario, std::mt19937& random) {
    if (property.kind == PropertyKind::Choice) {
        std::vector<PropertyValue> keys;
        for (const Choice& choice : property.choices(scenario)) {
            keys.emplace_back(choice.key);
        }
        return keys;
    }
    if (property.kind == PropertyKind::Number) {
        return {std::uniform_real_distribution(0.1, 99.0)(random)};
    }
    return property.kind == PropertyKind::Flag ? std::vector<PropertyValue>{true, false}
                                               : std::vector<PropertyValue>{"=1+1"};
}

void setByKey(Scenario& scenario, ElementType type, std::string_view key, std::size_t element,
              const PropertyValue& value) {
    setProperty(*findProperty(type, key), scenario, element, value);
}

} // namespace

TEST_CASE("Every property gives back what was set, and reverting it restores the base exactly") {
    const Scenario base = oneOfEachType();
    std::mt19937 random(1);
    std::set<std::string_view> tried;
    for (const Property& property : properties()) {
        const bool ofNodes = kindOf(property.types.front()) == ElementKind::Node;
        for (std::size_t i = 0; i < (ofNodes ? base.network.nodes.size() : base.network.links.size()); ++i) {
            for (const PropertyValue& value :
                 property.appliesTo(base, i) ? valuesToTry(property, base, random) : std::vector<PropertyValue>()) {
                INFO(property.key << " of element " << i);
                tried.insert(property.key);
                Scenario variant = base;
                setProperty(property, variant, i, value);
                if (property.kind == PropertyKind::Number) {
                    CHECK_NEAR(std::get<double>(property.get(variant, i)), std::get<double>(value), 1e-12);
                } else {
                    CHECK(property.get(variant, i) == value);
                }
                revertProperty(property, variant, base, {i, i});
                CHECK(variant == base);
            }
        }
    }
    CHECK(tried.size() > 35);
}

TEST_CASE("A type has each property key once") {
    for (int type = 0; type <= static_cast<int>(ElementType::Valve); ++type) {
        std::set<std::string_view> keys;
        for (const Property* property : propertiesOf(static_cast<ElementType>(type))) {
            CHECK(keys.insert(property->key).second);
        }
    }
}

TEST_CASE("A bad property value is refused with its cause") {
    Scenario scenario = test::hamlet();
    CHECK_THROWS_WITH(setByKey(scenario, ElementType::Pipe, "diameter", 0, 0.0), "Diameter must be above 0 mm.");
    CHECK_THROWS_WITH(setByKey(scenario, ElementType::Pipe, "minor_loss", 0, -1.0), "Minor loss must be at least 0.");
    CHECK_THROWS_WITH(setByKey(scenario, ElementType::Pipe, "length", 0, PropertyValue()), "Length must be a number.");
    CHECK_THROWS_WITH(setByKey(scenario, ElementType::Pipe, "length", 0, std::nan("")), "Length must be a number.");
    CHECK_THROWS_WITH(setByKey(scenario, ElementType::Pipe, "catalog", 0, "Steel"), mentions("The choices are PE."));
    CHECK(scenario == test::hamlet());
}

TEST_CASE("The brief keeps only the rules and limits that say something") {
    Scenario scenario = test::hamlet();
    setByKey(scenario, ElementType::Pipe, "action", 1, "keep");
    setByKey(scenario, ElementType::Junction, "min_pressure", 1, std::numeric_limits<double>::infinity());
    CHECK(scenario.brief.ruleFor("P2").action == PipeAction::Keep);
    CHECK(scenario.brief.nodes.at("J1").minPressure == -std::numeric_limits<double>::infinity());
    setByKey(scenario, ElementType::Pipe, "action", 1, "size");
    setByKey(scenario, ElementType::Junction, "min_pressure", 1, {});
    CHECK(scenario == test::hamlet());
}

TEST_CASE("An emitter in US units is the flow at 1 psi") {
    Scenario scenario = oneOfEachType();
    setByKey(scenario, ElementType::Junction, "emitter", 1, 0.002);
    const double metresPerPsi = 0.3048 / 0.4333;
    CHECK_NEAR(scenario.network.nodes[1].emitter * std::sqrt(metresPerPsi), 0.002, 1e-12);
}

TEST_CASE("A valve's pressure does not become a flow when its type changes") {
    Scenario scenario = oneOfEachType();
    setByKey(scenario, ElementType::Valve, "valve_type", 4, "psv");
    CHECK(scenario.network.links[4].valve.setting == 30);
    setByKey(scenario, ElementType::Valve, "valve_type", 4, "fcv");
    CHECK(scenario.network.links[4].valve.setting == 0);
}
