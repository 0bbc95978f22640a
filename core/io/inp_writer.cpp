#include "io/inp_file.h"

#include "io/inp_controls.h"
#include "io/inp_export.h"
#include "io/inp_kept.h"
#include "io/inp_sections.h"
#include "io/names.h"
#include "io/numbers.h"
#include "model/units.h"
#include "model/validation.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// Text that cannot break its line, nor make it longer than EPANET reads.
std::string onOneLine(std::string_view text, std::size_t longest = 250) {
    std::string line(trimmed(firstBytes(text, longest)));
    std::ranges::replace_if(
        line, [](unsigned char letter) { return letter < ' ' && letter != '\t'; }, ' ');
    return line;
}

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
        text_ += "\n[END]\n";
        writeKeptSections([](std::string_view name) { return !isEpanetSection(name); });
        return std::move(text_);
    }

private:
    /// The heading is written with the section's first line, so empty sections are left out.
    void section(std::string_view name, std::initializer_list<std::string> columns = {}) {
        heading_ = fmt::format("{}[{}]\n", text_.empty() ? "" : "\n", name);
        heading_ += columns.size() > 0 ? fmt::format(";{}\n", aligned(columns)) : "";
    }

    void lines(std::string_view text) {
        if (!text.empty()) {
            text_.append(heading_).append(text);
            heading_.clear();
        }
    }

    void row(std::initializer_list<std::string> cells, std::string_view comment = {}) {
        lines(fmt::format(" {}{}{}\n", aligned(cells), comment.empty() ? "" : "  ;", onOneLine(comment)));
    }

    static std::string aligned(std::initializer_list<std::string> cells) {
        std::string text;
        for (const std::string& cell : cells) {
            text += fmt::format("{:<15} ", cell);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        return text;
    }

    void keptLines(const KeptSection& kept, std::string_view exceptStarting = "[") {
        for (const std::string& line : kept.lines) {
            if (!line.starts_with('[') && !startsWithIgnoringCase(line, exceptStarting)) {
                lines(fmt::format(" {}\n", onOneLine(line, isEpanetSection(kept.name) ? 1000 : line.size())));
            }
        }
    }

    void keptLinesOf(std::string_view name, std::string_view exceptStarting = "[") {
        for (const KeptSection& kept : settings_.keptSections) {
            if (kept.name == name) {
                keptLines(kept, exceptStarting);
            }
        }
    }

    void writeKeptSections(bool (*wanted)(std::string_view)) {
        for (const KeptSection& kept : settings_.keptSections) {
            if (wanted(kept.name)) {
                section(onOneLine(kept.name));
                keptLines(kept);
            }
        }
    }

    void writeTitle() {
        text_ = "[TITLE]\n";
        for (std::string_view rest = settings_.title; !rest.empty();) {
            const std::string line = onOneLine(takeLine(rest), 1000);
            // These would start a section or a comment.
            const bool misleads = line.starts_with('[') || line.starts_with("\"[") || line.starts_with(';');
            text_ += fmt::format("{}{}\n", misleads ? "- " : "", line);
        }
    }

    static bool fitsJunctionLine(const std::vector<Demand>& demands) {
        return demands.size() == 1 && demands.front().category.empty();
    }

    void writeJunctions() {
        section("JUNCTIONS", {"ID", "Elevation", "Demand", "Pattern"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction) {
                const Demand demand = fitsJunctionLine(node.demands) ? node.demands.front() : Demand{};
                row({node.id, units_.length.write(node.elevation), units_.flow.write(demand.base), demand.pattern},
                    node.comment);
            }
        }
    }

    void writeSources() {
        const InpUnit length = units_.length;
        section("RESERVOIRS", {"ID", "Head", "Pattern"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Reservoir) {
                row({node.id, length.write(node.elevation), node.headPattern}, node.comment);
            }
        }
        section("TANKS",
                {"ID", "Elevation", "InitLevel", "MinLevel", "MaxLevel", "Diameter", "MinVolume", "Curve", "Overflow"});
        for (const Node& node : network_.nodes) {
            if (const Tank& tank = node.tank; node.type == NodeType::Tank) {
                row({node.id, length.write(node.elevation), length.write(tank.initialLevel),
                     length.write(tank.minLevel), length.write(tank.maxLevel), length.write(tank.diameter),
                     units_.volume.write(tank.minVolume),
                     tank.volumeCurve.empty() && tank.canOverflow ? "*" : tank.volumeCurve,
                     tank.canOverflow ? "YES" : ""},
                    node.comment);
            }
        }
    }

    void writePipes() {
        section("PIPES", {"ID", "From", "To", "Length", "Diameter", "Roughness", "MinorLoss", "Status"});
        for (const Link& link : network_.links) {
            if (link.type == LinkType::Pipe) {
                const char* status = link.checkValve ? "CV" : link.status == LinkStatus::Closed ? "Closed" : "Open";
                row({link.id, link.from, link.to, units_.length.write(link.length),
                     units_.diameter.write(link.diameter), units_.roughness.write(link.roughness),
                     roundedNumberText(link.minorLoss), status},
                    link.comment);
            }
        }
    }

    void writePumpsAndValves() {
        section("PUMPS", {"ID", "From", "To", "Parameters"});
        for (const Link& link : network_.links) {
            if (const Pump& pump = link.pump; link.type == LinkType::Pump) {
                row({link.id, link.from, link.to,
                     pump.headCurve.empty() ? "POWER " + units_.power.write(pump.power) : "HEAD " + pump.headCurve,
                     pump.speed == 1 ? "" : "SPEED " + roundedNumberText(pump.speed),
                     pump.speedPattern.empty() ? "" : "PATTERN " + pump.speedPattern},
                    link.comment);
            }
        }
        section("VALVES", {"ID", "From", "To", "Diameter", "Type", "Setting", "MinorLoss"});
        for (const Link& link : network_.links) {
            if (const Valve& valve = link.valve; link.type == LinkType::Valve) {
                row({link.id, link.from, link.to, units_.diameter.write(link.diameter), upperCase(nameOf(valve.type)),
                     valve.type == ValveType::Gpv ? inpWord(valve.curve) : units_.setting(link).write(valve.setting),
                     roundedNumberText(link.minorLoss)},
                    link.comment);
            }
        }
    }

    void writeTags() {
        section("TAGS");
        const auto writeAll = [&](const auto& elements, const char* keyword) {
            for (const auto& element : elements) {
                if (!element.tag.empty()) {
                    row({keyword, element.id, inpWord(withoutQuotes(element.tag))});
                }
            }
        };
        writeAll(network_.nodes, "NODE");
        writeAll(network_.links, "LINK");
    }

    void writeDemandsAndEmitters() {
        section("DEMANDS", {"Junction", "Demand", "Pattern", "Category"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction && !fitsJunctionLine(node.demands)) {
                for (const Demand& demand : node.demands) {
                    row({node.id, units_.flow.write(demand.base), demand.pattern}, demand.category);
                }
            }
        }
        section("EMITTERS", {"Junction", "Coefficient"});
        for (const Node& node : network_.nodes) {
            if (node.type == NodeType::Junction && node.emitter != 0) {
                row({node.id, units_.emitter.write(node.emitter)});
            }
        }
    }

    void writeStatuses() {
        section("STATUS", {"ID", "Status"});
        for (const Link& link : network_.links) {
            if (link.type != LinkType::Pipe && link.status == LinkStatus::Closed) {
                row({link.id, "Closed"});
            } else if (link.type == LinkType::Valve && link.status == LinkStatus::Open) {
                row({link.id, "Open"});
            }
        }
    }

    void writePatterns() {
        constexpr std::size_t kPerLine = 6;
        section("PATTERNS", {"ID", "Multipliers"});
        for (const Pattern& pattern : network_.patterns) {
            lines(commentLines(onOneLine(pattern.comment)));
            const std::vector<double> factors = pattern.factors.empty() ? std::vector{1.0} : pattern.factors;
            for (std::size_t first = 0; first < factors.size(); first += kPerLine) {
                std::string cells;
                for (std::size_t i = first; i < std::min(first + kPerLine, factors.size()); ++i) {
                    cells += fmt::format("{:<11} ", roundedNumberText(factors[i]));
                }
                row({pattern.id, cells});
            }
        }
    }

    void writeCurves() {
        std::map<std::string, CurveKind> uses;
        forEachCurveUse(network_, [&](const std::string& id, CurveKind kind) { uses.emplace(id, kind); });
        section("CURVES", {"ID", "X", "Y"});
        for (const Curve& curve : network_.curves) {
            const CurveKind kind = uses.emplace(curve.id, curve.kind).first->second;
            const std::string label = kind == CurveKind::Generic ? "" : fmt::format("{}: ", curveLabel(kind));
            lines(commentLines(onOneLine(label + curve.comment)));
            const CurveUnits units = units_.curve(kind);
            for (const Point& point : curve.points) {
                row({curve.id, units.x.write(point.x), units.y.write(point.y)});
            }
        }
    }

    void writeControlsAndRules() {
        const NetworkIndex index(network_);
        const ControlContext context{network_, index, units_};
        section("CONTROLS");
        lines(writeControls(context));
        section("RULES");
        lines(writeRules(context));
    }

    /// A keyword and its value, unless that is empty.
    void setting(std::string_view keyword, std::string_view value) {
        lines(value.empty() ? "" : fmt::format(" {:<23} {}\n", keyword, value));
    }

    void setting(std::string_view keyword, double value) { setting(keyword, roundedNumberText(value)); }

    void writeEnergy() {
        section("ENERGY");
        setting("Global Efficiency", settings_.energy.efficiencyPercent);
        setting("Global Price", settings_.energy.pricePerKwh);
        setting("Global Pattern", settings_.energy.pricePattern);
        setting("Demand Charge", settings_.energy.demandChargePerKw);
        for (const Link& link : network_.links) {
            if (const Pump& pump = link.pump; link.type == LinkType::Pump) {
                setting("Pump " + link.id + " Efficiency", pump.efficiencyCurve);
                setting("Pump " + link.id + " Price", pump.pricePerKwh ? roundedNumberText(*pump.pricePerKwh) : "");
                setting("Pump " + link.id + " Pattern", pump.pricePattern);
            }
        }
    }

    void writeTimes() {
        const Times& times = settings_.times;
        const auto text = [](Seconds time) { return inpTimeText(static_cast<double>(time)); };
        section("TIMES");
        setting("Duration", text(times.duration));
        setting("Hydraulic Timestep", text(times.hydraulicStep));
        setting("Rule Timestep", times.ruleStep > 0 ? text(times.ruleStep) : "");
        setting("Pattern Timestep", text(times.patternStep));
        setting("Pattern Start", text(times.patternStart));
        setting("Report Timestep", text(times.reportStep));
        setting("Report Start", text(times.reportStart));
        setting("Start ClockTime", text(times.startClockTime));
        keptLinesOf("TIMES");
    }

    void writeOptions() {
        const HydraulicOptions& options = settings_.hydraulics;
        const HydraulicOptions usual;
        section("OPTIONS");
        setting("Units", upperCase(nameOf(settings_.flowUnit)));
        setting("Headloss", nameList("H-W", "D-W", "C-M").at(static_cast<std::size_t>(options.formula)));
        setting("Specific Gravity", options.specificGravity);
        setting("Viscosity", options.relativeViscosity);
        setting("Pattern", options.defaultPattern);
        setting("Demand Multiplier", std::max(options.demandMultiplier, 1e-12)); // EPANET refuses zero.
        setting("Emitter Exponent", options.emitterExponent);
        // This line also keeps 2.2 from opening a file in which it would overlook the word DISABLED.
        setting("Backflow Allowed", version_ == EpanetVersion::V22 ? "" : options.emitterBackflow ? "YES" : "NO");
        setting("Demand Model", options.pressureDriven ? "PDA" : "");
        if (options.pressureDriven || options.minimumPressure != usual.minimumPressure ||
            options.requiredPressure != usual.requiredPressure || options.pressureExponent != usual.pressureExponent) {
            // EPANET refuses a gap of less than 0.1, and makes it 0.1 where the required pressure is left out.
            const bool apart = (options.requiredPressure - options.minimumPressure) / units_.pressure.size > 0.100001;
            setting("Minimum Pressure", units_.pressure.write(options.minimumPressure));
            setting("Required Pressure", apart ? units_.pressure.write(options.requiredPressure) : "");
            setting("Pressure Exponent", options.pressureExponent);
        }
        setting("CHECKFREQ", options.statusCheckFrequency);
        setting("MAXCHECK", options.lastStatusCheck);
        setting("DAMPLIMIT", options.dampLimit);
        keptLinesOf("OPTIONS");
    }

    void writeDrawing() {
        section("COORDINATES", {"Node", "X", "Y"});
        for (const Node& node : network_.nodes) {
            if (node.position) {
                row({node.id, exactNumberText(node.position->x), exactNumberText(node.position->y)});
            }
        }
        section("VERTICES", {"Link", "X", "Y"});
        for (const Link& link : network_.links) {
            for (const Point& vertex : link.vertices) {
                row({link.id, exactNumberText(vertex.x), exactNumberText(vertex.y)});
            }
        }
        section("LABELS", {"X", "Y", "Label", "Anchor"});
        for (const Note& note : network_.notes) {
            row({exactNumberText(note.position.x), exactNumberText(note.position.y),
                 '"' + withoutQuotes(note.text) + '"', note.anchorNode});
        }
    }

    void writeBackdrop() {
        const MapSettings& map = settings_.map;
        const char* unit = map.metresPerUnit == 1.0 ? "Meters" : map.metresPerUnit == kMetresPerFoot ? "Feet" : nullptr;
        section("BACKDROP");
        keptLinesOf("BACKDROP", unit != nullptr ? "UNIT" : "[");
        setting("UNITS", unit != nullptr ? unit : "");
        if (const std::optional<Backdrop>& backdrop = map.backdrop) {
            setting("DIMENSIONS",
                    aligned({exactNumberText(backdrop->lowerLeft.x), exactNumberText(backdrop->lowerLeft.y),
                             exactNumberText(backdrop->upperRight.x), exactNumberText(backdrop->upperRight.y)}));
            setting("FILE", inpWord(withoutQuotes(backdrop->imageFile)));
        }
    }

    const Network& network_;
    const NetworkSettings& settings_;
    EpanetVersion version_;
    InpUnits units_;
    std::string text_;
    std::string heading_;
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
                            .message = fmt::format("The file needs EPANET 2.3, since it has {}", feature)});
    }
    return {InpWriter(adapted, feature.empty() ? EpanetVersion::V22 : EpanetVersion::V23).write(), std::move(warnings)};
}

} // namespace pipewright
