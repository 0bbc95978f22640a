#include "panels/problems_panel.h"

#include "document/document.h"
#include "document/selection.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/remark.h"
#include "widgets/tones.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QHeaderView>
#include <QTreeView>
#include <QVBoxLayout>
#include <algorithm>

namespace pipewright {

ProblemModel::ProblemModel(Document& document, LiveAnalysis& analysis, QObject* parent)
    : QAbstractTableModel(parent), document_(document), analysis_(analysis) {
    connect(&analysis, &LiveAnalysis::changed, this, &ProblemModel::refresh);
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            firstFindings_.reset();
        }
        if (change.replaced && !analysis_.current()) {
            setEntries({});
        }
    });
    refresh();
}

void ProblemModel::refresh() {
    const std::shared_ptr<const Evaluation> evaluation = analysis_.current();
    current_ = evaluation != nullptr;
    if (!current_) {
        setEntries(entries_); // They turn grey.
        return;
    }
    const Verification& verification = evaluation->verification;
    std::vector<Entry> entries;
    // A blank canvas lacks a source, but that is no fault yet.
    addDiagnostics(document_.network().nodes.empty() ? std::vector<Diagnostic>() : verification.diagnostics, entries);
    addDiagnosis(verification.loadings, entries);
    addViolations(verification.loadings, entries);
    std::stable_partition(entries.begin(), entries.end(), [](const Entry& entry) {
        return entry.check || entry.diagnostic.severity == Severity::Error;
    });
    setEntries(std::move(entries));
}

void ProblemModel::setEntries(std::vector<Entry> entries) {
    const auto concernsTheSame = [](const Entry& a, const Entry& b) {
        return a.diagnostic.elements == b.diagnostic.elements;
    };
    // With the same rows, the one that was clicked stays chosen.
    if (!entries.empty() && std::ranges::equal(entries, entries_, concernsTheSame)) {
        entries_ = std::move(entries);
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    } else {
        beginResetModel();
        entries_ = std::move(entries);
        endResetModel();
    }
}

void ProblemModel::addDiagnostics(const std::vector<Diagnostic>& live, std::vector<Entry>& entries) {
    std::set<std::string> unlisted;
    for (const Diagnostic& diagnostic : live) {
        unlisted.insert(diagnostic.message);
    }
    if (!firstFindings_) {
        firstFindings_ = unlisted;
    }
    for (const Diagnostic& read : document_.fileDiagnostics()) {
        if (unlisted.erase(read.message) > 0 || !firstFindings_->contains(read.message)) {
            const QString file = QFileInfo(toQt(read.file)).fileName();
            const QString place = read.line > 0 ? tr("%1, line %2").arg(file, QString::number(read.line)) : file;
            entries.push_back({read, place.isEmpty() ? tr("File") : place});
        }
    }
    for (const Diagnostic& diagnostic : live) {
        if (unlisted.contains(diagnostic.message)) {
            entries.push_back({diagnostic, tr("Inputs")});
        }
    }
}

void ProblemModel::addDiagnosis(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const {
    const std::shared_ptr<const DesignResult> result = document_.result();
    if (!result || analysis_.isPreviewing() || document_.isOutOfDate(document_.activeVariant())) {
        return;
    }
    // The diagnosis is prose, so the elements that it speaks of are found among those that break a limit.
    for (const std::string& sentence : result->diagnosis) {
        Entry entry{{.message = sentence}, tr("Design")};
        const QString words = toQt(sentence);
        for (const LoadingResult& solved : loadings) {
            const auto named = std::ranges::find_if(solved.violations, [&](const LimitCheck& check) {
                const std::string noun = check.element.kind == ElementKind::Node ? "junction " : "pipe ";
                return words.contains(toQt(noun + check.element.id + ' '), Qt::CaseInsensitive);
            });
            if (named != solved.violations.end()) {
                entry.diagnostic.elements = {named->element};
            }
        }
        entries.push_back(std::move(entry));
    }
}

void ProblemModel::addViolations(const std::vector<LoadingResult>& loadings, std::vector<Entry>& entries) const {
    for (std::size_t i = 0; i < loadings.size(); ++i) {
        std::vector<LimitCheck> checks = loadings[i].violations;
        std::stable_sort(checks.begin(), checks.end(), [](const LimitCheck& a, const LimitCheck& b) {
            return a.kind != b.kind ? a.kind < b.kind : excessOf(a) > excessOf(b);
        });
        const QString origin = document_.brief().loadings.empty() ? tr("Limits") : toQt(loadings[i].name);
        for (const LimitCheck& check : checks) {
            entries.push_back({{.severity = Severity::Warning, .elements = {check.element}}, origin, check, i});
        }
    }
}

int ProblemModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(entries_.size());
}

int ProblemModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : 2;
}

QVariant ProblemModel::data(const QModelIndex& index, int role) const {
    const Entry& entry = entries_.at(index.row());
    const bool isError = entry.diagnostic.severity == Severity::Error;
    if (role == Qt::DisplayRole || role == Qt::ToolTipRole) {
        const QString message =
            toQt(entry.check ? describe(*entry.check, document_.flowUnit()) : entry.diagnostic.message);
        const QString text = index.column() == 0 ? message : entry.origin;
        return role == Qt::DisplayRole ? text.simplified() : plainToolTip(text);
    }
    if (role == Qt::DecorationRole && index.column() == 0) {
        return icon(isError ? "error" : entry.check ? "warning" : "information");
    }
    if (role == Qt::ForegroundRole) {
        const Tone tone = isError ? Tone::Error : Tone::Normal;
        return toneColour(current_ && index.column() == 0 ? tone : Tone::Muted, QApplication::palette());
    }
    return {};
}

ProblemsPanel::ProblemsPanel(Document& document, LiveAnalysis& analysis)
    : document_(document), model_(new ProblemModel(document, analysis, this)), list_(new QTreeView),
      allClear_(new Remark) {
    setObjectName("problems");
    list_->setAccessibleName(tr("Problems"));
    list_->setModel(model_);
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setHeaderHidden(true);
    list_->header()->setStretchLastSection(false);
    list_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    list_->header()->setResizeContentsPrecision(0);
    list_->setContextMenuPolicy(Qt::ActionsContextMenu);
    list_->addAction(tr("Copy all"), this, [this] {
        QStringList lines;
        for (int row = 0; row < model_->rowCount(); ++row) {
            lines += model_->index(row, 1).data().toString() + ": " + model_->index(row, 0).data().toString();
        }
        QApplication::clipboard()->setText(lines.join('\n'));
    });
    allClear_->setAlignment(Qt::AlignCenter);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->addWidget(list_);
    layout->addWidget(allClear_);
    connect(list_, &QTreeView::clicked, this, &ProblemsPanel::reveal);
    connect(list_, &QTreeView::activated, this, &ProblemsPanel::reveal);
    connect(model_, &QAbstractItemModel::modelReset, this, &ProblemsPanel::showCount);
    showCount();
}

void ProblemsPanel::reveal(const QModelIndex& index) {
    const std::vector<ElementRef> elements = model_->elements(index.row());
    if (const std::optional<std::size_t> loading = model_->loading(index.row())) {
        document_.setActiveLoading(*loading);
    }
    if (!elements.empty()) {
        document_.selection().reveal(elements);
    }
}

void ProblemsPanel::showCount() {
    const int count = model_->rowCount();
    setWindowTitle(count == 0 ? tr("Problems") : tr("Problems (%L1)").arg(count));
    list_->setVisible(count > 0);
    allClear_->say(count > 0 ? QString() : tr("No problems."));
}

} // namespace pipewright
