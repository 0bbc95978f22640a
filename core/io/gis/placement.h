#pragma once

#include "io/gis/layer.h"

// From a file's coordinates to the project's map.
namespace pipewright {

/// What a file's coordinates mean. With neither member, they are the map's own.
struct SourceFrame {
    std::string coordinateSystem;
    std::optional<double> metresPerUnit; // Used where there is no coordinate system.
    bool operator==(const SourceFrame&) const = default;
};

/// What the layer says of itself. Failing that, longitude and latitude where its coordinates look like them.
SourceFrame guessFrame(const Layer& layer);

using Path = std::vector<Point>;

std::vector<Path> shapesOf(const Records& records);

struct Placement {
    MapSettings map;             // The project's, with a coordinate system and scale if it has just got them.
    std::vector<Path> shapes;    // In map coordinates. Empty where a shape has no place on the map.
    std::vector<double> lengths; // Of the shapes, in metres on the ground.
    std::vector<std::string> warnings;
};

/// A map that has a coordinate system keeps it. An empty one takes the file's, or the UTM zone where the file's would
/// distort shapes, as longitude and latitude do. Only a coordinate system loads GDAL.
Placement placeOnMap(const Network& network, std::vector<Path> shapes, const SourceFrame& frame);

} // namespace pipewright
