#include "editing/brief_editing.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/typing_watch.h"
#include "window/appearance.h"
#include "window/parts.h"
#include "workbench/actions.h"
#include "workbench/activity_bar.h"
#include "workbench/shell.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolButton>
#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

/// The Design menu and button, and the words that say how a run ended.
class DesignActions : public QObject {
    Q_DECLARE_TR_FUNCTIONS(DesignActions)

public:
    DesignActions(Shell& shell, Editor& editor)
        : QObject(&shell), shell_(shell), editor_(editor), runner_(shell.designRunner()), options_(new QMenu(&shell)),
          design_(makeAction(this, {"design", tr("&Design"), {Qt::Key_F5}, "design"}, [this] { start(); })),
          button_(makeAction(this, {"designButton"}, [this] { isBusy() ? runner_.stop() : start(); })) {
        QMenu& menu = shell.menu(MenuPlace::Design);
        menu.addAction(design_);
        addCommand(shell, MenuPlace::Design, {"stop", tr("&Stop and keep the best"), {Qt::SHIFT | Qt::Key_F5}, "stop"},
                   [this] { shell_.activityBar().stopAll(); });
        clear_ = addCommand(shell, MenuPlace::Design, {"clearDesign", tr("&Clear the design")}, [this] { clear(); });
        menu.addSeparator();
        addOptions(menu);
        menu.addSeparator();
        addButton();

        connect(&runner_, &DesignRunner::started, this, &DesignActions::refresh);
        connect(&runner_, &DesignRunner::settingsChanged, this, &DesignActions::refresh);
        connect(&runner_, &DesignRunner::finished, this, &DesignActions::report);
        connect(&runner_, &DesignRunner::overtaken, this, [this] {
            if (!runner_.isResizing()) {
                shell_.notify(tr("The design was stopped, as its inputs changed. Press F5 to start again."));
            }
        });
        connect(&shell.document(), &Document::changed, this, &DesignActions::refresh);
        connect(&shell.standings(), &Standings::changed, this, &DesignActions::announce);
        refresh();
    }

private:
    bool isBusy() const { return runner_.isRunning() && !runner_.isResizing(); }

    template <class Value>
    QAction* choice(QObject* group, const ActionSpec& spec, Value DesignSettings::*setting, Value value) {
        QAction* action =
            makeToggle(group, spec, runner_.settings().*setting == value, [this, setting, value](bool on) {
                DesignSettings settings = runner_.settings();
                settings.*setting = on ? value : Value{};
                runner_.setSettings(settings);
            });
        connect(&runner_, &DesignRunner::settingsChanged, action,
                [this, action, setting, value] { action->setChecked(runner_.settings().*setting == value); });
        options_->addAction(action);
        return action;
    }

    void addOptions(QMenu& menu) {
        auto* methods = new QActionGroup(this);
        choice(methods, {"methodAuto", tr("&Automatic")}, &DesignSettings::method, Method::Auto);
        choice(methods, {"methodDecomposition", tr("&Decomposition, for looped networks")}, &DesignSettings::method,
               Method::Decomposition);
        choice(methods, {"methodTree", tr("&Tree, for branched networks")}, &DesignSettings::method, Method::Tree);
        choice(methods, {"methodPowell", tr("&Powell, with continuous diameters")}, &DesignSettings::method,
               Method::Powell);
        menu.addMenu(tr("&Method"))->addActions(methods->actions());
        options_->addSeparator();
        auto* efforts = new QActionGroup(this);
        choice(efforts, {"effortQuick", tr("&Quick search")}, &DesignSettings::effort, Effort::Quick);
        choice(efforts, {"effortNormal", tr("&Normal search")}, &DesignSettings::effort, Effort::Normal);
        choice(efforts, {"effortThorough", tr("T&horough search")}, &DesignSettings::effort, Effort::Thorough);
        menu.addMenu(tr("&Effort"))->addActions(efforts->actions());
        options_->addSeparator();
        menu.addAction(choice(this, {"resizeAfterEdits", tr("&Re-size after each edit")},
                              &DesignSettings::resizeAfterEdits, true));
    }

