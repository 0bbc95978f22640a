#pragma once

#include "io/files.h"
#include "io/gis/gis_library.h"
#include "io/gis/import.h"
#include "io/tables/reader.h"
#include "support/catch.h"
#include "support/paths.h"

namespace pipewright::test {

inline Records tableOf(const std::string& text) {
    const Sheet sheet = parseTable(text, "table");
    return recordsOf(sheet, findHeadingRow(sheet));
}

/// Imports with guessed columns, as a user does who changes nothing in the dialog.
inline Proposal imported(const Records& records, ImportOptions options, const Scenario& into = {}) {
    options.columns = guessMapping(records, options.target, into.network);
    return proposeImport({.base = into}, 0, records, options);
}

inline Proposal imported(const Layer& layer, const Scenario& into = {}) {
    const ImportTarget target = layer.shape == Shape::Points ? ImportTarget::Nodes : ImportTarget::Pipes;
    return imported(layer.records, {.target = target, .frame = guessFrame(layer)}, into);
}

inline std::string problemsOf(const Proposal& proposal) {
    std::string text;
    for (const Diagnostic& problem : proposal.problems) {
        text += toText(problem) + "\n";
    }
    return text;
}

inline const Node& nodeOf(const Proposal& proposal, const std::string& id) {
    const Node* node = findById(proposal.scenario.network.nodes, id);
    REQUIRE(node != nullptr);
    return *node;
}

inline const Link& linkOf(const Proposal& proposal, const std::string& id) {
    const Link* link = findById(proposal.scenario.network.links, id);
    REQUIRE(link != nullptr);
    return *link;
}

/// A layer in metres whose features have only an ID.
inline Layer layerOf(const std::vector<std::pair<std::string, Path>>& features, const std::string& system = "") {
    Layer layer{.name = "features",
                .shape = features.front().second.size() == 1 ? Shape::Points : Shape::Lines,
                .coordinateSystem = system,
                .metresPerUnit = 1,
                .records = {.headings = {"id"}}};
    for (const auto& [id, shape] : features) {
        layer.records.rows.push_back({static_cast<int>(layer.records.rows.size()) + 1, {id}, shape});
    }
    return layer;
}

inline std::filesystem::path written(const std::filesystem::path& file, const std::string& bytes) {
    saveBytes(bytes, file);
    return file;
}

} // namespace pipewright::test
