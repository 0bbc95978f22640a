#include "panels/element_access.h"

#include "canvas/case_text.h"
#include "design/fitting.h"
#include "design/pricing.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/renaming.h"
#include "jobs/emergency_studies.h"
#include "model/edit.h"
#include "model/geometry.h"
#include "properties/reverting.h"

#include <algorithm>

namespace pipewright {
namespace {

template <class Element> bool rearranges(const std::vector<Change<Element>>& changes) {
    return std::ranges::any_of(changes, [](const Change<Element>& change) {
        return !change.before || !change.after || change.before->type != change.after->type;
    });
}

void storeHandMadeDesign(Variant& variant, const Scenario& scenario, Design design) {
    auto result = std::make_shared<DesignResult>(*variant.result);
    result->design = fitDesign(scenario, std::move(design));
    result->cost = price(scenario, result->design);
    if (result->status == DesignStatus::Optimal) {
        result->status = DesignStatus::Feasible;
    }
    variant.result = std::move(result);
    variant.designedInputs = 0;
}

} // namespace

ElementAccess::ElementAccess(Document& document, LiveAnalysis& analysis, EmergencyStudies& studies, QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis), studies_(studies) {
    connect(&document, &Document::changed, this, &ElementAccess::follow);
    connect(&analysis, &LiveAnalysis::changed, this, &ElementAccess::followResults);
    connect(&studies, &EmergencyStudies::changed, this, &ElementAccess::followResults);
    follow({.replaced = true});
}

void ElementAccess::follow(const DocumentChange& change) {
    const bool rearranged = change.replaced || rearranges(change.edit.nodes) || rearranges(change.edit.links);
    auto view = std::make_unique<ElementView>(
        document_.snapshot(), document_.activeVariant() == 0 ? nullptr : document_.snapshotOf(0), document_.result());
    if (!rearranged) {
        view->succeed(*view_);
    }
    readResults(*view);
    view_ = std::move(view);
    emit changed(rearranged);
}

void ElementAccess::followResults() {
    // The analysis hears of an edit first, and follow() is then about to come.
    if (document_.snapshot().get() == &view_->scenario()) {
        readResults(*view_);
        emit changed(false);
    }
}

// While a study is made anew its earlier figures stay, so that columns do not come and go with each edit.
void ElementAccess::readResults(ElementView& view) const {
    view.setResults(analysis_.current(), document_.activeLoading(), analysis_.moment());
    const bool awaited = studies_.isRunning();
    view.fires.update(studies_.firesAreAsked() ? studies_.fires() : nullptr, awaited && studies_.firesAreAsked(),
                      view.count(ElementKind::Node), fireFlowsByNode);
    view.bursts.update(studies_.burstsAreOfInterest() ? studies_.bursts() : nullptr,
                       awaited && studies_.burstsAreOfInterest(), view.count(ElementKind::Link), lossesByPipe);
}

void ElementAccess::showCase(const Attribute& attribute, std::size_t element) {
    if (!attribute.appliesTo(*view_, element) || !attribute.isCurrent(*view_)) {
        return;
    }
    if (attribute.study == AttributeStudy::Fires && view_->fires.of(element)->flow) {
        studies_.showCase(view_->fires.study()->loading, view_->fires.of(element)->incident());
    } else if (attribute.study == AttributeStudy::Bursts) {
        studies_.showCase(view_->bursts.study()->loading, view_->bursts.of(element)->incident);
    }
}

void ElementAccess::edit(const QString& undoText, const std::function<void(ElementEdit&)>& change) {
    const std::shared_ptr<const DesignResult> result = document_.result();
    ElementEdit edit{*document_.snapshot(), result ? std::optional(result->design) : std::nullopt};
    change(edit);
    Selection& selection = document_.selection();
    bool selectionRenamed = false;
    document_.editProject(undoText, [&](Project& project) {
        const std::size_t active = document_.activeVariant();
        if (edit.design && *edit.design != result->design) {
            storeHandMadeDesign(project.variants[active], edit.scenario, std::move(*edit.design));
        }
        if (edit.scenario != *document_.snapshot()) {
            followDrawing(edit.scenario.network);
            setScenario(project, active, std::move(edit.scenario));
        }
        if (edit.renames.empty()) {
            return;
        }
        std::vector<ElementRef> selected = selection.elements();
        for (const auto& [element, id] : edit.renames) {
            renameElement(project, element, id);
            std::ranges::replace(selected, element, ElementRef{element.kind, id});
        }
        // Views hear of this only once the new IDs exist.
        const QSignalBlocker blocker(selection);
        selectionRenamed = selected != selection.elements();
        selection.set(std::move(selected));
    });
    if (selectionRenamed) {
        emit selection.changed();
    }
}

void ElementAccess::revert(ElementKind kind, const std::vector<std::size_t>& elements,
                           const std::vector<const Attribute*>& attributes) {
    edit(tr("Revert to the base"), [&](ElementEdit& reverted) {
        Scenario& scenario = reverted.scenario;
        for (const std::size_t element : elements) {
            const int original = view_->positionInBase(kind, element);
            if (original == kNone) {
                continue;
            }
            const Counterparts pair{element, static_cast<std::size_t>(original)};
            if (attributes.empty()) {
                (kind == ElementKind::Node ? revertNode : revertLink)(scenario, *view_->base(), pair);
            }
            for (const Attribute* attribute : attributes) {
                const std::optional<PropertyValue> inBase = attribute->overridden(*view_, element);
                if (inBase && attribute->property) {
                    revertProperty(*attribute->property, scenario, *view_->base(), pair);
                } else if (inBase) {
                    attribute->write(reverted, element, *inBase);
                }
            }
        }
    });
}

} // namespace pipewright
