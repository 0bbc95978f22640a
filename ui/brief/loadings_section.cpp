#include "brief/brief_section.h"
#include "brief/demand_tools.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "forms/grid_view.h"
#include "forms/record_model.h"
#include "model/naming.h"
#include "panels/element_access.h"
#include "widgets/choice_box.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QToolButton>
#include <algorithm>
#include <cmath>

namespace pipewright {
namespace {

PropertyValue limitCell(Limit limit) {
    return limit ? PropertyValue(*limit) : PropertyValue();
}

Limit cellLimit(const PropertyValue& cell, double lifted) {
    const double* number = std::get_if<double>(&cell);
    return number ? Limit(std::isinf(*number) ? lifted : *number) : std::nullopt;
}

/// The loading that is shown, with its own demands and limits by junction.
class LoadingsSection : public BriefSection {
public:
    explicit LoadingsSection(ElementAccess& access)
        : BriefSection(tr("Loadings"), Fold::Closed), access_(access), document_(access.document()),
          chooser_(new ChoiceBox), none_(new Remark), form_(new SettingForm(document_)),
          errors_(new Remark(Tone::Error)),
          junctions_(new RecordModel(
              4, this, [this](const QString& undoText, const auto& records) { storeJunctions(undoText, records); },
              [](const auto&) {
                  return RecordRow{std::string(), {}, {}, {}};
              })),
          grid_(new GridView(*junctions_, *errors_)) {
        add(makeBar());
        add(none_);
        addSettings();
        add(form_);
        grid_->setObjectName("loadingJunctions");
        grid_->setAccessibleName(tr("Junctions with their own demand or limits"));
        grid_->setToolTip(
            tr("Junctions with a final demand, or a least and greatest pressure, of their own in this loading."));
        grid_->editRecords(*junctions_);
        add(grid_);
        add(errors_);
        add(makeFireFlowTool(document_));
    }

    void refresh() override {
        const std::vector<Loading>& loadings = document_.brief().loadings;
        const std::string name = loadings.empty() ? "" : loadings[document_.activeLoading()].name;
        if (name != shown_) {
            errors_->say({});
            shown_ = name;
        }
        QStringList names;
        for (const Loading& loading : loadings) {
            names += toQt(loading.name);
        }
        chooser_->setNames(names);
        chooser_->setCurrentIndex(loadings.empty() ? -1 : static_cast<int>(document_.activeLoading()));
        chooser_->setEnabled(!loadings.empty());
        remove_->setEnabled(!loadings.empty());
        none_->say(loadings.empty() ? tr("Add loadings, such as a peak hour or a fire, that the design must also meet.")
                                    : QString());
        form_->refresh();
        grid_->setVisible(!loadings.empty());
        showJunctions();
        setSummary(loadings.size() > 1 ? QString("%L1").arg(loadings.size()) : QString());
    }

private:
    /// By name, since the base may have other loadings than a variant.
    template <class AnyScenario> auto* shownIn(AnyScenario& scenario) const {
        const auto found = std::ranges::find(scenario.brief.loadings, shown_, &Loading::name);
        return found == scenario.brief.loadings.end() ? nullptr : &*found;
    }

    QWidget* makeBar() {
        chooser_->setObjectName("shownLoading");
        chooser_->setAccessibleName(tr("Loading"));
        chooser_->setPlaceholderText(tr("The network as it is"));
        connect(chooser_, &QComboBox::activated, this, [this](int index) {
            form_->settle();
            document_.setActiveLoading(index);
        });
        QToolButton* addition = iconButton("plus", tr("Add a loading"));
        addition->setObjectName("addLoading");
        connect(addition, &QToolButton::clicked, this, &LoadingsSection::addLoading);
        remove_ = iconButton("minus", tr("Remove this loading"));
        remove_->setObjectName("removeLoading");
        connect(remove_, &QToolButton::clicked, this, [this] {
            document_.edit(tr("Remove a loading"), [this](Scenario& scenario) {
                std::vector<Loading>& loadings = scenario.brief.loadings;
                loadings.erase(loadings.begin() + static_cast<std::ptrdiff_t>(document_.activeLoading()));
            });
        });
        return sideBySide({chooser_, addition, remove_}, chooser_);
    }

    void addLoading() {
        document_.edit(tr("Add a loading"), [](Scenario& scenario) {
            std::vector<Loading>& loadings = scenario.brief.loadings;
            if (loadings.empty()) {
                loadings.push_back({.name = tr("Normal").toStdString()});
            }
            loadings.push_back({.name = unusedName(tr("Peak").toStdString(),
                                                   [&](const std::string& name) {
                                                       return std::ranges::count(loadings, name, &Loading::name) > 0;
                                                   }),
                                .demandMultiplier = 1.5});
        });
        document_.setActiveLoading(document_.brief().loadings.size() - 1);
    }

