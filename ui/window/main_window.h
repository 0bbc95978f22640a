#pragma once

#include "workbench/shell.h"

// The application itself: it installs the features on the workbench, and adds the menus, files, autosave and help.
namespace pipewright {

class Editor;
class ProjectFiles;

/// The shell with every feature installed. It starts on the welcome view, as it was last laid out.
class MainWindow : public Shell {
public:
    MainWindow();

    ProjectFiles& files() const { return *files_; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void installFeatures();
    void showTitle();
    void restoreLayout();
    void rememberLayout() const;

    Editor* editor_;
    ProjectFiles* files_;
};

} // namespace pipewright
