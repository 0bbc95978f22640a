#include "support/test_networks.h"

#include <random>
#include <set>

namespace pipewright::test {
namespace {

/// The standard's distributions differ between libraries; these do not.
class SketchDice {
public:
    explicit SketchDice(std::uint32_t seed) : engine_(seed) {}
    int below(int count) { return static_cast<int>(engine_() % count); }
    double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 0x1p32; }

private:
    std::mt19937 engine_;
};

std::string numbered(const char* prefix, std::size_t number) {
    return prefix + std::to_string(number);
}

void makeValve(NetworkSketch& network, Link& link, SketchDice& dice) {
    link.type = LinkType::Valve;
    link.status = LinkStatus::Active;
    link.valve.type = static_cast<ValveType>(dice.below(6));
    switch (link.valve.type) {
    case ValveType::Prv:
    case ValveType::Psv:
        link.valve.setting = dice.between(40, 90);
        break;
    case ValveType::Pbv:
        link.minorLoss = 0; // With one, its law jumps under reverse flow and there may be no answer.
        [[fallthrough]];
    case ValveType::Tcv:
        link.valve.setting = dice.between(0.5, 5);
        break;
    case ValveType::Fcv:
        link.valve.setting = dice.between(0.001, 0.02);
        break;
    case ValveType::Gpv:
        link.valve.curve = link.id;
        network.curves.push_back({link.id, CurveKind::HeadLoss, {{0, 0}, {0.01, 1}, {0.05, dice.between(6, 20)}}});
        break;
    }
}

void makePump(NetworkSketch& network, Link& link, SketchDice& dice) {
    link.type = LinkType::Pump;
    link.pump.speed = dice.between(0.7, 1.2);
    const double head = dice.between(3, 20);
    const std::vector<std::vector<Point>> forms{
        {{0.02, head}},
        {{0, 1.3 * head}, {0.02, head}, {0.04, 0.4 * head}},
        {{0, 1.2 * head}, {0.01, 1.1 * head}, {0.02, head}, {0.04, 0.3 * head}}};
    if (const int form = dice.below(4); form < 3) {
        link.pump.headCurve = link.id;
        network.curves.push_back({link.id, CurveKind::PumpHead, forms[form]});
    } else {
        link.pump.power = 200 * head;
    }
}

} // namespace

Node& NetworkSketch::junction(const std::string& id, double elevation, double demand) {
    nodes.push_back({.id = id, .elevation = elevation, .demands = {{demand}}});
    return nodes.back();
}

Node& NetworkSketch::reservoir(const std::string& id, double level) {
    nodes.push_back({.id = id, .type = NodeType::Reservoir, .elevation = level});
    return nodes.back();
}

Node& NetworkSketch::tank(const std::string& id, double elevation, const Tank& shape) {
    nodes.push_back({.id = id, .type = NodeType::Tank, .elevation = elevation, .tank = shape});
    return nodes.back();
}

Link& NetworkSketch::pipe(const std::string& id, const std::string& from, const std::string& to, double length,
                          double diameter) {
    links.push_back({.id = id, .from = from, .to = to, .length = length, .diameter = diameter, .roughness = 120});
    return links.back();
}

Link& NetworkSketch::pump(const std::string& id, const std::string& from, const std::string& to,
                          std::vector<Point> curve) {
    links.push_back({.id = id, .type = LinkType::Pump, .from = from, .to = to});
    if (!curve.empty()) {
        links.back().pump.headCurve = id;
        curves.push_back({id, CurveKind::PumpHead, std::move(curve)});
    }
    return links.back();
}

Link& NetworkSketch::valve(const std::string& id, const std::string& from, const std::string& to, ValveType type,
                           double setting) {
    Link& link = pipe(id, from, to, 0);
    link.type = LinkType::Valve;
    link.status = LinkStatus::Active;
    link.valve = {type, setting};
    return link;
}

