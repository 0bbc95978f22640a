#include "editing/brief_editing.h"
#include "editing/usual_values.h"
#include "io/gis/import_run.h"
#include "io/gis/place_index.h"
#include "io/problem_log.h"
#include "io/tables/headings.h"
#include "io/text/text.h"
#include "model/edit.h"
#include "model/geometry.h"
#include "model/median.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr double kMillimetre = 1e-3;

/// A row that has been checked and whose ends exist.
struct PipeRow {
    std::size_t row = 0;
    std::string id;
    std::size_t from = 0;
    std::size_t to = 0;
    Path path;
    std::optional<double> length;
    PropertyValues values;
    bool endsAreNamed = false;
    bool isKnown = false; // Whether the network had its ID before this import.
};

void requireTwoEnds(const std::string& from, const std::string& to) {
    if (from == to) {
        throw InputError(fmt::format("It starts and ends at {}.", inQuotes(from)));
    }
}

/// Lines without IDs cannot be recognised when they are imported a second time.
void warnOfRepeats(ImportRun& run) {
    const std::span<const Link> links = run.network().links;
    std::set<std::pair<std::string_view, std::string_view>> joined;
    for (const Link& link : links.first(links.size() - run.proposal().added)) {
        joined.insert({{link.from, link.to}, {link.to, link.from}});
    }
    const auto repeats = std::ranges::count_if(links.last(run.proposal().added), [&](const Link& link) {
        return joined.contains({link.from, link.to});
    });
    if (repeats > 0) {
        run.warn(fmt::format("The network already has a link between the ends of {}.", countOf(repeats, "new pipe")));
    }
}

/// A GIS program's own column of lengths is often in feet, degrees or Web Mercator's units.
void warnOfOddLengths(ImportRun& run, std::vector<double> ratios) {
    if (const double typical = medianOf(std::move(ratios), 1); std::abs(typical - 1) > 0.05) {
        run.warn(fmt::format("The column of lengths gives {:.3g} times what the lines measure. Check its unit, or "
                             "leave it out to use the measured lengths.",
                             typical));
    }
}

class PipeImport {
public:
    explicit PipeImport(ImportRun& run)
        : run_(run), network_(run.network()), placed_(run.place(shapesOf(run.records()))),
          places_(network_, run.mapDistance(kUsualPipeLength)),
          reach_(run.mapDistance(std::max(run.options().snapDistance, kMillimetre))),
          nodeById_(positionsById(network_.nodes)), linkById_(positionsById(network_.links)) {
        for (std::size_t row = 0; row < placed_.lengths.size(); ++row) {
            featureLengths_[run.records().rows[row].number] += placed_.shapes[row].empty() ? 0 : placed_.lengths[row];
        }
    }

    /// All ends come first, since any of them may cut any line.
    void readRow(std::size_t row) {
        PipeRow pipe{.row = row, .id = run_.text(row, "id"), .path = placed_.shapes[row]};
        pipe.isKnown = existingLink(pipe.id) != nullptr;
        requirePipe(pipe);
        pipe.values = run_.values(row, ElementType::Pipe);
        pipe.length = run_.number(row, "length");
        if (run_.records().rows[row].shape.empty()) {
            readNamedEnds(pipe);
        } else {
            readDrawnEnds(pipe);
        }
        writtenIds_.insert(pipe.id);
        pipes_.push_back(std::move(pipe));
    }

