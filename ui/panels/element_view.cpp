#include "panels/element_view.h"

#include "canvas/case_text.h"
#include "design/offers.h"
#include "properties/reverting.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace pipewright {
namespace {

template <class Map> const typename Map::mapped_type* entryOf(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found == map.end() ? nullptr : &found->second;
}

template <class Rule> bool offersHead(const Rule* rule, double head) {
    constexpr double kRounding = 1e-7;
    return rule && head >= rule->minHead - kRounding && head <= rule->maxHead + kRounding;
}

} // namespace

ElementView::ElementView(std::shared_ptr<const Scenario> scenario, std::shared_ptr<const Scenario> base,
                         std::shared_ptr<const DesignResult> result)
    : scenario_(std::move(scenario)), indexed_(scenario_), base_(std::move(base)), result_(std::move(result)) {}

void ElementView::setResults(std::shared_ptr<const Evaluation> evaluation, std::size_t loading,
                             std::shared_ptr<const HydraulicState> moment) {
    current_ = evaluation != nullptr;
    if (!current_) {
        return;
    }
    if (evaluation != evaluation_) {
        evaluation_ = std::move(evaluation);
        laid_.reset();
    }
    loading_ = loading;
    moment_ = std::move(moment);
    violations_.reset();
}

void ElementView::succeed(ElementView& earlier) {
    setResults(earlier.evaluation_, earlier.loading_, earlier.moment_);
    current_ = false;
    fires = std::move(earlier.fires);
    bursts = std::move(earlier.bursts);
    if (earlier.index_) {
        indexed_ = earlier.indexed_;
        index_ = std::exchange(earlier.index_, std::nullopt);
    }
}

const NetworkIndex& ElementView::index() const {
    return index_ ? *index_ : index_.emplace(network());
}

std::size_t ElementView::count(ElementKind kind) const {
    return kind == ElementKind::Node ? network().nodes.size() : network().links.size();
}

const std::string& ElementView::id(ElementKind kind, std::size_t element) const {
    return kind == ElementKind::Node ? network().nodes[element].id : network().links[element].id;
}

int ElementView::find(const ElementRef& element) const {
    if (element.kind == ElementKind::Node) {
        return index().node(element.id);
    }
    return element.kind == ElementKind::Link ? index().link(element.id) : kNone;
}

int ElementView::positionInBase(ElementKind kind, std::size_t element) const {
    if (!base_) {
        return kNone;
    }
    const NetworkIndex& inBase = baseIndex_ ? *baseIndex_ : baseIndex_.emplace(base_->network);
    return kind == ElementKind::Node ? inBase.node(id(kind, element)) : inBase.link(id(kind, element));
}

ElementType ElementView::typeAt(ElementKind kind, std::size_t element) const {
    return kind == ElementKind::Node ? typeOf(network().nodes[element]) : typeOf(network().links[element]);
}

bool ElementView::differsFromBase(ElementKind kind, std::size_t element) const {
    const int original = positionInBase(kind, element);
    if (original == kNone) {
        return base_ != nullptr;
    }
    const Counterparts pair{element, static_cast<std::size_t>(original)};
    return kind == ElementKind::Node ? nodeDiffers(*scenario_, *base_, pair) : linkDiffers(*scenario_, *base_, pair);
}

const Design* ElementView::design() const {
    // The evaluation's may be a preview, such as the best design so far.
    if (current_) {
        return &evaluation_->verification.design;
    }
    return result_ ? &result_->design : nullptr;
}

const PipeDesign* ElementView::pipeDesign(std::size_t link) const {
    const std::string& pipe = network().links[link].id;
    const PipeDesign* chosen = design() ? entryOf(design()->pipes, pipe) : nullptr;
    if (!chosen || current_) {
        return chosen;
    }
    const PipeRule& rule = brief().ruleFor(pipe);
    const auto isOffered = [&](const Segment& segment) { return offeredSize(brief(), rule, segment.size) != nullptr; };
    return offersChoice(rule, chosen->choice) && std::ranges::all_of(chosen->segments, isOffered) ? chosen : nullptr;
}

