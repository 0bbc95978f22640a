#pragma once

#include "io/inp_cursor.h"
#include "io/inp_units.h"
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

std::vector<Control> readControls(InpCursor line, const ControlContext& context);
std::vector<Rule> readRules(InpCursor line, const ControlContext& context, ProblemLog& log);
std::string writeControls(const ControlContext& context);
std::string writeRules(const ControlContext& context);

/// Reads a link's ID from one word, and its new status or setting from another.
LinkAction readLinkAction(InpCursor& line, std::size_t idWord, std::size_t valueWord, const ControlContext& context);

/// Adds the comments above and on the cursor's line to `comment`, one on a line.
void appendComments(const InpCursor& line, std::string& comment);
/// Each line of `comment` after a semicolon.
std::string commentLines(std::string_view comment);

} // namespace pipewright
