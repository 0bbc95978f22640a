#include "compare/comparison_panel.h"

#include "charts/page_list.h"
#include "compare/comparison_text.h"
#include "compare/variant_study.h"
#include "document/selection.h"
#include "editing/starter_catalogs.h"
#include "widgets/choice_box.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/remark.h"
#include "workbench/standings.h"

#include <QBoxLayout>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QStackedWidget>
#include <QTableWidget>
#include <QTreeWidget>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

constexpr int kKindRole = Qt::UserRole;
constexpr int kIdRole = Qt::UserRole + 1;
constexpr int kMostListed = 500;
constexpr int kWidestName = 160;
constexpr int kWidestInput = 360;
constexpr int kColumnGap = 16;

/// Writes a table row by row.
class FigureWriter {
public:
    explicit FigureWriter(QTableWidget& table) : table_(table) {}

    void startRow(const QString& heading, QFont::Weight weight = QFont::Normal) {
        table_.setRowCount(std::max(table_.rowCount(), ++row_ + 1));
        column_ = 0;
        weight_ = weight;
        add(heading)->setTextAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    }

    QTableWidgetItem* add(const QString& text, Tone tone = Tone::Normal) {
        auto* item = new QTableWidgetItem(text);
        QFont font = table_.font();
        font.setWeight(weight_);
        item->setFont(font);
        item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        item->setForeground(toneColour(tone, table_.palette()));
        table_.setItem(row_, column_++, item);
        return item;
    }

    int rows() const { return row_ + 1; }

private:
    QTableWidget& table_;
    int row_ = -1;
    int column_ = 0;
    QFont::Weight weight_ = QFont::Normal;
};

/// A gain is not shown in green where the variant that has it is in doubt.
void writeValues(FigureWriter& writer, const ComparisonRow& row, std::size_t reference,
                 const std::vector<Tone>& verdicts) {
    for (std::size_t i = 0; i < row.values.size(); ++i) {
        QTableWidgetItem* item = writer.add(valueText(row, i));
        if (!row.elements[i].empty()) {
            item->setToolTip(plainToolTip(QObject::tr("At %1").arg(toQt(row.elements[i]))));
            item->setData(kKindRole, static_cast<int>(row.elementKind));
            item->setData(kIdRole, toQt(row.elements[i]));
        }
        if (i != reference) {
            const Tone tone = differenceTone(row, i, reference);
            writer.add(differenceText(row, i, reference),
                       tone == Tone::Good && verdicts[i] != Tone::Good ? Tone::Normal : tone);
        }
    }
}

} // namespace

ComparisonPanel::ComparisonPanel(VariantStudy& study, Selection& selection)
    : study_(study), reference_(new ChoiceBox), figures_(new QTableWidget), inputs_(new QTreeWidget),
      note_(new Remark) {
    setObjectName("comparison");
    reference_->setObjectName("referenceVariant");
    figures_->setObjectName("comparisonFigures");
    figures_->setAccessibleName(tr("Figures of the variants"));
    figures_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    figures_->setShowGrid(false);
    figures_->setAlternatingRowColors(true);
    figures_->setWordWrap(false);
    figures_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    figures_->verticalHeader()->hide();
    figures_->verticalHeader()->setMinimumSectionSize(1);
    figures_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    figures_->horizontalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    figures_->horizontalHeader()->setHighlightSections(false);
    inputs_->setObjectName("inputDifferences");
    inputs_->setAccessibleName(tr("Inputs that differ"));
    inputs_->setHeaderLabels({tr("Input"), tr("From"), tr("To")});
    inputs_->setIndentation(12);
    inputs_->setUniformRowHeights(true);

    auto* pages = new QStackedWidget;
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(1);
    layout->addWidget(makeSide(*pages));
    layout->addWidget(pages, 1);

    const auto reveal = [&selection](const QVariant& kind, const QVariant& id) {
        if (id.isValid()) {
            selection.reveal({{static_cast<ElementKind>(kind.toInt()), id.toString().toStdString()}});
        }
    };
    connect(figures_, &QTableWidget::itemClicked, this,
            [reveal](const QTableWidgetItem* item) { reveal(item->data(kKindRole), item->data(kIdRole)); });
    connect(inputs_, &QTreeWidget::itemClicked, this,
            [reveal](const QTreeWidgetItem* item) { reveal(item->data(0, kKindRole), item->data(0, kIdRole)); });
    connect(reference_, &QComboBox::activated, &study, &VariantStudy::setReference);
    connect(&study, &VariantStudy::changed, this, &ComparisonPanel::reload);
    connect(&study, &VariantStudy::completed, this, &ComparisonPanel::fillFigures);
    connect(&study, &VariantStudy::outdated, this, &ComparisonPanel::fillFigures);
    study.serve(this);
}

