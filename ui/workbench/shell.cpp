#include "workbench/shell.h"

#include "canvas/canvas.h"
#include "canvas/canvas_feed.h"
#include "document/selection.h"
#include "workbench/activity_bar.h"
#include "workbench/banner.h"
#include "workbench/panel_area.h"

#include <QBoxLayout>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>
#include <QUndoStack>

namespace pipewright {

Shell::Shell()
    : canvas_(new Canvas), centre_(new QStackedWidget), canvasColumn_(new QVBoxLayout(new QWidget)),
      banner_(new Banner(centre_, *canvas_)), activity_(new ActivityBar) {
    canvas_->setObjectName("canvas");
    canvasColumn_->setContentsMargins(0, 0, 0, 0);
    canvasColumn_->setSpacing(0);
    canvasColumn_->addWidget(canvas_, 1);
    centre_->addWidget(canvasColumn_->parentWidget());
    setCentralWidget(centre_);
    new CanvasFeed(openDocument, liveAnalysis, studies, *canvas_, canvas_);

    addMenus();
    addMainToolbar();
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    for (const auto& [place, side] : {std::pair{PanelPlace::Left, Qt::LeftDockWidgetArea},
                                      {PanelPlace::Bottom, Qt::BottomDockWidgetArea},
                                      {PanelPlace::Right, Qt::RightDockWidgetArea}}) {
        addDockWidget(side, areas_[place] = new PanelArea(place, this));
    }
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addPermanentWidget(activity_);
    activity_->hide();
    setContextMenuPolicy(Qt::NoContextMenu);
    setAcceptDrops(true);
    resize(1280, 720);

    // Panels go one by one, and a field that loses the focus meanwhile may still make an edit.
    connect(canvas_, &QObject::destroyed, &openDocument, [this] {
        for (QObject* model :
             std::initializer_list<QObject*>{&openDocument, &openDocument.selection(), &openDocument.undoStack(),
                                             &liveAnalysis, &runner, &studies, &variantStandings}) {
            model->blockSignals(true);
        }
    });
    Shell::watch(runner.job(), tr("Designing"));
    Shell::watch(studies.fireJob(), tr("Finding fire flows"));
    Shell::watch(studies.burstJob(), tr("Trying bursts"));
    connect(&liveAnalysis, &LiveAnalysis::caseRefused, this, [this](const QString& why) { notifyError(why); });
    connect(canvas_, &Canvas::backdropMissing, this,
            [this](const QString& file) { notifyError(tr("The background image %1 cannot be read.").arg(file)); });
    connect(&openDocument, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            banner_->hide();
        }
        if (change.opened || onStartPage_) {
            showInCentre(nullptr);
        }
        banner_->dismissStaleError();
    });
}

void Shell::addMenus() {
    for (const auto& [place, title] : {std::pair{MenuPlace::File, tr("&File")},
                                       {MenuPlace::Edit, tr("&Edit")},
                                       {MenuPlace::View, tr("&View")},
                                       {MenuPlace::Network, tr("&Network")},
                                       {MenuPlace::Brief, tr("&Brief")},
                                       {MenuPlace::Design, tr("&Design")},
                                       {MenuPlace::Variants, tr("V&ariants")},
                                       {MenuPlace::Help, tr("&Help")}}) {
        menus_[place] = menuBar()->addMenu(title);
    }
    menus_[MenuPlace::Import] = menu(MenuPlace::File).addMenu(tr("&Import"));
    menus_[MenuPlace::Export] = menu(MenuPlace::File).addMenu(tr("&Export"));
    for (const auto& [place, each] : menus_) {
        if (place != MenuPlace::File && place != MenuPlace::Import && place != MenuPlace::Help) {
            disableOnStartPage(each->menuAction());
        }
    }
}

void Shell::addMainToolbar() {
    toolbar_ = addToolBar(tr("Toolbar"));
    toolbar_->setObjectName("toolbar");
    toolbar_->setMovable(false);
    toolbar_->setIconSize({20, 20});
    for (const ToolbarPlace place : {ToolbarPlace::File, ToolbarPlace::Undo, ToolbarPlace::Tools, ToolbarPlace::Variant,
                                     ToolbarPlace::Loading, ToolbarPlace::Design, ToolbarPlace::Output}) {
        // Each group ends in a marker before which its actions go. Only those between groups of icons are seen.
        toolbarEnds_[place] = toolbar_->addSeparator();
        toolbarEnds_[place]->setVisible(place <= ToolbarPlace::Tools);
        if (place == ToolbarPlace::Loading) {
            auto* gap = new QWidget;
            gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
            toolbar_->addWidget(gap);
        }
    }
}

