#include "io/epanet/inp_file.h"

#include "io/epanet/adapter.h"
#include "io/epanet/controls.h"
#include "io/epanet/kept.h"
#include "io/epanet/layout.h"
#include "io/epanet/sections.h"
#include "io/names.h"
#include "io/text/numbers.h"
#include "model/units.h"
#include "model/uses.h"
#include "model/validation.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

std::string withoutQuotes(std::string_view text) {
    std::string line = onOneLine(text);
    std::ranges::replace(line, '"', '\'');
    return line;
}

/// What in these settings only EPANET 2.3 can read, or nothing.
std::string_view featureOfVersion23(const NetworkSettings& settings) {
    if (settings.flowUnit == FlowUnit::Cms) {
        return "flows in cubic metres per second";
    }
    if (!settings.hydraulics.emitterBackflow) {
        return "emitters without backflow";
    }
    const bool allEnabled = std::ranges::all_of(settings.controls, &Control::enabled) &&
                            std::ranges::all_of(settings.rules, &Rule::enabled);
    return allEnabled ? "" : "disabled controls or rules";
}

class InpWriter {
public:
    InpWriter(const Network& network, EpanetVersion version)
        : network_(network), settings_(network.settings), version_(version),
          units_(InpUnits::inFile(settings_, usualPressureUnit(settings_.flowUnit), version)) {}

    std::string write() {
        writeTitle();
        writeJunctions();
        writeSources();
        writePipes();
        writePumpsAndValves();
        writeTags();
        writeDemandsAndEmitters();
        writeStatuses();
        writePatterns();
        writeCurves();
        writeControlsAndRules();
        writeEnergy();
        writeTimes();
        writeOptions();
        writeKeptSections(isKeptWhole);
        writeDrawing();
        writeBackdrop();
        // EPANET refuses a section that it does not know, but reads nothing after this line.
        text_.heading("END");
        writeKeptSections([](std::string_view name) { return !isEpanetSection(name); });
        return text_.take();
    }

private:
    void writeKeptLine(std::string_view line, std::size_t longest = kLongestInpText) {
        if (!line.starts_with('[')) {
            text_.lines(fmt::format(" {}\n", onOneLine(line, longest)));
        }
    }

    void writeKeptLines(std::string_view section) {
        for (const std::string& line : keptLinesOf(settings_, section)) {
            writeKeptLine(line);
        }
    }

    void writeKeptSections(bool (*wanted)(std::string_view)) {
        for (const KeptSection& kept : settings_.keptSections) {
            if (wanted(kept.name)) {
                text_.section(onOneLine(kept.name));
                for (const std::string& line : kept.lines) {
                    writeKeptLine(line, isEpanetSection(kept.name) ? kLongestInpText : line.size());
                }
            }
        }
    }

    void writeTitle() {
        text_.heading("TITLE");
        for (std::string_view rest = settings_.title; !rest.empty();) {
            const std::string line = onOneLine(takeLine(rest), kLongestInpText);
            // These would start a section or a comment.
            const bool misleads = line.starts_with('[') || line.starts_with("\"[") || line.starts_with(';');
            text_.lines(fmt::format("{}{}\n", misleads ? "- " : "", line));
        }
    }

    static bool fitsJunctionLine(const std::vector<Demand>& demands) {
        return demands.size() == 1 && demands.front().category.empty();
    }

    void writeJunctions() {
        text_.section("JUNCTIONS", {"ID", "Elevation", "Demand", "Pattern"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction) {
                const Demand demand = fitsJunctionLine(node.demands) ? node.demands.front() : Demand{};
                text_.row(
                    {node.id, units_.length.write(node.elevation), units_.flow.write(demand.base), demand.pattern},
                    node.comment);
            }
        }
    }