NetworkSketch gridNetwork(int side, std::uint32_t seed) {
    SketchDice dice(seed);
    NetworkSketch network;
    const int count = side * side;
    network.nodes.reserve(count + 2);
    network.links.reserve(2 * count + 2);
    const auto join = [&](int from, int to) {
        network.pipe(numbered("P", network.links.size()), numbered("J", from), numbered("J", to), 100,
                     dice.between(0.15, 0.5));
    };
    for (int node = 0; node < count; ++node) {
        const double elevation = dice.between(0, 20);
        network.junction(numbered("J", node), elevation, dice.between(0, 2) / count);
        if (node % side > 0) {
            join(node - 1, node);
        }
        if (node >= side) {
            join(node - side, node);
        }
    }
    network.reservoir("R0", 100);
    network.reservoir("R1", 98);
    network.pipe("Feed0", "R0", "J0", 100, 0.8);
    network.pipe("Feed1", "R1", numbered("J", count - 1), 100, 0.8);
    return network;
}

NetworkSketch randomPipeNetwork(int junctions, std::uint32_t seed) {
    SketchDice dice(seed);
    NetworkSketch network;
    const int formula = dice.below(3);
    network.settings.hydraulics.formula = static_cast<HeadLossFormula>(formula);
    const auto join = [&](const std::string& from, int to) {
        Link& pipe = network.pipe(numbered("P", network.links.size()), from, numbered("J", to));
        pipe.length = dice.between(20, 1500);
        pipe.diameter = dice.between(0.08, 0.4);
        pipe.roughness = dice.between(0.7, 1.2) * (formula == 0 ? 120 : formula == 1 ? 0.2 : 0.011);
        pipe.minorLoss = dice.below(3) == 0 ? dice.between(0, 10) : 0;
    };
    for (int node = 0; node < junctions; ++node) {
        const double elevation = dice.between(0, 30);
        network.junction(numbered("J", node), elevation, dice.below(4) == 0 ? 0 : dice.between(0, 0.005));
        if (node > 0) {
            join(numbered("J", dice.below(node)), node);
        }
    }
    for (int source = dice.below(3); source >= 0; --source) {
        const std::string id = numbered("R", source);
        network.reservoir(id, dice.between(80, 100));
        join(id, source == 0 ? 0 : dice.below(junctions));
    }
    for (int chord = 0; chord < junctions / 2; ++chord) {
        const int from = dice.below(junctions);
        join(numbered("J", from), (from + 1 + dice.below(junctions - 1)) % junctions);
    }
    return network;
}

NetworkSketch randomEquippedNetwork(int junctions, std::uint32_t seed) {
    NetworkSketch network = randomPipeNetwork(junctions, seed);
    SketchDice dice(~seed);
    HydraulicOptions& options = network.settings.hydraulics;
    options.pressureDriven = dice.below(3) == 0;
    options.minimumPressure = dice.between(0, 60);
    options.requiredPressure = options.minimumPressure + dice.between(0.1, 30);
    options.emitterExponent = dice.between(0.4, 1.5);
    options.emitterBackflow = dice.below(2) == 0;
    for (int node = 0; node < junctions; ++node) {
        network.nodes[node].emitter = dice.below(10) == 0 ? dice.between(0, 1e-4) : 0;
    }
    // Only chords are equipped, so that every junction keeps a plain way to a source. No two devices touch.
    std::set<std::string> taken;
    for (auto link = network.links.end() - junctions / 2; link != network.links.end(); ++link) {
        const int choice = dice.below(7);
        if (choice == 0) {
            link->status = LinkStatus::Closed;
        } else if (choice == 1) {
            link->checkValve = true;
        } else if (choice < 6 && !taken.contains(link->from) && !taken.contains(link->to)) {
            taken.insert({link->from, link->to});
            (choice == 2 ? makePump : makeValve)(network, *link, dice);
        }
    }
    return network;
}

} // namespace pipewright::test
