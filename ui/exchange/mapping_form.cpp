#include "exchange/mapping_form.h"

#include "exchange/named_choice.h"
#include "io/tables/headings.h"
#include "properties/properties.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <algorithm>

namespace pipewright {
namespace {

QString fieldName(const ImportField& field) {
    return QCoreApplication::translate(kPropertyContext, field.name);
}

} // namespace

MappingForm::MappingForm(std::function<void()> changed, QWidget* parent)
    : QGroupBox(tr("Columns"), parent), changed_(std::move(changed)), more_(new QCheckBox(tr("Show all &properties"))) {
    (new QVBoxLayout(this))->addWidget(more_);
    connect(more_, &QCheckBox::toggled, this, &MappingForm::showMapping);
}

void MappingForm::setContent(std::shared_ptr<const Records> records, const std::vector<ImportField>& fields,
                             ColumnMapping mapping, FlowUnit flowUnit) {
    records_ = std::move(records);
    mapping_ = std::move(mapping);
    flowUnit_ = flowUnit;
    lines_.clear();
    delete grid_;
    grid_ = new QWidget;
    auto* grid = new QGridLayout(grid_);
    grid->setContentsMargins({});
    grid->setColumnStretch(1, 1);
    for (const ImportField& field : fields) {
        const int row = static_cast<int>(lines_.size());
        const Line& line = lines_.emplace_back(newLine(field));
        grid->addWidget(line.label, row, 0);
        grid->addWidget(line.column, row, 1);
        grid->addWidget(line.unit, row, 2);
    }
    static_cast<QBoxLayout*>(layout())->insertWidget(0, grid_);
    more_->setVisible(!std::ranges::all_of(fields, &ImportField::isCommon));
    showMapping();
}

MappingForm::Line MappingForm::newLine(const ImportField& field) {
    Line line{field, plainLabel(fieldName(field)), namedChoice("column " + toQt(field.key)), new QComboBox};
    line.label->setBuddy(line.column);
    line.column->addItem(tr("—"));
    for (const std::string& heading : records_->headings) {
        line.column->addItem(toQt(heading));
    }
    line.unit->setObjectName("unit " + toQt(field.key));
    line.unit->setAccessibleName(tr("Unit of %1").arg(fieldName(field)));
    line.unit->setPlaceholderText(tr("Unit?"));
    for (const Unit& unit : columnUnits(field.quantity)) {
        line.unit->addItem(toQt(unit.symbol));
    }
    connect(line.column, &QComboBox::activated, this, [this, field](int item) {
        if (item > 0) {
            mapping_[field.key] = useColumn(*records_, item - 1, field, flowUnit_);
        } else {
            mapping_.erase(field.key);
        }
        showMapping();
        changed_();
    });
    connect(line.unit, &QComboBox::activated, this, [this, field](int item) {
        mapping_.at(field.key).unit = columnUnits(field.quantity).at(item);
        changed_();
    });
    return line;
}

void MappingForm::showMapping() {
    for (const Line& line : lines_) {
        const auto use = mapping_.find(line.field.key);
        const bool used = use != mapping_.end();
        const bool shown = used || line.field.isCommon || more_->isChecked() || line.column->hasFocus();
        line.label->setVisible(shown);
        line.column->setVisible(shown);
        line.column->setCurrentIndex(used ? static_cast<int>(use->second.column) + 1 : 0);
        line.unit->setVisible(used && line.unit->count() > 0);
        const std::optional<Unit> unit = used ? use->second.unit : std::nullopt;
        line.unit->setCurrentIndex(unit ? line.unit->findText(toQt(unit->symbol)) : -1);
    }
}

std::map<std::size_t, QString> MappingForm::uses() const {
    std::map<std::size_t, QString> uses;
    for (const Line& line : lines_) {
        if (const auto use = mapping_.find(line.field.key); use != mapping_.end()) {
            const QString symbol = toQt(use->second.unit.value_or(Unit{}).symbol);
            uses[use->second.column] = fieldName(line.field) + (symbol.isEmpty() ? "" : " (" + symbol + ')');
        }
    }
    return uses;
}

} // namespace pipewright
