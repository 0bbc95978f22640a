#pragma once

#include "forms/grid_model.h"

#include <memory>

namespace pipewright {

struct PeriodRun;

/// A row for each pump of a simulated period. It is only read.
class EnergyTable : public GridModel {
    Q_OBJECT

public:
    using GridModel::GridModel;

    /// Null empties the table.
    void setRun(std::shared_ptr<const PeriodRun> run);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QString columnName(int column) const override;
    ValueFormat format(int column, int row = -1) const override;
    PropertyValue value(int row, int column) const override;
    bool isWritable(int /*row*/, int /*column*/) const override { return false; }
    void write(const QString& undoText, const std::vector<CellEntry>& entries) override;
    std::vector<CellEntry> place(const TextBlock& block, int row, const std::vector<int>& columns) const override;

private:
    std::shared_ptr<const PeriodRun> run_;
    FlowUnit flowUnit_ = FlowUnit::Lps;
};

} // namespace pipewright
