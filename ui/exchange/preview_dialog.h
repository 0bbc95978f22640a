#pragma once

#include "io/gis/import.h"
#include "jobs/jobs.h"

#include <QCoreApplication>
#include <QDialog>

class QBoxLayout;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QListWidget;
class QPushButton;
class QTableView;

namespace pipewright {

class Document;
class RecordsModel;

/// Options on the left; the file's rows and what is wrong with them on the right. The document changes only when the
/// dialog is accepted, by the proposal that it shows, in one undo step.
class PreviewDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(PreviewDialog)

public:
    void accept() override;
    /// What the proposal does, in a sentence.
    QString summary() const;

protected:
    PreviewDialog(Document& document, const QString& file, QWidget* parent);

    /// Starts work on job() that ends in showProposal(). It is also called when the document changes.
    virtual void propose() = 0;

    Document& document() const { return document_; }
    Job& job() { return job_; }
    QFormLayout& form() const { return *form_; }
    RecordsModel& model() const { return *model_; }
    /// Adds a widget under the form.
    void addOptions(QWidget* widget);
    /// A box in the project's unit of length that proposes again when it changes.
    QDoubleSpinBox* newLengthBox(double metres);
    double metresIn(const QDoubleSpinBox& box) const;

    void showProposal(Proposal proposal, const QString& summary);
    void fitColumns();

private:
    QWidget* newOptionsColumn();
    QBoxLayout* newPreviewColumn();
    void showProblems(const std::vector<Diagnostic>& problems);
    void withdrawProposal(const QString& why);

    Document& document_;
    QString fileName_;
    std::optional<Proposal> proposal_;
    RecordsModel* model_;
    QFormLayout* form_ = nullptr;
    QBoxLayout* options_ = nullptr;
    QTableView* table_ = nullptr;
    QListWidget* problems_ = nullptr;
    QLabel* summary_;
    QPushButton* import_ = nullptr;
    Job job_;
};

} // namespace pipewright
