#pragma once

#include "document/document.h"
#include "editing/id_source.h"
#include "panels/list_editor.h"
#include "widgets/element_names.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

namespace pipewright {

/// What the editors of curves and of patterns share. `Series` is Curve or Pattern.
template <class Series> class SeriesEditor : public ListEditor {
protected:
    SeriesEditor(ElementAccess& access, std::vector<Series> Network::*list, int columns, const QString& emptyText)
        : ListEditor(access, columns, kGridPercent, emptyText), list_(list) {}

    /// What names chosen(), such as "Pump P1", up to a few of them.
    virtual QStringList users() const = 0;

    QString usage() const {
        const QStringList inUse = users();
        return inUse.isEmpty() ? ListEditor::tr("Nothing uses it yet.")
                               : ListEditor::tr("Used by %1").arg(inUse.join(", "));
    }

    const Series& series() const { return *findById(access().view().network().*list_, chosen()); }

    /// Null in the base, and for one that the variant has added.
    const Series* seriesInBase() const {
        const Scenario* base = access().view().base();
        return base ? findById(base->network.*list_, chosen()) : nullptr;
    }

    void change(const QString& undoText, const std::function<void(Series&)>& changeSeries) {
        access().document().edit(undoText, [&](Scenario& s) { changeSeries(*findById(s.network.*list_, chosen())); });
    }

    std::string add(Series added) {
        added.id = IdSource(access().document().project()).next(kKind == ElementKind::Curve ? "C" : "PAT");
        access().document().edit(ListEditor::tr("Add %1").arg(toQt(added.id)),
                                 [&](Scenario& scenario) { (scenario.network.*list_).push_back(added); });
        return added.id;
    }

    std::vector<std::string> names(const Scenario& scenario) const override {
        std::vector<std::string> ids;
        for (const Series& each : scenario.network.*list_) {
            ids.push_back(each.id);
        }
        return ids;
    }

    bool chosenDiffersFromBase() const override { return seriesInBase() && *seriesInBase() != series(); }

    void rename(const std::string& name) override {
        access().edit(ListEditor::tr("Rename %1").arg(toQt(chosen())), [&](ElementEdit& edit) {
            if (name != chosen()) {
                edit.renames.emplace_back(ElementRef{kKind, chosen()}, name);
            }
        });
    }

    std::string duplicate() override { return add(series()); }

    void remove() override {
        if (const QStringList inUse = users(); !inUse.isEmpty()) {
            refuse(
                ListEditor::tr("%1 cannot be removed while it is used by %2.").arg(toQt(chosen()), inUse.join(", ")));
        }
        access().document().edit(ListEditor::tr("Remove %1").arg(toQt(chosen())), [&](Scenario& scenario) {
            std::erase_if(scenario.network.*list_, [&](const Series& each) { return each.id == chosen(); });
        });
    }

    void revert() override {
        change(ListEditor::tr("Revert to the base"), [&](Series& own) { own = *seriesInBase(); });
    }

    /// Adds an element to a list of users, which ends in an ellipsis once it is long enough.
    static void noteUser(QStringList& users, ElementType type, const std::string& id) {
        constexpr int kMostUsers = 4;
        if (users.size() <= kMostUsers) {
            users += users.size() < kMostUsers ? elementName(type, id) : "…";
        }
    }

private:
    static constexpr int kGridPercent = std::is_same_v<Series, Curve> ? 40 : 30;
    static constexpr ElementKind kKind = std::is_same_v<Series, Curve> ? ElementKind::Curve : ElementKind::Pattern;

    std::vector<Series> Network::*list_;
};

ListEditor* makeCurveEditor(ElementAccess& access);
ListEditor* makePatternEditor(ElementAccess& access);

} // namespace pipewright
