#pragma once

#include "canvas/map_content.h"
#include "model/geometry.h"
#include "model/network_index.h"

#include <limits>

namespace pipewright {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

/// In order of weight.
enum class LimitMark { None, Binding, Violation };

/// What the design does to a pipe, or else what the brief means to.
enum class PipeWork { Existing, Relined, Parallel, New, LeftOut };

struct AvailableFireFlow;
struct BurstLoss;

struct DrawnNode {
    const Node* node = nullptr;
    Point at;
    double elevation = 0;
    double head = kNoValue;
    double demand = kNoValue;
    double room = 0; // The mean drawn length of its links, which says how crowded it is.
    LimitMark mark = LimitMark::None;
    const AvailableFireFlow* fire = nullptr;

    double value(NodeMeasure measure) const;
};

/// Some of DrawnNetwork's points.
struct PointRun {
    std::size_t first = 0;
    std::size_t count = 0;
};

/// A stretch of one bore: a whole link, a segment of a split pipe, or a pipe laid beside another.
struct DrawnPiece {
    int link = 0;
    PointRun run;
    bool beside = false;
    const PipeSize* size = nullptr; // Null unless the design lays it.
    double length = kNoValue;
    double diameter = kNoValue;
    double flow = kNoValue;
    double gradient = kNoValue;
    PipeWork work = PipeWork::Existing;
    const BurstLoss* burst = nullptr;

    double value(LinkMeasure measure) const;
    bool isFlowing() const;
    bool isNewWork() const { return work != PipeWork::Existing && work != PipeWork::LeftOut; }
};

struct DrawnLink {
    const Link* link = nullptr;
    LinkEnds ends; // In DrawnNetwork::nodes().
    PointRun run;
    MapExtent box;
    double drawnLength = 0;
    std::size_t firstPiece = 0;
    std::size_t pieceCount = 0;
    std::optional<PipeChoice> choice;
    bool closed = false;
    LimitMark mark = LimitMark::None;

    bool isPipe() const { return link->type == LinkType::Pipe; }
    /// A pipe that the design does not leave out.
    bool isLaid() const { return isPipe() && choice != PipeChoice::Omit; }
};

/// The geometry and values of a map in flat lists, ready to be painted.
class DrawnNetwork {
public:
    /// `ghosts` adds the nodes and links that only it has.
    explicit DrawnNetwork(MapContent content = {}, std::shared_ptr<const Scenario> ghosts = {});

    const MapContent& content() const { return content_; }
    const Network& network() const { return scenario_->network; }
    FlowUnit flowUnit() const { return network().settings.flowUnit; }
    /// The values belong to earlier inputs.
    bool isStale() const { return stale_; }
    /// The loading whose limits are marked, or null.
    const LoadingResult* loading() const;
    /// Where the fire or the burst of the case shown is. Null if there is none.
    const DrawnNode* burningNode() const { return burning_ == kNone ? nullptr : &nodes_[burning_]; }
    const DrawnLink* burstLink() const { return burst_ == kNone ? nullptr : &links_[burst_]; }
    /// Whether it has both new work and pipes that stay as they are.
    bool extendsExisting() const;

    /// The first nodes are those of network(), in its order. Links with a missing end are left out.
    const std::vector<DrawnNode>& nodes() const { return nodes_; }
    const std::vector<DrawnLink>& links() const { return links_; }
    const std::vector<DrawnPiece>& pieces() const { return pieces_; }
    std::span<const DrawnPiece> piecesOf(const DrawnLink& link) const;
    std::span<const Point> points(PointRun run) const { return {points_.data() + run.first, run.count}; }
    Point middleOf(const DrawnLink& link) const { return placeAtShare(points(link.run), 0.5).point; }

    const DrawnNode* findNode(std::string_view id) const;
    const DrawnLink* findLink(std::string_view id) const;
    /// Each is null for an element of another kind.
    const DrawnNode* nodeOf(const ElementRef& element) const;
    const DrawnLink* linkOf(const ElementRef& element) const;
    const Note* noteOf(const ElementRef& element) const;

    /// Of the network, or of its background image while there is nothing else.
    std::optional<MapExtent> extent() const;
    /// Empty if none of them is drawn.
    std::optional<MapExtent> extent(std::span<const ElementRef> elements) const;
    /// The median drawn length of a link; zero without links.
    double spacing() const { return spacing_; }

private:
    class Results;

    enum class Duplicates { Draw, Skip };

    void addGeometry(const Network& network, Duplicates duplicates);
    PointRun addPoints(std::span<const Point> points);
    void addPieces(int link, const Results* results);
    void addMarks(const std::vector<LimitCheck>& checks, LimitMark mark);
    void addCase(const Incident& incident);
    void markStudies();
    void measureSpacing();

    MapContent content_;
    std::shared_ptr<const Scenario> scenario_;
    std::shared_ptr<const Scenario> ghosts_;
    bool stale_ = false;
    std::vector<DrawnNode> nodes_;
    std::vector<DrawnLink> links_;
    std::vector<DrawnPiece> pieces_;
    std::vector<Point> points_;
    std::unordered_map<std::string_view, int> nodeById_;
    std::unordered_map<std::string_view, int> linkById_;
    double spacing_ = 0;
    int burning_ = kNone;
    int burst_ = kNone;
};

} // namespace pipewright