    void addButton() {
        button_->setMenu(options_);
        shell_.addToToolbar(ToolbarPlace::Design, button_);
        for (QObject* holder : button_->associatedObjects()) {
            if (auto* button = qobject_cast<QToolButton*>(holder)) {
                button->setPopupMode(QToolButton::MenuButtonPopup);
                button->setProperty(kPrimaryButton, true);
                button->setMinimumWidth(button->fontMetrics().horizontalAdvance(tr("Design")) + 66);
            }
        }
    }

    void refresh() {
        design_->setEnabled(!isBusy());
        clear_->setEnabled(shell_.document().result() != nullptr);
        button_->setText(isBusy() ? tr("Stop") : tr("Design"));
        button_->setIcon(icon(isBusy() ? "stop" : "design"));
        button_->setToolTip(isBusy() ? tr("Stop and keep the best design so far (Shift+F5)")
                                     : tr("Find the cheapest design (F5)"));
    }

    void start() {
        commitTyping();
        Document& document = shell_.document();
        if (document.network().links.empty()) {
            shell_.notify(tr("There is nothing to design yet. Press R to place a reservoir, then P to lay pipes."));
            return;
        }
        if (hasWorks(*document.snapshot())) {
            runner_.start();
        } else {
            askWhatIsNew(shell_, editor_);
        }
    }

    void clear() {
        const std::size_t active = shell_.document().activeVariant();
        shell_.document().editProject(tr("Clear the design"), [active](Project& project) {
            project.variants[active].result.reset();
            project.variants[active].designedInputs = 0;
        });
    }

    static QString verdictOn(const DesignResult& result, const Standing& standing, const Brief& brief) {
        if (!result.usable()) {
            return result.status == DesignStatus::Infeasible ? tr("No design can meet the limits.")
                                                             : tr("No design that meets the limits was found.");
        }
        return (result.status == DesignStatus::Optimal ? tr("The optimal design costs %1. %2.")
                                                       : tr("The best design found costs %1. %2."))
            .arg(costText(standing.cost->total, brief.currency), standing.text());
    }

    void report(const std::shared_ptr<const DesignResult>& result) {
        refresh();
        unannounced_ = runner_.isResizing() ? nullptr : result;
        announce();
    }

    void announce() {
        const Document& document = shell_.document();
        const std::vector<Variant>& variants = document.project().variants;
        const auto holder = std::ranges::find(variants, unannounced_, &Variant::result);
        const auto variant = static_cast<std::size_t>(holder - variants.begin());
        if (!unannounced_ || holder == variants.end() || document.isOutOfDate(variant)) {
            unannounced_.reset();
            return;
        }
        const Standing standing = shell_.standings().of(variant);
        if (standing.phase != Standing::Phase::Settled) {
            return;
        }
        const std::shared_ptr<const DesignResult> result = std::exchange(unannounced_, {});
        QStringList lines{verdictOn(*result, standing, document.snapshotOf(variant)->brief)};
        if (variant != document.activeVariant()) {
            lines[0] = tr("%1: %2").arg(toQt(holder->name), lines[0]);
        }
        for (const std::string& line : result->diagnosis) {
            lines << toQt(line);
        }
        if (standing.tone() == Tone::Good) {
            shell_.notify(lines.join(u'\n'));
        } else if (standing.tone() == Tone::Warning) {
            lines << tr("The Brief tab has each caution with its remedy.");
            shell_.notifyWarning(lines.join(u'\n'));
        } else {
            shell_.notifyError(lines.join(u'\n'));
        }
    }

    Shell& shell_;
    Editor& editor_;
    DesignRunner& runner_;
    QMenu* options_;
    QAction* design_;
    QAction* button_;
    QAction* clear_ = nullptr;
    std::shared_ptr<const DesignResult> unannounced_; // It waits for its verdict.
};

} // namespace

void installDesignActions(Shell& shell, Editor& editor) {
    new DesignActions(shell, editor);
}

} // namespace pipewright
