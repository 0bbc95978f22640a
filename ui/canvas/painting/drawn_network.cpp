#include "canvas/painting/drawn_network.h"

#include "canvas/case_text.h"
#include "editing/auto_layout.h"
#include "model/median.h"

#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

std::shared_ptr<const Scenario> withEveryNodePlaced(std::shared_ptr<const Scenario> scenario) {
    if (!scenario ||
        std::ranges::all_of(scenario->network.nodes, [](const Node& node) { return node.position.has_value(); })) {
        return scenario;
    }
    auto placed = std::make_shared<Scenario>(*scenario);
    layOutMissing(placed->network);
    return placed;
}

std::vector<Point> stretchOf(std::span<const Point> path, double fromShare, double toShare) {
    const PlaceOnPath start = placeAtShare(path, fromShare);
    const PlaceOnPath end = placeAtShare(path, toShare);
    std::vector<Point> stretch{start.point};
    for (std::size_t i = start.segment + 1; i <= end.segment; ++i) {
        stretch.push_back(path[i]);
    }
    stretch.push_back(end.point);
    return stretch;
}

PipeWork workOnRoute(std::optional<PipeChoice> choice, PipeAction action) {
    if (!choice) {
        return action == PipeAction::Size || action == PipeAction::Optional ? PipeWork::New : PipeWork::Existing;
    }
    switch (*choice) {
    case PipeChoice::New:
        return PipeWork::New;
    case PipeChoice::Reline:
        return PipeWork::Relined;
    case PipeChoice::Omit:
        return PipeWork::LeftOut;
    default:
        return PipeWork::Existing;
    }
}

} // namespace

/// An evaluation's values by ID, as it may be of other inputs than those that are drawn.
class DrawnNetwork::Results {
public:
    Results(const MapContent& content, const HydraulicState* state)
        : verification_(content.evaluation->verification), built_(verification_.built.network), index_(built_),
          state_(state) {
        if (state != nullptr &&
            (state->heads.size() != built_.nodes.size() || state->flows.size() != built_.links.size())) {
            state_ = nullptr;
        }
        for (const LaidPipe& laid : verification_.built.laid) {
            laid_[laid.pipe].push_back(&laid);
        }
        if (content.fires) {
            fires_ = fireFlowsByNode(*content.fires, built_.nodes.size());
        }
        if (content.bursts) {
            bursts_ = lossesByPipe(*content.bursts, built_.links.size());
        }
    }

    int link(std::string_view id) const { return index_.link(id); }

    std::span<const LaidPipe* const> laidFor(int link) const {
        const auto found = laid_.find(link);
        return found == laid_.end() ? std::span<const LaidPipe* const>() : found->second;
    }

    void fill(DrawnNode& node) const {
        const int i = index_.node(node.node->id);
        if (i == kNone) {
            return;
        }
        node.elevation = built_.nodes[i].elevation;
        node.fire = fires_.empty() ? nullptr : fires_[i];
        if (state_ != nullptr) {
            node.head = state_->heads[i].value_or(kNoValue);
            node.demand = state_->demands[i];
        }
    }

    void fill(DrawnLink& link, int k) const {
        link.closed = (state_ != nullptr ? state_->statuses[k] : built_.links[k].status) == LinkStatus::Closed;
        if (const auto chosen = verification_.design.pipes.find(link.link->id);
            chosen != verification_.design.pipes.end()) {
            link.choice = chosen->second.choice;
        }
    }

    void fill(DrawnPiece& piece, int k) const {
        const LinkEnds ends = index_.ends()[k];
        if (state_ == nullptr || ends.from == kNone || ends.to == kNone) {
            return;
        }
        piece.flow = state_->flows[k];
        if (built_.links[k].type == LinkType::Pipe && state_->statuses[k] != LinkStatus::Closed) {
            const double loss = state_->heads[ends.from].value_or(kNoValue) - state_->heads[ends.to].value_or(kNoValue);
            piece.gradient = std::abs(loss) / built_.links[k].length;
        }
    }

    const BurstLoss* burstOf(int link) const { return bursts_.empty() ? nullptr : bursts_[link]; }
    double lengthOf(const LaidPipe& laid) const { return built_.links[laid.link].length; }

private:
    const Verification& verification_;
    const Network& built_;
    NetworkIndex index_;
    const HydraulicState* state_;
    std::unordered_map<int, std::vector<const LaidPipe*>> laid_;
    std::vector<const AvailableFireFlow*> fires_;
    std::vector<const BurstLoss*> bursts_;
};

bool DrawnPiece::isFlowing() const {
    constexpr double kStillFlow = 1e-6;
    return std::abs(flow) > kStillFlow;
}