// Each table needs the whole width of a small screen, so a list chooses between them, as in the Charts tab.
QWidget* ComparisonPanel::makeSide(QStackedWidget& pages) {
    auto* titles = new PageList(pages);
    titles->setAccessibleName(tr("Part of the comparison"));
    titles->addPage(1, tr("Figures"), figures_);
    titles->addPage(2, tr("Inputs that differ"), inputs_);
    titles->setFixedHeight(titles->count() * (titles->sizeHintForRow(0) + 3));
    auto* label = new QLabel(tr("Differences &from"));
    label->setBuddy(reference_);
    auto* choices = new QVBoxLayout;
    choices->setContentsMargins(4, 8, 4, 0);
    choices->setSpacing(4);
    choices->addWidget(label);
    choices->addWidget(reference_);
    choices->addWidget(note_);
    choices->addStretch();
    auto* side = new QWidget;
    side->setFixedWidth(titles->width());
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(titles);
    column->addLayout(choices);
    return side;
}

void ComparisonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        fillFigures();
    }
    QWidget::changeEvent(event);
}

void ComparisonPanel::reload() {
    reference_->clear();
    inputs_->clear();
    const auto found = study_.findings();
    if (!found) {
        figures_->setRowCount(0);
        return;
    }
    for (const Outcome& outcome : found->outcomes) {
        reference_->addItem(toQt(outcome.name));
    }
    reference_->setCurrentIndex(static_cast<int>(found->reference));
    const bool placeholders = std::ranges::any_of(
        found->outcomes, [](const Outcome& outcome) { return usesPlaceholderPrices(outcome.scenario->brief); });
    note_->say(found->outcomes.size() == 1 ? tr("Duplicate the variant to have two to compare.")
               : placeholders              ? tr("Costs use placeholder prices.")
                                           : QString());
    fillFigures();
    fillInputs();
}

void ComparisonPanel::fillFigures() {
    const auto found = study_.findings();
    if (!found) {
        return;
    }
    const Comparison& comparison = found->comparison;
    figures_->clearContents();
    figures_->setColumnCount(2 * static_cast<int>(comparison.names.size()));
    QStringList headings{QString()};
    FigureWriter writer(*figures_);
    writer.startRow(tr("State"));
    std::vector<Tone> verdicts;
    for (std::size_t i = 0; i < comparison.names.size(); ++i) {
        headings << fontMetrics().elidedText(toQt(comparison.names[i]), Qt::ElideMiddle, kWidestName);
        const Standing standing{study_.isCurrent() ? Standing::Phase::Settled : Standing::Phase::Checking,
                                comparison.states[i], comparison.cautions[i]};
        verdicts.push_back(standing.tone());
        writer.add(standing.text(), standing.tone());
        if (i != found->reference) {
            headings << tr("Change");
            writer.add({});
        }
    }
    figures_->setHorizontalHeaderLabels(headings);
    std::string group = comparison.total().group;
    for (const ComparisonRow& row : comparison.rows) {
        if (!isTelling(row, comparison)) {
            continue;
        }
        if (std::exchange(group, row.group) != row.group) {
            writer.startRow(groupHeading(row), QFont::Bold);
        }
        writer.startRow(rowHeading(row), &row == &comparison.total() ? QFont::Bold : QFont::Normal);
        writeValues(writer, row, found->reference, verdicts);
    }
    figures_->setRowCount(writer.rows());
    figures_->resizeColumnsToContents();
    for (int column = 1; column < figures_->columnCount(); ++column) {
        figures_->setColumnWidth(column, figures_->columnWidth(column) + kColumnGap / 2);
    }
}

void ComparisonPanel::fillInputs() {
    const auto found = study_.findings();
    for (std::size_t i = 0; i < found->outcomes.size(); ++i) {
        if (i == found->reference) {
            continue;
        }
        const std::vector<InputDifference>& differences = found->differences[i];
        const QString name = toQt(found->outcomes[i].name);
        auto* group = new QTreeWidgetItem(inputs_, {differences.empty() ? tr("%1: the same inputs").arg(name) : name});
        QFont bold = font();
        bold.setBold(!differences.empty());
        group->setFont(0, bold);
        group->setFirstColumnSpanned(true);
        for (const InputDifference& each : differences) {
            if (group->childCount() == kMostListed) {
                new QTreeWidgetItem(group, {tr("and %L1 more").arg(differences.size() - kMostListed)});
                break;
            }
            const QStringList texts{toQt(each.property.empty() ? each.subject : each.subject + ": " + each.property),
                                    toQt(each.before), toQt(each.after)};
            auto* item = new QTreeWidgetItem(group, texts);
            for (int column = 0; column < texts.size(); ++column) {
                item->setToolTip(column, plainToolTip(texts[column]));
            }
            if (each.element) {
                item->setData(0, kKindRole, static_cast<int>(each.element->kind));
                item->setData(0, kIdRole, toQt(each.element->id));
            }
        }
    }
    inputs_->expandAll();
    for (const int column : {0, 1}) {
        inputs_->resizeColumnToContents(column);
        inputs_->setColumnWidth(column, std::min(inputs_->columnWidth(column) + kColumnGap, kWidestInput));
    }
}

} // namespace pipewright
