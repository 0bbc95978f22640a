#include "io/gis/place_index.h"
#include "model/geometry.h"
#include "support/catch.h"

#include <random>
#include <set>

using namespace pipewright;

TEST_CASE("The index finds the nodes that a look at every node finds, and settles ties by rank") {
    constexpr double kStripWidth = 4;
    std::mt19937 random(GENERATE(1, 2, 3));
    // On a coarse lattice many nodes coincide, are equally near, or lie exactly at the reach.
    const auto anywhere = [&] { return Point{random() % 41 / 2.0 - 10, random() % 41 / 2.0 - 10}; };
    PlaceIndex index({}, kStripWidth);
    std::vector<Point> places;
    while (places.size() < 300) {
        places.push_back(anywhere());
        index.add(places.back(), places.size() - 1);
        const std::vector<Point> path{anywhere(), anywhere(), anywhere()};
        const double reach = random() % 4 / 2.0;
        std::set<std::tuple<double, double, double, std::size_t>> nearStart;
        std::set<std::size_t> nearPath;
        for (std::size_t node = 0; node < places.size(); ++node) {
            const Point place = places[node];
            if (distance(place, path[0]) <= reach) {
                nearStart.emplace(distance(place, path[0]), std::floor(place.x / kStripWidth), place.y, node);
            }
            if (distance(place, nearestPlace(path, place).point) <= reach + 0.01) {
                nearPath.insert(node);
            }
        }
        CHECK((index.nearest(path[0], reach) ==
               (nearStart.empty() ? std::nullopt : std::optional(std::get<3>(*nearStart.begin())))));
        for (const Approach& found : index.beside(path, reach + 0.01)) {
            CHECK(nearPath.erase(found.node) == 1);
            const Point foot = placeAtShare(path, found.along / pathLength(path)).point;
            CHECK_NEAR(distance(foot, places[found.node]), found.gap, 1e-9);
        }
        CHECK(nearPath.empty());
    }
}