DrawnNetwork::DrawnNetwork(MapContent content, std::shared_ptr<const Scenario> ghosts)
    : content_(std::move(content)), scenario_(content_.scenario), ghosts_(withEveryNodePlaced(std::move(ghosts))) {
    const Evaluation* evaluation = content_.evaluation.get();
    if (!scenario_) {
        scenario_ =
            evaluation != nullptr && evaluation->scenario ? evaluation->scenario : std::make_shared<const Scenario>();
    }
    stale_ = evaluation != nullptr && evaluation->scenario != scenario_;
    scenario_ = withEveryNodePlaced(scenario_);
    addGeometry(scenario_->network, Duplicates::Draw);
    if (ghosts_) {
        addGeometry(ghosts_->network, Duplicates::Skip);
    }
    measureSpacing();

    std::optional<Results> results;
    const LoadingResult* shown = loading();
    if (evaluation != nullptr) {
        results.emplace(content_, shown != nullptr && shown->state ? &*shown->state : content_.moment.get());
        for (DrawnNode& node : nodes_) {
            results->fill(node);
        }
    }
    pieces_.reserve(links_.size());
    for (int link = 0; link < std::ssize(links_); ++link) {
        addPieces(link, results ? &*results : nullptr);
    }
    if (shown != nullptr) {
        addCase(shown->shown);
        addMarks(evaluation->shownBinding(content_.loading), LimitMark::Binding);
        markStudies();
        addMarks(evaluation->shownViolations(content_.loading), LimitMark::Violation);
    }
}

void DrawnNetwork::addCase(const Incident& incident) {
    const BuiltNetwork& built = content_.evaluation->verification.built;
    const auto positionOf = [](const auto& positions, const std::string& id) {
        const auto found = positions.find(id);
        return found == positions.end() ? kNone : found->second;
    };
    if (incident.fireNode != kNone) {
        burning_ = positionOf(nodeById_, built.network.nodes[incident.fireNode].id);
    }
    if (incident.burstLink != kNone) {
        burst_ = positionOf(linkById_, built.network.links[built.pipeOf(incident.burstLink)].id);
    }
}

// The junctions that fall short of their fire flow, or else the one that limits the fire that is shown.
void DrawnNetwork::markStudies() {
    const Evaluation& evaluation = *content_.evaluation;
    if (!evaluation.isChosen(content_.loading)) {
        for (DrawnNode& node : nodes_) {
            if (node.fire != nullptr && node.fire->fallsShort()) {
                node.mark = LimitMark::Violation;
            }
        }
        return;
    }
    const AvailableFireFlow* fire = burning_ == kNone ? nullptr : nodes_[burning_].fire;
    if (fire != nullptr && fire->limitedBy != kNone && fire->incident() == loading()->shown) {
        const std::string& limiting = evaluation.verification.built.network.nodes[fire->limitedBy].id;
        addMarks({{.element = {ElementKind::Node, limiting}}}, LimitMark::Binding);
    }
}

bool DrawnNetwork::extendsExisting() const {
    const auto stays = [this](const DrawnPiece& piece) {
        return piece.work == PipeWork::Existing && links_[piece.link].isPipe();
    };
    return std::ranges::any_of(pieces_, &DrawnPiece::isNewWork) && std::ranges::any_of(pieces_, stays);
}

const LoadingResult* DrawnNetwork::loading() const {
    if (!content_.evaluation || content_.moment) {
        return nullptr;
    }
    const std::vector<LoadingResult>& loadings = content_.evaluation->verification.loadings;
    return content_.loading < loadings.size() ? &loadings[content_.loading] : nullptr;
}

void DrawnNetwork::addGeometry(const Network& network, Duplicates duplicates) {
    nodeById_.reserve(network.nodes.size());
    linkById_.reserve(network.links.size());
    for (const Node& node : network.nodes) {
        if (nodeById_.emplace(node.id, nodes_.size()).second || duplicates == Duplicates::Draw) {
            nodes_.push_back({.node = &node, .at = node.position.value_or(Point{}), .elevation = node.elevation});
        }
    }
    for (const Link& link : network.links) {
        const auto from = nodeById_.find(link.from);
        const auto to = nodeById_.find(link.to);
        if (from == nodeById_.end() || to == nodeById_.end() ||
            (!linkById_.emplace(link.id, links_.size()).second && duplicates == Duplicates::Skip)) {
            continue;
        }
        const PointRun run{points_.size(), link.vertices.size() + 2};
        points_.push_back(nodes_[from->second].at);
        addPoints(link.vertices);
        points_.push_back(nodes_[to->second].at);
        links_.push_back({.link = &link,
                          .ends = {from->second, to->second},
                          .run = run,
                          .box = extentOf(points(run)),
                          .drawnLength = pathLength(points(run)),
                          .closed = link.status == LinkStatus::Closed});
    }
}

PointRun DrawnNetwork::addPoints(std::span<const Point> points) {
    points_.insert(points_.end(), points.begin(), points.end());
    return {points_.size() - points.size(), points.size()};
}

