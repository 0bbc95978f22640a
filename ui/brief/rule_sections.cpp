#include "brief/brief_section.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/brief_editing.h"
#include "editing/default_rule.h"
#include "panels/attribute_form.h"
#include "widgets/choice_box.h"
#include "widgets/element_names.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/remark.h"

#include <QPushButton>
#include <algorithm>

// The sections that say what may be built.
namespace pipewright {
namespace {

/// While pipes exist, the default rule still says what new ones are laid from.
bool defaultRuleHasSizes(const Scenario& scenario) {
    const PipeRule& rule = scenario.brief.pipeDefault;
    return rule.action != PipeAction::Keep || !scenario.brief.catalogs.empty();
}

Setting defaultSizeBound(const QString& key, const QString& name, SizeBound bound) {
    return {.key = key,
            .name = name,
            .format = {.kind = PropertyKind::Choice},
            .get = [bound](const Scenario& s) { return sizeBoundOf(s.brief, s.brief.pipeDefault, bound); },
            .set =
                [bound](Scenario& s, const PropertyValue& value) {
                    PipeRule rule = s.brief.pipeDefault;
                    setSizeBound(s.brief, rule, bound, std::get<std::string>(value));
                    setDefaultRule(s.brief, rule);
                },
            .condition = defaultRuleHasSizes,
            .complete = [](const Scenario& s,
                           RowContent& row) { row.format.choices = sizeBoundChoices(s.brief, s.brief.pipeDefault); }};
}

void addDefaultRuleSettings(SettingForm& form) {
    form.add({.key = "defaultRule",
              .name = BriefSection::tr("Pipes are"),
              .help = propertyText(findProperty(ElementType::Pipe, "action")->help),
              .format = {.kind = PropertyKind::Choice, .choices = namedChoices(pipeActionChoices())},
              .get =
                  [](const Scenario& s) {
                      return pipeActionChoices().at(static_cast<std::size_t>(s.brief.pipeDefault.action)).key;
                  },
              .set =
                  [](Scenario& scenario, const PropertyValue& value) {
                      const std::vector<Choice> choices = pipeActionChoices();
                      PipeRule rule = scenario.brief.pipeDefault;
                      rule.action = static_cast<PipeAction>(
                          std::ranges::find(choices, std::get<std::string>(value), &Choice::key) - choices.begin());
                      setDefaultRule(scenario.brief, rule);
                  }});
    form.add({.key = "defaultCatalog",
              .name = BriefSection::tr("Catalog"),
              .help = BriefSection::tr("What new pipes are laid from."),
              .format = {.kind = PropertyKind::Choice},
              .get = [](const Scenario& scenario) { return scenario.brief.pipeDefault.catalog; },
              .set =
                  [](Scenario& scenario, const PropertyValue& value) {
                      PipeRule rule = scenario.brief.pipeDefault;
                      setRuleCatalog(scenario.brief, rule, std::get<std::string>(value));
                      setDefaultRule(scenario.brief, rule);
                  },
              .condition = defaultRuleHasSizes,
              .complete =
                  [](const Scenario& scenario, RowContent& row) {
                      row.format.choices = namedChoices(findProperty(ElementType::Pipe, "catalog")->choices(scenario));
                      row.placeholder = BriefSection::tr("None yet");
                  }});
    form.add(defaultSizeBound("defaultSmallest", BriefSection::tr("Smallest size"), SizeBound::Smallest));
    form.add(defaultSizeBound("defaultLargest", BriefSection::tr("Largest size"), SizeBound::Largest));
}

void addBuildingSettings(SettingForm& form) {
    form.add(storedSetting(
        {.key = "taper",
         .name = BriefSection::tr("Taper branches"),
         .help = BriefSection::tr("Along a branch, a bore never grows downstream."),
         .format = {.kind = PropertyKind::Flag}},
        [](auto& scenario) -> auto& { return scenario.brief.taper; }));
    form.add({.key = "splitPipes",
              .name = BriefSection::tr("Split pipes"),
              .help = BriefSection::tr("A pipe may be laid as segments of different sizes, which is a little cheaper."),
              .format = {.kind = PropertyKind::Flag},
              .get = [](const Scenario& scenario) { return scenario.brief.splitPipes; },
              .set =
                  [](Scenario& scenario, const PropertyValue& value) {
                      Brief& brief = scenario.brief;
                      brief.splitPipes = std::get<bool>(value);
                      brief.segmentStep = brief.splitPipes ? brief.segmentStep : std::nullopt;
                  }});
    form.add({.key = "segmentStep",
              .name = BriefSection::tr("In lengths of"),
              .help = BriefSection::tr("All but one of a split pipe's segments are multiples of this length."),
              .format = {.quantity = Quantity::Length, .range = kPositive, .mayBeBlank = true},
              .get = [](const Scenario& scenario) { return numberOrBlank(scenario.brief.segmentStep); },
              .set = [](Scenario& s, const PropertyValue& value) { s.brief.segmentStep = numberIn(value); },
              .condition = [](const Scenario& s) { return s.brief.splitPipes || s.brief.segmentStep; },
              .complete = [](const Scenario&, RowContent& row) { row.placeholder = BriefSection::tr("Any"); }});
}

class PipesSection : public BriefSection {
public:
    PipesSection(Document& document, std::function<void(const std::string&)> showCatalog)
        : BriefSection(tr("Pipes"), Fold::Open), document_(document), form_(new SettingForm(document)),
          exceptions_(panelButton("selectOwnRules", {}, [this] { selectExceptions(); })),
          startFlows_(panelButton("removeStartFlows", tr("Remove the start flows"), [this] { removeStartFlows(); })) {
        addDefaultRuleSettings(*form_);
        addBuildingSettings(*form_);
        add(form_);
        exceptions_->setToolTip(tr("Selects the pipes that have a rule of their own."));
        add(sideBySide(
            {panelButton("editCatalogs", tr("Edit catalogs"),
                         [&document, show = std::move(showCatalog)] { show(document.brief().pipeDefault.catalog); }),
             exceptions_}));
        startFlows_->setToolTip(
            plainToolTip(tr("The brief gives the decomposition method flows to start from, which must "
                            "balance the demands. Without them it finds its own.")));
        add(startFlows_);
    }

