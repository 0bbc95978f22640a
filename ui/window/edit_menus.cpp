#include "canvas/canvas.h"
#include "canvas/tools/edit_commands.h"
#include "document/selection.h"
#include "widgets/element_names.h"
#include "widgets/plain_text.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/shell.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QUndoStack>

namespace pipewright {
namespace {

/// The Edit menu, the operations of the Network menu, and the canvas's context menu, which shows those that apply.
class EditMenus : public QObject {
    Q_DECLARE_TR_FUNCTIONS(EditMenus)

public:
    EditMenus(Shell& shell, Editor& editor)
        : QObject(&shell), shell_(shell), selection_(shell.document().selection()), commands_(editor) {
        addHistory();
        addClipboard();
        addSelecting();
        addOperations();
        connect(&selection_, &Selection::changed, this, &EditMenus::refresh);
        connect(QGuiApplication::clipboard(), &QClipboard::dataChanged, this, &EditMenus::refresh);
        connect(&shell.canvas(), &Canvas::menuRequested, this, &EditMenus::showContextMenu);
        connect(&shell.canvas(), &Canvas::cursorMoved, this,
                [this](Point point) { pointer_ = shell_.canvas().toPixels(point); });
        refresh();
    }

private:
    using Test = std::function<bool()>;

    /// Its keys work only on the canvas, so that tables and fields keep theirs.
    QAction* add(QMenu& menu, const ActionSpec& spec, Test applies, std::function<void()> run) {
        QAction* action = makeAction(this, spec, std::move(run));
        action->setShortcutContext(Qt::WidgetShortcut);
        shell_.canvas().addAction(action);
        menu.addAction(action);
        tests_.emplace_back(action, std::move(applies));
        return action;
    }

    Test hasAtLeast(ElementKind kind, std::size_t count) const {
        return [this, kind, count] { return selection_.ids(kind).size() >= count; };
    }

    void addHistory() {
        QUndoStack& history = shell_.document().undoStack();
        QAction* undo = makeAction(this, {"undo", {}, {QKeySequence::Undo}, "undo"}, [&history] { history.undo(); });
        QAction* redo = makeAction(this, {"redo", {}, {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y}, "redo"},
                                   [&history] { history.redo(); });
        for (QAction* action : {undo, redo}) {
            shell_.addAction(MenuPlace::Edit, action);
            shell_.addToToolbar(ToolbarPlace::Undo, action);
        }
        const auto describe = [](QAction* action, const QString& verb, const QString& step) {
            const QString text = action->isEnabled() ? tr("%1: %2").arg(verb, step) : verb;
            action->setText(u'&' + withoutMnemonic(text));
            action->setToolTip(
                plainToolTip(tr("%1 (%2)").arg(text, action->shortcut().toString(QKeySequence::NativeText))));
        };
        const auto follow = [=, &history] {
            undo->setEnabled(history.canUndo());
            redo->setEnabled(history.canRedo());
            describe(undo, tr("Undo"), history.undoText());
            describe(redo, tr("Redo"), history.redoText());
        };
        connect(&history, &QUndoStack::indexChanged, this, follow);
        follow();
    }

    void addClipboard() {
        QMenu& menu = shell_.menu(MenuPlace::Edit);
        const Test any = [this] { return !selection_.elements().empty(); };
        menu.addSeparator();
        context_.push_back(
            {add(menu, {"cut", tr("Cu&t"), {QKeySequence::Cut}}, any, [this] { commands_.cut(); }),
             add(menu, {"copy", tr("&Copy"), {QKeySequence::Copy}}, any, [this] { commands_.copy(); }),
             add(menu, {"paste", tr("&Paste"), {QKeySequence::Paste}}, EditCommands::canPaste,
                 [this] { commands_.paste(pastePoint()); }),
             add(menu, {"duplicate", tr("D&uplicate"), {Qt::CTRL | Qt::Key_D}}, any, [this] { commands_.duplicate(); }),
             add(menu, {"delete", tr("&Delete"), {Qt::Key_Delete}}, any, [this] { commands_.remove(); })});
    }

