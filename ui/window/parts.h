#pragma once

// The parts of the main window that are not features of their own. Each adds itself to the shell.
namespace pipewright {

class Editor;
class ProjectFiles;
class Shell;

void installFileMenu(Shell& shell, ProjectFiles& files);
void installWelcome(Shell& shell, ProjectFiles& files);
void installTools(Shell& shell, Editor& editor);
void installEditMenus(Shell& shell, Editor& editor);
void installFindBar(Shell& shell);
void installViewMenu(Shell& shell);
void installDisplayOptions(Shell& shell);
void installLoadingChooser(Shell& shell);
void installDesignActions(Shell& shell, Editor& editor);
/// For a network in which nothing is to be chosen. It designs once some pipes have been declared new.
void askWhatIsNew(Shell& shell, Editor& editor);
void installStatusBar(Shell& shell);
void installHelp(Shell& shell);

} // namespace pipewright
