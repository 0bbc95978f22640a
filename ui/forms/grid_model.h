#pragma once

#include "forms/clipboard_table.h"
#include "forms/value_format.h"

#include <QAbstractTableModel>

namespace pipewright {

/// Text that is typed or pasted into a cell.
struct CellEntry {
    int row = 0;
    int column = 0;
    QString text;
};

/// A table of values, whose every change is one undo step however many cells it touches.
class GridModel : public QAbstractTableModel {
    Q_OBJECT

public:
    const QString& columnName(int column) const { return columnNames_.at(column); }
    /// The column's format; with a row, that cell's, which has its choices.
    virtual ValueFormat format(int column, int row = -1) const = 0;
    virtual PropertyValue value(int row, int column) const = 0;
    virtual bool isWritable(int row, int column) const = 0;
    /// Makes all the entries, or none and throws an InputError that names the cell.
    virtual void write(const QString& undoText, const std::vector<CellEntry>& entries) = 0;
    /// Where a pasted block goes, given the visible columns from the cursor on. Throws an InputError if it does not
    /// fit.
    virtual std::vector<CellEntry> place(const TextBlock& block, int row, const std::vector<int>& columns) const = 0;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    explicit GridModel(QObject* parent) : QAbstractTableModel(parent) {}

    /// Their number must not change once a view shows them.
    void setColumnNames(QStringList names) { columnNames_ = std::move(names); }
    /// Tells the views of new values in `rows` rows. Unlike a reset, it leaves the cursor and an open editor in place.
    void announceRows(int rows);
    /// The columns that a block's first row names, or nothing if it is not a row of this table's headings.
    /// Throws an InputError if a heading has another unit.
    std::vector<int> headedColumns(const TextBlock& block) const;
    /// Lays a block's rows from `first` on over `rows` and `columns`.
    static std::vector<CellEntry> spread(const TextBlock& block, int first, const std::vector<int>& rows,
                                         const std::vector<int>& columns);
    /// Lays a block on the rows from `row` down, under its own headings if it has any.
    std::vector<CellEntry> spreadDown(const TextBlock& block, int row, const std::vector<int>& columns) const;

private:
    QStringList columnNames_;
    int rows_ = 0;
};

} // namespace pipewright
