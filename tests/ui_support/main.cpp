#define CATCH_CONFIG_RUNNER
#include "support/catch.h"
#include "support/paths.h"

#include <QApplication>
#include <iostream>

namespace {

/// The offscreen platform complains of each window that it shows, which would bury a failure.
void printMessage(QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
    if (!message.startsWith("This plugin does not support")) {
        std::cerr << message.toStdString() << '\n';
    }
}

} // namespace

int main(int argc, char** argv) {
    // Tests need no display, and must not touch the user's settings or autosaves.
    const pipewright::test::ScratchFolder home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(variable, home.path().string().c_str());
    }
    std::filesystem::permissions(home.path(), std::filesystem::perms::owner_all);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler(printMessage);
    const QApplication application(argc, argv);
    return Catch::Session().run(argc, argv);
}
