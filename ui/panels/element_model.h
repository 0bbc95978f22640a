#pragma once

#include "forms/grid_model.h"
#include "panels/element_access.h"

namespace pipewright {

enum class RowScope { All, Selected, BreakingLimits, Changed };

/// The elements of one type, with a column for each attribute. As in a spreadsheet, rows keep their places while
/// values change: they are sorted and filtered again only when asked, or when elements come or go.
class ElementModel : public GridModel {
    Q_OBJECT

public:
    ElementModel(ElementAccess& access, ElementType type, QObject* parent);

    /// `text` is looked for in the text columns, unless it is a comparison such as "pressure < 20".
    void setFilter(const QString& text, RowScope scope);
    void sort(int column, Qt::SortOrder order) override;
    /// Shows the values of the access's view, in the rows that there are.
    void refresh();
    /// Filters and sorts the elements again.
    void pickRows();
    /// Empties the table while nobody looks at it, since its positions would go stale.
    void suspend();

    ElementType type() const { return type_; }
    const Attribute& attribute(int column) const { return *columns_.at(column); }
    std::size_t element(int row) const { return rows_.at(row); }
    ElementRef reference(int row) const;
    /// Whether any row has a use for the column.
    bool isColumnUsed(int column) const;

    ValueFormat format(int column, int row = -1) const override;
    PropertyValue value(int row, int column) const override;
    bool isWritable(int row, int column) const override;
    void write(const QString& undoText, const std::vector<CellEntry>& entries) override;
    /// A block with headings goes to those columns, and to the rows of its IDs if it has them.
    std::vector<CellEntry> place(const TextBlock& block, int row, const std::vector<int>& columns) const override;

    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::function<bool(std::size_t)> textFilter() const;
    bool isInScope(std::size_t element) const;
    void sortRows();
    std::vector<int> rowsOfIds(const TextBlock& block, int idCell) const;
    QString displayText(int row, int column) const;
    QColor foreground(int row, int column) const;
    QVariant background(int row, int column) const;
    QString toolTip(int row, int column) const;
    bool isOverridden(int row, int column) const;

    ElementAccess& access_;
    ElementType type_;
    std::vector<const Attribute*> columns_;
    std::vector<std::size_t> rows_;
    QString filter_;
    RowScope scope_ = RowScope::All;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

} // namespace pipewright
