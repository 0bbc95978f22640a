#pragma once

#include "model/network.h"

#include <cstdint>

// Networks for the tests of hydraulics, in SI units. Each returned reference lasts until the next element is added.
namespace pipewright::test {

struct NetworkSketch : Network {
    Node& junction(const std::string& id, double elevation = 0, double demand = 0);
    Node& reservoir(const std::string& id, double level);
    Node& tank(const std::string& id, double elevation, const Tank& shape);
    Link& pipe(const std::string& id, const std::string& from, const std::string& to, double length = 1000,
               double diameter = 0.3);
    /// Its curve has the pump's ID. With no points it has no curve.
    Link& pump(const std::string& id, const std::string& from, const std::string& to, std::vector<Point> curve);
    Link& valve(const std::string& id, const std::string& from, const std::string& to, ValveType type, double setting);
};

/// A square mesh of pipes with uneven bores and demands, fed at two corners.
NetworkSketch gridNetwork(int side, std::uint32_t seed = 1);

/// A looped network of pipes between one to three reservoirs, with a formula chosen by the seed.
NetworkSketch randomPipeNetwork(int junctions, std::uint32_t seed);

/// The same with pumps, check valves, closed pipes, every kind of valve, emitters and maybe pressure-driven demand.
NetworkSketch randomEquippedNetwork(int junctions, std::uint32_t seed);

} // namespace pipewright::test