    void addSettings() {
        const auto exists = [this](const Scenario& scenario) { return shownIn(scenario) != nullptr; };
        form_->add({.key = "loadingName",
                    .name = tr("Name"),
                    .format = {.kind = PropertyKind::Text},
                    .get = [this](const Scenario&) { return shown_; },
                    .set =
                        [this](Scenario& scenario, const PropertyValue& value) {
                            const auto& name = std::get<std::string>(value);
                            if (name.empty() || (name != shown_ && std::ranges::count(scenario.brief.loadings, name,
                                                                                      &Loading::name) > 0)) {
                                refuse(tr("Each loading needs a name of its own."));
                            }
                            shownIn(scenario)->name = name;
                        },
                    .condition = exists});
        form_->add(storedSetting(
            {.key = "loadingMultiplier",
             .name = tr("Demand factor"),
             .help = tr("Multiplies each demand that the table below does not give."),
             .format = {.range = kNotNegative},
             .condition = exists},
            [this](auto& scenario) -> auto& { return shownIn(scenario)->demandMultiplier; }));
        addLimitSettings(
            *form_, "loading",
            {[this](const Scenario& scenario) { return shownIn(scenario) ? &shownIn(scenario)->limits : nullptr; },
             [this](Scenario& scenario) -> Limits& { return shownIn(scenario)->limits; }, true});
    }

    /// Rows keep the order in which they were typed, although the brief sorts them.
    std::vector<RecordRow> recordsOf(const Loading& loading) const {
        std::map<std::string, RecordRow> byId;
        for (const auto& [id, limits] : loading.nodes) {
            byId[id] = {id, {}, limitCell(limits.minPressure), limitCell(limits.maxPressure)};
        }
        for (const auto& [id, demand] : loading.demands) {
            byId.try_emplace(id, RecordRow{id, {}, {}, {}}).first->second[1] = demand;
        }
        std::vector<RecordRow> records;
        for (const std::string& id : typedOrder_) {
            if (auto typed = byId.extract(id)) {
                records.push_back(std::move(typed.mapped()));
            }
        }
        for (auto& [id, record] : byId) {
            records.push_back(std::move(record));
        }
        return records;
    }

    void showJunctions() {
        const Loading* loading = shownIn(access_.view().scenario());
        const Loading* original = access_.view().base() ? shownIn(*access_.view().base()) : nullptr;
        const FlowUnit unit = document_.flowUnit();
        const ValueFormat pressure{
            .quantity = Quantity::Pressure, .flowUnit = unit, .mayBeBlank = true, .isLimit = true};
        junctions_->show({{tr("Node"), {.kind = PropertyKind::Text}},
                          {tr("Flow"), {.quantity = Quantity::Flow, .flowUnit = unit, .mayBeBlank = true}},
                          {tr("Min."), pressure},
                          {tr("Max."), pressure}},
                         loading ? recordsOf(*loading) : std::vector<RecordRow>(),
                         original ? std::optional(recordsOf(*original)) : std::nullopt);
        grid_->fitHeight();
    }

    void storeJunctions(const QString& undoText, const std::vector<RecordRow>& records) {
        const ElementView& view = access_.view();
        document_.edit(undoText, [&](Scenario& scenario) {
            Loading& loading = *shownIn(scenario);
            loading.demands.clear();
            loading.nodes.clear();
            std::vector<std::string> order;
            for (const RecordRow& record : records) {
                const auto& id = std::get<std::string>(record[0]);
                const int node = view.index().node(id);
                if (node == kNone || view.network().nodes[node].type != NodeType::Junction) {
                    refuse(id.empty() ? tr("Type the junction's ID first.")
                                      : tr("There is no junction “%1”.").arg(toQt(id)));
                }
                if (loading.demands.contains(id) || loading.nodes.contains(id)) {
                    refuse(tr("Junction %1 has a row already.").arg(toQt(id)));
                }
                const PressureLimits limits{cellLimit(record[2], Range{}.low), cellLimit(record[3], Range{}.high)};
                if (const double* demand = std::get_if<double>(&record[1])) {
                    loading.demands[id] = *demand;
                }
                // A row that has only its ID so far is kept as limits that say nothing.
                if (limits != PressureLimits{} || !loading.demands.contains(id)) {
                    loading.nodes[id] = limits;
                }
                order.push_back(id);
            }
            typedOrder_ = std::move(order);
        });
    }

    ElementAccess& access_;
    Document& document_;
    ChoiceBox* chooser_;
    QToolButton* remove_ = nullptr;
    Remark* none_;
    SettingForm* form_;
    Remark* errors_;
    RecordModel* junctions_;
    GridView* grid_;
    std::string shown_;
    std::vector<std::string> typedOrder_;
};

} // namespace

BriefSection* makeLoadingsSection(ElementAccess& access) {
    return new LoadingsSection(access);
}

} // namespace pipewright
