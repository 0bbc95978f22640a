#include "panels/problems_panel.h"

#include "document/document.h"
#include "document/selection.h"
#include "panels/verdict_actions.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "widgets/remark.h"
#include "widgets/tones.h"
#include "workbench/workbench.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QHeaderView>
#include <QPushButton>
#include <QTreeView>
#include <QVBoxLayout>
#include <algorithm>

namespace pipewright {
namespace {

/// The solver warns of negative pressure too, in each loading.
bool repeats(const Diagnostic& warning, const ProblemModel::Entry& ofVerdict) {
    if (!ofVerdict.caution || ofVerdict.caution->kind != CautionKind::NegativePressure ||
        warning.message.find("negative pressure") == std::string::npos) {
        return false;
    }
    const std::set<ElementRef> named(ofVerdict.diagnostic.elements.begin(), ofVerdict.diagnostic.elements.end());
    return std::ranges::all_of(warning.elements, [&](const ElementRef& element) { return named.contains(element); });
}

} // namespace

ProblemModel::ProblemModel(Document& document, LiveAnalysis& analysis, QObject* parent)
    : QAbstractTableModel(parent), document_(document), analysis_(analysis) {
    connect(&analysis, &LiveAnalysis::changed, this, &ProblemModel::refresh);
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            firstFindings_.reset();
        }
        if (change.replaced && !analysis_.current()) {
            verdictEntries_.clear();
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
    evaluation_ = evaluation;
    const Verification& verification = evaluation->verification;
    if (evaluation->verdict || analysis_.isPreviewing()) {
        verdictEntries_ = entriesOf(evaluation->verdict.value_or(Verdict{}));
    }
    std::vector<Entry> entries;
    // A blank canvas lacks a source, but that is no fault yet.
    addDiagnostics(document_.network().nodes.empty() ? std::vector<Diagnostic>() : verification.diagnostics, entries);
    std::erase_if(entries, [this](const Entry& entry) {
        return std::ranges::any_of(verdictEntries_, [&](const Entry& own) { return repeats(entry.diagnostic, own); });
    });
    addDiagnosis(verification.loadings, entries);
    entries.insert(entries.end(), verdictEntries_.begin(), verdictEntries_.end());
    addViolations(verification.loadings, entries);
    // Cautions are few, and would be lost below hundreds of broken limits.
    std::ranges::stable_sort(entries, {}, [](const Entry& entry) {
        const bool isFew = entry.caution || entry.offersExcuse || entry.diagnostic.severity == Severity::Error;
        return entry.isNote ? 3 : isFew ? 0 : entry.check ? 1 : 2;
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
    emit refreshed();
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
            entries.push_back({{.severity = Severity::Warning, .elements = {check.element}},
                               check.kind >= LimitKind::Group ? tr("Limits") : origin,
                               check,
                               i});
        }
    }
}

std::vector<ProblemModel::Entry> ProblemModel::entriesOf(const Verdict& verdict) const {
    std::vector<Entry> entries;
    for (const Caution& caution : verdict.cautions) {
        entries.push_back({.diagnostic = {Severity::Warning, caution.text, elementsOf(caution)},
                           .origin = caution.accepted ? tr("Accepted") : tr("Caution"),
                           .caution = caution,
                           .isNote = caution.accepted});
    }
    if (!verdict.excusable.empty()) {
        Diagnostic offer{Severity::Warning, excusableText(verdict.excusable).toStdString()};
        for (const std::string& id : verdict.excusable) {
            offer.elements.push_back({ElementKind::Node, id});
        }
        entries.push_back({.diagnostic = offer, .origin = tr("Existing"), .offersExcuse = true});
    }
    for (const Diagnostic& note : verdict.notes) {
        entries.push_back(
            {.diagnostic = {Severity::Warning, note.message, note.elements}, .origin = tr("Note"), .isNote = true});
    }
    for (const ExcusedJunction& junction : verdict.excused) {
        entries.push_back({.diagnostic = {Severity::Warning,
                                          excusedText(junction, document_.flowUnit()).toStdString(),
                                          {{ElementKind::Node, junction.id}}},
                           .origin = toQt(evaluation_->verification.loadings.at(junction.loading).name),
                           .loading = junction.loading,
                           .isNote = true});
    }
    return entries;
}

QString ProblemModel::messageOf(const Entry& entry) const {
    if (!entry.check) {
        return toQt(entry.diagnostic.message);
    }
    const QString broken = toQt(describe(*entry.check, document_.flowUnit()));
    const QString incident = toQt(incidentText(evaluation_->verification.built, entry.check->incident));
    return incident.isEmpty() ? broken : tr("%1, with %2").arg(broken, incident);
}

int ProblemModel::problemCount() const {
    return static_cast<int>(std::ranges::count(entries_, false, &Entry::isNote));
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
        const QString text = index.column() == 0 ? messageOf(entry) : entry.origin;
        return role == Qt::DisplayRole ? text.simplified() : plainToolTip(text);
    }
    if (role == Qt::DecorationRole && index.column() == 0) {
        return icon(isError ? "error" : entry.check || (entry.caution && !entry.isNote) ? "warning" : "information");
    }
    if (role == Qt::ForegroundRole) {
        const Tone tone = isError ? Tone::Error : entry.caution && !entry.isNote ? Tone::Warning : Tone::Normal;
        const bool isOfVerdict = entry.caution || entry.offersExcuse || entry.isNote;
        return toneColour((isOfVerdict ? isJudged() : current_) && index.column() == 0 ? tone : Tone::Muted,
                          QApplication::palette());
    }
    return {};
}

