#pragma once

#include "jobs/live_analysis.h"

#include <QAbstractTableModel>
#include <QWidget>
#include <set>

class QPushButton;
class QTreeView;

namespace pipewright {

class CautionButtons;
class Remark;
class Workbench;

/// All that is wrong with the active variant, the gravest first.
class ProblemModel : public QAbstractTableModel {
    Q_OBJECT

public:
    ProblemModel(Document& document, LiveAnalysis& analysis, QObject* parent);

    struct Entry {
        Diagnostic diagnostic;
        QString origin;
        std::optional<LimitCheck> check; // It is put into words only when shown, as there may be thousands.
        std::optional<std::size_t> loading;
        std::optional<Caution> caution;
        bool offersExcuse = false;
        bool isNote = false; // It is told, but is no problem.
    };

    const Entry& entry(int row) const { return entries_.at(row); }
    int problemCount() const;
    /// Whether the rows match the document, and whether those of the verdict do too.
    bool isCurrent() const { return current_; }
    bool isJudged() const { return current_ && evaluation_->verdict; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

signals:
    void refreshed();

private:
    void refresh();
    void setEntries(std::vector<Entry> entries);
    void addDiagnostics(const std::vector<Diagnostic>& live, std::vector<Entry>& entries);
    void addDiagnosis(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const;
    void addViolations(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const;
    std::vector<Entry> entriesOf(const Verdict& verdict) const;
    QString messageOf(const Entry& entry) const;

    Document& document_;
    LiveAnalysis& analysis_;
    std::vector<Entry> entries_;
    std::vector<Entry> verdictEntries_;            // They stay, in grey, until the next verdict.
    std::shared_ptr<const Evaluation> evaluation_; // The one that the entries are of.
    bool current_ = false;
    // What the analysis said of the file as it was opened. The reader's word on these is dropped once they are mended.
    std::optional<std::set<std::string>> firstFindings_;
};

/// The list of problems. A click on one shows its elements, in its loading and its fire or burst.
class ProblemsPanel : public QWidget {
    Q_OBJECT

public:
    explicit ProblemsPanel(Workbench& workbench);

private:
    void reveal(const QModelIndex& index);
    void showCount();
    void showDetail();

    Workbench& workbench_;
    ProblemModel* model_;
    QTreeView* list_;
    Remark* allClear_;
    Remark* detail_;
    CautionButtons* cautionButtons_;
    QPushButton* excuse_;
    QWidget* detailBar_;
};

} // namespace pipewright
