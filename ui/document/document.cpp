#include "document/document.h"

#include "document/selection.h"
#include "editing/element_access.h"
#include "io/files.h"
#include "model/edit.h"
#include "model/geometry.h"
#include "model/network_index.h"

#include <QCryptographicHash>
#include <QDir>
#include <QFileInfo>
#include <QUndoStack>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

bool sameVariants(const std::vector<Variant>& a, const std::vector<Variant>& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Variant& x, const Variant& y) {
        const bool sameChanges = x.changes == y.changes || (x.changes && y.changes && *x.changes == *y.changes);
        return x.name == y.name && sameChanges && x.result == y.result && x.designedInputs == y.designedInputs;
    });
}

/// Where the variant at `position` of `before` went: it was moved, renamed or removed.
std::size_t followVariant(const std::vector<Variant>& before, std::size_t position, const std::vector<Variant>& after) {
    const auto found = std::find_if(after.begin(), after.end(),
                                    [&](const Variant& variant) { return variant.name == before[position].name; });
    return found != after.end() ? found - after.begin() : std::min(position, after.size() - 1);
}

/// A brief without loadings has one: the network as it is.
std::size_t loadingCount(const Brief& brief) {
    return std::max<std::size_t>(1, brief.loadings.size());
}

QByteArray digestOf(const QString& path) {
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return !path.isEmpty() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result() : QByteArray();
}

std::vector<ElementRef> stillPresent(std::vector<ElementRef> elements, const Network& network) {
    if (elements.empty()) {
        return elements;
    }
    const NetworkIndex index(network);
    std::erase_if(elements, [&](const ElementRef& element) {
        if (element.kind == ElementKind::Node) {
            return index.node(element.id) == kNone;
        }
        return element.kind == ElementKind::Link ? index.link(element.id) == kNone : !hasElement(network, element);
    });
    return elements;
}

} // namespace

/// All of a project but its base. It is cheap to copy, so an undo step keeps it whole.
struct Document::Outline {
    ProjectInfo info;
    std::vector<Variant> variants;
    std::size_t active = 0;
};

struct Document::State {
    struct Resolved {
        std::shared_ptr<const Scenario> scenario;
        std::optional<std::uint64_t> fingerprint;
    };

    Project project;
    std::vector<Resolved> resolved{1}; // By variant, filled on demand.
    std::size_t active = 0;
    std::size_t loading = 0;
    ProjectSource source;
    QByteArray fileDigest;
    QUndoStack undoStack;
    Selection selection;
};

class Document::Step : public QUndoCommand {
public:
    Step(Document& document, Edit baseEdit, Outline before, Outline after, Joining joining)
        : document_(document), baseEdit_(std::move(baseEdit)), before_(std::move(before)), after_(std::move(after)),
          joining_(joining) {}

    void undo() override { document_.restore(reversed(baseEdit_), before_, {.undone = true}); }
    void redo() override {
        // record() makes the change once the step is on the stack, so that those who hear of it may edit in turn.
        if (std::exchange(pushed_, true)) {
            document_.restore(baseEdit_, after_, {.undone = true});
        }
    }

    int id() const override { return 1; }
    bool mergeWith(const QUndoCommand* command) override {
        const auto* next = static_cast<const Step*>(command);
        if (next->joining_ == Joining::OwnStep || !next->baseEdit_.empty()) {
            return false;
        }
        after_ = next->after_;
        return true;
    }

private:
    Document& document_;
    Edit baseEdit_;
    Outline before_;
    Outline after_;
    Joining joining_;
    bool pushed_ = false;
};