    void finish() {
        for (const PipeRow& pipe : pipes_) {
            if (run_.stopped()) {
                return;
            }
            if (pipe.path.empty()) {
                write(pipe, pipe.id.empty() ? run_.newId(LinkType::Pipe) : pipe.id);
            } else {
                writeParts(pipe);
            }
        }
        removeUnusedJunctions();
        run_.doubtDiameters(std::move(diameters_));
        warnOfDefaults();
        declareUnsizedNew();
        followDrawing(network_);
        for (const Link& link : std::span(network_.links).last(run_.proposal().added)) {
            run_.proposal().addedLength += link.length;
        }
        warnOfRepeats(run_);
        warnOfOddLengths(run_, std::move(lengthRatios_));
        if (run_.options().splitAtNodes && !looseEnds_.empty()) {
            joinBranches(run_, std::move(looseEnds_), reach_);
        }
        run_.layOutTheRest();
    }

private:
    const Link* existingLink(const std::string& id) const {
        const auto found = linkById_.find(id);
        return found == linkById_.end() ? nullptr : &network_.links[found->second];
    }

    void requirePipe(const PipeRow& pipe) const {
        const std::string type = foldedWord(run_.text(pipe.row, "type"));
        const Link* known = existingLink(pipe.id);
        if (type == "pump" || type == "valve" || (known != nullptr && known->type != LinkType::Pipe)) {
            throw InputError("It is a pump or a valve. Only pipes are imported.");
        }
        if (known == nullptr && !pipe.id.empty()) {
            run_.requireElementRow(pipe.row, pipe.id);
        }
    }

    void readNamedEnds(PipeRow& pipe) {
        const Link* known = existingLink(pipe.id);
        std::string from = run_.text(pipe.row, "from");
        std::string to = run_.text(pipe.row, "to");
        if (known == nullptr && (from.empty() || to.empty())) {
            throw InputError(pipe.id.empty() ? "A new pipe needs both of its end nodes."
                                             : fmt::format("The network has no pipe {}, and a new one needs both of "
                                                           "its end nodes.",
                                                           inQuotes(pipe.id)));
        }
        if (known != nullptr) {
            from = from.empty() ? known->from : from;
            to = to.empty() ? known->to : to;
        }
        requireTwoEnds(from, to);
        bool measurable = network_.settings.map.metresPerUnit.has_value();
        for (const std::string& end : {from, to}) {
            const auto node = nodeById_.find(end);
            if (node == nodeById_.end() && !run_.options().addMissingEnds) {
                throw InputError(fmt::format("The network has no node {}.", inQuotes(end)));
            }
            measurable = measurable && node != nodeById_.end() && network_.nodes[node->second].position;
        }
        if (known == nullptr && !pipe.length && !measurable) {
            throw InputError("It has no length, and its ends are not on a map with a scale.");
        }
        run_.claimId(pipe.row, pipe.id);
        pipe.from = nodeNamed(from, std::nullopt);
        pipe.to = nodeNamed(to, std::nullopt);
    }

    void readDrawnEnds(PipeRow& pipe) {
        if (pipe.path.empty()) {
            throw InputError(kOutsideSystem);
        }
        const std::string from = run_.text(pipe.row, "from");
        const std::string to = run_.text(pipe.row, "to");
        pipe.endsAreNamed = !from.empty() && !to.empty();
        if (pipe.endsAreNamed) {
            requireTwoEnds(from, to);
        }
        if (pipe.path.size() < 2 || pathLength(pipe.path) == 0) {
            throw InputError("Its line has no length.");
        }
        run_.claimId(pipe.row, pipe.id);
        if (pipe.length) {
            const double measured = featureLengths_.at(run_.records().rows[pipe.row].number);
            lengthRatios_.push_back(*pipe.length / measured);
            *pipe.length *= placed_.lengths[pipe.row] / measured;
        } else {
            pipe.length = std::round(placed_.lengths[pipe.row] * 1000) / 1000;
        }
        if (pipe.endsAreNamed) {
            if (gapTo(from, pipe.path.front()) + gapTo(to, pipe.path.back()) >
                gapTo(from, pipe.path.back()) + gapTo(to, pipe.path.front())) {
                std::ranges::reverse(pipe.path); // It was drawn from its second node.
            }
            pipe.from = nodeNamed(from, pipe.path.front());
            pipe.to = nodeNamed(to, pipe.path.back());
            return;
        }
        pipe.from = nodeAt(pipe.path.front());
        pipe.to = nodeAt(pipe.path.back());
    }

