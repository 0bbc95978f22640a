#include "editing/auto_layout.h"

#include "graph/graph.h"
#include "model/geometry.h"
#include "model/median.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

// Each connected part is placed by pivot scaling (Brandes and Pich, 2006) and then relaxed by stochastic gradient
// descent on its stress (Zheng, Pawar and Goodman, 2018), with distances counted in links.
namespace pipewright {
namespace {

constexpr std::size_t kPivots = 32;
constexpr std::size_t kNearNodes = 40;
constexpr int kSweeps = 40;
constexpr double kSchematicSpacing = 100;
constexpr double kGoldenAngle = 2.399963;

struct Reached {
    int node = 0;
    int steps = 0;
};

/// Breadth-first searches that cost only as much as they find.
class BreadthFirst {
public:
    explicit BreadthFirst(const Graph& graph) : graph_(graph), seenIn_(graph.nodeCount()) {}

    std::vector<Reached> from(int start, std::size_t most = SIZE_MAX) {
        std::vector<Reached> found{{start, 0}};
        seenIn_[start] = ++search_;
        for (std::size_t i = 0; i < found.size() && found.size() < most; ++i) {
            const Reached here = found[i];
            for (const auto [link, next] : graph_.around(here.node)) {
                if (std::exchange(seenIn_[next], search_) != search_) {
                    found.push_back({next, here.steps + 1});
                }
            }
        }
        return found;
    }

private:
    const Graph& graph_;
    std::vector<int> seenIn_;
    int search_ = 0;
};

/// Lays out one connected part, with links about one unit long. Its nodes are numbered from zero.
class PartLayout {
public:
    explicit PartLayout(const Graph& graph) : breadthFirst_(graph), places_(graph.nodeCount()) {}

    std::vector<Point> run() {
        choosePivots();
        project();
        relax();
        return std::move(places_);
    }

private:
    /// Each pivot is the node farthest from the earlier ones.
    void choosePivots() {
        std::vector<double> nearest(places_.size(), static_cast<double>(places_.size()));
        int pivot = breadthFirst_.from(0).back().node;
        while (pivots_.size() < std::min(kPivots, places_.size())) {
            pivots_.push_back(pivot);
            std::vector<double>& row = steps_.emplace_back(places_.size());
            for (const Reached& reached : breadthFirst_.from(pivot)) {
                row[reached.node] = reached.steps;
                nearest[reached.node] = std::min(nearest[reached.node], row[reached.node]);
            }
            pivot = static_cast<int>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
        }
    }

    /// The squared distances to the pivots, with the means of both rows and columns taken out.
    std::vector<std::vector<double>> centredSquares() const {
        std::vector<std::vector<double>> rows = steps_;
        std::vector<double> columnMeans(places_.size());
        for (std::vector<double>& row : rows) {
            const double mean = std::inner_product(row.begin(), row.end(), row.begin(), 0.0) / std::ssize(row);
            for (std::size_t i = 0; i < row.size(); ++i) {
                row[i] = row[i] * row[i] - mean;
                columnMeans[i] += row[i] / std::ssize(rows);
            }
        }
        for (std::vector<double>& row : rows) {
            std::transform(row.begin(), row.end(), columnMeans.begin(), row.begin(), std::minus());
        }
        return rows;
    }

    /// The leading direction of `rows` over the nodes, by power iteration. It is then taken out of them.
    std::vector<double> takeLeadingAxis(std::vector<std::vector<double>>& rows) {
        constexpr int kIterations = 20;
        const auto dot = [](const auto& a, const auto& b) {
            return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
        };
        const auto addTo = [](std::vector<double>& sum, const std::vector<double>& row, double factor) {
            std::transform(sum.begin(), sum.end(), row.begin(), sum.begin(),
                           [factor](double a, double b) { return a + factor * b; });
        };
        std::vector<double> axis(places_.size());
        std::generate(axis.begin(), axis.end(), [this] { return jitter(); });
        for (int iteration = 0; iteration < kIterations; ++iteration) {
            std::vector<double> next(axis.size());
            for (const std::vector<double>& row : rows) {
                addTo(next, row, dot(row, axis));
            }
            std::fill(axis.begin(), axis.end(), 0);
            addTo(axis, next, 1 / std::max(std::sqrt(dot(next, next)), 1e-12));
        }
        for (std::vector<double>& row : rows) {
            addTo(row, axis, -dot(row, axis));
        }
        return axis;
    }

    void project() {
        std::vector<std::vector<double>> rows = centredSquares();
        const std::vector<double> x = takeLeadingAxis(rows);
        const std::vector<double> y = takeLeadingAxis(rows);
        const auto [left, right] = std::minmax_element(x.begin(), x.end());
        const double across = *std::max_element(steps_.front().begin(), steps_.front().end());
        const double scale = across / std::max(*right - *left, 1e-9);
        for (std::size_t i = 0; i < places_.size(); ++i) {
            places_[i] = {x[i] * scale + jitter(), y[i] * scale + jitter()};
        }
    }