    void writeSources() {
        const InpUnit length = units_.length;
        text_.section("RESERVOIRS", {"ID", "Head", "Pattern"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Reservoir) {
                text_.row({node.id, length.write(node.elevation), node.headPattern}, node.comment);
            }
        }
        text_.section("TANKS", {"ID", "Elevation", "InitLevel", "MinLevel", "MaxLevel", "Diameter", "MinVolume",
                                "Curve", "Overflow"});
        for (const Node& node : network_.nodes) {
            if (const Tank& tank = node.tank; node.type == NodeType::Tank) {
                text_.row({node.id, length.write(node.elevation), length.write(tank.initialLevel),
                           length.write(tank.minLevel), length.write(tank.maxLevel), length.write(tank.diameter),
                           units_.volume.write(tank.minVolume),
                           tank.volumeCurve.empty() && tank.canOverflow ? "*" : tank.volumeCurve,
                           tank.canOverflow ? "YES" : ""},
                          node.comment);
            }
        }
    }

    void writePipes() {
        text_.section("PIPES", {"ID", "From", "To", "Length", "Diameter", "Roughness", "MinorLoss", "Status"});
        for (const Link& link : network_.links) {
            if (link.type == LinkType::Pipe) {
                const char* status = link.checkValve ? "CV" : link.status == LinkStatus::Closed ? "Closed" : "Open";
                text_.row({link.id, link.from, link.to, units_.length.write(link.length),
                           units_.diameter.write(link.diameter), units_.roughness.write(link.roughness),
                           roundedNumberText(link.minorLoss), status},
                          link.comment);
            }
        }
    }

    void writePumpsAndValves() {
        text_.section("PUMPS", {"ID", "From", "To", "Parameters"});
        for (const Link& link : network_.links) {
            if (const Pump& pump = link.pump; link.type == LinkType::Pump) {
                text_.row(
                    {link.id, link.from, link.to,
                     pump.headCurve.empty() ? "POWER " + units_.power.write(pump.power) : "HEAD " + pump.headCurve,
                     pump.speed == 1 ? "" : "SPEED " + roundedNumberText(pump.speed),
                     pump.speedPattern.empty() ? "" : "PATTERN " + pump.speedPattern},
                    link.comment);
            }
        }
        text_.section("VALVES", {"ID", "From", "To", "Diameter", "Type", "Setting", "MinorLoss"});
        for (const Link& link : network_.links) {
            if (const Valve& valve = link.valve; link.type == LinkType::Valve) {
                text_.row(
                    {link.id, link.from, link.to, units_.diameter.write(link.diameter), upperCase(nameOf(valve.type)),
                     valve.type == ValveType::Gpv ? inpWord(valve.curve) : units_.setting(link).write(valve.setting),
                     roundedNumberText(link.minorLoss)},
                    link.comment);
            }
        }
    }

    void writeTags() {
        text_.section("TAGS");
        const auto writeAll = [&](const auto& elements, const char* keyword) {
            for (const auto& element : elements) {
                if (!element.tag.empty()) {
                    text_.row({keyword, element.id, inpWord(withoutQuotes(element.tag))});
                }
            }
        };
        writeAll(network_.nodes, "NODE");
        writeAll(network_.links, "LINK");
    }

    void writeDemandsAndEmitters() {
        text_.section("DEMANDS", {"Junction", "Demand", "Pattern", "Category"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction && !fitsJunctionLine(node.demands)) {
                for (const Demand& demand : node.demands) {
                    text_.row({node.id, units_.flow.write(demand.base), demand.pattern}, demand.category);
                }
            }
        }
        text_.section("EMITTERS", {"Junction", "Coefficient"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction && node.emitter != 0) {
                text_.row({node.id, units_.emitter.write(node.emitter)});
            }
        }
    }

    void writeStatuses() {
        text_.section("STATUS", {"ID", "Status"});
        for (const Link& link : network_.links) {
            if (link.type != LinkType::Pipe && link.status == LinkStatus::Closed) {
                text_.row({link.id, "Closed"});
            } else if (link.type == LinkType::Valve && link.status == LinkStatus::Open) {
                text_.row({link.id, "Open"});
            }
        }
    }

