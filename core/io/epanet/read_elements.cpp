#include "io/epanet/reading.h"
#include "io/names.h"
#include "model/units.h"

#include <fmt/core.h>
#include <set>

// The lines that define nodes and links.
namespace pipewright {
namespace {

Node& addNode(InpReading& reading, InpCursor& line, NodeType type, std::string_view noun) {
    line.about(noun, ElementKind::Node);
    reading.lines.of(ElementKind::Node).push_back(line.lineNumber());
    Node& node = reading.network.nodes.emplace_back();
    node.id = line[0];
    node.type = type;
    node.comment = line.comment();
    return node;
}

void readJunction(InpReading& reading, InpCursor& line) {
    Node& node = addNode(reading, line, NodeType::Junction, "Junction");
    node.elevation = reading.units.length.read(line.numberOr(1, "elevation", 0));
    const double demand = reading.units.flow.read(line.numberOr(2, "demand", 0));
    if (demand != 0 || !line[3].empty()) {
        node.demands.push_back({.base = demand, .pattern = std::string(line[3])});
    }
}

void readReservoir(InpReading& reading, InpCursor& line) {
    Node& node = addNode(reading, line, NodeType::Reservoir, "Reservoir");
    node.elevation = reading.units.length.read(line.number(1, "head"));
    node.headPattern = line[2];
}

void readTank(InpReading& reading, InpCursor& line) {
    const InpUnit length = reading.units.length;
    Node& node = addNode(reading, line, NodeType::Tank, "Tank");
    node.elevation = length.read(line.number(1, "elevation"));
    node.tank = {.initialLevel = length.read(line.number(2, "initial level")),
                 .minLevel = length.read(line.number(3, "minimum level")),
                 .maxLevel = length.read(line.number(4, "maximum level")),
                 .diameter = length.read(line.number(5, "diameter")),
                 .minVolume = reading.units.volume.read(line.numberOr(6, "minimum volume", 0)),
                 .volumeCurve = std::string(line.is(7, "*") ? "" : line[7]),
                 .canOverflow = line.is(8, "YES")};
    if (line.size() > 8 && !line.is(8, "YES") && !line.is(8, "NO")) {
        line.badWord(8, "choice of overflow", "YES or NO");
    }
    if (node.tank.diameter == 0 && !line.failed()) {
        line.warning("it has no diameter, so it is a reservoir, as in EPANET");
        node.elevation = waterLevel(node);
        node.type = NodeType::Reservoir;
        node.tank = {};
    }
}

Link& addLink(InpReading& reading, InpCursor& line, LinkType type, std::string_view noun) {
    line.about(noun, ElementKind::Link);
    reading.lines.of(ElementKind::Link).push_back(line.lineNumber());
    Link& link = reading.network.links.emplace_back();
    link.id = line[0];
    link.type = type;
    link.from = line[1];
    link.to = line[2];
    link.comment = line.comment();
    if (line.size() < 3) {
        line.error("it needs a start node and an end node");
    }
    return link;
}

/// What EPANET 2.3 gives a pipe whose line stops early, in the file's units.
struct PipeDefaults {
    double length = 0;
    double diameter = 0;
    double roughness = 0;

