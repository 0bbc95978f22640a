#pragma once

#include "canvas/canvas.h"
#include "support/catch.h"
#include "support/paths.h"
#include "window/main_window.h"

#include <QTimer>
#include <deque>

namespace pipewright::test {

/// Someone at a main window of their own, with fresh settings, who has only a mouse and a keyboard.
class User {
public:
    User();

    template <class Widget = QWidget> Widget* visible(const QString& name) {
        for (Widget* widget : window.findChildren<Widget*>(name)) {
            if (widget->isVisible()) {
                return widget;
            }
        }
        return nullptr;
    }

    QString path(const std::string& name) const { return QString::fromStdString(folder / name); }
    static QString dataFile(const std::string& name) {
        return QString::fromStdString(sourceFile("tests/data/" + name));
    }
    const Network& network() { return window.document().network(); }
    QString textOf(const QString& label);

    void click(const QString& widget);
    void clickMap(Point point, Qt::MouseButton button = Qt::LeftButton);
    void press(const char* keys);
    /// Types into a field of the inspector.
    void enter(const QString& field, const QString& text);
    void drop(const QString& file);
    void open(const QString& file);
    /// A new project with R1 (0, 0), J1 (200, 0) and J2 (200, 200) in a chain, and nothing selected.
    void sketch();

    /// Each says what to do with the next dialog. A dialog that was not expected fails the test.
    void willPress(const QString& button);
    void willChoose(const QString& file);
    bool sawEveryDialog() const { return answers_.empty(); }

    ScratchFolder folder;

private:
    struct FreshSettings {
        FreshSettings();
    } settings_;

    void answerDialog();

    std::deque<std::function<void(QWidget&)>> answers_;
    QTimer lookout_;

public:
    MainWindow window;
};

} // namespace pipewright::test
