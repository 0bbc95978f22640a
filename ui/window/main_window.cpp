#include "window/main_window.h"

#include "brief/install.h"
#include "canvas/canvas.h"
#include "canvas/tools/editor.h"
#include "charts/install.h"
#include "compare/install.h"
#include "exchange/install.h"
#include "panels/install.h"
#include "period/install.h"
#include "report/install.h"
#include "solvers/install.h"
#include "widgets/icons.h"
#include "window/parts.h"
#include "window/project_files.h"
#include "workbench/panel_area.h"

#include <QAction>
#include <QCloseEvent>
#include <QScreen>
#include <QSettings>
#include <algorithm>
#include <array>

namespace pipewright {

MainWindow::MainWindow() : editor_(new Editor(document(), canvas(), this)), files_(new ProjectFiles(*this)) {
    setWindowIcon(icon("pipewright"));
    document().reset(blankProject(FlowUnit::Lps));
    installFileMenu(*this, *files_);
    installTools(*this, *editor_);
    installEditMenus(*this, *editor_);
    installFindBar(*this);
    installViewMenu(*this);
    installDisplayOptions(*this);
    installDesignActions(*this, *editor_);
    installStatusBar(*this);
    installFeatures();
    installLoadingChooser(*this); // Its text varies in width, so it comes after the buttons.
    installHelp(*this);
    restoreLayout();
    installWelcome(*this, *files_);

    connect(editor_, &Editor::refused, this, &Shell::notifyError);
    connect(files_, &ProjectFiles::startedNew, this, [this] { editor_->setTool(ToolKind::Reservoir); });
    connect(&document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(&document(), &Document::changed, this, &MainWindow::showTitle);
    connect(files_, &ProjectFiles::closed, this, &MainWindow::showTitle);
    showTitle();
}

void MainWindow::installFeatures() {
    installPanels(*this);
    installBrief(*this);
    installPeriod(*this);
    installCharts(*this);
    installSolvers(*this);
    installCompare(*this);
    installReport(*this);
    installExchange(*this);
}

void MainWindow::showTitle() {
    setWindowTitle(isOnStartPage() ? "Pipewright[*]" : document().name() + "[*] – Pipewright");
    setWindowModified(document().isModified());
}

void MainWindow::restoreLayout() {
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/geometry").toByteArray())) {
        const QSize roomy(1600, 960);
        resize(roomy.boundedTo(screen()->availableSize()));
        setWindowState(size() == roomy ? Qt::WindowNoState : Qt::WindowMaximized);
    }
    const std::array<std::pair<PanelPlace, int>, 3> sizes{{{PanelPlace::Left, 224},
                                                           {PanelPlace::Right, std::max(310, width() / 5)},
                                                           {PanelPlace::Bottom, height() * 3 / 10}}};
    for (const auto& [place, usualSize] : sizes) {
        PanelArea& area = panelArea(place);
        const QString key = "layout/" + area.objectName();
        area.setPreferredSize(settings.value(key + "Size", usualSize).toInt());
        area.toggle()->setChecked(settings.value(key + "Shown", true).toBool());
    }
}

void MainWindow::rememberLayout() const {
    QSettings settings;
    settings.setValue("layout/geometry", saveGeometry());
    for (const PanelPlace place : {PanelPlace::Left, PanelPlace::Right, PanelPlace::Bottom}) {
        const PanelArea& area = panelArea(place);
        const QString key = "layout/" + area.objectName();
        settings.setValue(key + "Size", area.preferredSize());
        settings.setValue(key + "Shown", area.toggle()->isChecked());
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->close());
    if (event->isAccepted()) {
        rememberLayout();
    }
}

} // namespace pipewright
