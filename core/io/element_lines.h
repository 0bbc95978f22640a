#pragma once

#include "io/problem_log.h"
#include "model/network_index.h"

#include <array>

// The checks that every network passes on its way in, whatever its file format.
namespace pipewright {

/// Calls `visit` with each of a network's lists, as a pointer to the member, and what its elements are and are called.
template <class Visitor> void forEachElementList(Visitor&& visit) {
    visit(&Network::nodes, ElementKind::Node, "node");
    visit(&Network::links, ElementKind::Link, "link");
    visit(&Network::curves, ElementKind::Curve, "curve");
    visit(&Network::patterns, ElementKind::Pattern, "pattern");
    visit(&Network::notes, ElementKind::Note, "note");
}

/// The line on which a file defines each element, in the order of the network's lists.
class ElementLines {
public:
    std::vector<int>& of(ElementKind kind) { return lines_.at(static_cast<std::size_t>(kind)); }
    /// Zero where it is not known.
    int line(ElementKind kind, std::size_t position) const;

private:
    std::array<std::vector<int>, 5> lines_;
};

void refuseIfTooManyElements(std::size_t nodesAndLinks, const ProblemLog& log);

/// Gives each element that repeats an ID, or has none, an ID of its own, and logs an error for it.
void makeIdsUnique(Network& network, const ElementLines& lines, ProblemLog& log);

/// Logs what validateNetwork finds, each on its element's line. An element that has an error in the log already is
/// passed over, since what else is wrong with it usually follows from that.
void logNetworkFaults(const Network& network, const NetworkIndex& index, const ElementLines& lines, ProblemLog& log);

} // namespace pipewright
