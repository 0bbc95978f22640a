#include "widgets/plain_text.h"
#include "window/parts.h"
#include "window/project_files.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QDir>
#include <QLocale>
#include <QMenu>

namespace pipewright {
namespace {

/// A submenu that is filled each time that it opens.
QAction* changingMenu(QMenu& parent, const QString& title, std::function<void(QMenu&)> fill) {
    auto* menu = new QMenu(title, &parent);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill = std::move(fill)] {
        menu->clear();
        fill(*menu);
        if (menu->isEmpty()) {
            menu->addAction(Shell::tr("None"))->setEnabled(false);
        }
    });
    return menu->menuAction();
}

QList<QAction*> openingMenus(QMenu& menu, ProjectFiles& files) {
    const auto addRecent = [&files](QMenu& list) {
        for (const QString& file : recentFiles()) {
            list.addAction(withoutMnemonic(QDir::toNativeSeparators(file)), [&files, file] { files.open({file}); });
        }
    };
    const auto addExamples = [&files](QMenu& list) {
        for (const Example& example : builtInExamples()) {
            list.addAction(withoutMnemonic(example.title), [&files, example] { files.open({example.file}); });
        }
    };
    const auto addLostWork = [&files](QMenu& list) {
        for (const LostWork& work : files.autosave().findLostWork()) {
            list.addAction(withoutMnemonic(work.name() + ", " + QLocale().toString(work.time, QLocale::ShortFormat)),
                           [&files, work] { files.recover(work); });
        }
    };
    return {changingMenu(menu, Shell::tr("Open &recent"), addRecent),
            changingMenu(menu, Shell::tr("Open e&xample"), addExamples),
            changingMenu(menu, Shell::tr("Reco&ver unsaved work"), addLostWork)};
}

} // namespace

void installFileMenu(Shell& shell, ProjectFiles& files) {
    QMenu& menu = shell.menu(MenuPlace::File);
    QAction* newSi = makeAction(&shell, {"newSi", Shell::tr("&New in SI units"), {QKeySequence::New}, "file-new"},
                                [&files] { files.startNew(FlowUnit::Lps); });
    QAction* newUs = makeAction(&shell, {"newUs", Shell::tr("New in &US units"), {Qt::CTRL | Qt::SHIFT | Qt::Key_N}},
                                [&files] { files.startNew(FlowUnit::Gpm); });
    QAction* newAlike = makeAction(&shell, {"new", Shell::tr("New"), {}, "file-new"},
                                   [&] { files.startNew(shell.document().flowUnit()); });
    QAction* open = makeAction(&shell, {"open", Shell::tr("&Open…"), {QKeySequence::Open}, "file-open"},
                               [&files] { files.askToOpen(); });
    QAction* save =
        makeAction(&shell, {"save", Shell::tr("&Save"), {QKeySequence::Save}, "file-save"}, [&files] { files.save(); });
    QAction* saveAs = makeAction(&shell, {"saveAs", Shell::tr("Save &as…"), {Qt::CTRL | Qt::SHIFT | Qt::Key_S}},
                                 [&files] { files.askToSaveAs(); });

    QAction* imports = shell.menu(MenuPlace::Import).menuAction();
    menu.insertActions(imports, QList{newSi, newUs, open} + openingMenus(menu, files));
    menu.insertSeparator(imports);
    menu.insertActions(imports, {save, saveAs});
    menu.insertSeparator(imports);
    menu.addSeparator();
    QAction* close = addCommand(shell, MenuPlace::File, {"close", Shell::tr("&Close project"), {Qt::CTRL | Qt::Key_W}},
                                [&files] { files.close(); });
    addCommand(shell, MenuPlace::File, {"quit", Shell::tr("&Quit"), {Qt::CTRL | Qt::Key_Q}},
               [&shell] { shell.close(); });
    for (QAction* action : {save, saveAs, close}) {
        shell.disableOnStartPage(action);
    }
    for (QAction* action : {newAlike, open, save}) {
        shell.addToToolbar(ToolbarPlace::File, action);
    }
}

} // namespace pipewright
