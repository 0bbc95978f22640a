#pragma once

#include "brief/loading_columns.h"
#include "forms/grid_model.h"

namespace pipewright {

class Document;

/// The active variant's loadings, one on a row. A brief without any has the one that leaves the network as it is.
class LoadingModel : public GridModel {
    Q_OBJECT

public:
    LoadingModel(Document& document, QObject* parent);

    void refresh();
    bool isCurrent() const;
    int columnWithKey(std::string_view key) const;
    /// Whether the column means anything for some loading.
    bool isColumnUsed(int column) const;

    ValueFormat format(int column, int row = -1) const override;
    PropertyValue value(int row, int column) const override;
    bool isWritable(int row, int column) const override;
    void write(const QString& undoText, const std::vector<CellEntry>& entries) override;
    /// Rows beyond the last become new loadings.
    std::vector<CellEntry> place(const TextBlock& block, int row, const std::vector<int>& columns) const override;

    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    struct Row {
        Loading loading;
        std::vector<PropertyValue> values; // Worked out once, as a total sums the whole network.
        std::optional<Loading> inBase;
    };

    ValueFormat formatIn(const LoadingColumn& column, const Loading* loading) const;
    void enter(const CellEntry& entry, const Scenario& scenario, Loading& loading) const;
    std::optional<PropertyValue> overridden(const QModelIndex& index) const;

    Document& document_;
    std::vector<LoadingColumn> columns_;
    std::shared_ptr<const Scenario> scenario_;
    std::shared_ptr<const Scenario> base_; // Null while the base is the active variant.
    std::vector<Row> rows_;
};

} // namespace pipewright