ProblemsPanel::ProblemsPanel(Workbench& workbench)
    : workbench_(workbench), model_(new ProblemModel(workbench.document(), workbench.analysis(), this)),
      list_(new QTreeView), allClear_(new Remark), detail_(new Remark(Tone::Normal)),
      cautionButtons_(new CautionButtons(workbench)), excuse_(makeExcuseButton(workbench)),
      detailBar_(sideBySide({detail_, cautionButtons_, excuse_}, detail_)) {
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
    detail_->setObjectName("problemDetail");
    detail_->setMargin(3);
    allClear_->setObjectName("allClear");
    allClear_->setAlignment(Qt::AlignCenter);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->addWidget(list_, 1);
    layout->addWidget(allClear_, 1);
    layout->addWidget(detailBar_);
    connect(list_, &QTreeView::clicked, this, &ProblemsPanel::reveal);
    connect(list_, &QTreeView::activated, this, &ProblemsPanel::reveal);
    connect(list_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, &ProblemsPanel::showDetail);
    connect(model_, &ProblemModel::refreshed, this, &ProblemsPanel::showCount);
    showCount();
}

void ProblemsPanel::reveal(const QModelIndex& index) {
    const ProblemModel::Entry entry = model_->entry(index.row()); // Showing its loading refreshes the list.
    Document& document = workbench_.document();
    if (entry.loading) {
        document.setActiveLoading(*entry.loading);
    }
    if (entry.check && entry.check->incident.happens() && model_->isCurrent()) {
        workbench_.analysis().showCase(entry.check->incident);
    }
    if (!entry.diagnostic.elements.empty()) {
        document.selection().reveal(entry.diagnostic.elements);
    }
}

void ProblemsPanel::showCount() {
    const int count = model_->problemCount();
    const bool isEmpty = model_->rowCount() == 0;
    setWindowTitle(count == 0 ? tr("Problems") : tr("Problems (%L1)").arg(count));
    list_->setVisible(!isEmpty);
    const QString unjudged =
        workbench_.analysis().isPreviewing() ? tr("A preview is not checked for cautions.") : tr("Checking…");
    allClear_->say(!isEmpty ? QString() : model_->isJudged() ? tr("No problems.") : unjudged);
    showDetail();
}

// A row is too short for all of a caution, so the chosen one, or else the first row, is given whole with its buttons.
void ProblemsPanel::showDetail() {
    const int row = std::max(0, list_->currentIndex().row());
    const ProblemModel::Entry* entry = row < model_->rowCount() ? &model_->entry(row) : nullptr;
    const bool hasButtons = entry && (entry->caution || entry->offersExcuse);
    detailBar_->setVisible(hasButtons);
    if (!hasButtons) {
        return;
    }
    detailBar_->setEnabled(model_->isJudged());
    detail_->say(toQt(entry->diagnostic.message));
    cautionButtons_->setVisible(entry->caution.has_value());
    excuse_->setVisible(entry->offersExcuse);
    if (entry->caution) {
        cautionButtons_->offerFor(*entry->caution);
    }
}

} // namespace pipewright
