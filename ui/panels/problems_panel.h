#pragma once

#include "jobs/live_analysis.h"

#include <QAbstractTableModel>
#include <QWidget>
#include <set>

class QTreeView;

namespace pipewright {

class Remark;

/// All that is wrong with the active variant, the gravest first.
class ProblemModel : public QAbstractTableModel {
    Q_OBJECT

public:
    ProblemModel(Document& document, LiveAnalysis& analysis, QObject* parent);

    /// The elements that a problem concerns, and the loading in which it does if it is a broken limit.
    const std::vector<ElementRef>& elements(int row) const { return entries_.at(row).diagnostic.elements; }
    std::optional<std::size_t> loading(int row) const { return entries_.at(row).loading; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    struct Entry {
        Diagnostic diagnostic;
        QString origin;
        std::optional<LimitCheck> check; // It is put into words only when shown, as there may be thousands.
        std::optional<std::size_t> loading;
    };

    void refresh();
    void setEntries(std::vector<Entry> entries);
    void addDiagnostics(const std::vector<Diagnostic>& live, std::vector<Entry>& entries);
    void addDiagnosis(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const;
    void addViolations(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const;

    Document& document_;
    LiveAnalysis& analysis_;
    std::vector<Entry> entries_;
    bool current_ = false;
    // What the analysis said of the file as it was opened. The reader's word on these is dropped once they are mended.
    std::optional<std::set<std::string>> firstFindings_;
};

/// The list of problems. A click on one shows its elements.
class ProblemsPanel : public QWidget {
    Q_OBJECT

public:
    ProblemsPanel(Document& document, LiveAnalysis& analysis);

private:
    void reveal(const QModelIndex& index);
    void showCount();

    Document& document_;
    ProblemModel* model_;
    QTreeView* list_;
    Remark* allClear_;
};

} // namespace pipewright
