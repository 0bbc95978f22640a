#include "io/epanet/reading.h"
#include "io/size_limits.h"

#include <charconv>
#include <fmt/core.h>

// The sections that add to nodes and links: demands, emitters, statuses and energy.
namespace pipewright {
namespace {

/// The position of the junction that starts the line, or kNone. EPANET passes over other nodes here.
int junctionOf(InpCursor& line, const Network& network, const NetworkIndex& index, std::string_view what) {
    const int node = index.node(line[0]);
    if (node == kNone) {
        line.error(fmt::format("this {} is for junction {}, which is not defined", what, inQuotes(line[0])));
        return kNone;
    }
    if (network.nodes[node].type != NodeType::Junction) {
        line.warning(fmt::format("this {} is ignored, since {} is not a junction", what, line[0]));
        return kNone;
    }
    line.about("Junction", ElementKind::Node);
    return node;
}

/// The setting, if `given` has one, is still in the file's units.
void setInitialStatus(Link& link, const LinkAction& given, const InpUnits& units) {
    if (link.type == LinkType::Pump) {
        // As in EPANET, opening a pump also puts it at its normal speed.
        link.pump.speed = given.status == LinkStatus::Open ? 1 : given.setting.value_or(link.pump.speed);
        const bool stopped = given.status == LinkStatus::Closed || given.setting == 0.0;
        link.status = stopped ? LinkStatus::Closed : LinkStatus::Open;
    } else if (link.type == LinkType::Pipe) {
        link.status = given.status == LinkStatus::Active || link.checkValve ? link.status : given.status;
    } else if (link.valve.type == ValveType::Gpv) {
        link.status = given.status == LinkStatus::Closed ? LinkStatus::Closed : LinkStatus::Active;
    } else {
        link.status = given.status;
        link.valve.setting = given.setting ? units.setting(link).read(*given.setting) : link.valve.setting;
    }
}

long leadingInteger(std::string_view id) {
    long value = 0;
    std::from_chars(id.data(), id.data() + id.size(), value);
    return value;
}

/// EPANET 1 can name a range of IDs, by number or else in alphabetical order.
bool isInRange(std::string_view id, std::string_view first, std::string_view last) {
    if (leadingInteger(first) > 0 && leadingInteger(last) > 0) {
        return leadingInteger(id) >= leadingInteger(first) && leadingInteger(id) <= leadingInteger(last);
    }
    return id >= first && id <= last;
}

void setStatusOfRange(InpCursor& line, const LinkAction& given, InpReading& reading) {
    bool found = false;
    for (Link& link : reading.network.links) {
        if (isInRange(link.id, line[0], line[1])) {
            setInitialStatus(link, given, reading.units);
            found = true;
        }
    }
    if (!found) {
        line.warning(fmt::format("no link has an ID from {} to {}", inQuotes(line[0]), inQuotes(line[1])));
    }
}

LinkAction readStatusValue(InpCursor& line) {
    const std::size_t word = std::max<std::size_t>(line.size() - 1, 1);
    if (line.is(word, "OPEN") || line.is(word, "CLOSED")) {
        return {.status = line.is(word, "OPEN") ? LinkStatus::Open : LinkStatus::Closed};
    }
    if (line.asNumber(word)) {
        return {.status = LinkStatus::Active, .setting = line.number(word, "setting")};
    }
    if (!line.is(word, "ACTIVE")) {
        line.badWord(word, "status", "OPEN, CLOSED or a setting");
    }
    return {.status = LinkStatus::Active};
}

void readPumpEnergy(InpCursor& line, Network& network, const NetworkIndex& index) {
    const int link = index.link(line[1]);
    if (link == kNone || network.links[link].type != LinkType::Pump) {
        line.error(fmt::format("this line is for pump {}, which is not defined", inQuotes(line[1])));
        return;
    }
    line.about("Pump", ElementKind::Link, 1);
    Pump& pump = network.links[link].pump;
    if (line.is(2, "PRICE")) {
        const double price = line.number(3, "price");
        pump.pricePerKwh = price == 0 ? std::nullopt : std::optional(price); // Zero takes the global price.
    } else if (line.is(2, "PATT")) {
        pump.pricePattern = line[3];
    } else if (line.is(2, "EFFI")) {
        pump.efficiencyCurve = line[3];
    } else {
        line.badWord(2, "keyword", "PRICE, PATTERN or EFFICIENCY");
    }
}

void readGlobalEnergy(InpCursor& line, EnergyOptions& energy) {
    if (line.is(1, "PRICE")) {
        energy.pricePerKwh = line.number(2, "global price");
    } else if (line.is(1, "PATT")) {
        energy.pricePattern = line[2];
    } else if (line.is(1, "EFFI")) {
        energy.efficiencyPercent = line.numberOr(2, "global efficiency", energy.efficiencyPercent);
    } else {
        line.badWord(1, "keyword", "PRICE, PATTERN or EFFICIENCY");
    }
}

} // namespace

void readDemands(InpReading& reading, const NetworkIndex& index) {
    Network& network = reading.network;
    std::vector<bool> listed(network.nodes.size());
    for (InpCursor line = reading.cursor("DEMANDS"); line.next();) {
        if (line.is(0, "MULT") && index.node(line[0]) == kNone) { // EPANET 1.
            network.settings.hydraulics.demandMultiplier = line.number(1, "demand multiplier");
            continue;
        }
        const int node = junctionOf(line, network, index, "demand");
        if (node == kNone) {
            continue;
        }
        // The first line here replaces the demand given with the junction.
        if (!listed[node]) {
            network.nodes[node].demands.clear();
            listed[node] = true;
        }
        network.nodes[node].demands.push_back({.base = reading.units.flow.read(line.number(1, "demand")),
                                               .pattern = std::string(line[2]),
                                               .category = std::string(line.comment())});
    }
}

void readEmitters(InpReading& reading, const NetworkIndex& index) {
    for (InpCursor line = reading.cursor("EMITTERS"); line.next();) {
        if (const int node = junctionOf(line, reading.network, index, "emitter"); node != kNone) {
            reading.network.nodes[node].emitter = reading.units.emitter.read(line.number(1, "emitter coefficient"));
        }
    }
}

void readStatuses(InpReading& reading, const NetworkIndex& index) {
    std::vector<Link>& links = reading.network.links;
    std::size_t ranges = 0;
    for (InpCursor line = reading.cursor("STATUS"); line.next();) {
        const LinkAction given = readStatusValue(line);
        const int position = index.link(line[0]);
        if (line.failed()) {
            continue;
        }
        if (line.size() > 2) {
            if (++ranges > kMaxStatusRanges) {
                reading.log.refuse(
                    line.lineNumber(),
                    fmt::format("[STATUS] has more than the limit of {} ranges of IDs", kMaxStatusRanges));
            }
            setStatusOfRange(line, given, reading);
        } else if (position == kNone) {
            line.error(fmt::format("this status is for link {}, which is not defined", inQuotes(line[0])));
        } else if (links[position].checkValve && given.status == LinkStatus::Closed) {
            line.about("Pipe", ElementKind::Link);
            line.error("it has a check valve, so it cannot be given a status");
        } else {
            setInitialStatus(links[position], given, reading.units);
        }
    }
}

void readEnergy(InpReading& reading, const NetworkIndex& index) {
    EnergyOptions& energy = reading.network.settings.energy;
    for (InpCursor line = reading.cursor("ENERGY"); line.next();) {
        if (line.is(0, "GLOB")) {
            readGlobalEnergy(line, energy);
        } else if (line.is(0, "PUMP")) {
            readPumpEnergy(line, reading.network, index);
        } else if (line.is(0, "DEMAN")) {
            energy.demandChargePerKw = line.number(2, "demand charge");
        } else {
            line.badWord(0, "energy keyword", "GLOBAL, PUMP or DEMAND CHARGE");
        }
    }
}

} // namespace pipewright