const DutyPoint* ElementView::duty(std::size_t link) const {
    const std::string& pump = network().links[link].id;
    const DutyPoint* chosen = design() ? entryOf(design()->pumps, pump) : nullptr;
    return chosen && offersHead(entryOf(brief().pumps, pump), chosen->head) ? chosen : nullptr;
}

const SourceDesign* ElementView::sourceDesign(std::size_t node) const {
    const std::string& source = network().nodes[node].id;
    const SourceDesign* chosen = design() ? entryOf(design()->sources, source) : nullptr;
    return chosen && offersHead(entryOf(brief().sources, source), chosen->head) ? chosen : nullptr;
}

std::vector<const PipeSize*> ElementView::sizesOf(std::size_t link) const {
    std::vector<const PipeSize*> sizes;
    if (const PipeDesign* chosen = pipeDesign(link)) {
        for (const Segment& segment : chosen->segments) {
            sizes.push_back(offeredSize(brief(), brief().ruleFor(network().links[link].id), segment.size));
        }
    }
    return sizes;
}

const HydraulicState* ElementView::state() const {
    if (moment_ || !evaluation_ || loading_ >= evaluation_->verification.loadings.size()) {
        return moment_.get();
    }
    const std::optional<HydraulicState>& solved = evaluation_->verification.loadings[loading_].state;
    return solved ? &*solved : nullptr;
}

std::optional<double> ElementView::outflow(std::size_t node) const {
    return state() ? std::optional(state()->demands[node]) : std::nullopt;
}

std::optional<double> ElementView::flow(std::size_t link) const {
    if (!state()) {
        return std::nullopt;
    }
    const std::vector<int>& laid = laidLinks(link);
    const bool hasTwin = !laid.empty() && laid.front() != static_cast<int>(link);
    return state()->flows[link] + (hasTwin ? state()->flows[laid.front()] : 0);
}

std::optional<double> ElementView::velocity(std::size_t link) const {
    std::optional<double> highest = figures().velocity(link);
    if (highest) {
        for (const int part : laidLinks(link)) {
            highest = std::max(highest, figures().velocity(part));
        }
    }
    return highest;
}

std::optional<double> ElementView::headGain(std::size_t link) const {
    const Link& drawn = network().links[link];
    return state() ? figures().headDrop({index().node(drawn.to), index().node(drawn.from)}) : std::nullopt;
}

std::optional<double> ElementView::headLoss(std::size_t link) const {
    const std::optional<double> gain = headGain(link);
    if (!gain) {
        return std::nullopt;
    }
    return network().links[link].type == LinkType::Pump ? -*gain : std::abs(*gain);
}

const std::vector<int>& ElementView::laidLinks(std::size_t link) const {
    static const std::vector<int> none;
    if (!laid_) {
        laid_.emplace();
        for (const LaidPipe& laid : evaluation_->verification.built.laid) {
            (*laid_)[laid.pipe].push_back(laid.link);
        }
    }
    const std::vector<int>* links = entryOf(*laid_, static_cast<int>(link));
    return links ? *links : none;
}

const std::vector<LimitCheck>& ElementView::violations(ElementKind kind, std::size_t element) const {
    static const std::vector<LimitCheck> none;
    if (moment_ || !state()) {
        return none;
    }
    if (!violations_) {
        violations_.emplace();
        for (const LimitCheck& check : evaluation_->shownViolations(loading_)) {
            (*violations_)[check.element].push_back(check);
        }
    }
    const std::vector<LimitCheck>* broken = entryOf(*violations_, {kind, id(kind, element)});
    return broken ? *broken : none;
}

QString ElementView::violationText(const LimitCheck& check) const {
    return checkText(check, evaluation_->verification.built);
}

QString ElementView::shownCase() const {
    return evaluation_ && !moment_ ? shownCaseText(*evaluation_, loading_) : QString();
}

QString ElementView::loadingName(std::size_t loading) const {
    return loading < brief().loadings.size() ? QString::fromStdString(brief().loadings[loading].name) : QString();
}

} // namespace pipewright