    double gapTo(const std::string& id, Point point) const {
        const auto node = nodeById_.find(id);
        return node == nodeById_.end() ? 0 : distance(network_.nodes[node->second].position.value_or(point), point);
    }

    std::size_t nodeNamed(const std::string& id, std::optional<Point> position) {
        const auto [entry, isNew] = nodeById_.try_emplace(id, network_.nodes.size());
        if (isNew) {
            network_.nodes.push_back({.id = id, .position = position});
            ++run_.proposal().addedJunctions;
            if (position) {
                places_.add(*position, entry->second);
            }
        }
        return entry->second;
    }

    std::size_t nodeAt(Point position) {
        const std::optional<std::size_t> near = places_.nearest(position, reach_);
        return near ? *near : nodeNamed(*looseEnds_.insert(run_.newId(NodeType::Junction)).first, position);
    }

    /// The first part keeps the ID. The others are named after it, so that importing again finds them.
    std::string partId(const PipeRow& pipe) {
        if (pipe.id.empty()) {
            return run_.newId(LinkType::Pipe);
        }
        int& count = partCounts_[pipe.id];
        if (++count == 1) {
            return pipe.id;
        }
        for (;; ++count) {
            std::string part = fmt::format("{}_{}", pipe.id, count);
            const Link* holder = existingLink(part);
            if (!writtenIds_.contains(part) &&
                (holder == nullptr || (pipe.isKnown && holder->type == LinkType::Pipe))) {
                return part;
            }
        }
    }

    /// The ends of a line, with the nodes between them at which it is to be cut.
    std::vector<Approach> cutsOf(const PipeRow& pipe) const {
        const bool splits = run_.options().splitAtNodes && !pipe.endsAreNamed;
        const double length = pathLength(pipe.path);
        std::vector<Approach> cuts = splits ? places_.beside(pipe.path, reach_) : std::vector<Approach>();
        std::erase_if(cuts, [&](const Approach& cut) {
            return cut.node == pipe.from || cut.node == pipe.to || cut.along <= reach_ || cut.along >= length - reach_;
        });
        std::ranges::sort(cuts, {}, [](const Approach& cut) { return std::pair(cut.along, cut.node); });
        cuts.insert(cuts.begin(), {pipe.from, 0, 1});
        cuts.push_back({pipe.to, length, pipe.path.size() - 1});
        return cuts;
    }

    void writeParts(const PipeRow& pipe) {
        const std::vector<Approach> cuts = cutsOf(pipe);
        if (cuts.size() == 2 && pipe.from == pipe.to) {
            run_.reject(pipe.row, "Both of its ends join one node: it is a closed ring, or shorter than the snapping "
                                  "distance.");
            return;
        }
        for (std::size_t index = 1; index < cuts.size(); ++index) {
            const Approach& start = cuts[index - 1];
            const Approach& end = cuts[index];
            PipeRow part = pipe;
            part.from = start.node;
            part.to = end.node;
            part.length =
                std::max(pipe.length.value_or(0) * ((end.along - start.along) / cuts.back().along), kMillimetre);
            Link& link = write(part, partId(pipe));
            link.vertices.assign(&pipe.path[start.nextVertex], &pipe.path[std::max(start.nextVertex, end.nextVertex)]);
            // A line that is cut at one of its own bends must not keep that bend beside the node.
            std::erase_if(link.vertices, [&](Point bend) {
                return bend == network_.nodes[start.node].position || bend == network_.nodes[end.node].position;
            });
        }
    }

