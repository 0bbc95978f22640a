#pragma once

#include "hydraulics/moment.h"
#include "jobs/live_analysis.h"
#include "properties/properties.h"
#include "study/bursts.h"
#include "study/fire_flow.h"

#include <unordered_map>

namespace pipewright {

/// What a study has found, by element.
template <class Study, class Finding> class StudyView {
public:
    using Index = std::vector<const Finding*> (*)(const Study&, std::size_t);

    /// Without a study, the earlier one stays as out of date if another is `awaited`.
    void update(std::shared_ptr<const Study> study, bool awaited, std::size_t elements, Index index) {
        current_ = study != nullptr;
        if (study != study_ && (study || !awaited)) {
            study_ = std::move(study);
            findings_ = study_ ? index(*study_, elements) : std::vector<const Finding*>();
        }
    }

    const Study* study() const { return study_.get(); }
    bool isCurrent() const { return current_; }
    /// Null if there is none.
    const Finding* of(std::size_t element) const { return element < findings_.size() ? findings_[element] : nullptr; }

private:
    std::shared_ptr<const Study> study_;
    std::vector<const Finding*> findings_;
    bool current_ = false;
};

/// The active variant as panels read it: inputs, design, results and the base, all by position.
class ElementView {
public:
    /// `base` is null while the base itself is shown.
    ElementView(std::shared_ptr<const Scenario> scenario, std::shared_ptr<const Scenario> base,
                std::shared_ptr<const DesignResult> result);

    /// `moment` may be null.
    void setResults(std::shared_ptr<const Evaluation> evaluation, std::size_t loading,
                    std::shared_ptr<const HydraulicState> moment);
    /// Takes over from a view with the same elements in the same places. Its results are kept, as out of date.
    void succeed(ElementView& earlier);
    bool resultsAreCurrent() const { return current_; }

    const Scenario& scenario() const { return *scenario_; }
    const Network& network() const { return scenario_->network; }
    const Brief& brief() const { return scenario_->brief; }
    FlowUnit flowUnit() const { return network().settings.flowUnit; }
    const Scenario* base() const { return base_.get(); }

    std::size_t count(ElementKind kind) const;
    const std::string& id(ElementKind kind, std::size_t element) const;
    /// The position of a node or link, or kNone.
    int find(const ElementRef& element) const;
    int positionInBase(ElementKind kind, std::size_t element) const;
    ElementType typeAt(ElementKind kind, std::size_t element) const;
    /// Whether the variant has added the element or changed anything of it.
    bool differsFromBase(ElementKind kind, std::size_t element) const;

    bool hasDesign() const { return result_ != nullptr; }
    /// These are null where the design has no choice that the brief still offers.
    const PipeDesign* pipeDesign(std::size_t link) const;
    const DutyPoint* duty(std::size_t link) const;
    const SourceDesign* sourceDesign(std::size_t node) const;
    /// The sizes of a pipe's segments.
    std::vector<const PipeSize*> sizesOf(std::size_t link) const;

    /// Null while there are no results. The figures below are then empty, as they are where a node is cut off.
    const HydraulicState* state() const;
    std::optional<double> head(std::size_t node) const { return figures().head(node); }
    std::optional<double> pressure(std::size_t node) const { return figures().pressure(node); }
    std::optional<double> outflow(std::size_t node) const;
    // These are of the link as it was drawn, with all its segments and its parallel pipe.
    std::optional<double> flow(std::size_t link) const;
    /// The highest in any part. A pump has none.
    std::optional<double> velocity(std::size_t link) const;
    std::optional<double> headGain(std::size_t link) const;
    /// In the direction of the flow. A pump's is negative.
    std::optional<double> headLoss(std::size_t link) const;
    /// The limits that the element breaks in the loading that is shown.
    const std::vector<LimitCheck>& violations(ElementKind kind, std::size_t element) const;
    /// One of those in words, with its fire or burst.
    QString violationText(const LimitCheck& check) const;
    /// Which fire or burst the results are of. Empty if of none.
    QString shownCase() const;
    /// The name of a loading of the results. Empty if the brief has none.
    QString loadingName(std::size_t loading) const;

    StudyView<FireFlowStudy, AvailableFireFlow> fires;
    StudyView<BurstStudy, BurstLoss> bursts;

private:
    const NetworkIndex& index() const;
    const Design* design() const;
    Moment figures() const { return {evaluation_ ? evaluation_->verification.built.network : network(), state()}; }
    /// The links of the built network that a pipe was laid as.
    const std::vector<int>& laidLinks(std::size_t link) const;

    std::shared_ptr<const Scenario> scenario_;
    std::shared_ptr<const Scenario> indexed_; // What index_ refers to.
    std::shared_ptr<const Scenario> base_;
    std::shared_ptr<const DesignResult> result_;
    std::shared_ptr<const Evaluation> evaluation_;
    std::shared_ptr<const HydraulicState> moment_;
    std::size_t loading_ = 0;
    bool current_ = false;

    // Each is made when it is first needed.
    mutable std::optional<NetworkIndex> index_; // For positions only, as its ends may be an earlier view's.
    mutable std::optional<NetworkIndex> baseIndex_;
    mutable std::optional<std::unordered_map<int, std::vector<int>>> laid_;
    mutable std::optional<std::map<ElementRef, std::vector<LimitCheck>>> violations_;
};

} // namespace pipewright
