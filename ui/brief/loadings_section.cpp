#include "brief/brief_section.h"
#include "brief/demand_tools.h"
#include "brief/junction_table.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "widgets/choice_box.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QToolButton>
#include <algorithm>

namespace pipewright {
namespace {

/// The loading that is shown, with its own demands and limits by junction.
class LoadingsSection : public BriefSection {
public:
    explicit LoadingsSection(Document& document)
        : BriefSection(tr("Loadings"), Fold::Closed), document_(document), chooser_(new ChoiceBox), none_(new Remark),
          form_(new SettingForm(document)), tables_{makeDemandTable(document), makePressureTable(document)} {
        add(makeBar());
        add(none_);
        addSettings();
        add(form_);
        for (JunctionTable* table : tables_) {
            add(table);
        }
        add(makeFireFlowTool(document_));
    }

    void refresh() override {
        const std::vector<Loading>& loadings = document_.brief().loadings;
        shown_ = loadings.empty() ? "" : loadings[document_.activeLoading()].name;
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
        for (JunctionTable* table : tables_) {
            table->setVisible(!loadings.empty());
            if (!loadings.empty()) {
                table->refresh();
            }
        }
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
        connect(addition, &QToolButton::clicked, this, &LoadingsSection::addPeak);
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

    void addPeak() {
        document_.edit(tr("Add a loading"), [](Scenario& scenario) {
            addLoading(scenario.brief, tr("Peak").toStdString()).demandMultiplier = 1.5;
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
             .help = tr("Multiplies each demand that is not fixed in the table below."),
             .format = {.range = kNotNegative},
             .condition = exists},
            [this](auto& scenario) -> auto& { return shownIn(scenario)->demandMultiplier; }));
        const auto findLimits = [this](const Scenario& scenario) {
            return shownIn(scenario) ? &shownIn(scenario)->limits : nullptr;
        };
        addLimitSettings(*form_, "loading",
                         {.find = findLimits,
                          .at = [this](Scenario& scenario) -> Limits& { return shownIn(scenario)->limits; },
                          .inherits = true});
    }

    Document& document_;
    ChoiceBox* chooser_;
    QToolButton* remove_ = nullptr;
    Remark* none_;
    SettingForm* form_;
    std::array<JunctionTable*, 2> tables_;
    std::string shown_;
};

} // namespace

BriefSection* makeLoadingsSection(Document& document) {
    return new LoadingsSection(document);
}

} // namespace pipewright
