#pragma once

#include "document/selection.h"
#include "panels/install.h"
#include "support/catch.h"
#include "support/hamlet.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"
#include "workbench/shell.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QTableView>
#include <QTest>
#include <QUndoStack>

namespace pipewright::test {

/// A window with the panels, and a user's hands.
class PanelBench : public Shell {
public:
    explicit PanelBench(Scenario scenario = hamlet(), void (*installMore)(Workbench&) = nullptr) {
        QLocale::setDefault(QLocale(QLocale::English));
        installPanels(*this);
        if (installMore) {
            installMore(*this);
        }
        document().reset({.base = std::move(scenario)});
        resize(1366, 740);
        showActive(*this);
        awaitResults();
    }

    const Network& network() { return document().network(); }
    const Brief& brief() { return document().brief(); }
    int undoSteps() { return document().undoStack().count(); }

    void awaitResults() {
        REQUIRE(eventually([this] { return analysis().current() != nullptr; }));
        QApplication::processEvents();
    }

    void awaitVerdict() {
        REQUIRE(eventually([this] { return analysis().current() && analysis().current()->verdict; }));
        QApplication::processEvents();
    }

    void select(ElementKind kind, const std::vector<std::string>& ids) {
        std::vector<ElementRef> elements;
        elements.reserve(ids.size());
        for (const std::string& id : ids) {
            elements.push_back({kind, id});
        }
        document().selection().set(elements);
        QApplication::processEvents();
    }

    void storeDesign(DesignResult result) {
        document().editProject("Design",
                               [&](Project& project) { setResult(project.variants[0], result, project.base); });
        awaitResults();
    }

    void switchToNewVariant() {
        document().editProject("Add", [](Project& project) { project.variants.push_back({.name = "Other"}); });
        document().setActiveVariant(1);
        awaitResults();
    }

    /// The one widget of this name that can be seen, or null.
    template <class Widget = QWidget> Widget* seen(const QString& name) {
        for (Widget* widget : findChildren<Widget*>(name)) {
            if (widget->isVisible()) {
                return widget;
            }
        }
        return nullptr;
    }

    template <class Widget = QWidget> Widget& widget(const QString& name) {
        INFO(name.toStdString());
        REQUIRE(seen<Widget>(name) != nullptr);
        return *seen<Widget>(name);
    }

    /// What a field, a combo box or a label shows.
    std::string textOf(const QString& name) {
        const QWidget& found = widget(name);
        return found.property(found.inherits("QComboBox") ? "currentText" : "text").toString().toStdString();
    }

    /// Every label that can be seen, one on a line.
    std::string labels() {
        QStringList texts;
        for (const QLabel* label : findChildren<QLabel*>()) {
            texts += label->isVisible() ? label->text() : QString();
        }
        texts.removeAll(QString());
        return texts.join('\n').toStdString();
    }

    /// Keys go through the window, as a keyboard's do, so that shortcuts and focus play their parts.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) { QTest::keyClick(windowHandle(), key, modifiers); }

    void type(const std::string& keys) {
        for (const char key : keys) {
            QTest::keyClick(windowHandle(), key == '\n' ? '\r' : key);
            QApplication::processEvents();
        }
    }

    void typeInto(const QString& name, const std::string& keys) {
        widget<QLineEdit>(name).setFocus();
        widget<QLineEdit>(name).selectAll();
        type(keys);
    }

    void click(const QString& name) {
        auto& button = widget<QAbstractButton>(name);
        QTest::mouseClick(&button, Qt::LeftButton, {}, {7, button.height() / 2});
        QApplication::processEvents();
    }

    void trigger(const QString& action) {
        findChild<QAction*>(action)->trigger();
        QApplication::processEvents();
    }

    void unfold(const QString& section) {
        QTest::mouseClick(widget(section).findChild<QAbstractButton*>(), Qt::LeftButton);
        QApplication::processEvents();
    }

    void pick(const QString& name, const QString& item) {
        auto& box = widget<QComboBox>(name);
        REQUIRE(box.findText(item) >= 0);
        box.showPopup();
        box.view()->setCurrentIndex(box.model()->index(box.findText(item), 0));
        QTest::keyClick(box.view(), Qt::Key_Return);
        showActive(*this);
    }

    static QModelIndex cell(const QTableView& table, int row, const QString& heading) {
        int column = 0;
        while (column < table.model()->columnCount() && table.model()->headerData(column, Qt::Horizontal) != heading) {
            ++column;
        }
        INFO(heading.toStdString());
        REQUIRE(table.model()->index(row, column).isValid());
        return table.model()->index(row, column);
    }

    static void clickCell(QTableView& table, int row, const QString& heading, Qt::KeyboardModifiers modifiers = {}) {
        table.scrollTo(cell(table, row, heading));
        table.setFocus();
        QTest::mouseClick(table.viewport(), Qt::LeftButton, modifiers,
                          table.visualRect(cell(table, row, heading)).center());
    }

    void paste(const QString& text) {
        QApplication::clipboard()->setText(text);
        press(Qt::Key_V, Qt::ControlModifier);
    }
};

/// Lays every pipe of hamlet() in size L.
inline DesignResult hamletDesign() {
    DesignResult result{.status = DesignStatus::Feasible, .cost = {.total = 18000, .pipes = 18000}};
    for (const Link& pipe : hamlet().network.links) {
        result.design.pipes[pipe.id] = {PipeChoice::New, {{"L", pipe.length}}};
    }
    return result;
}

} // namespace pipewright::test
