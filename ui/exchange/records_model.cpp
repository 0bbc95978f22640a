#include "exchange/records_model.h"

#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/tones.h"

#include <QGuiApplication>
#include <QLocale>
#include <QPalette>
#include <algorithm>

namespace pipewright {

void RecordsModel::setRecords(std::shared_ptr<const Records> records) {
    beginResetModel();
    records_ = std::move(records);
    uses_.reset();
    errors_.clear();
    endResetModel();
}

void RecordsModel::setUses(std::map<std::size_t, QString> uses) {
    uses_ = std::move(uses);
    announceLooks();
}

void RecordsModel::setProblems(const std::vector<Diagnostic>& problems) {
    errors_.clear();
    for (const Diagnostic& problem : problems) {
        if (problem.severity == Severity::Error) {
            errors_[problem.line] = toQt(problem.message);
        }
    }
    announceLooks();
}

void RecordsModel::announceLooks() {
    if (rowCount() > 0 && columnCount() > 0) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
    }
}

int RecordsModel::rowOf(int number) const {
    const auto found = std::ranges::find(records_->rows, number, &Record::number);
    return found == records_->rows.end() ? -1 : static_cast<int>(found - records_->rows.begin());
}

int RecordsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(records_->rows.size());
}

int RecordsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(records_->headings.size());
}

QVariant RecordsModel::data(const QModelIndex& index, int role) const {
    const Record& record = records_->rows[index.row()];
    const Cell& cell = record.cells[index.column()];
    const auto error = errors_.find(record.number);
    const bool isBad = error != errors_.end();
    const double* number = std::get_if<double>(&cell);
    if (role == Qt::DisplayRole) {
        const QString text = toQt(cellText(cell));
        return number != nullptr ? QString(text).replace('.', QLocale().decimalPoint()) : text;
    }
    if (role == Qt::TextAlignmentRole) {
        return (Qt::AlignVCenter | (number != nullptr ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }
    if (role == Qt::ToolTipRole && isBad) {
        return plainToolTip(error->second);
    }
    if (role == Qt::ForegroundRole && (isBad || (uses_ && !uses_->contains(index.column())))) {
        return toneColour(isBad ? Tone::Error : Tone::Muted, QGuiApplication::palette());
    }
    return {};
}

QVariant RecordsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role != Qt::DisplayRole || section >= (orientation == Qt::Vertical ? rowCount() : columnCount())) {
        return {};
    }
    if (orientation == Qt::Vertical) {
        const int number = records_->rows[section].number;
        return QString::number(number) + (errors_.contains(number) ? " ✕" : "");
    }
    const QString heading = toQt(records_->headings[section]);
    if (!uses_) {
        return heading;
    }
    const auto use = uses_->find(section);
    return QString(heading + '\n' + (use == uses_->end() ? tr("not used") : "→ " + use->second));
}

} // namespace pipewright
