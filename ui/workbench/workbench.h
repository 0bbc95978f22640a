#pragma once

#include <QObject>
#include <QStringList>
#include <functional>

class QAction;
class QMainWindow;
class QWidget;

// What the main window offers its features: the document, the canvas, the running solvers, and places for their
// commands and panels. Features know this interface and not the window.
namespace pipewright {

class Canvas;
class DesignRunner;
class Document;
class EmergencyStudies;
class Job;
class LiveAnalysis;
class Standings;

enum class MenuPlace { File, Import, Export, Edit, View, Network, Brief, Design, Variants, Help };
enum class ToolbarPlace { File, Undo, Tools, Variant, Loading, Design, Output };
enum class PanelPlace { Left, Right, Bottom };

/// What the main window offers its features. Each feature has one install function that adds itself through this.
class Workbench {
public:
    virtual ~Workbench() = default;

    virtual QMainWindow& window() = 0;
    virtual Document& document() = 0;
    virtual LiveAnalysis& analysis() = 0;
    virtual DesignRunner& designRunner() = 0;
    virtual EmergencyStudies& emergencies() = 0;
    virtual Canvas& canvas() = 0;
    virtual Standings& standings() = 0;

    virtual void addAction(MenuPlace place, QAction* action) = 0;
    virtual void addToToolbar(ToolbarPlace place, QAction* action) = 0;
    /// Left panels stack; right and bottom ones are tabs. Lower `order` comes first. The widget needs an object name.
    virtual void addPanel(PanelPlace place, int order, const QString& title, QWidget* panel) = 0;
    virtual void showPanel(QWidget* panel) = 0;
    /// Adds a strip under the canvas, such as the time slider. Its owner shows and hides it.
    virtual void addCanvasBar(QWidget* bar) = 0;
    /// Shows a view such as Compare in place of the canvas; null brings the canvas back.
    virtual void showInCentre(QWidget* view) = 0;
    /// Gives files with these endings, such as "csv", to `open` when they are dropped on the window.
    virtual void acceptDrops(const QStringList& endings, std::function<void(const QString& file)> open) = 0;

    /// Shows progress and Stop in the status bar whenever the job runs, and its failures.
    virtual void watch(Job& job, const QString& activity) = 0;
    /// Plain text in a banner over the canvas, which blocks nothing.
    virtual void notify(const QString& message) = 0;
    virtual void notifyWarning(const QString& message) = 0;
    virtual void notifyError(const QString& message) = 0;
};

} // namespace pipewright
