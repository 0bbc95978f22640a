#include "io/epanet/kept.h"
#include "io/epanet/reading.h"
#include "io/text/numbers.h"
#include "model/units.h"

#include <fmt/core.h>

// The drawing does not change the hydraulics, so a faulty line here is left out with a warning.
namespace pipewright {
namespace {

std::optional<Point> readPoint(InpCursor& line, std::size_t word) {
    const std::optional<double> x = line.asNumber(word);
    const std::optional<double> y = line.asNumber(word + 1);
    if (x && y) {
        return Point{*x, *y};
    }
    line.warning(word + 1 < line.size() ? "the position is ignored: " + whyNotNumber(line[x ? word + 1 : word])
                                        : "the position is ignored, since it needs both X and Y");
    return std::nullopt;
}

/// The element that a line is about, or null. Sections usually follow the order of the elements, so the one after
/// the last is tried before the index.
template <class Element> class ElementFinder {
public:
    using LookUp = int (NetworkIndex::*)(std::string_view) const;

    ElementFinder(std::vector<Element>& elements, const NetworkIndex& index, LookUp lookUp)
        : elements_(elements), index_(index), lookUp_(lookUp) {}

    Element* find(InpCursor& line, std::size_t word, std::string_view noun) {
        const bool isNext = last_ + 1 < std::ssize(elements_) && elements_[last_ + 1].id == line[word];
        last_ = isNext ? last_ + 1 : (index_.*lookUp_)(line[word]);
        if (last_ == kNone) {
            line.warning(fmt::format("this line is ignored, since {} {} is not defined", noun, inQuotes(line[word])));
            return nullptr;
        }
        return &elements_[last_];
    }

private:
    std::vector<Element>& elements_;
    const NetworkIndex& index_;
    LookUp lookUp_;
    int last_ = kNone;
};

void readLabels(InpReading& reading, const NetworkIndex& index) {
    std::vector<Note>& notes = reading.network.notes;
    for (InpCursor line = reading.cursor("LABELS"); line.next();) {
        if (const std::optional<Point> position = readPoint(line, 0)) {
            notes.push_back({.id = fmt::format("N{}", notes.size() + 1),
                             .text = std::string(line[2]),
                             .position = *position,
                             .anchorNode = std::string(index.node(line[3]) == kNone ? "" : line[3])});
            reading.lines.of(ElementKind::Note).push_back(line.lineNumber());
        }
    }
}

void readBackdrop(InpReading& reading) {
    MapSettings& map = reading.network.settings.map;
    Backdrop backdrop;
    std::vector<std::string> otherLines;
    for (InpCursor line = reading.cursor("BACKDROP"); line.next();) {
        if (line.is(0, "FILE")) {
            const std::string_view path = trimmed(line.text().substr(line[0].size()));
            backdrop.imageFile = line.size() == 2 ? line[1] : line.size() > 2 ? path : "";
        } else if (line.is(0, "UNIT") && (line.is(1, "MET") || line.is(1, "FEET"))) {
            map.metresPerUnit = line.is(1, "FEET") ? kMetresPerFoot : 1;
        } else {
            otherLines.push_back(tidyKeptLine(line.text(), reading.marks));
        }
        if (line.is(0, "DIM")) {
            const auto at = [&](std::size_t word) { return line.asNumber(word).value_or(0); };
            backdrop.lowerLeft = {at(1), at(2)};
            backdrop.upperRight = {at(3), at(4)};
        }
    }
    if (!backdrop.imageFile.empty()) {
        map.backdrop = std::move(backdrop);
    }
    for (std::string& line : otherLines) {
        if (!map.backdrop || !startsWithIgnoringCase(line, "DIM")) {
            reading.keep("BACKDROP", std::move(line));
        }
    }
}

} // namespace

void readMap(InpReading& reading, const NetworkIndex& index) {
    ElementFinder<Node> nodes(reading.network.nodes, index, &NetworkIndex::node);
    ElementFinder<Link> links(reading.network.links, index, &NetworkIndex::link);
    for (InpCursor line = reading.cursor("COORDINATES"); line.next();) {
        if (Node* node = nodes.find(line, 0, "node")) {
            node->position = readPoint(line, 1);
        }
    }
    for (InpCursor line = reading.cursor("VERTICES"); line.next();) {
        Link* link = links.find(line, 0, "link");
        if (const std::optional<Point> vertex = link != nullptr ? readPoint(line, 1) : std::nullopt) {
            link->vertices.push_back(*vertex);
        }
    }
    for (InpCursor line = reading.cursor("TAGS"); line.next();) {
        if (Node* node = line.is(0, "NODE") ? nodes.find(line, 1, "node") : nullptr) {
            node->tag = line[2];
        } else if (Link* link = line.is(0, "LINK") ? links.find(line, 1, "link") : nullptr) {
            link->tag = line[2];
        }
    }
    readLabels(reading, index);
    readBackdrop(reading);
}

} // namespace pipewright