    void addSelecting() {
        QMenu& menu = shell_.menu(MenuPlace::Edit);
        const Test always = [] { return true; };
        menu.addSeparator();
        whenNothingIsSelected_ = {add(menu, {"selectAll", tr("Select &all"), {QKeySequence::SelectAll}}, always,
                                      [this] { commands_.selectAll(); }),
                                  add(menu, {"selectJunctions", tr("Select all &junctions")}, always,
                                      [this] { commands_.selectAll(ElementType::Junction); }),
                                  add(menu, {"selectPipes", tr("Select all p&ipes")}, always,
                                      [this] { commands_.selectAll(ElementType::Pipe); })};
    }

    void addOperations() {
        QMenu& menu = shell_.menu(MenuPlace::Network);
        const Test onePipe = [this] { return commands_.selectedPipe() != nullptr; };
        const Test links = hasAtLeast(ElementKind::Link, 1);
        menu.addSeparator();
        QList<QAction*> actions{
            add(menu, {"splitPipe", tr("&Split pipe")}, onePipe, [this] { commands_.split(clicked_); }),
            add(menu, {"insertPump", tr("Insert &pump")}, onePipe,
                [this] { commands_.insert(LinkType::Pump, clicked_); }),
            add(menu, {"insertValve", tr("Insert &valve")}, onePipe,
                [this] { commands_.insert(LinkType::Valve, clicked_); }),
            add(menu, {"reverse", tr("&Reverse direction")}, links, [this] { commands_.reverse(); }),
            add(menu, {"straighten", tr("Remove &bends")}, links, [this] { commands_.straighten(); }),
            add(menu, {"merge", tr("&Merge nodes"), {Qt::Key_M}}, hasAtLeast(ElementKind::Node, 2),
                [this] { commands_.merge(); })};
        QMenu* types = menu.addMenu(tr("&Change node to"));
        for (const NodeType type : {NodeType::Junction, NodeType::Reservoir, NodeType::Tank}) {
            const QString name = typeName(typeOf(Node{.type = type}));
            types->addAction(makeAction(this, {"changeTo" + name, name}, [this, type] { commands_.changeType(type); }));
        }
        tests_.emplace_back(types->menuAction(), hasAtLeast(ElementKind::Node, 1));
        context_.insert(context_.begin(), actions << types->menuAction());
        addCommand(shell_, MenuPlace::Network, {"layOut", tr("&Lay out as a schematic")},
                   [this] { commands_.layOutAgain(); });
        menu.addSeparator();
    }

    Point pastePoint() const {
        const Canvas& canvas = shell_.canvas();
        return clicked_.value_or(canvas.underMouse() ? canvas.toMap(pointer_) : canvas.view().centre);
    }

    void refresh() {
        for (const auto& [action, applies] : tests_) {
            action->setEnabled(applies());
        }
    }

    void showContextMenu(QPoint pixel) {
        auto* menu = new QMenu(&shell_);
        menu->setObjectName("canvasMenu");
        menu->setAttribute(Qt::WA_DeleteOnClose);
        refresh();
        for (const QList<QAction*>& group : context_) {
            for (QAction* action : group) {
                if (action->isEnabled()) {
                    menu->addAction(action);
                }
            }
            menu->addSeparator();
        }
        if (selection_.elements().empty()) {
            menu->addActions(whenNothingIsSelected_);
            menu->addSeparator();
            menu->addAction(shell_.findChild<QAction*>("fit"));
        }
        clicked_ = shell_.canvas().toMap(pixel);
        connect(menu, &QObject::destroyed, this, [this] { clicked_.reset(); });
        menu->popup(shell_.canvas().viewport()->mapToGlobal(pixel));
    }

    Shell& shell_;
    Selection& selection_;
    EditCommands commands_;
    std::vector<std::pair<QAction*, Test>> tests_;
    std::vector<QList<QAction*>> context_;
    QList<QAction*> whenNothingIsSelected_;
    std::optional<Point> clicked_; // Where the context menu was asked for, while it is open.
    QPointF pointer_;              // In pixels, as keys may move the map under it.
};

} // namespace

void installEditMenus(Shell& shell, Editor& editor) {
    new EditMenus(shell, editor);
}

} // namespace pipewright
