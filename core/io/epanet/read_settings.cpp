#include "io/epanet/kept.h"
#include "io/epanet/reading.h"
#include "io/names.h"
#include "model/units.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// The position of the first keyword that the word starts with. Any other word is an error, and gives zero.
std::size_t keywordAt(InpCursor& line, std::size_t word, std::string_view what,
                      std::initializer_list<std::string_view> keywords) {
    const std::span choices(keywords.begin(), keywords.size());
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (line.is(word, choices[i].substr(0, 5))) {
            return i;
        }
    }
    line.badWord(word, what, joined(choices, " or "));
    return 0;
}

/// Options come in any order, so those whose meaning depends on another are held until all are read.
class OptionReader {
public:
    explicit OptionReader(InpReading& reading)
        : reading_(reading), settings_(reading.network.settings), options_(settings_.hydraulics),
          line_(reading.cursor("OPTIONS")) {}

    void read() {
        settings_.flowUnit = FlowUnit::Gpm;
        while (line_.next()) {
            if (!readChoice() && !readNumber()) {
                keepLine();
            }
        }
        if (!unitsGiven_) {
            reading_.log.warning(0, "The file gives no Units in [OPTIONS], so it is read in gallons per minute, feet "
                                    "and inches, as EPANET reads it");
        }
        const EpanetVersion version = versionOfFile();
        reading_.units = InpUnits::inFile(settings_, pressureUnit(version), version);
        convertViscosity();
        convertPressures();
    }

private:
    bool readChoice() {
        if (line_.size() < 2) {
            return line_.is(0, "UNIT") || line_.is(0, "HEADL") || line_.is(0, "PATT") || line_.is(0, "PRES");
        }
        if (line_.is(0, "UNIT")) {
            readFlowUnit();
        } else if (line_.is(0, "HEADL")) {
            options_.formula = HeadLossFormula(keywordAt(line_, 1, "head-loss formula", {"H-W", "D-W", "C-M"}));
        } else if (line_.is(0, "PATT")) {
            options_.defaultPattern = line_[1];
        } else if (line_.is(0, "PRES") && !line_.is(1, "EXP")) {
            pressureUnit_ =
                line_.is(1, "M")
                    ? PressureUnit::Metres
                    : PressureUnit(keywordAt(line_, 1, "pressure unit", {"PSI", "METERS", "KPA", "BAR", "FEET"}));
            pressureLine_ = line_.lineNumber();
        } else if (line_.is(0, "DEMAND") && line_.is(1, "MODEL")) {
            options_.pressureDriven = keywordAt(line_, 2, "demand model", {"DDA", "PDA"}) == 1;
        } else if (line_.is(0, "BACK") || (line_.is(0, "EMIT") && line_.is(1, "BACK"))) {
            options_.emitterBackflow = keywordAt(line_, line_.size() - 1, "choice of backflow", {"YES", "NO"}) == 0;
            backflowGiven_ = true;
        } else {
            return false;
        }
        return true;
    }

    void readFlowUnit() {
        const std::optional<FlowUnit> unit = line_.is(1, "SI") ? FlowUnit::Lps : enumNamed<FlowUnit>(line_[1]);
        if (!unit) {
            line_.badWord(1, "flow unit", "CFS, GPM, MGD, IMGD, AFD, LPS, LPM, MLD, CMH, CMD or CMS");
        }
        settings_.flowUnit = unit.value_or(FlowUnit::Lps);
        unitsGiven_ = true;
    }

    bool readNumber() {
        if (line_.is(0, "SPEC")) {
            readPositive(2, "specific gravity", options_.specificGravity, 1e3);
        } else if (line_.is(0, "VISC")) {
            readPositive(1, "viscosity", options_.relativeViscosity, 1e9);
        } else if (line_.is(0, "DEMAND")) {
            options_.demandMultiplier = line_.numberOr(2, "demand multiplier", 1);
        } else if (line_.is(0, "EMIT")) {
            readPositive(2, "emitter exponent", options_.emitterExponent, 10);
        } else if (line_.is(0, "MINI")) {
            minimumPressure_ = line_.numberOr(2, "minimum pressure", 0);
        } else if (line_.is(0, "REQ")) {
            requiredPressure_ = line_.numberOr(2, "required pressure", 0);
        } else if (line_.is(0, "PRES")) {
            options_.pressureExponent = line_.numberOr(2, "pressure exponent", options_.pressureExponent);
        } else if (line_.is(0, "CHECKFREQ")) {
            readCount("CHECKFREQ", options_.statusCheckFrequency);
        } else if (line_.is(0, "MAXCHECK")) {
            readCount("MAXCHECK", options_.lastStatusCheck);
        } else if (line_.is(0, "DAMPLIMIT")) {
            options_.dampLimit = line_.numberOr(1, "DAMPLIMIT", 0);
        } else {
            return false;
        }
        return true;
    }

    void readPositive(std::size_t word, std::string_view what, double& target, double largest) {
        const double value = line_.numberOr(word, what, target);
        if (value >= 1e-12 && value <= largest) {
            target = value;
        } else {
            line_.error(fmt::format("the {} must be above zero and at most {}", what, largest));
        }
    }

    void readCount(std::string_view what, int& target) {
        double count = target;
        readPositive(1, what, count, 1e9);
        target = std::max(1, static_cast<int>(count));
    }

