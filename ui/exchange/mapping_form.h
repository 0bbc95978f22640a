#pragma once

#include "io/gis/column_mapping.h"

#include <QCoreApplication>
#include <QGroupBox>
#include <functional>
#include <memory>

class QCheckBox;
class QComboBox;
class QLabel;

namespace pipewright {

/// A line for each field, on which its column and that column's unit are chosen.
class MappingForm : public QGroupBox {
    Q_DECLARE_TR_FUNCTIONS(MappingForm)

public:
    /// `changed` is called after each choice of the user's.
    explicit MappingForm(std::function<void()> changed, QWidget* parent = nullptr);

    void setContent(std::shared_ptr<const Records> records, const std::vector<ImportField>& fields,
                    ColumnMapping mapping, FlowUnit flowUnit);
    const ColumnMapping& mapping() const { return mapping_; }
    /// Such as "Diameter (mm)", by column.
    std::map<std::size_t, QString> uses() const;

private:
    struct Line {
        ImportField field;
        QLabel* label = nullptr;
        QComboBox* column = nullptr;
        QComboBox* unit = nullptr;
    };

    Line newLine(const ImportField& field);
    void showMapping();

    std::function<void()> changed_;
    std::shared_ptr<const Records> records_;
    ColumnMapping mapping_;
    FlowUnit flowUnit_ = FlowUnit::Lps;
    std::vector<Line> lines_;
    QWidget* grid_ = nullptr;
    QCheckBox* more_;
};

} // namespace pipewright
