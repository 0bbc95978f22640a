#pragma once

#include "io/tables/records.h"
#include "model/diagnostic.h"

#include <QAbstractTableModel>
#include <QCoreApplication>
#include <map>
#include <memory>

namespace pipewright {

/// Records as the file has them, with what each column is used for and which rows are bad.
class RecordsModel : public QAbstractTableModel {
    Q_DECLARE_TR_FUNCTIONS(RecordsModel)

public:
    using QAbstractTableModel::QAbstractTableModel;

    void setRecords(std::shared_ptr<const Records> records);
    /// A second line for the headings of the columns that are used. The others are dimmed.
    void setUses(std::map<std::size_t, QString> uses);
    void setProblems(const std::vector<Diagnostic>& problems);
    /// The row of the record with this number, or -1.
    int rowOf(int number) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void announceLooks();

    std::shared_ptr<const Records> records_ = std::make_shared<const Records>();
    std::optional<std::map<std::size_t, QString>> uses_;
    std::map<int, QString> errors_;
};

} // namespace pipewright