    void refresh() override {
        const Brief& brief = document_.brief();
        form_->refresh();
        exceptions_->setText(tr("Own rules (%L1)").arg(brief.pipes.size()));
        exceptions_->setVisible(!brief.pipes.empty());
        startFlows_->setVisible(!brief.startFlows.empty());
        setSummary(brief.pipeDefault.action == PipeAction::Keep ? tr("existing") : toQt(brief.pipeDefault.catalog));
    }

private:
    void removeStartFlows() {
        document_.edit(tr("Remove the start flows"), [](Scenario& scenario) { scenario.brief.startFlows.clear(); });
    }

    void selectExceptions() const {
        std::vector<ElementRef> pipes;
        for (const auto& [pipe, rule] : document_.brief().pipes) {
            pipes.push_back({ElementKind::Link, pipe});
        }
        document_.selection().reveal(std::move(pipes));
    }

    Document& document_;
    SettingForm* form_;
    QPushButton* exceptions_;
    QPushButton* startFlows_;
};

class PumpsAndLevelsSection : public BriefSection {
public:
    explicit PumpsAndLevelsSection(ElementAccess& access)
        : BriefSection(tr("Pumps and levels"), Fold::Closed), access_(access), chooser_(new ChoiceBox),
          none_(new Remark) {
        chooser_->setObjectName("pumpOrSource");
        chooser_->setAccessibleName(tr("Pump, reservoir or tank"));
        add(chooser_);
        add(none_);
        for (const ElementType type : {ElementType::Pump, ElementType::Tank, ElementType::Reservoir}) {
            add(forms_[type] = new AttributeForm(access, type, AttributeGroup::Design));
        }
        connect(chooser_, &QComboBox::activated, this, [this](int index) {
            for (const auto& [type, form] : forms_) {
                form->settle();
            }
            chosen_ = offered_.at(index);
            refresh();
        });
    }

    void refresh() override {
        const ElementView& view = access_.view();
        QStringList names;
        offered_.clear();
        const auto offer = [&](const auto& element, bool isDesigned) {
            const QString name = elementName(typeOf(element), element.id);
            names += isDesigned ? tr("%1 (designed)").arg(name) : name;
            offered_.push_back({kindOf(typeOf(element)), element.id});
        };
        for (const Link& link : view.network().links) {
            if (link.type == LinkType::Pump) {
                offer(link, view.brief().pumps.contains(link.id));
            }
        }
        for (const Node& node : view.network().nodes) {
            if (node.type != NodeType::Junction) {
                offer(node, view.brief().sources.contains(node.id));
            }
        }
        if (std::ranges::count(offered_, chosen_) == 0) {
            chosen_ = offered_.empty() ? ElementRef{} : offered_.front();
        }
        chooser_->setNames(names);
        chooser_->setCurrentIndex(static_cast<int>(std::ranges::find(offered_, chosen_) - offered_.begin()));
        chooser_->setVisible(!offered_.empty());
        none_->say(offered_.empty() ? tr("Draw a pump, reservoir or tank, and Design can choose its head or level.")
                                    : QString());
        showForms();
        const std::size_t designed = view.brief().pumps.size() + view.brief().sources.size();
        setSummary(designed == 0 ? QString() : tr("%L1 designed").arg(designed));
    }

private:
    void showForms() {
        const ElementView& view = access_.view();
        const int position = offered_.empty() ? kNone : view.find(chosen_);
        for (const auto& [type, form] : forms_) {
            const bool isShown = position != kNone && view.typeAt(chosen_.kind, position) == type;
            form->showElements(isShown ? std::vector{static_cast<std::size_t>(position)} : std::vector<std::size_t>());
            form->setVisible(isShown);
        }
    }

    ElementAccess& access_;
    ChoiceBox* chooser_;
    Remark* none_;
    std::map<ElementType, AttributeForm*> forms_;
    std::vector<ElementRef> offered_;
    ElementRef chosen_;
};

} // namespace

BriefSection* makePipesSection(Document& document, std::function<void(const std::string&)> showCatalog) {
    return new PipesSection(document, std::move(showCatalog));
}

BriefSection* makePumpsAndLevelsSection(ElementAccess& access) {
    return new PumpsAndLevelsSection(access);
}

} // namespace pipewright
