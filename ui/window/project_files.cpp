#include "window/project_files.h"

#include "document/document.h"
#include "editing/starter.h"
#include "widgets/number_text.h"
#include "widgets/save_dialog.h"
#include "widgets/typing_watch.h"
#include "workbench/actions.h"
#include "workbench/workbench.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QUndoStack>

namespace pipewright {
namespace {

class Question : public QMessageBox {
public:
    Question(QWidget& window, const QString& question, const QString& consequence) : QMessageBox(&window) {
        setWindowTitle(QCoreApplication::applicationName());
        setIcon(QMessageBox::Warning);
        setTextFormat(Qt::PlainText);
        setText(question);
        setInformativeText(consequence);
    }
};

bool isProjectFile(const QString& file) {
    return !isBuiltIn(file) && file.endsWith(".pwn", Qt::CaseInsensitive);
}

bool isEpanetFile(const QString& file) {
    return !isBuiltIn(file) && !isProjectFile(file);
}

/// Gives the logo and the background images absolute paths, so that a project that leaves `folder` still finds them.
void pinImages(Project& project, const QDir& folder) {
    const auto pin = [&](std::string& file) {
        if (const QFileInfo image(folder, toQt(file)); image.isFile()) {
            file = image.absoluteFilePath().toStdString();
        }
    };
    pin(project.info.logoFile);
    changeEveryVariant(project, [&](Scenario& scenario) {
        if (std::optional<Backdrop>& backdrop = scenario.network.settings.map.backdrop) {
            pin(backdrop->imageFile);
        }
    });
}

} // namespace

ProjectFiles::ProjectFiles(Workbench& workbench)
    : QObject(&workbench.window()), workbench_(workbench), autosave_(workbench.document()) {
    workbench.watch(reader_, tr("Opening"));
    workbench.acceptDrops({"pwn", "inp"}, [this](const QString& file) { open({file}); });
    connect(&autosave_, &Autosave::failed, this, [this](const QString& message) { workbench_.notifyError(message); });
}

void ProjectFiles::startNew(FlowUnit flowUnit) {
    if (mayDropChanges()) {
        reader_.abandon();
        workbench_.document().reset(blankProject(flowUnit));
        emit startedNew();
    }
}

void ProjectFiles::askToOpen() {
    const QString file =
        QFileDialog::getOpenFileName(&workbench_.window(), tr("Open"), QFileInfo(recentFiles().value(0)).path(),
                                     tr("Projects and EPANET networks (*.pwn *.inp *.INP);;All files (*)"));
    if (!file.isEmpty()) {
        open({file});
    }
}

void ProjectFiles::open(const OpenRequest& request) {
    // The question comes once the file is known to be good, and so covers edits that were made while it was read.
    reader_.start(
        [request](const JobContext& context) {
            ReadyProject ready = readProject(request);
            Scenario& base = ready.opened.project.base;
            if (isEpanetFile(request.file) && request.brief.isEmpty() && base.brief == Brief{}) {
                base.brief = starterBriefFor(base.network);
            }
            return context.stop.stop_requested() ? std::nullopt : std::optional(std::move(ready));
        },
        [this, request](std::optional<ReadyProject> ready) {
            const Document& document = workbench_.document();
            const bool wasModified = document.isModified();
            if (!ready || !mayDropChanges()) {
                return;
            }
            if (wasModified && !document.isModified() && QFileInfo(request.file) == QFileInfo(document.file())) {
                open(request); // The user has just saved over what was read.
            } else {
                show(request, std::move(*ready));
            }
        });
}

void ProjectFiles::show(const OpenRequest& request, ReadyProject ready) {
    Document& document = workbench_.document();
    const QString path = QFileInfo(request.file).absoluteFilePath();
    const bool hasFaults = hasErrors(ready.opened.diagnostics);
    document.reset(std::move(ready.opened.project), {path, isProjectFile(path), std::move(ready.opened.diagnostics)});
    document.setActiveVariant(ready.variant);
    if (isProjectFile(path) && !request.brief.isEmpty()) {
        document.undoStack().resetClean();
    }
    if (!isBuiltIn(path)) {
        rememberFile(path);
    }
    if (hasFaults) {
        workbench_.notifyError(tr("%1 has faults. They are listed under Problems.").arg(QFileInfo(path).fileName()));
    } else if (!autosave_.findLostWork().empty()) {
        workbench_.notifyError(tr("Unsaved work from an earlier run was kept. See File > Recover unsaved work."));
    } else if (ready.placedNodes > 0) {
        workbench_.notify(tr("Nodes without coordinates were laid out automatically: %1.").arg(ready.placedNodes));
    }
}

void ProjectFiles::recover(const LostWork& work) {
    reader_.start([work](const JobContext&) { return readProject({work.copy}); },
                  [this, work](ReadyProject ready) {
                      if (!mayDropChanges()) {
                          return;
                      }
                      // A file that was saved after the crash is not to be overwritten without a word.
                      const bool fileIsNewer = QFileInfo(work.source).lastModified() > work.time;
                      Document& document = workbench_.document();
                      document.reset(std::move(ready.opened.project), {work.source, work.wasSaved && !fileIsNewer});
                      document.undoStack().resetClean();
                      autosave_.adopt(work);
                      workbench_.notify(tr("Your work is back. It has not been saved yet."));
                  });
}

bool ProjectFiles::save() {
    commitTyping();
    const Document& document = workbench_.document();
    if (document.file().isEmpty()) {
        return askToSaveAs();
    }
    if (document.fileChangedOnDisk()) {
        Question question(workbench_.window(),
                          tr("%1 has been changed by something else since you opened or saved it.")
                              .arg(QFileInfo(document.file()).fileName()),
                          tr("If you overwrite it, those changes are lost."));
        QPushButton* overwrite = question.addButton(tr("Overwrite"), QMessageBox::DestructiveRole);
        QPushButton* elsewhere = question.addButton(tr("Save as…"), QMessageBox::AcceptRole);
        question.addButton(QMessageBox::Cancel);
        question.setDefaultButton(elsewhere);
        question.exec();
        if (question.clickedButton() != overwrite) {
            return question.clickedButton() == elsewhere && askToSaveAs();
        }
    }
    return saveTo(document.file());
}

bool ProjectFiles::askToSaveAs() {
    commitTyping();
    const QString file =
        askForFileToSave(&workbench_.window(), tr("Save as"), workbench_.document().suggestedFile("pwn"),
                         tr("Pipewright projects (*.pwn)"));
    return !file.isEmpty() && saveTo(file);
}

bool ProjectFiles::saveTo(const QString& file) {
    Document& document = workbench_.document();
    if (const QDir folder(document.folder()); folder != QFileInfo(file).absoluteDir()) {
        document.editProject(tr("Keep track of images"), [&](Project& project) { pinImages(project, folder); });
    }
    try {
        document.saveAs(file);
        rememberFile(file);
        return true;
    } catch (const std::exception& error) {
        workbench_.notifyError(tr("%1\nYour work is still here. To save it elsewhere, choose File > Save as.")
                                   .arg(QString::fromUtf8(error.what())));
        return false;
    }
}

bool ProjectFiles::close() {
    if (!mayDropChanges()) {
        return false;
    }
    reader_.abandon();
    workbench_.document().reset(blankProject(workbench_.document().flowUnit()));
    emit closed();
    return true;
}

bool ProjectFiles::mayDropChanges() {
    commitTyping();
    const Document& document = workbench_.document();
    if (!document.isModified()) {
        return true;
    }
    Question question(workbench_.window(), tr("Save the changes to %1?").arg(document.name()),
                      tr("If you do not, they are lost."));
    question.setStandardButtons(QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

} // namespace pipewright
