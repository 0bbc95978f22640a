#pragma once

#include "model/network.h"

#include <filesystem>

// Placing and scaling the background image.
namespace pipewright {

struct PlacedBackdrop {
    MapSettings map;
    bool georeferenced = false; // Otherwise it lies anywhere, and is yet to be scaled.
    std::vector<std::string> warnings;
};

/// By the image's world file or its own georeferencing; failing that, behind what is drawn. The size is in pixels.
/// Throws an InputError if the world file turns or mirrors the image.
PlacedBackdrop placeBackdrop(const Network& network, const std::filesystem::path& image, int width, int height);

/// Resizes the image about `first`, so that the two points on it lie `metres` apart. The network stays as it is.
void resizeBackdrop(Network& network, Point first, Point second, double metres);

/// For a network traced over the image: nothing moves, but the map gets the scale at which the two points lie `metres`
/// apart, and lengths that follow the drawing change with it.
void rescaleMap(Network& network, Point first, Point second, double metres);

} // namespace pipewright
