#include "forms/grid_model.h"
#include "widgets/refusal.h"

#include <algorithm>
#include <numeric>

namespace pipewright {

int GridModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int GridModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columnNames_.size());
}

Qt::ItemFlags GridModel::flags(const QModelIndex& /*index*/) const {
    // The header asks this of every selected cell as it paints, so isWritable() waits until an editor is to open.
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable;
}

QVariant GridModel::data(const QModelIndex& index, int role) const {
    if (role == Qt::TextAlignmentRole) {
        const bool isNumber = format(index.column()).kind == PropertyKind::Number;
        return static_cast<int>(Qt::AlignVCenter | (isNumber ? Qt::AlignRight : Qt::AlignLeft));
    }
    if (role != Qt::DisplayRole && role != Qt::EditRole) {
        return {};
    }
    return format(index.column(), index.row()).fieldText(value(index.row(), index.column()));
}

QVariant GridModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return format(section).heading(columnName(section));
    }
    return QAbstractTableModel::headerData(section, orientation, role);
}

void GridModel::announceRows(int rows) {
    if (rows > rows_) {
        beginInsertRows({}, rows_, rows - 1);
        rows_ = rows;
        endInsertRows();
    } else if (rows < rows_) {
        beginRemoveRows({}, rows, rows_ - 1);
        rows_ = rows;
        endRemoveRows();
    }
    emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    if (rows > 0) {
        emit headerDataChanged(Qt::Vertical, 0, rows - 1);
        emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }
}

std::vector<int> GridModel::headedColumns(const TextBlock& block) const {
    std::vector<int> columns;
    QString otherUnit;
    for (const QString& cell : block.size() > 1 ? block.front() : QStringList()) {
        const QString heading = cell.trimmed();
        const QString name = heading.section(" (", 0, 0);
        // Of two columns with one name, such as an input and its result, each is taken once.
        int column = 0;
        while (column < columnCount() && (name.compare(columnName(column), Qt::CaseInsensitive) != 0 ||
                                          std::ranges::count(columns, column) > 0)) {
            ++column;
        }
        if (column == columnCount()) {
            return {};
        }
        const QString expected = format(column).heading(columnName(column));
        if (heading != name && heading.compare(expected, Qt::CaseInsensitive) != 0) {
            otherUnit = tr("The pasted column is “%1”, but this table has “%2”.").arg(heading, expected);
        }
        columns.push_back(column);
    }
    if (!otherUnit.isEmpty()) {
        refuse(otherUnit);
    }
    return columns;
}

std::vector<CellEntry> GridModel::spread(const TextBlock& block, int first, const std::vector<int>& rows,
                                         const std::vector<int>& columns) {
    std::vector<CellEntry> entries;
    for (int line = first; line < block.size(); ++line) {
        const QStringList& cells = block[line];
        for (int i = 0; i < cells.size(); ++i) {
            if (i < std::ssize(columns)) {
                entries.push_back({rows.at(line - first), columns[i], cells[i]});
            } else if (!cells[i].isEmpty()) {
                refuse(tr("The block is %1 columns wide, and there is room for %2.")
                           .arg(cells.size())
                           .arg(columns.size()));
            }
        }
    }
    return entries;
}

std::vector<CellEntry> GridModel::spreadDown(const TextBlock& block, int row, const std::vector<int>& columns) const {
    const std::vector<int> headed = headedColumns(block);
    std::vector<int> rows(block.size());
    std::iota(rows.begin(), rows.end(), row);
    return headed.empty() ? spread(block, 0, rows, columns) : spread(block, 1, rows, headed);
}

} // namespace pipewright
