#include "io/epanet/reading.h"
#include "model/edit.h"
#include "model/uses.h"

#include <algorithm>
#include <fmt/core.h>
#include <unordered_map>

// Patterns and curves, each of which may take many lines.
namespace pipewright {
namespace {

constexpr std::array kLabelledKinds{CurveKind::PumpHead, CurveKind::Efficiency, CurveKind::HeadLoss, CurveKind::Volume};

/// The comment above a series describes it, unless it is the row of column headings.
std::string_view descriptionAbove(const InpCursor& line) {
    const std::vector<std::string_view> comments = line.commentsAbove();
    const std::string_view last = comments.empty() ? "" : comments.back();
    const bool isHeading = equalsIgnoringCase(last.substr(0, last.find_first_of(" \t")), "ID");
    return isHeading || last.find_first_not_of("-;= \t") == std::string_view::npos ? "" : last;
}

/// Calls `readLine` with each line of the section and the series that it adds to.
template <class Series, class LineReader>
void readSeries(InpCursor line, std::vector<Series>& all, std::vector<int>& firstLines, LineReader readLine) {
    std::unordered_map<std::string_view, std::size_t> positions;
    while (line.next()) {
        if (line[0].empty()) {
            line.error("the ID is empty");
            continue;
        }
        const auto [entry, isNew] = positions.emplace(line[0], all.size());
        if (isNew) {
            all.push_back({.id = std::string(line[0]), .comment = std::string(descriptionAbove(line))});
            firstLines.push_back(line.lineNumber());
        }
        readLine(line, all[entry->second]);
    }
}

/// Moves labels such as "PUMP:" from the comment to the kind. Each save by some editors adds one more.
void takeKindFromComment(Curve& curve) {
    std::string_view comment = curve.comment;
    for (bool found = true; found;) {
        found = false;
        for (const CurveKind kind : kLabelledKinds) {
            const std::string label = fmt::format("{}:", curveLabel(kind));
            if (startsWithIgnoringCase(comment, label)) {
                comment = trimmed(comment.substr(label.size()));
                curve.kind = curve.kind == CurveKind::Generic ? kind : curve.kind;
                found = true;
            }
        }
    }
    curve.comment = std::string(comment);
}

/// Gives each curve the kind of its use. One that is used in two ways is copied, as each use has its own units.
void takeKindsFromUse(Network& network) {
    auto positions = positionsById(network.curves);
    std::map<std::size_t, std::map<CurveKind, std::string>> idsByKind;
    forEachCurveUse(network, [&](std::string& id, CurveKind kind) {
        const auto found = positions.find(id);
        if (found == positions.end()) {
            return;
        }
        const std::size_t position = found->second;
        std::map<CurveKind, std::string>& ids = idsByKind[position];
        if (ids.empty()) {
            network.curves[position].kind = kind;
            ids[kind] = id;
        } else if (!ids.contains(kind)) {
            Curve copy = network.curves[position];
            copy.kind = kind;
            do {
                copy.id += fmt::format("-{}", curveLabel(kind).front());
            } while (!positions.emplace(copy.id, network.curves.size()).second);
            ids[kind] = copy.id;
            network.curves.push_back(std::move(copy));
        }
        id = ids[kind];
    });
}

} // namespace

void readPatterns(InpReading& reading) {
    std::vector<Pattern>& patterns = reading.network.patterns;
    readSeries(reading.cursor("PATTERNS"), patterns, reading.lines.of(ElementKind::Pattern),
               [](InpCursor& line, Pattern& pattern) {
                   line.about("Pattern", ElementKind::Pattern);
                   for (std::size_t word = 1; word < line.size(); ++word) {
                       pattern.factors.push_back(line.numberOr(word, "multiplier", 1));
                   }
               });
    for (Pattern& pattern : patterns) {
        if (pattern.factors.empty()) {
            pattern.factors = {1};
        }
    }
}

void readCurves(InpReading& reading) {
    std::vector<Curve>& curves = reading.network.curves;
    readSeries(
        reading.cursor("CURVES"), curves, reading.lines.of(ElementKind::Curve), [](InpCursor& line, Curve& curve) {
            line.about("Curve", ElementKind::Curve);
            curve.points.push_back({line.number(1, "X value"), line.number(2, "Y value")});
            for (const CurveKind kind : kLabelledKinds) {
                curve.kind = line.is(3, curveLabel(kind).substr(0, 4)) ? kind : curve.kind;
            }
            if (line.asNumber(3)) {
                line.warning("a line holds one point, and the numbers after it are ignored, as EPANET ignores them");
            }
        });
    std::ranges::for_each(curves, takeKindFromComment);
}

void convertCurves(InpReading& reading) {
    takeKindsFromUse(reading.network);
    for (Curve& curve : reading.network.curves) {
        const CurveUnits units = reading.units.curve(curve.kind);
        for (Point& point : curve.points) {
            point = {units.x.read(point.x), units.y.read(point.y)};
        }
    }
}

} // namespace pipewright
