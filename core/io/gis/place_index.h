#pragma once

#include "model/network.h"

#include <memory>
#include <span>

namespace pipewright {

constexpr double kUsualPipeLength = 50; // Metres.

/// Where a line passes closest to a node.
struct Approach {
    std::size_t node = 0;
    double along = 0; // From the start of the line.
    std::size_t nextVertex = 0;
    double gap = 0;
};

/// Finds nodes by where they are, with an R-tree.
class PlaceIndex {
public:
    /// Holds the network's placed nodes. Ties are settled by the map, so that they depend little on the order of a
    /// file's rows: nodes rank by north-south strips of this width, then from south to north, then as they are listed.
    PlaceIndex(const Network& network, double stripWidth);
    ~PlaceIndex();

    void add(Point position, std::size_t node);
    /// The nodes within `reach` of a line of two points or more, by rank.
    std::vector<Approach> beside(std::span<const Point> path, double reach) const;
    std::optional<std::size_t> nearest(Point point, double reach) const;

private:
    struct Tree; // Keeps Boost's headers, which are slow to compile, in one file.
    std::unique_ptr<Tree> tree_;
    double stripWidth_;
};

} // namespace pipewright
