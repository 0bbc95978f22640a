#pragma once

#include "model/edit.h"
#include "model/project.h"

#include <QObject>

class QUndoStack;

// The open project, with its undo stack and selection. Every change goes through the Document, and views follow its
// signal and read immutable snapshots, which workers may keep.
namespace pipewright {

class Selection;

/// What an edit, an undo or a switch changed, so that views update only that.
struct DocumentChange {
    bool replaced = false; // Another project or variant is shown: reload everything.
    bool opened = false;   // Another project, rather than another variant. It comes with `replaced`.
    bool undone = false;   // An undo or a redo, rather than a new edit.
    bool variants = false; // The list of variants, or any variant's changes or design.
    bool design = false;   // The active variant's design.
    bool info = false;
    bool loading = false; // Another loading is shown.
    Edit edit;            // From the active scenario as it was to what it is; empty when replaced.
};

/// Where a project came from.
struct ProjectSource {
    QString path;                        // Empty for a new project.
    bool isOwnFile = false;              // Saving may write to it, as it may not to an EPANET file or an example.
    std::vector<Diagnostic> diagnostics; // What its reader said.
};

/// The open project. Every change goes through it, and becomes one undo step.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    const Project& project() const;
    std::size_t activeVariant() const;
    /// The active variant, resolved. It never changes, so a worker may keep it.
    std::shared_ptr<const Scenario> snapshot() const;
    std::shared_ptr<const Scenario> snapshotOf(std::size_t variant) const;
    /// These two last until the next change.
    const Network& network() const;
    const Brief& brief() const;
    FlowUnit flowUnit() const;
    /// The active variant's design, or null.
    std::shared_ptr<const DesignResult> result() const;
    /// Whether the variant has a design that was made for other inputs.
    bool isOutOfDate(std::size_t variant) const;
    /// The fingerprint of snapshotOf(variant), worked out once.
    std::uint64_t fingerprintOf(std::size_t variant) const;
    /// The loading that views show.
    std::size_t activeLoading() const;

    /// Opens another project, and clears the undo stack.
    void reset(Project project, ProjectSource source = {});
    void setActiveVariant(std::size_t variant);
    void setActiveLoading(std::size_t loading);

    /// Runs `change` on a copy of the active scenario. If it throws or changes nothing, the document is untouched.
    /// Lengths that follow the drawing are measured again afterwards.
    void edit(const QString& undoText, const std::function<void(Scenario&)>& change);
    /// The same for the whole project: variants, designs, renames and project information.
    void editProject(const QString& undoText, const std::function<void(Project&)>& change);
    /// Like editProject(), but it joins the last undo step, whose consequence it is.
    void amendProject(const QString& undoText, const std::function<void(Project&)>& change);

    /// Empty until the project has a file of its own.
    QString file() const;
    /// That of its file or its source, without the ending, or "Untitled".
    QString name() const;
    /// Where its file or its source lies, or else the working folder. Relative paths in the project start here.
    QString folder() const;
    /// A path beside the project for a save dialog, such as suggestedFile("pdf").
    QString suggestedFile(const QString& ending) const;
    /// Whether something else has written to file() since it was opened or saved.
    bool fileChangedOnDisk() const;
    /// Throws an InputError, and leaves the earlier file whole, if it fails.
    void saveAs(const QString& file);
    bool isModified() const;
    /// What the reader said of the file that was opened.
    const std::vector<Diagnostic>& fileDiagnostics() const;

    QUndoStack& undoStack() const;
    Selection& selection() const;

signals:
    void changed(const pipewright::DocumentChange& change);
    void fileStateChanged();

private:
    class Step;
    struct Outline;
    struct State;
    enum class Joining { OwnStep, LastStep };

    void record(const QString& undoText, const std::function<void(Project&)>& change, Joining joining);
    void restore(const Edit& baseEdit, const Outline& outline, DocumentChange change);
    void announce(DocumentChange change);

    std::unique_ptr<State> state_;
};

} // namespace pipewright