    static PipeDefaults of(const NetworkSettings& settings) {
        constexpr std::array kRoughness{130.0, 0.0005, 0.01};
        const bool us = isUsCustomary(settings.flowUnit);
        return {us ? 330.0 : 100.0, us ? 10.0 : 254.0,
                kRoughness.at(static_cast<std::size_t>(settings.hydraulics.formula))};
    }
};

void readPipe(InpReading& reading, InpCursor& line, const PipeDefaults& defaults) {
    Link& link = addLink(reading, line, LinkType::Pipe, "Pipe");
    // A faulty number becomes zero, so that the pipe stays marked until it is mended.
    const auto column = [&](std::size_t word, std::string_view what, double absent) {
        return word < line.size() ? line.number(word, what) : absent;
    };
    link.length = reading.units.length.read(column(3, "length", defaults.length));
    link.diameter = reading.units.diameter.read(column(4, "diameter", defaults.diameter));
    link.roughness = reading.units.roughness.read(column(5, "roughness", defaults.roughness));
    if (line.size() >= 3 && line.size() < 6) {
        const std::array<std::string, 3> assumed{fmt::format("length {}, ", defaults.length),
                                                 fmt::format("diameter {} and ", defaults.diameter),
                                                 fmt::format("roughness {}", defaults.roughness)};
        line.warning(fmt::format("the line stops early, so it takes EPANET's default {}{}{}",
                                 line.size() < 4 ? assumed[0] : "", line.size() < 5 ? assumed[1] : "", assumed[2]));
    }
    const auto isStatus = [&](std::size_t at) {
        return line.is(at, "OPEN") || line.is(at, "CLOSED") || line.is(at, "CV");
    };
    const std::size_t status = isStatus(6) ? 6 : 7;
    link.minorLoss = status == 7 ? line.numberOr(6, "minor loss coefficient", 0) : 0;
    link.checkValve = line.is(status, "CV");
    link.status = line.is(status, "CLOSED") ? LinkStatus::Closed : LinkStatus::Open;
    if (status < line.size() && !isStatus(status)) {
        line.badWord(status, "status", "OPEN, CLOSED or CV");
    }
}

/// EPANET 1 gives a power; or a head and a flow; or a shut-off head and two such points, then a flow that is ignored.
void readOldPump(InpReading& reading, InpCursor& line, Link& link, std::set<std::string>& curveIds) {
    if (line.size() == 4) {
        link.pump.power = reading.units.power.read(line.number(3, "power"));
        return;
    }
    if (line.size() != 5 && line.size() < 8) {
        line.error("an EPANET 1 pump needs a power, a head and a flow, or a shut-off head and two head-flow points");
        return;
    }
    const auto pointAt = [&](std::size_t word) {
        return Point{line.number(word + 1, "flow"), line.number(word, "head")};
    };
    Curve curve{.id = link.id};
    curve.points = line.size() == 5 ? std::vector{pointAt(3)}
                                    : std::vector{Point{0, line.number(3, "shut-off head")}, pointAt(4), pointAt(6)};
    while (curve.id.empty() || !curveIds.insert(curve.id).second) {
        curve.id = fmt::format("{}-{}", curve.id, line.lineNumber());
    }
    link.pump.headCurve = curve.id;
    reading.network.curves.push_back(std::move(curve));
    reading.lines.of(ElementKind::Curve).push_back(line.lineNumber());
}

void readPump(InpReading& reading, InpCursor& line, std::set<std::string>& curveIds) {
    Link& link = addLink(reading, line, LinkType::Pump, "Pump");
    if (line.asNumber(3)) {
        readOldPump(reading, line, link, curveIds);
        return;
    }
    Pump& pump = link.pump;
    for (std::size_t word = 3; word < line.size() && !line.failed(); word += 2) {
        const bool hasValue = word + 1 < line.size();
        if (line.is(word, "HEAD")) {
            pump.headCurve = line[word + 1];
            pump.power = 0;
        } else if (line.is(word, "POWER")) {
            pump.power = reading.units.power.read(line.number(word + 1, "power"));
            pump.headCurve.clear();
        } else if (line.is(word, "SPEE")) {
            pump.speed = line.numberOr(word + 1, "speed", 1);
        } else if (line.is(word, "PATT")) {
            pump.speedPattern = line[word + 1];
        } else if (hasValue || word == 3) {
            line.badWord(word, "keyword", "HEAD, POWER, SPEED or PATTERN");
        }
    }
}

void readValve(InpReading& reading, InpCursor& line) {
    Link& link = addLink(reading, line, LinkType::Valve, "Valve");
    link.status = LinkStatus::Active;
    link.diameter = reading.units.diameter.read(line.number(3, "diameter"));
    const std::optional<ValveType> type = enumNamed<ValveType>(line[4]);
    link.valve.type = type.value_or(ValveType::Tcv);
    if (line.is(4, "PCV")) {
        reading.positionalValves.push_back(reading.network.links.size() - 1);
    } else if (!type) {
        line.badWord(4, "type", "PRV, PSV, PBV, FCV, TCV or GPV");
    }
    if (type == ValveType::Gpv) {
        link.valve.curve = line[5];
    } else {
        link.valve.setting = reading.units.setting(link).read(line.numberOr(5, "setting", 0));
    }
    link.minorLoss = line.numberOr(6, "minor loss coefficient", 0);
}

} // namespace

void readNodes(InpReading& reading) {
    for (InpCursor line = reading.cursor("JUNCTIONS"); line.next();) {
        readJunction(reading, line);
    }
    // EPANET 1 lists reservoirs among the tanks, so the columns decide which a line is.
    for (const std::string_view section : {"RESERVOIRS", "TANKS"}) {
        for (InpCursor line = reading.cursor(section); line.next();) {
            (line.size() <= 3 ? readReservoir : readTank)(reading, line);
        }
    }
}

void readLinks(InpReading& reading) {
    const PipeDefaults defaults = PipeDefaults::of(reading.network.settings);
    for (InpCursor line = reading.cursor("PIPES"); line.next();) {
        readPipe(reading, line, defaults);
    }
    std::set<std::string> curveIds;
    for (const Curve& curve : reading.network.curves) {
        curveIds.insert(curve.id);
    }
    for (InpCursor line = reading.cursor("PUMPS"); line.next();) {
        readPump(reading, line, curveIds);
    }
    for (InpCursor line = reading.cursor("VALVES"); line.next();) {
        readValve(reading, line);
    }
}

} // namespace pipewright
