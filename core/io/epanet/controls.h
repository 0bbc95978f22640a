#pragma once

#include "io/epanet/cursor.h"
#include "io/epanet/units.h"
#include "model/network_index.h"

// The language of [CONTROLS] and [RULES], for files and for the window's editor.
namespace pipewright {

struct ControlContext {
    const Network& network;
    const NetworkIndex& index;
    const InpUnits& units;

    /// Null where the network has none.
    const Node* node(std::string_view id) const;
    const Link* link(std::string_view id) const;
    /// The same for the ID in a word, where a missing element is an error.
    const Node* requireNode(InpCursor& line, std::size_t word) const;
    const Link* requireLink(InpCursor& line, std::size_t word) const;
    InpUnit settingUnit(std::string_view linkId) const;
};

/// These replace the controls or the rules in `settings`. The text of one that has an error, and any comment after the
/// last, become the section's kept lines, which are written under the others as comments.
void readControls(InpCursor line, const ControlContext& context, NetworkSettings& settings);
void readRules(InpCursor line, const ControlContext& context, NetworkSettings& settings, ProblemLog& log);
std::string writeControls(const ControlContext& context);
std::string writeRules(const ControlContext& context);

/// Reads a link's ID from one word, and its new status or setting from another.
LinkAction readLinkAction(InpCursor& line, std::size_t idWord, std::size_t valueWord, const ControlContext& context);

/// Adds the comments above and on the cursor's line to `comment`, one on a line.
void appendComments(const InpCursor& line, std::string& comment);
/// Adds the comments above the cursor's line to `kept`, and then the line itself as a comment.
void keepAsComments(const InpCursor& line, std::vector<std::string>& kept);
std::string keptComments(const NetworkSettings& settings, std::string_view section);

} // namespace pipewright