void DrawnNetwork::addPieces(int position, const Results* results) {
    DrawnLink& link = links_[position];
    link.firstPiece = pieces_.size();
    const int k = results != nullptr ? results->link(link.link->id) : kNone;
    const auto laid = k != kNone ? results->laidFor(k) : std::span<const LaidPipe* const>();
    const bool beside = !laid.empty() && laid.front()->link != k;
    if (laid.empty() || beside) {
        const LinkType type = link.link->type;
        pieces_.push_back({.link = position,
                           .run = link.run,
                           .length = type == LinkType::Pipe ? link.link->length : kNoValue,
                           .diameter = type == LinkType::Pump ? kNoValue : link.link->diameter});
    }
    if (k != kNone) {
        results->fill(link, k);
        if (pieces_.size() > link.firstPiece) {
            results->fill(pieces_.back(), k);
        }
    }
    double total = 0;
    for (const LaidPipe* segment : laid) {
        total += results->lengthOf(*segment);
    }
    double done = 0;
    for (const LaidPipe* segment : laid) {
        const double length = results->lengthOf(*segment);
        const PointRun run =
            laid.size() == 1 ? link.run : addPoints(stretchOf(points(link.run), done / total, (done + length) / total));
        pieces_.push_back({position, run, beside, &segment->size, length, segment->size.diameter});
        results->fill(pieces_.back(), segment->link);
        done += length;
    }
    link.pieceCount = pieces_.size() - link.firstPiece;
    if (link.isPipe()) {
        const PipeWork work = workOnRoute(link.choice, scenario_->brief.ruleFor(link.link->id).action);
        for (DrawnPiece& piece : std::span(pieces_).subspan(link.firstPiece)) {
            piece.work = piece.beside ? PipeWork::Parallel : work;
            piece.burst = k != kNone ? results->burstOf(k) : nullptr;
        }
    }
}

void DrawnNetwork::addMarks(const std::vector<LimitCheck>& checks, LimitMark mark) {
    for (const LimitCheck& check : checks) {
        const bool isNode = check.element.kind == ElementKind::Node;
        const auto& positions = isNode ? nodeById_ : linkById_;
        if (const auto found = positions.find(check.element.id); found != positions.end()) {
            (isNode ? nodes_[found->second].mark : links_[found->second].mark) = mark;
        }
    }
}

void DrawnNetwork::measureSpacing() {
    std::vector<int> degrees(nodes_.size());
    std::vector<double> lengths;
    for (const DrawnLink& link : links_) {
        for (const int end : {link.ends.from, link.ends.to}) {
            nodes_[end].room += (link.drawnLength - nodes_[end].room) / ++degrees[end];
        }
        if (link.drawnLength > 0) {
            lengths.push_back(link.drawnLength);
        }
    }
    spacing_ = medianOf(std::move(lengths));
}

std::span<const DrawnPiece> DrawnNetwork::piecesOf(const DrawnLink& link) const {
    return {pieces_.data() + link.firstPiece, link.pieceCount};
}

const DrawnNode* DrawnNetwork::findNode(std::string_view id) const {
    const auto found = nodeById_.find(id);
    return found == nodeById_.end() ? nullptr : &nodes_[found->second];
}

const DrawnLink* DrawnNetwork::findLink(std::string_view id) const {
    const auto found = linkById_.find(id);
    return found == linkById_.end() ? nullptr : &links_[found->second];
}

const DrawnNode* DrawnNetwork::nodeOf(const ElementRef& element) const {
    return element.kind == ElementKind::Node ? findNode(element.id) : nullptr;
}

const DrawnLink* DrawnNetwork::linkOf(const ElementRef& element) const {
    return element.kind == ElementKind::Link ? findLink(element.id) : nullptr;
}

const Note* DrawnNetwork::noteOf(const ElementRef& element) const {
    return element.kind == ElementKind::Note ? findById(network().notes, element.id) : nullptr;
}

std::optional<MapExtent> DrawnNetwork::extent() const {
    std::vector<Point> corners;
    for (const Scenario* scenario : {scenario_.get(), ghosts_.get()}) {
        if (const auto box = scenario != nullptr ? extentOf(scenario->network) : std::nullopt) {
            corners.insert(corners.end(), {box->low, box->high});
        }
    }
    if (const auto& backdrop = network().settings.map.backdrop; backdrop && links_.empty()) {
        corners.insert(corners.end(), {backdrop->lowerLeft, backdrop->upperRight});
    }
    return extentOfAny(corners);
}

std::optional<MapExtent> DrawnNetwork::extent(std::span<const ElementRef> elements) const {
    std::vector<Point> corners;
    for (const ElementRef& element : elements) {
        if (const DrawnNode* node = nodeOf(element)) {
            corners.push_back(node->at);
        } else if (const DrawnLink* link = linkOf(element)) {
            corners.insert(corners.end(), {link->box.low, link->box.high});
        } else if (const Note* note = noteOf(element)) {
            corners.push_back(note->position);
        }
    }
    return extentOfAny(corners);
}

} // namespace pipewright