    Link& write(const PipeRow& pipe, const std::string& id) {
        const auto [entry, isNew] = linkById_.try_emplace(id, network_.links.size());
        if (isNew) {
            network_.links.push_back({.id = id, .lengthFollowsDrawing = true});
        }
        ++(isNew ? run_.proposal().added : run_.proposal().updated);
        run_.apply(pipe.values, entry->second);
        Link& link = network_.links[entry->second];
        link.from = network_.nodes[pipe.from].id;
        link.to = network_.nodes[pipe.to].id;
        if (pipe.length) {
            link.length = *pipe.length;
            link.lengthFollowsDrawing = false;
        }
        if (link.diameter > 0) {
            diameters_.push_back(link.diameter);
        } else if (isNew) {
            link.diameter = defaultDiameter();
            withoutDiameter_.push_back(id);
        }
        if (isNew && link.roughness == 0) {
            link.roughness = usualRoughness(network_.settings.hydraulics.formula);
            ++withoutRoughness_;
        }
        return link;
    }

    /// Those that were added for a line which then proved to be bad.
    void removeUnusedJunctions() {
        std::set<std::string_view> ends;
        for (const Link& link : network_.links) {
            ends.insert({link.from, link.to});
        }
        std::vector<Node>& nodes = network_.nodes;
        const auto unused = std::remove_if(nodes.end() - run_.proposal().addedJunctions, nodes.end(),
                                           [&](const Node& node) { return !ends.contains(node.id); });
        run_.proposal().addedJunctions -= static_cast<int>(nodes.end() - unused);
        nodes.erase(unused, nodes.end());
    }

    double defaultDiameter() const { return isUsCustomary(network_.settings.flowUnit) ? 6 * kMetresPerInch : 0.15; }

    /// Where pipes exist, a line with a diameter is one more of them, and a line without is yet to be built.
    void declareUnsizedNew() {
        Scenario& scenario = run_.proposal().scenario;
        if (scenario.brief.pipeDefault.action != PipeAction::Keep || scenario.brief.catalogs.empty() ||
            run_.maps("action")) {
            return;
        }
        declareNew(scenario, withoutDiameter_);
        if (const auto sized = run_.proposal().added - std::ssize(withoutDiameter_); sized > 0) {
            run_.warn(fmt::format("A pipe with a diameter is taken to exist, and is not designed: {}.",
                                  countOf(sized, "pipe")));
        }
    }

    void warnOfDefaults() {
        const FlowUnit unit = network_.settings.flowUnit;
        const HeadLossFormula formula = network_.settings.hydraulics.formula;
        if (!withoutDiameter_.empty()) {
            run_.warn(fmt::format("No diameter is given for {}, so {} is taken.",
                                  countOf(std::ssize(withoutDiameter_), "pipe"),
                                  withUnit(defaultDiameter(), Quantity::Diameter, unit)));
        }
        if (withoutRoughness_ > 0) {
            run_.warn(fmt::format("No roughness is given for {}, so {} is taken.", countOf(withoutRoughness_, "pipe"),
                                  withUnit(usualRoughness(formula), roughnessQuantity(formula), unit)));
        }
    }

    ImportRun& run_;
    Network& network_;
    Placement placed_;
    PlaceIndex places_;
    double reach_;
    std::unordered_map<std::string, std::size_t> nodeById_;
    std::unordered_map<std::string, std::size_t> linkById_;
    std::unordered_map<std::string, int> partCounts_;
    std::unordered_map<int, double> featureLengths_; // By number. Each separate line of a feature is a record.
    std::set<std::string> writtenIds_;
    std::vector<PipeRow> pipes_;
    std::set<std::string> looseEnds_; // Junctions made for ends that met no node.
    std::vector<double> diameters_;
    std::vector<double> lengthRatios_; // Written over measured.
    std::vector<std::string> withoutDiameter_;
    int withoutRoughness_ = 0;
};

} // namespace

void importPipes(ImportRun& run) {
    if (!run.hasShapes() && !run.maps("id") && !(run.maps("from") && run.maps("to"))) {
        throw InputError("Choose the column of IDs, or those of both end nodes.");
    }
    PipeImport pipes(run);
    run.forEachRow([&](std::size_t row) { pipes.readRow(row); });
    pipes.finish();
}

} // namespace pipewright
