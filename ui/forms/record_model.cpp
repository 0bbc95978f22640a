#include "forms/record_model.h"
#include "widgets/refusal.h"
#include "widgets/tones.h"

#include <QApplication>
#include <algorithm>

namespace pipewright {

RecordModel::RecordModel(int columns, QObject* parent, Store store, MakeNew makeNew)
    : GridModel(parent), store_(std::move(store)), makeNew_(std::move(makeNew)), columns_(columns) {
    setColumnNames(QStringList(columns));
}

void RecordModel::show(std::vector<RecordColumn> columns, std::vector<RecordRow> records,
                       std::optional<std::vector<RecordRow>> base) {
    columns_ = std::move(columns);
    records_ = std::move(records);
    base_ = std::move(base);
    QStringList names;
    for (const RecordColumn& column : columns_) {
        names += column.name;
    }
    setColumnNames(names);
    announceRows(static_cast<int>(records_.size()) + (store_ ? 1 : 0));
}

void RecordModel::removeRecords(std::vector<int> rows) {
    std::vector<RecordRow> records = records_;
    std::ranges::sort(rows, std::greater());
    for (const int row : rows) {
        if (row < std::ssize(records_)) {
            records.erase(records.begin() + row);
        }
    }
    store_(tr("Remove rows"), records);
}

void RecordModel::insertRecord(int row) {
    std::vector<RecordRow> records = records_;
    records.insert(records.begin() + std::clamp<std::ptrdiff_t>(row, 0, std::ssize(records)), makeNew_(records_));
    store_(tr("Insert a row"), records);
}

ValueFormat RecordModel::format(int column, int /*row*/) const {
    return columns_.at(column).format;
}

PropertyValue RecordModel::value(int row, int column) const {
    return row < std::ssize(records_) ? records_[row][column] : PropertyValue();
}

void RecordModel::write(const QString& undoText, const std::vector<CellEntry>& entries) {
    if (!store_) {
        refuse(tr("These are results, which cannot be typed over."));
    }
    std::vector<RecordRow> records = records_;
    for (const CellEntry& entry : entries) {
        const RecordColumn& column = columns_.at(entry.column);
        // A blank adds no record, but in one that has been added it clears what may be blank.
        const bool isBeingAdded = entry.row >= std::ssize(records_) && entry.row < std::ssize(records);
        if (entry.text == column.format.fullText(value(entry.row, entry.column)) &&
            !(isBeingAdded && column.format.mayBeBlank)) {
            continue;
        }
        while (entry.row >= std::ssize(records)) {
            records.push_back(makeNew_(records));
        }
        const QString refusal = refusalOf([&] { records[entry.row][entry.column] = column.format.parse(entry.text); });
        if (!refusal.isEmpty()) {
            refuse(tr("%1 in row %2: %3").arg(column.name, QString::number(entry.row + 1), refusal));
        }
    }
    store_(undoText, records);
}

std::vector<CellEntry> RecordModel::place(const TextBlock& block, int row, const std::vector<int>& columns) const {
    // A row of figures for a list with one column, such as a pattern, goes down it.
    if (columns_.size() == 1 && block.size() == 1 && block.front().size() > 1) {
        TextBlock turned;
        for (const QString& cell : block.front()) {
            turned.append({cell});
        }
        return place(turned, row, columns);
    }
    return spreadDown(block, row, columns);
}

QVariant RecordModel::data(const QModelIndex& index, int role) const {
    const PropertyValue shown = value(index.row(), index.column());
    const bool isNewRow = index.row() >= std::ssize(records_);
    if (role == Qt::DisplayRole && isBlank(shown)) {
        const QString invitation = index.column() == 0 ? tr("Add…") : QString();
        return isNewRow ? invitation : columns_[index.column()].placeholder;
    }
    if (role == Qt::DisplayRole && !store_) {
        return format(index.column()).columnText(shown);
    }
    if (role == Qt::ForegroundRole && isBlank(shown)) {
        return toneColour(Tone::Muted, QApplication::palette());
    }
    if (role == Qt::ForegroundRole && base_ &&
        (index.row() >= std::ssize(*base_) || (*base_)[index.row()][index.column()] != shown)) {
        return toneColour(Tone::Override, QApplication::palette());
    }
    return GridModel::data(index, role);
}

QVariant RecordModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isNamed = rowName && orientation == Qt::Vertical && role == Qt::DisplayRole;
    return isNamed ? rowName(section) : GridModel::headerData(section, orientation, role);
}

} // namespace pipewright
