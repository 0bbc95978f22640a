#include "panels/element_page.h"

#include "design/offers.h"
#include "document/document.h"
#include "forms/grid_view.h"
#include "forms/record_model.h"
#include "widgets/field_edit.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/remark.h"
#include "widgets/section.h"

#include <QPushButton>
#include <QVBoxLayout>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

std::vector<RecordRow> demandRecords(const Node& junction) {
    std::vector<RecordRow> records;
    records.reserve(junction.demands.size());
    for (const Demand& demand : junction.demands) {
        records.push_back({demand.base, demand.pattern, demand.category});
    }
    return records;
}

} // namespace

ElementPage::ElementPage(ElementAccess& access, ElementType type)
    : access_(access), type_(type), unpriced_(new Remark(Tone::Warning)), broken_(new Remark(Tone::Error)),
      unsolved_(new Remark), case_(new Remark), study_(new Remark) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    const auto addForm = [&](AttributeGroup group, Section* section) {
        auto* form = new AttributeForm(access, type, group);
        QWidget* part = form;
        if (section) {
            section->add(form);
            part = section;
        }
        layout->addWidget(part);
        forms_.emplace_back(form, group == AttributeGroup::Result ? form : part);
        connect(form, &AttributeForm::entered, this, [this](QWidget* editor) {
            auto* field = qobject_cast<FieldEdit*>(editor);
            if (field && !std::exchange(typedSinceSettling_, true)) {
                startField_ = field;
            }
        });
    };
    addForm(AttributeGroup::Main, nullptr);
    forms_.back().first->layout()->setContentsMargins(2, 0, 0, 2);
    layout->addWidget(unpriced_);
    addForm(AttributeGroup::Design,
            new Section(type == ElementType::Junction ? tr("Limits here") : tr("Design"), Fold::Open));
    if (type == ElementType::Junction) {
        layout->addWidget(makeDemands());
    }
    addForm(AttributeGroup::More, new Section(tr("More"), Fold::Closed));
    auto* results = new Section(tr("Results"), Fold::Open);
    addForm(AttributeGroup::Result, results);
    results->add(study_);
    const std::vector<Attribute>& attributes = attributesOf(type);
    const auto studied =
        std::ranges::find_if(attributes, [](const Attribute& each) { return each.study != AttributeStudy::None; });
    if (studied != attributes.end()) {
        studied_ = &*studied;
        showCase_ = panelButton("showCase", type == ElementType::Pipe ? tr("Show this burst") : tr("Show this fire"),
                                [this] { access_.showCase(*studied_, elements_.front()); });
        results->add(showCase_);
    }
    // What a chosen case changes comes under the button, which then stays where it was clicked.
    case_->setObjectName("caseOfResults");
    results->add(case_);
    results->add(broken_);
    results->add(unsolved_);
}

Section* ElementPage::makeDemands() {
    const auto store = [this](const QString& undoText, const std::vector<RecordRow>& records) {
        access_.document().edit(undoText, [&](Scenario& scenario) {
            std::vector<Demand>& demands = scenario.network.nodes[elements_.front()].demands;
            demands.clear();
            for (const RecordRow& r : records) {
                demands.push_back({std::get<double>(r[0]), std::get<std::string>(r[1]), std::get<std::string>(r[2])});
            }
        });
    };
    const RecordRow noDemand{0.0, std::string(), std::string()};
    demands_ = new RecordModel(3, this, store, [noDemand](const auto&) { return noDemand; });
    auto* errors = new Remark(Tone::Error);
    demandGrid_ = new GridView(*demands_, *errors);
    demandGrid_->setObjectName("demandCategories");
    demandGrid_->setAccessibleName(tr("Demand categories"));
    demandGrid_->editRecords(*demands_);
    demandSection_ = new Section(tr("Demand categories"), Fold::Closed);
    demandSection_->add(demandGrid_);
    demandSection_->add(errors);
    return demandSection_;
}