void Shell::addAction(MenuPlace place, QAction* action) {
    menu(place).addAction(action);
}

void Shell::addToToolbar(ToolbarPlace place, QAction* action) {
    toolbar_->insertAction(toolbarEnds_.at(place), action);
    auto* button = qobject_cast<QToolButton*>(toolbar_->widgetForAction(action));
    if (button == nullptr) {
        return;
    }
    if (place >= ToolbarPlace::Design) {
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    if (const QString keys = action->shortcut().toString(QKeySequence::NativeText);
        !keys.isEmpty() && !action->toolTip().contains(u'(' + keys)) {
        action->setToolTip(QStringLiteral("%1 (%2)").arg(action->toolTip(), keys));
    }
}

void Shell::addPanel(PanelPlace place, int order, const QString& title, QWidget* panel) {
    panelArea(place).add(order, title, panel);
}

void Shell::showPanel(QWidget* panel) {
    for (const auto& area : areas_) {
        if (area.second->bringForward(panel)) {
            return;
        }
    }
}

void Shell::addCanvasBar(QWidget* bar) {
    canvasColumn_->addWidget(bar);
}

void Shell::showInCentre(QWidget* view) {
    QWidget* page = view != nullptr ? view : canvasColumn_->parentWidget();
    if (centre_->indexOf(page) < 0) {
        centre_->addWidget(page);
    }
    // A page that is not shown must not set the least size of the window.
    centre_->currentWidget()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    page->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    centre_->setCurrentWidget(page);
    banner_->raise();
    setOnStartPage(false);
    if (view == nullptr) {
        canvas_->setFocus();
    }
}

void Shell::showStartPage(QWidget* page) {
    showInCentre(page);
    setOnStartPage(true);
}

void Shell::setOnStartPage(bool on) {
    onStartPage_ = on;
    toolbar_->setVisible(!on);
    statusBar()->setVisible(!on);
    for (const auto& area : areas_) {
        area.second->setAside(on);
    }
    for (QAction* action : projectActions_) {
        action->setEnabled(!on);
    }
}

void Shell::acceptDrops(const QStringList& endings, std::function<void(const QString& file)> open) {
    for (const QString& ending : endings) {
        openers_[ending.toLower()] = open;
    }
}

void Shell::dragEnterEvent(QDragEnterEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    if (!urls.isEmpty() && urls.front().isLocalFile()) {
        event->acceptProposedAction();
    }
}

void Shell::dropEvent(QDropEvent* event) {
    // Of several files, such as the parts of a shapefile, the first that can be opened is meant.
    for (const QUrl& url : event->mimeData()->urls()) {
        const auto opener = openers_.find(QFileInfo(url.toLocalFile()).suffix().toLower());
        if (opener != openers_.end()) {
            // It may open a dialog, which must not hold up the program that the file came from.
            QMetaObject::invokeMethod(
                this, [open = opener->second, file = url.toLocalFile()] { open(file); }, Qt::QueuedConnection);
            event->acceptProposedAction();
            return;
        }
    }
    QStringList endings;
    for (const auto& opener : openers_) {
        endings << u'.' + opener.first;
    }
    notifyError(tr("That kind of file cannot be opened. Drop one of these: %1.").arg(endings.join(", ")));
}

void Shell::watch(Job& job, const QString& activity) {
    activity_->watch(job, activity);
    job.disconnect(banner_);
    connect(&job, &Job::failed, banner_, [this](const QString& message) { notifyError(message); });
}

void Shell::notify(const QString& message) {
    banner_->present(Tone::Normal, message);
}

void Shell::notifyWarning(const QString& message) {
    banner_->present(Tone::Warning, message);
}

void Shell::notifyError(const QString& message) {
    banner_->present(Tone::Error, message);
}

} // namespace pipewright
