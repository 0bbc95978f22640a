#pragma once

#include "editing/id_source.h"

// Editing is what the user can do to a scenario, without the window: drawing, and in the other headers splitting,
// merging, pasting, renaming, laying out and starting a brief.
//
// The operations of the editor. Each keeps the brief, the controls and the rules in step with the network, and
// throws an InputError that says why if it cannot be done. Call followDrawing() afterwards for the lengths.
namespace pipewright {

/// These return the new element's ID. It gets values with which a sketch can be solved at once.
std::string addNode(Scenario& scenario, IdSource& ids, NodeType type, Point position);
std::string addLink(Scenario& scenario, IdSource& ids, LinkType type, const std::string& from, const std::string& to,
                    std::vector<Point> bends = {});
std::string addNote(Scenario& scenario, IdSource& ids, std::string text, Point position);

enum class LinkEnd { From, To };

void reconnect(Scenario& scenario, const std::string& link, LinkEnd end, const std::string& node);
void reverseLink(Scenario& scenario, const std::string& link);

/// A source keeps its water level when it becomes the other kind of source.
void changeNodeType(Scenario& scenario, const std::string& node, NodeType type);

/// A link takes its ends with it. Bends go along where both ends move, and notes with the node that they are on.
void moveElements(Network& network, const std::vector<ElementRef>& elements, Point offset);

/// Removes nodes with their links, links and notes.
void removeElements(Scenario& scenario, const std::vector<ElementRef>& elements);

} // namespace pipewright
