#include "brief/demand_tools.h"

#include "brief/brief_section.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/brief_editing.h"
#include "editing/demand_spreading.h"
#include "model/network_index.h"
#include "widgets/field_edit.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/refresher.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QPushButton>
#include <algorithm>
#include <deque>

namespace pipewright {
namespace {

/// A form whose values stay out of the project until its button is pressed.
class DemandTool : public Section {
    Q_DECLARE_TR_FUNCTIONS(DemandTool)

protected:
    DemandTool(Document& document, const QString& title, const QString& buttonKey)
        : Section(title, Fold::Closed), document_(document), form_(new Form), outcome_(new Remark),
          button_(panelButton(buttonKey, {}, [this] { press(); })),
          refresher_(new Refresher(form_, [this] { refresh(); })) {
        add(form_);
        add(button_);
        add(outcome_);
        button_->setAutoDefault(true);
        connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
            for (Entry& entry : entries_) {
                entry.typed = change.opened ? std::nullopt : entry.typed;
            }
            outcome_->say({});
            refresher_->request();
        });
        connect(&document.selection(), &Selection::changed, this, [this] {
            outcome_->say({});
            refresher_->request();
        });
    }

    /// Returns what gives the row's value. Until one is typed, that is the one for the project's units.
    std::function<PropertyValue()> addEntry(const QString& key, const QString& name, const QString& help,
                                            ValueFormat format, PropertyValue inSi, PropertyValue inUs) {
        FormRow* row = form_->addRow(key, format.kind, name, help);
        Entry& entry = entries_.emplace_back(Entry{row, std::move(format), std::move(inSi), std::move(inUs)});
        row->onEntered = [this, &entry](const PropertyValue& value) {
            entry.typed = value;
            refresh();
        };
        if (!focusProxy()) {
            setFocusProxy(row->editor());
        }
        return [this, &entry] { return valueOf(entry); };
    }

    virtual QString buttonText() const = 0;
    /// Returns what to tell the user, or throws an InputError.
    virtual QString apply() = 0;

    Document& document() const { return document_; }

private:
    struct Entry {
        FormRow* row = nullptr;
        ValueFormat format;
        PropertyValue inSi;
        PropertyValue inUs;
        std::optional<PropertyValue> typed;
    };

    PropertyValue valueOf(const Entry& entry) const {
        return entry.typed.value_or(isUsCustomary(document_.flowUnit()) ? entry.inUs : entry.inSi);
    }

    void refresh() {
        for (Entry& entry : entries_) {
            entry.format.flowUnit = document_.flowUnit();
            entry.row->show({entry.format, valueOf(entry)});
        }
        button_->setText(buttonText());
    }

    void press() {
        const QList<FieldEdit*> fields = form_->findChildren<FieldEdit*>();
        if (std::ranges::any_of(fields, [](const FieldEdit* field) { return !field->error().isEmpty(); })) {
            return;
        }
        QString done;
        const QString refusal = refusalOf([&] { done = apply(); });
        outcome_->say(refusal.isEmpty() ? Tone::Good : Tone::Error, refusal.isEmpty() ? done : refusal);
    }

    Document& document_;
    Form* form_;
    Remark* outcome_;
    QPushButton* button_;
    Refresher* refresher_;
    std::deque<Entry> entries_;
};

class FireFlowTool : public DemandTool {
public:
    explicit FireFlowTool(Document& document) : DemandTool(document, tr("Fire flow"), "addFireFlow") {
        flow_ = addEntry("fireFlow", tr("Flow"), tr("Drawn on top of the junction's usual demand."),
                         {.quantity = Quantity::Flow, .range = kPositive}, 0.015,
                         1000 * cubicMetresPerSecond(FlowUnit::Gpm));
        pressure_ = addEntry("firePressure", tr("Min. pressure"), tr("What every junction must keep during the fire."),
                             {.quantity = Quantity::Pressure}, 15.0, 20 * kMetresPerPsi);
        allAtOnce_ =
            addEntry("firesAtOnce", tr("All at once"), tr("Otherwise each junction gets a loading of its own."),
                     {.kind = PropertyKind::Flag}, false, false);
    }

private:
    QString buttonText() const override { return tr("Add at the selected nodes"); }

    QString apply() override {
        const Network& network = document().network();
        const NetworkIndex index(network);
        std::vector<std::string> junctions = document().selection().ids(ElementKind::Node);
        std::erase_if(junctions,
                      [&](const std::string& id) { return network.nodes[index.node(id)].type != NodeType::Junction; });
        const FireFlow fire{std::get<double>(flow_()), std::get<double>(pressure_()), std::get<bool>(allAtOnce_())};
        constexpr std::size_t kMostFires = 200;
        if (!fire.allAtOnce && junctions.size() > kMostFires) {
            refuse(tr("That would add %L1 loadings, each solved after every edit. Select at most %2 junctions.")
                       .arg(junctions.size())
                       .arg(kMostFires));
        }
        const std::size_t first = std::max<std::size_t>(document().brief().loadings.size(), 1);
        document().edit(tr("Add a fire flow"),
                        [&](Scenario& scenario) { addFireFlow(scenario.brief, junctions, fire); });
        document().setActiveLoading(first);
        const std::vector<Loading>& loadings = document().brief().loadings;
        return loadings.size() == first + 1
                   ? tr("Added the loading “%1”, which is now shown.").arg(toQt(loadings.back().name))
                   : tr("Added %L1 loadings. The first is now shown.").arg(loadings.size() - first);
    }

    std::function<PropertyValue()> flow_;
    std::function<PropertyValue()> pressure_;
    std::function<PropertyValue()> allAtOnce_;
};

class SpreadDemandTool : public DemandTool {
public:
    explicit SpreadDemandTool(Document& document) : DemandTool(document, tr("Spread a demand"), "spreadDemand") {
        total_ = addEntry("totalDemand", tr("Total"), tr("Each junction's share replaces its first demand."),
                          {.quantity = Quantity::Flow, .range = kNotNegative, .mayBeBlank = true}, {}, {});
        way_ = addEntry(
            "spreading", tr("Shared"), tr("By length, each pipe gives half of its share to each end."),
            {.kind = PropertyKind::Choice, .choices = {{"evenly", tr("Evenly")}, {"length", tr("By pipe length")}}},
            "evenly", "evenly");
    }

private:
    QString buttonText() const override {
        return document().selection().elements().empty() ? tr("Spread over the network")
                                                         : tr("Spread over the selection");
    }

    QString apply() override {
        if (isBlank(total_())) {
            refuse(tr("Type the total first."));
        }
        const double total = std::get<double>(total_());
        const Spreading way = way_() == PropertyValue("length") ? Spreading::ByLength : Spreading::Evenly;
        document().edit(tr("Spread a demand"), [&](Scenario& scenario) {
            spreadDemand(scenario.network, document().selection().elements(), total, way);
        });
        return tr("Spread %1.").arg(quantityText(total, Quantity::Flow, document().flowUnit()));
    }

    std::function<PropertyValue()> total_;
    std::function<PropertyValue()> way_;
};

} // namespace

Section* makeFireFlowTool(Document& document) {
    return new FireFlowTool(document);
}

Section* makeSpreadDemandTool(Document& document) {
    return new SpreadDemandTool(document);
}

} // namespace pipewright
