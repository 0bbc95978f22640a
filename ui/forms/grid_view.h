#pragma once

#include "forms/grid_model.h"

#include <QTableView>

namespace pipewright {

class RecordModel;
class Remark;

/// A table that is handled as a spreadsheet is: type over a cell, fill down, copy and paste blocks.
class GridView : public QTableView {
    Q_OBJECT

public:
    /// What the model refuses is said in `errors`.
    GridView(GridModel& model, Remark& errors);

    /// Lets rows be inserted and removed, and has the columns share the width.
    void editRecords(RecordModel& records);
    /// Makes the view as tall as its rows, up to a few of them.
    void fitHeight();
    bool isEditing() const { return state() == EditingState; }

    /// An action of the context menu, whose shortcut works while the table has the focus.
    /// An InputError that `run` throws is shown.
    QAction* addCommand(const QString& text, const QKeySequence& shortcut, std::function<void()> run);
    /// The rows and the visible columns that hold a selected cell, in order.
    std::vector<int> chosenRows() const;
    std::vector<int> chosenColumns() const;

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;

private:
    enum class Headings { Without, With };

    void copy(Headings headings) const;
    void paste();
    void fillDown();
    void clearCells();
    /// An entry for each selected cell.
    std::vector<CellEntry> entriesOfSelection(const std::function<QString(int column)>& text) const;
    QString cellText(int row, int column) const;
    void moveDown();

    GridModel& model_;
    Remark& errors_;
    RecordModel* records_ = nullptr;
};

} // namespace pipewright
