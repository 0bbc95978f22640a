#pragma once

#include "model/network.h"

#include <map>

namespace pipewright {

constexpr double kUsualPipeLength = 50; // Metres.

/// Finds nodes by where they are. It keeps them in north-south strips, each sorted by y.
class PlaceIndex {
public:
    /// Holds the network's placed nodes. Searches are quickest with a strip of about a pipe's length.
    PlaceIndex(const Network& network, double stripWidth);

    struct Entry {
        Point position;
        std::size_t node = 0;
    };

    void add(Point position, std::size_t node);
    /// Those within `reach` of the box that has these opposite corners.
    std::vector<Entry> around(Point corner, Point opposite, double reach) const;
    std::optional<std::size_t> nearest(Point point, double reach) const;

private:
    double stripWidth_;
    std::multimap<std::pair<double, double>, Entry> entries_;
};

} // namespace pipewright
