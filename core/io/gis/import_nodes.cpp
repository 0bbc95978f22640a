#include "editing/drawing.h"
#include "editing/renaming.h"
#include "io/gis/import_run.h"
#include "io/gis/place_index.h"
#include "io/problem_log.h"
#include "io/tables/headings.h"
#include "io/text/text.h"
#include "model/edit.h"
#include "model/geometry.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

std::optional<NodeType> nodeTypeNamed(const std::string& text) {
    static const std::map<std::string, NodeType> names{
        {"junction", NodeType::Junction},   {"j", NodeType::Junction},       {"node", NodeType::Junction},
        {"reservoir", NodeType::Reservoir}, {"r", NodeType::Reservoir},      {"source", NodeType::Reservoir},
        {"tank", NodeType::Tank},           {"t", NodeType::Tank},           {"storagetank", NodeType::Tank},
        {"watertower", NodeType::Tank},     {"hydrant", NodeType::Junction}, {"tee", NodeType::Junction}};
    const auto found = names.find(foldedWord(text));
    return found == names.end() ? std::nullopt : std::optional(found->second);
}

/// A point's own position, or that in a row's columns. Empty where it has none.
Path writtenPosition(const ImportRun& run, std::size_t row) {
    if (const Path& shape = run.records().rows[row].shape; !shape.empty()) {
        return shape;
    }
    const std::optional<double> x = run.number(row, "x");
    const std::optional<double> y = run.number(row, "y");
    if (x.has_value() != y.has_value()) {
        throw InputError("It has only one of its two coordinates.");
    }
    return x && y ? Path{{*x, *y}} : Path{};
}

std::vector<Path> writtenPositions(const ImportRun& run) {
    std::vector<Path> positions(run.records().rows.size());
    for (std::size_t row = 0; row < positions.size(); ++row) {
        try {
            positions[row] = writtenPosition(run, row);
        } catch (const InputError&) {
            continue; // The row is read again, and refused then.
        }
    }
    return positions;
}

class NodeImport {
public:
    explicit NodeImport(ImportRun& run)
        : run_(run), nodes_(run.network().nodes), placed_(run.place(writtenPositions(run))),
          places_(run.network(), run.mapDistance(kUsualPipeLength)), claimed_(nodes_.size()),
          byId_(positionsById(nodes_)) {}

    void importRow(std::size_t row) {
        const std::string id = run_.text(row, "id");
        const bool hasPosition = !writtenPosition(run_, row).empty();
        if (hasPosition && placed_.shapes[row].empty()) {
            throw InputError(kOutsideSystem);
        }
        if (id.empty() && !hasPosition) {
            throw InputError("It has neither an ID nor a position.");
        }
        const std::optional<Point> position = hasPosition ? std::optional(placed_.shapes[row].front()) : std::nullopt;
        const std::optional<std::size_t> known = findNode(row, id, position);
        if (!known) {
            run_.requireElementRow(row, id);
        }
        const std::optional<NodeType> named = nodeTypeNamed(run_.text(row, "type"));
        const NodeType type = named.value_or(known ? nodes_[*known].type : NodeType::Junction);
        const PropertyValues values = run_.values(row, typeOf(Node{.type = type}));
        run_.claimId(row, id);

        if (!named && !run_.text(row, "type").empty()) {
            unknownTypes_.insert(run_.text(row, "type"));
        }
        const std::size_t node = known ? update(*known, type, position) : add(type, position);
        claimed_[node] = true;
        name(node, id);
        run_.apply(values, node);
    }

    void finish() {
        if (takenOver_ > 0) {
            run_.warn(fmt::format("The values {}of {} go to the junctions in the same places.",
                                  run_.mayRename() ? "and IDs " : "", countOf(takenOver_, "point")));
        }
        if (!unknownTypes_.empty()) {
            run_.warn(fmt::format("Types such as {} are none of junction, reservoir and tank. New nodes of those "
                                  "types are junctions.",
                                  inQuotes(*unknownTypes_.begin())));
        }
        followDrawing(run_.network());
        run_.layOutTheRest();
    }

private:
    /// A junction such as an import of pipes leaves at their ends, whose ID means nothing to the user.
    bool isNameless(std::size_t node) const {
        return !claimed_[node] && nodes_[node].demands.empty() && nodes_[node].type == NodeType::Junction;
    }

    /// By ID. A point of a layer also is the nameless junction that it lies on, whatever the IDs.
    std::optional<std::size_t> findNode(std::size_t row, const std::string& id, std::optional<Point> position) const {
        const double reach = run_.mapDistance(run_.options().snapDistance);
        const std::optional<std::size_t> there = position ? places_.nearest(*position, reach) : std::nullopt;
        if (id.empty()) {
            return there;
        }
        const bool takesOver = !run_.records().rows[row].shape.empty() && there && isNameless(*there);
        const auto named = byId_.find(id);
        if (named == byId_.end()) {
            return takesOver ? there : std::nullopt;
        }
        const std::optional<Point>& own = nodes_[named->second].position;
        const bool elsewhere = position && own && distance(*own, *position) > reach;
        return takesOver && elsewhere && isNameless(named->second) ? there : named->second;
    }

    std::size_t add(NodeType type, std::optional<Point> position) {
        nodes_.push_back({.type = type, .position = position});
        claimed_.push_back(true);
        ++run_.proposal().added;
        if (position) {
            places_.add(*position, nodes_.size() - 1);
        }
        return nodes_.size() - 1;
    }

    std::size_t update(std::size_t node, NodeType type, std::optional<Point> position) {
        if (nodes_[node].type != type) {
            changeNodeType(run_.proposal().scenario, std::string(nodes_[node].id), type);
        }
        if (position) {
            nodes_[node].position = position;
        }
        run_.proposal().updated += claimed_[node] ? 0 : 1;
        return node;
    }

    void name(std::size_t node, const std::string& id) {
        if (nodes_[node].id.empty()) {
            nodes_[node].id = id.empty() ? run_.newId(nodes_[node].type) : id;
            byId_[nodes_[node].id] = node;
        } else if (!id.empty() && nodes_[node].id != id) {
            ++takenOver_;
            if (run_.mayRename()) {
                if (const auto holder = byId_.find(id); holder != byId_.end()) {
                    rename(holder->second, run_.newId(NodeType::Junction));
                }
                rename(node, id);
            }
        }
    }

    void rename(std::size_t node, const std::string& id) {
        byId_.erase(nodes_[node].id);
        renameInScenario(run_.proposal().scenario, {ElementKind::Node, nodes_[node].id}, id);
        byId_[id] = node;
    }

    ImportRun& run_;
    std::vector<Node>& nodes_;
    Placement placed_;
    PlaceIndex places_;
    std::vector<bool> claimed_; // By a row of this import.
    std::unordered_map<std::string, std::size_t> byId_;
    std::set<std::string> unknownTypes_;
    int takenOver_ = 0;
};

} // namespace

void importNodes(ImportRun& run) {
    if (!run.hasShapes() && run.maps("x") != run.maps("y")) {
        throw InputError("Choose columns for both coordinates, or for neither.");
    }
    if (!run.hasShapes() && !run.maps("id") && !run.maps("x")) {
        throw InputError("Choose the column of IDs, or those of the coordinates.");
    }
    NodeImport nodes(run);
    run.forEachRow([&](std::size_t row) { nodes.importRow(row); });
    nodes.finish();
}

} // namespace pipewright