Document::Document(QObject* parent) : QObject(parent), state_(std::make_unique<State>()) {
    connect(&state_->undoStack, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    // The stack signals as it is cleared, when there is no document left to ask.
    state_->undoStack.blockSignals(true);
}

const Project& Document::project() const {
    return state_->project;
}

std::size_t Document::activeVariant() const {
    return state_->active;
}

std::shared_ptr<const Scenario> Document::snapshot() const {
    return snapshotOf(state_->active);
}

std::shared_ptr<const Scenario> Document::snapshotOf(std::size_t variant) const {
    std::shared_ptr<const Scenario>& scenario = state_->resolved.at(variant).scenario;
    if (!scenario) {
        scenario = std::make_shared<const Scenario>(resolve(state_->project, variant));
    }
    return scenario;
}

const Network& Document::network() const {
    return snapshot()->network;
}

const Brief& Document::brief() const {
    return snapshot()->brief;
}

FlowUnit Document::flowUnit() const {
    return network().settings.flowUnit;
}

std::shared_ptr<const DesignResult> Document::result() const {
    return state_->project.variants[state_->active].result;
}

bool Document::isOutOfDate(std::size_t variant) const {
    const Variant& held = state_->project.variants.at(variant);
    return held.result && held.designedInputs != fingerprintOf(variant);
}

std::uint64_t Document::fingerprintOf(std::size_t variant) const {
    std::optional<std::uint64_t>& known = state_->resolved.at(variant).fingerprint;
    if (!known) {
        known = fingerprint(*snapshotOf(variant));
    }
    return *known;
}

std::size_t Document::activeLoading() const {
    return state_->loading;
}

void Document::reset(Project project, ProjectSource source) {
    state_->project = std::move(project);
    state_->resolved.assign(state_->project.variants.size(), {});
    state_->active = 0;
    state_->loading = 0;
    state_->source = std::move(source);
    state_->fileDigest = digestOf(file());
    announce({.replaced = true, .opened = true, .variants = true, .design = true, .info = true, .loading = true});
    state_->undoStack.clear();
    emit fileStateChanged();
}

void Document::setActiveVariant(std::size_t variant) {
    if (variant != state_->active && variant < state_->project.variants.size()) {
        state_->active = variant;
        announce({.replaced = true, .design = true});
    }
}

void Document::setActiveLoading(std::size_t loading) {
    if (loading != state_->loading && loading < loadingCount(brief())) {
        state_->loading = loading;
        announce({.loading = true});
    }
}

void Document::edit(const QString& undoText, const std::function<void(Scenario&)>& change) {
    const std::shared_ptr<const Scenario> before = snapshot();
    Scenario after = *before;
    change(after);
    if (after == *before) {
        return;
    }
    followDrawing(after.network);
    editProject(undoText, [&](Project& project) { setScenario(project, state_->active, std::move(after)); });
}

void Document::editProject(const QString& undoText, const std::function<void(Project&)>& change) {
    record(undoText, change, Joining::OwnStep);
}

void Document::amendProject(const QString& undoText, const std::function<void(Project&)>& change) {
    record(undoText, change, Joining::LastStep);
}

void Document::record(const QString& undoText, const std::function<void(Project&)>& change, Joining joining) {
    const Project& now = state_->project;
    Project next = now;
    change(next);
    const Edit baseEdit = difference(now.base, next.base);
    if (baseEdit.empty() && now.info == next.info && sameVariants(now.variants, next.variants)) {
        return;
    }
    const Outline after{next.info, next.variants, followVariant(now.variants, state_->active, next.variants)};
    auto* step = new Step(*this, baseEdit, {now.info, now.variants, state_->active}, after, joining);
    step->setText(undoText);
    state_->undoStack.push(step);
    restore(baseEdit, after, {});
}

void Document::restore(const Edit& baseEdit, const Outline& outline, DocumentChange change) {
    Project& project = state_->project;
    const std::shared_ptr<const Scenario> shown = snapshot();
    change.replaced = outline.active != state_->active ||
                      (outline.variants.size() != project.variants.size() &&
                       outline.variants[outline.active].name != project.variants[outline.active].name);
    change.variants = !sameVariants(project.variants, outline.variants);
    change.design = change.replaced || outline.variants[outline.active].result != result();
    change.info = project.info != outline.info;

    std::vector<State::Resolved> resolved(outline.variants.size());
    for (std::size_t i = 0; baseEdit.empty() && i < std::min(resolved.size(), project.variants.size()); ++i) {
        if (outline.variants[i].changes == project.variants[i].changes) {
            resolved[i] = state_->resolved[i];
        }
    }
    applyEdit(baseEdit, project.base);
    project.info = outline.info;
    project.variants = outline.variants;
    state_->resolved = std::move(resolved);
    state_->active = outline.active;

    if (!change.replaced && snapshot() != shown) {
        change.edit = outline.active == 0 ? baseEdit : difference(*shown, *snapshot());
        if (change.edit.empty()) {
            state_->resolved[outline.active].scenario = shown; // Results for it stay current.
        }
    }
    announce(std::move(change));
}

void Document::announce(DocumentChange change) {
    if (state_->loading >= loadingCount(brief())) {
        state_->loading = 0;
        change.loading = true;
    }
    // No view may find a removed element selected, nor hear of the selection before it has heard of the change.
    Selection& picked = state_->selection;
    const std::size_t count = picked.elements().size();
    {
        const QSignalBlocker blocker(picked);
        picked.set(change.opened ? std::vector<ElementRef>() : stillPresent(picked.elements(), network()));
    }
    const bool shrank = picked.elements().size() != count;
    emit changed(change);
    if (shrank) {
        emit picked.changed();
    }
}

QString Document::file() const {
    return state_->source.isOwnFile ? state_->source.path : QString();
}

QString Document::name() const {
    const QString& path = state_->source.path;
    return path.isEmpty() ? tr("Untitled") : QFileInfo(path).completeBaseName();
}

QString Document::folder() const {
    const QString& path = state_->source.path;
    const bool onDisk = !path.isEmpty() && !path.startsWith(u':');
    return onDisk ? QFileInfo(path).absolutePath() : QDir::currentPath();
}

QString Document::suggestedFile(const QString& ending) const {
    return QDir(folder()).filePath(name() + u'.' + ending);
}

bool Document::fileChangedOnDisk() const {
    const QByteArray digest = digestOf(file());
    return !digest.isEmpty() && digest != state_->fileDigest;
}

void Document::saveAs(const QString& file) {
    saveProject(state_->project, QFileInfo(file).filesystemAbsoluteFilePath());
    state_->source.path = QFileInfo(file).absoluteFilePath();
    state_->source.isOwnFile = true;
    state_->fileDigest = digestOf(file);
    state_->undoStack.setClean();
    emit fileStateChanged();
}

bool Document::isModified() const {
    return !state_->undoStack.isClean();
}

const std::vector<Diagnostic>& Document::fileDiagnostics() const {
    return state_->source.diagnostics;
}

QUndoStack& Document::undoStack() const {
    return state_->undoStack;
}

Selection& Document::selection() const {
    return state_->selection;
}

} // namespace pipewright