    void writePatterns() {
        constexpr std::size_t kPerLine = 6;
        text_.section("PATTERNS", {"ID", "Multipliers"});
        for (const Pattern& pattern : network_.patterns) {
            text_.lines(commentLines(onOneLine(pattern.comment)));
            const std::vector<double> factors = pattern.factors.empty() ? std::vector{1.0} : pattern.factors;
            for (std::size_t first = 0; first < factors.size(); first += kPerLine) {
                std::string cells;
                for (std::size_t i = first; i < std::min(first + kPerLine, factors.size()); ++i) {
                    cells += fmt::format("{:<11} ", roundedNumberText(factors[i]));
                }
                text_.row({pattern.id, cells});
            }
        }
    }

    void writeCurves() {
        std::map<std::string, CurveKind> uses;
        forEachCurveUse(network_, [&](const std::string& id, CurveKind kind) { uses.emplace(id, kind); });
        text_.section("CURVES", {"ID", "X", "Y"});
        for (const Curve& curve : network_.curves) {
            const CurveKind kind = uses.emplace(curve.id, curve.kind).first->second;
            const std::string label = kind == CurveKind::Generic ? "" : fmt::format("{}: ", curveLabel(kind));
            text_.lines(commentLines(onOneLine(label + curve.comment)));
            const CurveUnits units = units_.curve(kind);
            for (const Point& point : curve.points) {
                text_.row({curve.id, units.x.write(point.x), units.y.write(point.y)});
            }
        }
    }

    void writeControlsAndRules() {
        const NetworkIndex index(network_);
        const ControlContext context{network_, index, units_};
        text_.section("CONTROLS");
        text_.lines(writeControls(context));
        text_.section("RULES");
        text_.lines(writeRules(context));
    }

    void writeEnergy() {
        text_.section("ENERGY");
        text_.setting("Global Efficiency", settings_.energy.efficiencyPercent);
        text_.setting("Global Price", settings_.energy.pricePerKwh);
        text_.setting("Global Pattern", settings_.energy.pricePattern);
        text_.setting("Demand Charge", settings_.energy.demandChargePerKw);
        for (const Link& link : network_.links) {
            if (const Pump& pump = link.pump; link.type == LinkType::Pump) {
                text_.setting("Pump " + link.id + " Efficiency", pump.efficiencyCurve);
                text_.setting("Pump " + link.id + " Price",
                              pump.pricePerKwh ? roundedNumberText(*pump.pricePerKwh) : "");
                text_.setting("Pump " + link.id + " Pattern", pump.pricePattern);
            }
        }
    }

    void writeTimes() {
        const Times& times = settings_.times;
        const auto text = [](Seconds time) { return inpTimeText(static_cast<double>(time)); };
        text_.section("TIMES");
        text_.setting("Duration", text(times.duration));
        text_.setting("Hydraulic Timestep", text(times.hydraulicStep));
        text_.setting("Rule Timestep", times.ruleStep > 0 ? text(times.ruleStep) : "");
        text_.setting("Pattern Timestep", text(times.patternStep));
        text_.setting("Pattern Start", text(times.patternStart));
        text_.setting("Report Timestep", text(times.reportStep));
        text_.setting("Report Start", text(times.reportStart));
        text_.setting("Start ClockTime", text(times.startClockTime));
        writeKeptLines("TIMES");
    }