    /// Each node in turn moves towards its right distance from near nodes and from the pivots.
    void relax() {
        std::vector<std::vector<Reached>> near;
        near.reserve(places_.size());
        for (int node = 0; node < std::ssize(places_); ++node) {
            near.push_back(breadthFirst_.from(node, kNearNodes));
        }
        for (int sweep = 0; sweep < kSweeps; ++sweep) {
            const double rate = 10 * std::pow(0.003, static_cast<double>(sweep) / (kSweeps - 1));
            for (std::size_t node = 0; node < places_.size(); ++node) {
                for (std::size_t p = 0; p < pivots_.size(); ++p) {
                    pull(places_[node], places_[pivots_[p]], steps_[p][node], rate);
                }
                for (auto other = near[node].rbegin(); other != near[node].rend(); ++other) {
                    pull(places_[node], places_[other->node], other->steps, rate);
                }
            }
        }
    }

    static void pull(Point& place, Point other, double wanted, double rate) {
        const Point apart = place - other;
        const double actual = std::sqrt(apart.x * apart.x + apart.y * apart.y);
        if (wanted > 0 && actual > 0) {
            place = place + apart * (std::min(0.5, rate / (wanted * wanted)) * (wanted - actual) / actual);
        }
    }

    double jitter() { return 0.2 * (static_cast<double>(random_()) / std::minstd_rand::max() - 0.5); }

    BreadthFirst breadthFirst_;
    std::vector<Point> places_;
    std::vector<int> pivots_;
    std::vector<std::vector<double>> steps_; // By pivot, then by node.
    std::minstd_rand random_;
};

/// The median length of the links that are drawn.
double usualSpacing(const std::vector<Node>& nodes, const Graph& graph) {
    std::vector<double> lengths;
    for (int i = 0; i < graph.nodeCount(); ++i) {
        for (const auto [link, other] : graph.around(i)) {
            if (nodes[i].position && nodes[other].position && nodes[i].position != nodes[other].position) {
                lengths.push_back(distance(*nodes[i].position, *nodes[other].position));
            }
        }
    }
    return medianOf(std::move(lengths), kSchematicSpacing);
}

/// Places the nodes that are joined to drawn ones: outwards from those, and then between their neighbours.
void growFromDrawn(std::vector<Node>& nodes, const Graph& graph, double spacing) {
    std::vector<int> queue;
    for (int i = 0; i < std::ssize(nodes); ++i) {
        if (nodes[i].position) {
            queue.push_back(i);
        }
    }
    const std::size_t drawn = queue.size();
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (const auto [link, next] : graph.around(queue[i])) {
            if (!nodes[next].position) {
                const double angle = kGoldenAngle * next;
                nodes[next].position = *nodes[queue[i]].position + Point{std::cos(angle), std::sin(angle)} * spacing;
                queue.push_back(next);
            }
        }
    }
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (const int node : std::span(queue).subspan(drawn)) {
            Point wanted;
            for (const auto [link, other] : graph.around(node)) {
                const Point apart = *nodes[node].position - *nodes[other].position;
                wanted = wanted + *nodes[other].position + apart * (spacing / std::max(distance(apart, {}), 1e-9));
            }
            nodes[node].position = wanted * (1.0 / std::ssize(graph.around(node)));
        }
    }
}

std::vector<Point> layOutPart(const std::vector<Reached>& part, const Graph& graph) {
    std::unordered_map<int, int> local;
    for (const Reached& each : part) {
        local.emplace(each.node, local.size());
    }
    std::vector<LinkEnds> ends;
    for (const Reached& each : part) {
        for (const auto [link, other] : graph.around(each.node)) {
            if (each.node < other) {
                ends.push_back({local.at(each.node), local.at(other)});
            }
        }
    }
    return PartLayout(Graph(part.size(), std::move(ends))).run();
}

} // namespace

int layOutMissing(Network& network) {
    std::vector<Node>& nodes = network.nodes;
    const auto missing = std::count_if(nodes.begin(), nodes.end(), [](const Node& node) { return !node.position; });
    if (missing == 0) {
        return 0;
    }
    const Graph graph(nodes.size(), NetworkIndex(network).ends());
    const double spacing = usualSpacing(nodes, graph);
    growFromDrawn(nodes, graph, spacing);

    // The parts that are left go in rows, below what is drawn.
    const Point start = extentOf(network).value_or(MapExtent{}).low - Point{0, 2 * spacing};
    const double rowWidth = 3 * spacing * std::sqrt(missing);
    Point corner = start;
    double lowest = start.y;
    BreadthFirst breadthFirst(graph);
    for (int first = 0; first < std::ssize(nodes); ++first) {
        if (nodes[first].position) {
            continue;
        }
        const std::vector<Reached> part = breadthFirst.from(first);
        const std::vector<Point> places = layOutPart(part, graph);
        const MapExtent box = extentOf(places);
        for (std::size_t i = 0; i < part.size(); ++i) {
            const Point place = corner + (places[i] - Point{box.low.x, box.high.y}) * spacing;
            nodes[part[i].node].position = place;
            lowest = std::min(lowest, place.y);
        }
        corner.x += (box.width() + 1) * spacing;
        if (corner.x - start.x > rowWidth) {
            corner = {start.x, lowest - spacing};
        }
    }
    return static_cast<int>(missing);
}

} // namespace pipewright
