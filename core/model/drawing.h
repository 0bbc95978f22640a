#pragma once

#include "model/id_source.h"

// The operations of the editor. Each keeps the brief, the controls and the rules in step with the network, and
// throws an InputError that says why if it cannot be done. Call followDrawing() afterwards for the lengths.
namespace pipewright {

/// These return the new element's ID. It gets values with which a sketch can be solved at once.
std::string addNode(Scenario& scenario, IdSource& ids, NodeType type, Point position);
std::string addLink(Scenario& scenario, IdSource& ids, LinkType type, const std::string& from, const std::string& to,
                    std::vector<Point> bends = {});
std::string addNote(Scenario& scenario, IdSource& ids, std::string text, Point position);

/// Puts a junction on a pipe, as near to `near` as it runs, and returns the junction's ID. The first part keeps the
/// pipe's ID, fittings and controls; the second is added last to the links.
std::string splitPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, Point near);

/// Puts a pump or valve in a pipe, drawn about `width` map units long, and returns its ID. A typed length is kept
/// whole.
std::string insertInPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, LinkType type, Point near,
                         double width);

enum class LinkEnd { From, To };

void reconnect(Scenario& scenario, const std::string& link, LinkEnd end, const std::string& node);
void reverseLink(Scenario& scenario, const std::string& link);

/// Makes one node of two, at the place of `onto`, and returns its ID. A source outlives a junction. Demands add up,
/// the stricter limits hold, and links between the two go.
std::string mergeNodes(Scenario& scenario, const std::string& moved, const std::string& onto);

/// A source keeps its water level when it becomes the other kind of source.
void changeNodeType(Scenario& scenario, const std::string& node, NodeType type);

/// Drops the limits and demands of nodes that are no longer junctions, and the levels of those that have become so.
void fitBriefToNodeTypes(Scenario& scenario);

/// A link takes its ends with it. Bends go along where both ends move, and notes with the node that they are on.
void moveElements(Network& network, const std::vector<ElementRef>& elements, Point offset);

/// Removes nodes with their links, links and notes.
void removeElements(Scenario& scenario, const std::vector<ElementRef>& elements);

/// The roughness of a new plastic or lined pipe.
double usualRoughness(HeadLossFormula formula);

} // namespace pipewright
