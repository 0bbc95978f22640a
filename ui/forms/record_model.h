#pragma once

#include "forms/grid_model.h"

namespace pipewright {

using RecordRow = std::vector<PropertyValue>;

struct RecordColumn {
    QString name;
    ValueFormat format;
    QString placeholder; // What a blank means.
};

/// A short list that is edited as a table, such as a catalog's sizes. Typing in the blank last row adds a record.
class RecordModel : public GridModel {
    Q_OBJECT

public:
    /// Makes the undo step, or throws an InputError.
    using Store = std::function<void(const QString& undoText, const std::vector<RecordRow>&)>;
    /// Gives the values that a record starts with, from the records so far.
    using MakeNew = std::function<RecordRow(const std::vector<RecordRow>&)>;

    /// Without `store`, the records are results that can only be read.
    RecordModel(int columns, QObject* parent, Store store = {}, MakeNew makeNew = {});

    /// With `base`, the cells that differ from it are marked.
    void show(std::vector<RecordColumn> columns, std::vector<RecordRow> records,
              std::optional<std::vector<RecordRow>> base = {});
    const std::vector<RecordRow>& records() const { return records_; }

    /// What the vertical header says of each row, in place of its number.
    std::function<QString(int)> rowName;

    /// Both throw an InputError if the list refuses the change.
    void removeRecords(std::vector<int> rows);
    void insertRecord(int row);

    ValueFormat format(int column, int row = -1) const override;
    PropertyValue value(int row, int column) const override;
    bool isWritable(int /*row*/, int /*column*/) const override { return store_ != nullptr; }
    void write(const QString& undoText, const std::vector<CellEntry>& entries) override;
    std::vector<CellEntry> place(const TextBlock& block, int row, const std::vector<int>& columns) const override;

    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    Store store_;
    MakeNew makeNew_;
    std::vector<RecordColumn> columns_;
    std::vector<RecordRow> records_;
    std::optional<std::vector<RecordRow>> base_;
};

} // namespace pipewright
