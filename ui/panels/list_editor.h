#pragma once

#include "forms/record_model.h"
#include "panels/element_access.h"

#include <QWidget>

class QListWidget;
class QMenu;
class QToolButton;
class QVBoxLayout;

namespace pipewright {

class ChartView;
class GridView;
class Refresher;
class Remark;

/// Edits named lists, such as curves: the names, the chosen list as a table, and its plot, side by side.
class ListEditor : public QWidget {
    Q_OBJECT

public:
    /// Shows the list with this name.
    void choose(const std::string& name);

protected:
    /// `gridPercent` is the table's part of the width that it shares with the plot.
    ListEditor(ElementAccess& access, int columns, int gridPercent, const QString& emptyText);

    virtual std::vector<std::string> names(const Scenario& scenario) const = 0;
    /// The list to show until the user picks one.
    virtual std::string firstChoice() const { return {}; }
    /// Fills records(), chart() and remark() for chosen(), which exists.
    virtual void showChosen() = 0;
    virtual bool chosenDiffersFromBase() const = 0;

    // Each of these is for chosen(). It makes one undo step, or throws an InputError, which is shown.
    virtual void store(const QString& undoText, const std::vector<RecordRow>& records) = 0;
    virtual RecordRow newRecord(const std::vector<RecordRow>& records) const = 0;
    virtual void rename(const std::string& name) = 0;
    /// Returns the copy's name.
    virtual std::string duplicate() = 0;
    virtual void remove() = 0;
    virtual void revert() = 0;

    /// An entry of the Add menu. `add` returns the new list's name.
    QAction* offerToAdd(const QString& text, std::function<std::string()> add);
    void addAboveGrid(QWidget* widget);
    void attempt(const std::function<void()>& action);

    ElementAccess& access() const { return access_; }
    const std::string& chosen() const { return chosen_; }
    RecordModel& records() const { return *records_; }
    GridView& grid() const { return *grid_; }
    ChartView& chart() const { return *chart_; }
    Remark& remark() const { return *remark_; }
    QMenu& addMenu() const { return *addMenu_; }

private:
    QWidget* makeNames();
    void refresh();

    ElementAccess& access_;
    Refresher* refresher_;
    std::string chosen_;
    QListWidget* list_ = nullptr;
    QMenu* addMenu_ = nullptr;
    QToolButton* revert_ = nullptr;
    std::vector<QWidget*> needChoice_;
    RecordModel* records_;
    Remark* errors_;
    Remark* remark_;
    Remark* empty_;
    GridView* grid_;
    ChartView* chart_;
    QWidget* body_;
    QVBoxLayout* gridColumn_;
};

} // namespace pipewright