    void writeOptions() {
        const HydraulicOptions& options = settings_.hydraulics;
        const HydraulicOptions usual;
        text_.section("OPTIONS");
        text_.setting("Units", upperCase(nameOf(settings_.flowUnit)));
        text_.setting("Headloss", nameList("H-W", "D-W", "C-M").at(static_cast<std::size_t>(options.formula)));
        text_.setting("Specific Gravity", options.specificGravity);
        text_.setting("Viscosity", options.relativeViscosity);
        text_.setting("Pattern", options.defaultPattern);
        text_.setting("Demand Multiplier", std::max(options.demandMultiplier, 1e-12)); // EPANET refuses zero.
        text_.setting("Emitter Exponent", options.emitterExponent);
        // This line also keeps 2.2 from opening a file in which it would overlook the word DISABLED.
        text_.setting("Backflow Allowed", version_ == EpanetVersion::V22 ? "" : options.emitterBackflow ? "YES" : "NO");
        text_.setting("Demand Model", options.pressureDriven ? "PDA" : "");
        if (options.pressureDriven || options.minimumPressure != usual.minimumPressure ||
            options.requiredPressure != usual.requiredPressure || options.pressureExponent != usual.pressureExponent) {
            // EPANET refuses a gap of less than 0.1, and makes it 0.1 where the required pressure is left out.
            const bool apart = (options.requiredPressure - options.minimumPressure) / units_.pressure.size > 0.100001;
            text_.setting("Minimum Pressure", units_.pressure.write(options.minimumPressure));
            text_.setting("Required Pressure", apart ? units_.pressure.write(options.requiredPressure) : "");
            text_.setting("Pressure Exponent", options.pressureExponent);
        }
        text_.setting("CHECKFREQ", options.statusCheckFrequency);
        text_.setting("MAXCHECK", options.lastStatusCheck);
        text_.setting("DAMPLIMIT", options.dampLimit);
        writeKeptLines("OPTIONS");
    }

    void writeDrawing() {
        text_.section("COORDINATES", {"Node", "X", "Y"});
        for (const Node& node : network_.nodes) {
            if (node.position) {
                text_.row({node.id, exactNumberText(node.position->x), exactNumberText(node.position->y)});
            }
        }
        text_.section("VERTICES", {"Link", "X", "Y"});
        for (const Link& link : network_.links) {
            for (const Point& vertex : link.vertices) {
                text_.row({link.id, exactNumberText(vertex.x), exactNumberText(vertex.y)});
            }
        }
        text_.section("LABELS", {"X", "Y", "Label", "Anchor"});
        for (const Note& note : network_.notes) {
            text_.row({exactNumberText(note.position.x), exactNumberText(note.position.y),
                       '"' + withoutQuotes(note.text) + '"', note.anchorNode});
        }
    }

    void writeBackdrop() {
        const MapSettings& map = settings_.map;
        const std::string_view unit = map.metresPerUnit == 1.0              ? "Meters"
                                      : map.metresPerUnit == kMetresPerFoot ? "Feet"
                                                                            : "";
        text_.section("BACKDROP");
        for (const std::string& line : keptLinesOf(settings_, "BACKDROP")) {
            if (unit.empty() || !startsWithIgnoringCase(line, "UNIT")) {
                writeKeptLine(line);
            }
        }
        text_.setting("UNITS", unit);
        if (const std::optional<Backdrop>& backdrop = map.backdrop) {
            text_.setting(
                "DIMENSIONS",
                alignedCells({exactNumberText(backdrop->lowerLeft.x), exactNumberText(backdrop->lowerLeft.y),
                              exactNumberText(backdrop->upperRight.x), exactNumberText(backdrop->upperRight.y)}));
            text_.setting("FILE", inpWord(withoutQuotes(backdrop->imageFile)));
        }
    }

    const Network& network_;
    const NetworkSettings& settings_;
    EpanetVersion version_;
    InpUnits units_;
    InpLayout text_;
};

} // namespace

InpText networkToInp(const Network& network) {
    Network adapted = network;
    std::vector<Diagnostic> warnings = adaptForEpanet(adapted);
    for (Diagnostic& fault : validateNetwork(network)) {
        if (fault.severity == Severity::Error) {
            fault.severity = Severity::Warning;
            fault.message.insert(0, "EPANET will not solve the file until this is mended: ");
            warnings.push_back(std::move(fault));
        }
    }
    const std::string_view feature = featureOfVersion23(network.settings);
    if (!feature.empty()) {
        warnings.push_back({.severity = Severity::Warning,
                            .message = fmt::format("The file needs EPANET 2.3, since it has {}.", feature)});
    }
    return {InpWriter(adapted, feature.empty() ? EpanetVersion::V22 : EpanetVersion::V23).write(), std::move(warnings)};
}

} // namespace pipewright
