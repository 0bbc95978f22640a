#include "exchange/preview_dialog.h"

#include "document/document.h"
#include "exchange/records_model.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>
#include <QTableView>

namespace pipewright {

PreviewDialog::PreviewDialog(Document& document, const QString& file, QWidget* parent)
    : QDialog(parent), document_(document), fileName_(QFileInfo(file).fileName()), model_(new RecordsModel(this)),
      summary_(plainParagraph()) {
    setWindowTitle(tr("Import %1").arg(fileName_));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(1080, 620);

    auto* columns = new QHBoxLayout;
    columns->addWidget(newOptionsColumn());
    columns->addLayout(newPreviewColumn(), 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    import_->setObjectName("import");
    import_->setEnabled(false);
    summary_->setObjectName("summary");
    auto* foot = new QHBoxLayout;
    foot->addWidget(summary_, 1);
    foot->addWidget(buttons);

    auto* layout = new QVBoxLayout(this);
    layout->addLayout(columns, 1);
    layout->addLayout(foot);
    // Only a button that is already in the dialog becomes its default.
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    import_->setDefault(true);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&job_, &Job::runningChanged, this, [this](bool running) {
        if (running) {
            withdrawProposal(tr("Reading…"));
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        withdrawProposal(tr("Nothing can be imported yet."));
        showProblems({{.message = message.toStdString()}});
    });
    connect(&document, &Document::changed, this, [this] {
        if (isVisible()) {
            propose();
        }
    });
}

QWidget* PreviewDialog::newOptionsColumn() {
    auto* content = new QWidget;
    form_ = new QFormLayout;
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    options_ = new QVBoxLayout(content);
    options_->setContentsMargins(0, 0, 8, 0);
    options_->addLayout(form_);
    options_->addStretch();
    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFixedWidth(fontMetrics().height() * 26);
    return scroller;
}

QBoxLayout* PreviewDialog::newPreviewColumn() {
    table_ = new QTableView;
    table_->setAccessibleName(tr("Preview"));
    table_->setModel(model_);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
    table_->horizontalHeader()->setMaximumSectionSize(fontMetrics().height() * 16);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);

    problems_ = new QListWidget;
    problems_->setObjectName("problems");
    problems_->setAccessibleName(tr("Bad rows and warnings"));
    problems_->setWordWrap(true);
    problems_->setSpacing(2);
    problems_->setIconSize({fontMetrics().height(), fontMetrics().height()});
    problems_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    problems_->setFixedHeight(fontMetrics().height() * 8);
    problems_->hide();
    connect(problems_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (const int row = item != nullptr ? model_->rowOf(item->data(Qt::UserRole).toInt()) : -1; row >= 0) {
            table_->selectRow(row);
        }
    });

    auto* column = new QVBoxLayout;
    column->addWidget(table_, 1);
    column->addWidget(problems_);
    return column;
}

void PreviewDialog::addOptions(QWidget* widget) {
    options_->insertWidget(options_->count() - 1, widget);
}

QDoubleSpinBox* PreviewDialog::newLengthBox(double metres) {
    auto* box = new QDoubleSpinBox;
    box->setRange(0, 1000);
    box->setSingleStep(0.1);
    box->setSuffix(' ' + unitSymbol(Quantity::Length, document_.flowUnit()));
    box->setValue(metres * unitOf(Quantity::Length, document_.flowUnit()).factor);
    connect(box, &QDoubleSpinBox::valueChanged, this, [this] { propose(); });
    return box;
}

double PreviewDialog::metresIn(const QDoubleSpinBox& box) const {
    return box.value() / unitOf(Quantity::Length, document_.flowUnit()).factor;
}

void PreviewDialog::fitColumns() {
    table_->resizeColumnsToContents();
}

QString PreviewDialog::summary() const {
    return summary_->text();
}

void PreviewDialog::withdrawProposal(const QString& why) {
    proposal_.reset();
    import_->setEnabled(false);
    summary_->setText(why);
}

void PreviewDialog::showProposal(Proposal proposal, const QString& summary) {
    const bool bringsSomething = proposal.added + proposal.updated > 0;
    const int badRows = proposal.badRows();
    const QString leftOut = badRows == 1 ? tr("1 bad row is left out.") : tr("%L1 bad rows are left out.").arg(badRows);
    summary_->setText((bringsSomething ? summary : tr("Nothing can be imported.")) +
                      (badRows > 0 ? ' ' + leftOut : ""));
    import_->setText(badRows > 0 && bringsSomething ? tr("&Import the rest") : tr("&Import"));
    import_->setEnabled(bringsSomething);
    showProblems(proposal.problems);
    if (bringsSomething) {
        proposal_ = std::move(proposal);
    }
}

void PreviewDialog::showProblems(const std::vector<Diagnostic>& problems) {
    constexpr qsizetype kMostListed = 1000;
    model_->setProblems(problems);
    problems_->clear();
    const QIcon error = icon("error");
    const QIcon warning = icon("warning");
    for (const Diagnostic& problem : problems) {
        if (problems_->count() == kMostListed) {
            problems_->addItem(tr("%L1 more are marked in the table.").arg(std::ssize(problems) - kMostListed));
            break;
        }
        const QString message = toQt(problem.message);
        auto* item = new QListWidgetItem(problem.severity == Severity::Error ? error : warning,
                                         problem.line > 0 ? tr("Row %1: %2").arg(problem.line).arg(message) : message,
                                         problems_);
        item->setData(Qt::UserRole, problem.line);
    }
    problems_->setVisible(!problems.empty());
}

void PreviewDialog::accept() {
    if (!proposal_) {
        return;
    }
    Scenario proposed = std::move(proposal_->scenario);
    proposal_.reset();
    hide();
    document_.edit(tr("Import %1").arg(fileName_), [&](Scenario& scenario) { scenario = std::move(proposed); });
    QDialog::accept();
}

} // namespace pipewright
