#pragma once

#include "model/network.h"

#include <span>

// Distances on the map.
namespace pipewright {

class NetworkIndex;

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}

inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}

inline Point operator*(Point point, double factor) {
    return {point.x * factor, point.y * factor};
}

/// An upright box on the map.
struct MapExtent {
    Point low;
    Point high;

    double width() const { return high.x - low.x; }
    double height() const { return high.y - low.y; }
    Point centre() const { return (low + high) * 0.5; }
    bool contains(Point point) const { return meets({point, point}); }
    bool meets(const MapExtent& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
};

/// Needs one point or more.
MapExtent extentOf(std::span<const Point> points);
/// Nothing if there are no points.
std::optional<MapExtent> extentOfAny(std::span<const Point> points);
/// Of the nodes, bends and notes. Empty if nothing is drawn.
std::optional<MapExtent> extentOf(const Network& network);

double distance(Point a, Point b);
double pathLength(std::span<const Point> path);

/// A link's ends with its bends between them. Empty if an end is missing or has no position.
std::vector<Point> pathOf(const Network& network, const Link& link);
std::vector<Point> pathOf(const Network& network, const NetworkIndex& index, std::size_t link);

struct PlaceOnPath {
    Point point;
    std::size_t segment = 0; // It lies between this point of the path and the next.
    double share = 0;        // Of the path's length, from its start.
};

/// Both need a path of two points or more.
PlaceOnPath nearestPlace(std::span<const Point> path, Point point);
PlaceOnPath placeAtShare(std::span<const Point> path, double share);

/// The map's scale. For a schematic map, the scale that its pipes typically have.
double typicalMetresPerUnit(const Network& network);

/// The length of a pipe drawn along `path`, to the centimetre and never zero.
double drawnLength(std::span<const Point> path, double metresPerUnit);

/// Measures again each pipe whose length follows the drawing. A map without a scale is left alone.
void followDrawing(Network& network);

} // namespace pipewright