    /// The options of water quality and of EPANET's own solver.
    void keepLine() {
        constexpr auto kUnused = nameList("QUAL", "DIFF", "TOLER", "TRIAL", "ACCU", "UNBA", "HEADERROR", "FLOWCHANGE",
                                          "HTOL", "QTOL", "RQTOL", "HYDR", "MAP", "VERI", "SEGM");
        if (std::ranges::any_of(kUnused, [&](std::string_view keyword) { return line_.is(0, keyword); })) {
            reading_.keep("OPTIONS", tidyKeptLine(line_.text(), reading_.marks));
        } else {
            line_.warning(fmt::format("the option {} is unknown. It is kept as a comment", inQuotes(line_[0])));
            reading_.keep("OPTIONS", fmt::format(";{}", line_.text()));
        }
    }

    /// A file is read as 2.2 reads it, unless only 2.3 can.
    EpanetVersion versionOfFile() const {
        const bool needsNewer = backflowGiven_ || settings_.flowUnit == FlowUnit::Cms ||
                                pressureUnit_ == PressureUnit::Bar || pressureUnit_ == PressureUnit::Feet ||
                                reading_.sections["LEAKAGE"].headingLine > 0;
        return needsNewer ? EpanetVersion::V23 : EpanetVersion::V22;
    }

    PressureUnit pressureUnit(EpanetVersion version) const {
        const PressureUnit usual = usualPressureUnit(settings_.flowUnit);
        const PressureUnit given = pressureUnit_.value_or(usual);
        if (version == EpanetVersion::V23 || (given == PressureUnit::Psi) == (usual == PressureUnit::Psi)) {
            return given;
        }
        reading_.log.warning(pressureLine_,
                             fmt::format("EPANET 2.2 ignores this pressure unit with these flow units, so pressures "
                                         "are read in {}. To have it apply as in 2.3, add the option BACKFLOW ALLOWED "
                                         "YES, which 2.3 always writes",
                                         usual == PressureUnit::Psi ? "psi" : "metres"));
        return usual;
    }

    /// A small viscosity is not relative to water's, but is itself in ft²/s or m²/s.
    void convertViscosity() {
        constexpr double kWater = 1.1e-5 * kMetresPerFoot * kMetresPerFoot;
        if (options_.relativeViscosity <= 1e-3) {
            const double length = reading_.units.length.size;
            options_.relativeViscosity *= length * length / kWater;
        }
    }

    void convertPressures() {
        if (options_.pressureDriven || minimumPressure_ || requiredPressure_) {
            const double minimum = minimumPressure_.value_or(0);
            options_.minimumPressure = reading_.units.pressure.read(minimum);
            options_.requiredPressure = reading_.units.pressure.read(requiredPressure_.value_or(minimum + 0.1));
        }
    }

    InpReading& reading_;
    NetworkSettings& settings_;
    HydraulicOptions& options_;
    InpCursor line_;
    bool unitsGiven_ = false;
    bool backflowGiven_ = false;
    std::optional<PressureUnit> pressureUnit_;
    int pressureLine_ = 0;
    std::optional<double> minimumPressure_;
    std::optional<double> requiredPressure_;
};

/// The time that a line of [TIMES] sets, or null.
Seconds* timeNamed(const InpCursor& line, Times& times) {
    if (line.is(0, "PATT") || line.is(0, "REPO")) {
        const bool pattern = line.is(0, "PATT");
        if (line.is(1, "STAR")) {
            return pattern ? &times.patternStart : &times.reportStart;
        }
        return !line.is(1, "TIME") ? nullptr : pattern ? &times.patternStep : &times.reportStep;
    }
    if (line.is(0, "DURA") || line.is(0, "HYDR")) {
        return line.is(0, "DURA") ? &times.duration : &times.hydraulicStep;
    }
    return line.is(0, "RULE") ? &times.ruleStep : line.is(0, "STAR") ? &times.startClockTime : nullptr;
}

std::size_t firstWordWithDigit(const InpCursor& line) {
    std::size_t word = 1;
    while (word < line.size() && line[word].find_first_of("0123456789") == std::string_view::npos) {
        ++word;
    }
    return word;
}

} // namespace

void readTitle(InpReading& reading) {
    std::string& title = reading.network.settings.title;
    for (InpCursor line = reading.cursor("TITLE"); line.next();) {
        title.append(title.empty() ? "" : "\n").append(line.text());
    }
}

void readOptions(InpReading& reading) {
    OptionReader(reading).read();
}

void readTimes(InpReading& reading) {
    Times& times = reading.network.settings.times;
    for (InpCursor line = reading.cursor("TIMES"); line.next();) {
        if (Seconds* time = timeNamed(line, times)) {
            *time = std::llround(line.time(firstWordWithDigit(line), "time"));
        } else if (line.is(0, "QUAL") || line.is(0, "STAT") || line.is(0, "MINI")) {
            reading.keep("TIMES", tidyKeptLine(line.text(), reading.marks));
        } else {
            line.error(fmt::format("{} is not a time setting", inQuotes(line.text())));
        }
    }
    // A step of zero asks for EPANET's default.
    times.patternStep = times.patternStep > 0 ? times.patternStep : Times{}.patternStep;
    times.hydraulicStep = times.hydraulicStep > 0 ? times.hydraulicStep : Times{}.hydraulicStep;
    times.reportStep = times.reportStep > 0 ? times.reportStep : times.patternStep;
    times.startClockTime %= kSecondsPerDay;
}

} // namespace pipewright
