#include "widgets/save_dialog.h"

#include "io/files.h"
#include "support/catch.h"
#include "support/paths.h"

#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QTimer>

using namespace pipewright;
using namespace pipewright::test;

namespace {

/// The name of the file that results from typing `name`. If the dialog comes back, it is cancelled.
std::string savedName(const ScratchFolder& folder, QString name) {
    QTimer user;
    QObject::connect(&user, &QTimer::timeout, [&name] {
        if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(name);
            QMetaObject::invokeMethod(dialog, std::exchange(name, {}).isEmpty() ? "reject" : "accept");
        }
    });
    user.start(10);
    const QString suggestion = QString::fromStdString(folder / "map.png");
    return QFileInfo(askForFileToSave(nullptr, "Export", suggestion, "PNG (*.png);;SVG (*.svg)"))
        .fileName()
        .toStdString();
}

} // namespace

TEST_CASE("A file to save gets an ending of its filter, and never replaces another unasked") {
    const ScratchFolder folder;
    CHECK(savedName(folder, "town") == "town.png");
    CHECK(savedName(folder, "town.SVG") == "town.SVG");
    CHECK(savedName(folder, "town rev.2") == "town rev.2.png");
    saveBytes("earlier", folder / "town rev.2.png");
    CHECK(savedName(folder, "town rev.2").empty());
}
