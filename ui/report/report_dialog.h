#pragma once

#include "jobs/jobs.h"
#include "report/report.h"

#include <QDialog>
#include <QTimer>

class QCheckBox;
class QComboBox;
class QDateEdit;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;
class QSpinBox;

namespace pipewright {

class Remark;
class Workbench;

/// Chooses a report's title block, paper and sections beside a preview, and saves it.
/// The title block is kept in the project when the dialog closes, however it closes.
class ReportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ReportDialog(Workbench& workbench);

    /// Saves the report as soon as it is laid out, and then closes.
    void saveAs(const QString& file);
    void done(int result) override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeChoices();
    QWidget* makeSectionChoices();
    QWidget* makePreview();
    void offerSections();
    void chooseLogo();
    ProjectInfo info() const;
    ReportOptions options() const;
    QString projectFile() const;
    void dropContent();
    void invalidate();
    void gather();
    void layOut();
    void showPage();
    void write();
    void showProgress(const QString& text, int done = 0, int total = 0);
    void showFault(const QString& message);

    Workbench& workbench_;
    QLineEdit* title_;
    QLineEdit* client_;
    QLineEdit* author_;
    QPlainTextEdit* description_;
    QLineEdit* logo_;
    QDateEdit* date_;
    QComboBox* paper_;
    std::map<ReportSection, QCheckBox*> sections_;
    QCheckBox* everyCase_;
    QLabel* sheet_;
    QSpinBox* page_;
    Remark* status_;
    QProgressBar* progress_;
    QPushButton* save_;

    std::shared_ptr<const ReportContent> content_;
    std::shared_ptr<const Report> report_; // Null while it does not match the choices.
    QString pendingFile_;
    QTimer settle_;
    Job gathering_;
    Job layout_;
    Job preview_;
    Job saving_;
};

} // namespace pipewright
