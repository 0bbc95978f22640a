#include "user.h"

#include "ui_support/input.h"
#include "ui_support/waiting.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QWindow>

namespace pipewright::test {

User::FreshSettings::FreshSettings() {
    QSettings().clear();
}

User::User() {
    QObject::connect(&lookout_, &QTimer::timeout, [this] { answerDialog(); });
    lookout_.start(20);
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 768);
    showActive(window);
}

QString User::textOf(const QString& label) {
    const auto* found = visible<QLabel>(label);
    return found != nullptr ? found->text() : QString();
}

void User::click(const QString& widget) {
    INFO(widget.toStdString());
    REQUIRE(eventually([&] { return visible(widget) != nullptr; }));
    QCoreApplication::processEvents();
    test::click(*visible(widget));
}

void User::clickMap(Point point, Qt::MouseButton button) {
    QCoreApplication::processEvents();
    test::click(*window.canvas().viewport(), window.canvas().toPixels(point), {}, button);
}

void User::press(const char* keys) {
    showActive(window);
    test::press(window, QKeySequence(keys));
}

void User::enter(const QString& field, const QString& text) {
    click(field);
    press("Ctrl+A");
    type(window, text);
    press("Return");
}

void User::drop(const QString& file) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(file)});
    QDragEnterEvent enter(window.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(window.windowHandle(), &enter);
    QDropEvent event(window.rect().center(), Qt::CopyAction, &data, Qt::LeftButton, {});
    QCoreApplication::sendEvent(window.windowHandle(), &event);
}

void User::open(const QString& file) {
    willChoose(file);
    press("Ctrl+O");
    REQUIRE(eventually(
        [&] { return window.document().name() == QFileInfo(file).completeBaseName() && window.analysis().current(); }));
}

void User::sketch() {
    click("welcomeNewSi");
    window.canvas().setView({{200, 100}, 1});
    clickMap({0, 0});
    press("P");
    for (const Point point : {Point{0, 0}, {200, 0}, {200, 200}}) {
        clickMap(point);
    }
    press("Esc, Esc, Esc");
}

void User::willPress(const QString& button) {
    answers_.emplace_back([button](QWidget& dialog) {
        for (QAbstractButton* each : dialog.findChildren<QAbstractButton*>()) {
            if (each->text().remove(u'&').contains(button)) {
                each->click();
                return;
            }
        }
        FAIL_CHECK("The dialog has no button " << button.toStdString());
        dialog.close();
    });
}

void User::willChoose(const QString& file) {
    answers_.emplace_back([file](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        if (name == nullptr) {
            FAIL_CHECK("The dialog asks for no file");
            dialog.close();
            return;
        }
        dialog.findChild<QListView*>("listView")->clearSelection(); // As typing would.
        name->setText(file);
        // Later, as it may ask whether to replace the file, and that question needs an answer too.
        QMetaObject::invokeMethod(&dialog, "accept", Qt::QueuedConnection);
    });
}

void User::answerDialog() {
    QWidget* dialog = QApplication::activeModalWidget();
    if (qobject_cast<QMessageBox*>(dialog) == nullptr && qobject_cast<QFileDialog*>(dialog) == nullptr) {
        return;
    }
    if (answers_.empty()) {
        FAIL_CHECK("Unexpected dialog: " << dialog->windowTitle().toStdString());
        dialog->close();
        return;
    }
    const std::function<void(QWidget&)> answer = std::move(answers_.front());
    answers_.pop_front();
    answer(*dialog);
}

} // namespace pipewright::test