void ElementPage::showElements(const std::vector<std::size_t>& elements) {
    elements_ = elements;
    for (const auto& [form, part] : forms_) {
        part->setVisible(form->showElements(elements));
    }
    showRemarks();
    showStudy();
    if (demands_) {
        showDemands();
    }
}

void ElementPage::showDemands() {
    demandSection_->setVisible(elements_.size() == 1);
    if (elements_.size() != 1) {
        return;
    }
    const ElementView& view = access_.view();
    const std::size_t junction = elements_.front();
    const auto formatOf = [&](std::string_view key) {
        return std::ranges::find(attributesOf(type_), key, &Attribute::key)->formatFor(view, junction);
    };
    const int original = view.positionInBase(ElementKind::Node, junction);
    const Node& node = view.network().nodes[junction];
    demands_->show({{tr("Base"), formatOf("demand")},
                    {tr("Pattern"), formatOf("pattern")},
                    {tr("Category"), formatOf("category")}},
                   demandRecords(node),
                   original == kNone ? std::nullopt
                                     : std::optional(demandRecords(view.base()->network.nodes[original])));
    demandGrid_->fitHeight();
    double total = 0;
    for (const Demand& demand : node.demands) {
        total += demand.base;
    }
    demandSection_->setSummary(
        node.demands.size() > 1 ? QString("%1: %2").arg(node.demands.size()).arg(formatOf("demand").textWithUnit(total))
                                : QString());
}

void ElementPage::showRemarks() {
    const ElementView& view = access_.view();
    const ElementKind kind = kindOf(type_);
    const bool isSingle = elements_.size() == 1;
    QStringList broken;
    int breaking = 0;
    for (const std::size_t element : elements_) {
        const std::vector<LimitCheck>& violations = view.violations(kind, element);
        breaking += violations.empty() ? 0 : 1;
        for (std::size_t i = 0; isSingle && i < violations.size(); ++i) {
            broken += view.violationText(violations[i]);
        }
    }
    broken_->say(view.resultsAreCurrent() ? Tone::Error : Tone::Muted,
                 isSingle || breaking == 0 ? broken.join('\n') : tr("Breaking a limit: %L1 of these.").arg(breaking));
    const QString why =
        view.resultsAreCurrent() ? tr("The network cannot be solved as it is. See Problems.") : tr("Solving…");
    unsolved_->say(view.state() ? QString() : why);

    const bool isUnpriced = isSingle && type_ == ElementType::Pipe && view.hasDesign() &&
                            !view.pipeDesign(elements_.front()) &&
                            offersChoice(view.brief().ruleFor(view.id(kind, elements_.front())), PipeChoice::New);
    unpriced_->say(isUnpriced ? tr("Solved with this diameter, but not priced. Design will size it again unless its "
                                   "rule is Existing.")
                              : QString());
}

void ElementPage::showStudy() {
    const ElementView& view = access_.view();
    case_->say(view.shownCase());
    if (studied_ != nullptr) {
        const bool hasFinding = elements_.size() == 1 && studied_->appliesTo(view, elements_.front());
        study_->say(hasFinding ? studyText(view, kindOf(type_), elements_.front()) : QString());
        showCase_->setVisible(hasFinding);
        showCase_->setEnabled(studied_->isCurrent(view));
    }
}

void ElementPage::settle() {
    for (const auto& [form, part] : forms_) {
        form->settle();
    }
    if (demandGrid_) {
        demandGrid_->setCurrentIndex({});
    }
    typedSinceSettling_ = false;
}

void ElementPage::discardTyping() {
    for (FieldEdit* field : findChildren<FieldEdit*>()) {
        field->revert();
    }
}

FieldEdit* ElementPage::startField() const {
    if (startField_ && startField_->isVisible()) {
        return startField_;
    }
    for (FieldEdit* field : forms_.front().first->findChildren<FieldEdit*>()) {
        if (field->objectName() != "id" && field->isVisible() && field->isEnabled()) {
            return field;
        }
    }
    return nullptr;
}

} // namespace pipewright
