#include "report/report_dialog.h"

#include "charts/picture_file.h"
#include "document/document.h"
#include "jobs/emergency_studies.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/remark.h"
#include "workbench/workbench.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDateEdit>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QGroupBox>
#include <QLabel>
#include <QLineEdit>
#include <QMainWindow>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>
#include <QToolButton>
#include <QWheelEvent>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

constexpr const char* kPaperSetting = "report/paper";

} // namespace

ReportDialog::ReportDialog(Workbench& workbench)
    : QDialog(&workbench.window()), workbench_(workbench), title_(new QLineEdit), client_(new QLineEdit),
      author_(new QLineEdit), description_(new QPlainTextEdit), logo_(new QLineEdit), date_(new QDateEdit),
      paper_(new QComboBox), everyCase_(new QCheckBox(tr("List every fire and burst"))), sheet_(plainLabel()),
      page_(new QSpinBox), status_(new Remark), progress_(new QProgressBar), save_(new QPushButton(tr("&Save PDF…"))) {
    settle_.setSingleShot(true);
    settle_.setInterval(300);
    setObjectName("reportDialog");
    setWindowTitle(tr("Export report"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(save_, QDialogButtonBox::ActionRole);
    save_->setObjectName("saveReport");

    status_->setObjectName("reportStatus");
    progress_->setFixedWidth(160);
    progress_->setTextVisible(false);
    auto* foot = new QHBoxLayout;
    foot->addWidget(progress_);
    foot->addWidget(status_, 1);
    foot->addStretch();
    foot->addWidget(buttons);
    auto* layout = new QGridLayout(this);
    layout->addWidget(makeChoices(), 0, 0);
    layout->addWidget(makePreview(), 0, 1);
    layout->addLayout(foot, 1, 0, 1, 2);
    layout->setColumnStretch(1, 1);
    save_->setDefault(true);
    resize(940, 680);

    connect(&settle_, &QTimer::timeout, this, &ReportDialog::layOut);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(save_, &QPushButton::clicked, this, [this] {
        const QString file = askForExportFile(this, workbench_.document().name(), "pdf", tr("PDF report (*.pdf)"));
        if (!file.isEmpty()) {
            saveAs(file);
        }
    });
    for (const Job* job : {&gathering_, &layout_, &preview_, &saving_}) {
        connect(job, &Job::failed, this, &ReportDialog::showFault);
    }
    connect(&gathering_, &Job::progressed, this,
            [this] { showProgress(tr("Trying fires and bursts…"), gathering_.percentDone().value_or(0), 100); });
    // A design that was running when the dialog opened may arrive.
    connect(&workbench.document(), &Document::changed, this, [this](const DocumentChange& change) {
        if (change.design || change.variants) {
            offerSections();
            dropContent();
            invalidate();
        }
    });
    settle_.stop();
    layOut();
}

QWidget* ReportDialog::makeChoices() {
    const ProjectInfo& stored = workbench_.document().project().info;
    const auto prepare = [this](QLineEdit* edit, const char* name, const std::string& text) {
        edit->setObjectName(name);
        edit->setText(toQt(text));
        connect(edit, &QLineEdit::textChanged, this, &ReportDialog::invalidate);
    };
    prepare(title_, "reportTitle", stored.title);
    prepare(client_, "reportClient", stored.client);
    prepare(author_, "reportAuthor", stored.author);
    prepare(logo_, "reportLogo", stored.logoFile);
    logo_->setClearButtonEnabled(true);
    logo_->setAccessibleName(tr("Logo"));
    description_->setPlainText(toQt(stored.description));
    description_->setTabChangesFocus(true);
    description_->setFixedHeight(4 * fontMetrics().height());
    date_->setDate(ReportOptions().date);
    date_->setCalendarPopup(true);
    paper_->setObjectName("reportPaper");
    paper_->addItem(tr("A4"), "a4"); // In the order of Paper.
    paper_->addItem(tr("Letter"), "letter");
    const int lastUsed = paper_->findData(QSettings().value(kPaperSetting));
    paper_->setCurrentIndex(lastUsed >= 0 ? lastUsed : static_cast<int>(localPaper()));
    auto* browse = new QToolButton;
    browse->setText(tr("Choose…"));
    auto* logoRow = new QHBoxLayout;
    logoRow->addWidget(logo_);
    logoRow->addWidget(browse);
    connect(browse, &QToolButton::clicked, this, &ReportDialog::chooseLogo);
    connect(description_, &QPlainTextEdit::textChanged, this, &ReportDialog::invalidate);
    connect(date_, &QDateEdit::dateChanged, this, &ReportDialog::invalidate);
    connect(paper_, &QComboBox::currentIndexChanged, this, &ReportDialog::invalidate);

    auto* choices = new QWidget;
    choices->setFixedWidth(fontMetrics().averageCharWidth() * 54);
    auto* form = new QFormLayout(choices);
    form->setContentsMargins(0, 0, 6, 0);
    form->addRow(tr("P&roject"), title_);
    form->addRow(tr("C&lient"), client_);
    form->addRow(tr("&Author"), author_);
    form->addRow(tr("D&escription"), description_);
    form->addRow(tr("Logo"), logoRow);
    form->addRow(tr("&Date"), date_);
    form->addRow(tr("&Paper"), paper_);
    form->addRow(makeSectionChoices());
    everyCase_->setObjectName("reportEveryCase");
    everyCase_->setToolTip(tr("Else the tables of a large network have the worst cases and those at new work."));
    connect(everyCase_, &QCheckBox::toggled, this, &ReportDialog::invalidate);
    form->addRow(everyCase_);
    return choices;
}

QWidget* ReportDialog::makeSectionChoices() {
    auto* group = new QGroupBox(tr("Sections"));
    auto* column = new QVBoxLayout(group);
    column->setSpacing(3);
    for (const ReportSection section : kReportSections) {
        auto* box = new QCheckBox(sectionTitle(section));
        box->setEnabled(false);
        connect(box, &QCheckBox::toggled, this, [this, section] {
            constexpr std::array kGathered{ReportSection::Summary, ReportSection::Fires, ReportSection::Bursts,
                                           ReportSection::HeadCost, ReportSection::Variants};
            if (std::ranges::count(kGathered, section) > 0) {
                dropContent();
            }
            invalidate();
        });
        column->addWidget(box);
        sections_[section] = box;
    }
    column->addStretch();
    offerSections();
    return group;
}

// A box keeps the user's choice for as long as its section has something to say.
void ReportDialog::offerSections() {
    const Document& document = workbench_.document();
    std::set<ReportSection> usual = usualSections(document.project(), document.activeVariant());
    if (workbench_.emergencies().firesAreAsked()) {
        usual.insert(ReportSection::Fires);
    }
    for (const auto& [section, box] : sections_) {
        if (const bool offered = hasContent(document.project(), document.activeVariant(), section);
            offered != box->isEnabled()) {
            box->setEnabled(offered);
            box->setChecked(offered && usual.contains(section));
        }
    }
}

QWidget* ReportDialog::makePreview() {
    sheet_->setObjectName("reportPreview");
    sheet_->setAccessibleName(tr("Preview"));
    sheet_->setAlignment(Qt::AlignCenter);
    sheet_->setBackgroundRole(QPalette::Dark);
    sheet_->setAutoFillBackground(true);
    sheet_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    sheet_->setMinimumSize(260, 300);
    sheet_->installEventFilter(this);
    page_->setObjectName("reportPage");
    page_->setAccessibleName(tr("Page"));
    page_->setPrefix(tr("Page "));
    page_->setRange(1, 1);
    page_->setButtonSymbols(QAbstractSpinBox::NoButtons);
    page_->setAlignment(Qt::AlignCenter);
    connect(page_, &QSpinBox::valueChanged, this, &ReportDialog::showPage);
    const auto turner = [this](Qt::ArrowType arrow, const QString& name, int step) {
        auto* button = new QToolButton;
        button->setArrowType(arrow);
        button->setAccessibleName(name);
        connect(button, &QToolButton::clicked, this, [this, step] { page_->setValue(page_->value() + step); });
        return button;
    };
    auto* turning = new QHBoxLayout;
    turning->addStretch();
    turning->addWidget(turner(Qt::LeftArrow, tr("Previous page"), -1));
    turning->addWidget(page_);
    turning->addWidget(turner(Qt::RightArrow, tr("Next page"), 1));
    turning->addStretch();
    auto* preview = new QWidget;
    auto* column = new QVBoxLayout(preview);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(sheet_, 1);
    column->addLayout(turning);
    return preview;
}

bool ReportDialog::eventFilter(QObject* watched, QEvent* event) {
    if (watched == sheet_ && event->type() == QEvent::Resize) {
        showPage();
    } else if (watched == sheet_ && event->type() == QEvent::Wheel) {
        page_->setValue(page_->value() - static_cast<QWheelEvent*>(event)->angleDelta().y() / 120);
    }
    return QDialog::eventFilter(watched, event);
}

void ReportDialog::chooseLogo() {
    const QDir folder = QFileInfo(projectFile()).dir();
    const QString file =
        QFileDialog::getOpenFileName(this, tr("Logo"), folder.path(), tr("Images (*.png *.jpg *.jpeg *.svg)"));
    if (!file.isEmpty()) {
        // A logo beside the project travels with it.
        const QString relative = folder.relativeFilePath(file);
        logo_->setText(workbench_.document().file().isEmpty() || relative.startsWith("..") ? file : relative);
    }
}

ProjectInfo ReportDialog::info() const {
    return {title_->text().toStdString(), client_->text().toStdString(), author_->text().toStdString(),
            description_->toPlainText().toStdString(), logo_->text().toStdString()};
}

ReportOptions ReportDialog::options() const {
    ReportOptions chosen{static_cast<Paper>(paper_->currentIndex()), {}, date_->date(), everyCase_->isChecked()};
    for (const auto& [section, box] : sections_) {
        if (box->isChecked()) {
            chosen.sections.insert(section);
        }
    }
    return chosen;
}

QString ReportDialog::projectFile() const {
    return workbench_.document().suggestedFile("pwn");
}

void ReportDialog::dropContent() {
    content_.reset();
    gathering_.abandon();
}

void ReportDialog::invalidate() {
    report_.reset();
    layout_.abandon();
    settle_.start();
}

void ReportDialog::gather() {
    const Document& document = workbench_.document();
    showProgress(tr("Solving the variants…"));
    gathering_.start(
        [project = document.project(), variant = document.activeVariant(), chosen = options(),
         known = workbench_.emergencies().findings()](const JobContext& context) {
            return std::make_shared<const ReportContent>(
                gatherReport(project, variant, chosen.sections, {context.stop, context.progress}, known));
        },
        [this](std::shared_ptr<const ReportContent> content) {
            content_ = std::move(content);
            layOut();
        });
}

void ReportDialog::layOut() {
    if (!content_) {
        if (!gathering_.isRunning()) {
            gather();
        }
        return;
    }
    showProgress(tr("Laying out the pages…"));
    layout_.start(
        [content = content_, typed = info(), chosen = options(), file = projectFile()](const JobContext&) {
            return std::make_shared<const Report>(layOutReport(*content, typed, chosen, file));
        },
        [this](std::shared_ptr<const Report> report) {
            report_ = std::move(report);
            page_->setMaximum(static_cast<int>(report_->pages.size()));
            page_->setSuffix(tr(" of %1").arg(report_->pages.size()));
            showProgress({});
            showPage();
            write();
        });
}

void ReportDialog::showPage() {
    if (!report_) {
        return;
    }
    const double ratio = devicePixelRatio();
    preview_.start(
        [report = report_, page = page_->value() - 1,
         size = sheet_->size().shrunkBy({8, 8, 8, 8}) * ratio](const JobContext& context) {
            // Drawn large and shrunk, since small type comes out more evenly that way.
            return pageImage(*report, page, size * 2, context)
                .scaled(size, Qt::KeepAspectRatio, Qt::SmoothTransformation);
        },
        [this, ratio](QImage image) {
            image.setDevicePixelRatio(ratio);
            sheet_->setPixmap(QPixmap::fromImage(std::move(image)));
        });
}

void ReportDialog::saveAs(const QString& file) {
    pendingFile_ = file;
    save_->setEnabled(false);
    if (report_) {
        write();
    } else if (!layout_.isRunning()) {
        settle_.start();
    }
}

void ReportDialog::write() {
    const QString file = std::exchange(pendingFile_, {});
    if (file.isEmpty()) {
        return;
    }
    saving_.start(
        [this, report = report_, file](const JobContext& context) {
            return savePdf(*report, file, context, [&](int pagesDone) {
                context.post([this, pagesDone, total = static_cast<int>(report->pages.size())] {
                    showProgress(tr("Writing page %1 of %2…").arg(pagesDone).arg(total), pagesDone, total);
                });
            });
        },
        [this, file](bool) {
            workbench_.notify(tr("The report is saved as %1.").arg(QDir::toNativeSeparators(file)));
            accept();
        });
}

void ReportDialog::showProgress(const QString& text, int done, int total) {
    status_->say(Tone::Normal, text);
    progress_->setRange(0, total);
    progress_->setValue(done);
    progress_->setVisible(!text.isEmpty());
}

void ReportDialog::showFault(const QString& message) {
    pendingFile_.clear();
    save_->setEnabled(true);
    progress_->hide();
    status_->say(Tone::Error, message);
}

void ReportDialog::done(int result) {
    for (Job* job : {&gathering_, &layout_, &preview_, &saving_}) {
        job->abandon();
    }
    settle_.stop();
    QSettings().setValue(kPaperSetting, paper_->currentData());
    Document& document = workbench_.document();
    document.disconnect(this);
    if (info() != document.project().info) {
        document.editProject(tr("Title block"), [this](Project& project) { project.info = info(); });
    }
    QDialog::done(result);
}

} // namespace pipewright
