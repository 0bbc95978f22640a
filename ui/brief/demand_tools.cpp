#include "brief/demand_tools.h"

#include "brief/brief_section.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "document/document.h"
#include "document/selection.h"
#include "editing/brief_editing.h"
#include "editing/demand_spreading.h"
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
        : Section(title, Fold::Closed), document_(document), premise_(new Remark), form_(new Form),
          outcome_(new Remark), button_(panelButton(buttonKey, {}, [this] { press(); })),
          refresher_(new Refresher(form_, [this] { refresh(); })) {
        add(premise_);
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

    /// What the tool starts from, if that needs saying.
    virtual QString premise() const { return {}; }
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
        premise_->say(premise());
        button_->setText(buttonText());
    }

    void press() {
        const QList<FieldEdit*> fields = form_->findChildren<FieldEdit*>();
        if (std::ranges::any_of(fields, [](const FieldEdit* field) { return !field->error().isEmpty(); })) {
            return;
        }
        QString done;
        const QString refusal = refusalOf([&] { done = apply(); });
        outcome_->say(refusal.isEmpty() ? Tone::Normal : Tone::Error, refusal.isEmpty() ? done : refusal);
    }

    Document& document_;
    Remark* premise_;
    Form* form_;
    Remark* outcome_;
    QPushButton* button_;
    Refresher* refresher_;
    std::deque<Entry> entries_;
};

/// Adds a loading to the one that is shown, and shows it.
class EmergencyTool : public DemandTool {
protected:
    using DemandTool::DemandTool;

    void addPressureEntry(const QString& key, const QString& help) {
        pressure_ = addEntry(key, tr("Min. pressure"), help, {.quantity = Quantity::Pressure},
                             usualResidualPressure(FlowUnit::Lps), usualResidualPressure(FlowUnit::Gpm));
    }

    virtual void addTo(Scenario& scenario, std::size_t from, double pressure) const = 0;

private:
    QString premise() const override {
        Loading shown = loadingsOf(document().brief()).at(document().activeLoading());
        shown.fireAtEach.reset();
        shown.burstInEach.reset();
        return tr("On top of “%1”: %2.").arg(toQt(shown.name), toQt(loadingText(document().network(), shown)));
    }

    QString apply() override {
        document().edit(tr("Add a loading"), [this](Scenario& scenario) {
            addTo(scenario, document().activeLoading(), std::get<double>(pressure_()));
        });
        document().setActiveLoading(document().brief().loadings.size() - 1);
        return tr("Added the loading “%1”, which is now shown.").arg(toQt(document().brief().loadings.back().name));
    }

    std::function<PropertyValue()> pressure_;
};

class FireFlowTool : public EmergencyTool {
public:
    explicit FireFlowTool(Document& document) : EmergencyTool(document, tr("Fire flow"), "addFireFlow") {
        flow_ = addEntry("fireFlow", tr("Flow"), tr("Drawn on top of the junction's usual demand."),
                         {.quantity = Quantity::Flow, .range = kPositive}, usualFireFlow(FlowUnit::Lps),
                         usualFireFlow(FlowUnit::Gpm));
        addPressureEntry("firePressure", tr("What the junctions must keep during the fire."));
        allAtOnce_ = addEntry("firesAtOnce", tr("All at once"), tr("Otherwise the junctions have the fire in turn."),
                              {.kind = PropertyKind::Flag}, false, false);
    }

private:
    std::vector<std::string> junctions() const { return selectedIds(document(), {ElementType::Junction}); }

    QString buttonText() const override {
        const std::size_t count = junctions().size();
        return count == 0   ? tr("Add a fire at every junction")
               : count == 1 ? tr("Add a fire at this junction")
                            : tr("Add a fire at these %L1 junctions").arg(count);
    }

    void addTo(Scenario& scenario, std::size_t from, double pressure) const override {
        addFireLoading(scenario, from, {std::get<double>(flow_()), junctions(), std::get<bool>(allAtOnce_())},
                       pressure);
    }

    std::function<PropertyValue()> flow_;
    std::function<PropertyValue()> allAtOnce_;
};

class BurstTool : public EmergencyTool {
public:
    explicit BurstTool(Document& document) : EmergencyTool(document, tr("Bursts"), "addBursts") {
        addPressureEntry("burstPressure", tr("What the junctions that are not cut off must keep."));
    }

private:
    std::vector<std::string> pipes() const { return selectedIds(document(), {ElementType::Pipe}); }

    QString buttonText() const override {
        const std::size_t count = pipes().size();
        return count == 0   ? tr("Add a burst in every pipe")
               : count == 1 ? tr("Add a burst in this pipe")
                            : tr("Add a burst in these %L1 pipes").arg(count);
    }

    void addTo(Scenario& scenario, std::size_t from, double pressure) const override {
        addBurstLoading(scenario, from, {pipes()}, pressure);
    }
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

Section* makeBurstTool(Document& document) {
    return new BurstTool(document);
}

Section* makeSpreadDemandTool(Document& document) {
    return new SpreadDemandTool(document);
}

double usualFireFlow(FlowUnit unit) {
    return isUsCustomary(unit) ? 1000 * cubicMetresPerSecond(FlowUnit::Gpm) : 0.015;
}

std::vector<std::string> selectedIds(const Document& document, const std::vector<ElementType>& types) {
    std::vector<std::string> ids;
    const auto collect = [&](const auto& elements) {
        for (const auto& element : elements) {
            const ElementType type = typeOf(element);
            if (std::ranges::count(types, type) > 0 && document.selection().contains({kindOf(type), element.id})) {
                ids.push_back(element.id);
            }
        }
    };
    collect(document.network().nodes);
    collect(document.network().links);
    return ids;
}

} // namespace pipewright
