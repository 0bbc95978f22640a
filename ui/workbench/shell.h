#pragma once

#include "document/document.h"
#include "jobs/design_runner.h"
#include "jobs/emergency_studies.h"
#include "jobs/live_analysis.h"
#include "workbench/standings.h"
#include "workbench/workbench.h"

#include <QCoreApplication>
#include <QMainWindow>
#include <map>
#include <vector>

class QBoxLayout;
class QStackedWidget;

namespace pipewright {

class ActivityBar;
class Banner;
class PanelArea;

/// A base of Shell that comes before the window, so that these outlive every widget that refers to them.
struct ShellModels {
    Document openDocument;
    LiveAnalysis liveAnalysis{openDocument};
    DesignRunner runner{openDocument, liveAnalysis};
    EmergencyStudies studies{openDocument, liveAnalysis, runner};
    Standings variantStandings{openDocument, liveAnalysis, runner};
};

/// The window without its features: a live canvas, and the places where features put themselves.
class Shell : private ShellModels, public QMainWindow, public Workbench {
    Q_DECLARE_TR_FUNCTIONS(Shell)

public:
    Shell();

    QMainWindow& window() override { return *this; }
    Document& document() override { return openDocument; }
    LiveAnalysis& analysis() override { return liveAnalysis; }
    DesignRunner& designRunner() override { return runner; }
    EmergencyStudies& emergencies() override { return studies; }
    Canvas& canvas() override { return *canvas_; }
    Standings& standings() override { return variantStandings; }

    using QMainWindow::addAction;
    void addAction(MenuPlace place, QAction* action) override;
    void addToToolbar(ToolbarPlace place, QAction* action) override;
    void addPanel(PanelPlace place, int order, const QString& title, QWidget* panel) override;
    void showPanel(QWidget* panel) override;
    void addCanvasBar(QWidget* bar) override;
    void showInCentre(QWidget* view) override;
    void acceptDrops(const QStringList& endings, std::function<void(const QString& file)> open) override;
    void watch(Job& job, const QString& activity) override;
    void notify(const QString& message) override;
    void notifyWarning(const QString& message) override;
    void notifyError(const QString& message) override;

    QMenu& menu(MenuPlace place) const { return *menus_.at(place); }
    PanelArea& panelArea(PanelPlace place) const { return *areas_.at(place); }
    ActivityBar& activityBar() const { return *activity_; }

    /// Gives the whole window to a page, until the document changes or another view is shown.
    void showStartPage(QWidget* page);
    bool isOnStartPage() const { return onStartPage_; }
    /// For an action that needs a project and is in a menu that the start page keeps.
    void disableOnStartPage(QAction* action) { projectActions_.push_back(action); }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addMenus();
    void addMainToolbar();
    void setOnStartPage(bool on);

    Canvas* canvas_;
    QStackedWidget* centre_;
    QBoxLayout* canvasColumn_;
    QToolBar* toolbar_ = nullptr;
    Banner* banner_;
    ActivityBar* activity_;
    std::map<MenuPlace, QMenu*> menus_;
    std::map<ToolbarPlace, QAction*> toolbarEnds_;
    std::map<PanelPlace, PanelArea*> areas_;
    std::map<QString, std::function<void(const QString&)>> openers_;
    std::vector<QAction*> projectActions_;
    bool onStartPage_ = false;
};

} // namespace pipewright
