#include "report/export_pdf.h"
#include "window/appearance.h"
#include "window/main_window.h"
#include "window/project_files.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>
#include <algorithm>
#include <array>
#include <iostream>
#include <span>

namespace {

using namespace pipewright;

constexpr int kBadInput = 2;

int refuse(const QString& message) {
    std::cerr << "pipewright: " << message.toStdString() << '\n';
    return kBadInput;
}

/// Qt chooses its platform before the arguments can be parsed.
bool opensWindow(std::span<char*> arguments) {
    return std::ranges::none_of(arguments, [](std::string_view argument) {
        return argument.starts_with("--export-pdf") || argument.starts_with("--help") || argument == "-h" ||
               argument == "--version" || argument == "-v";
    });
}

#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
constexpr bool kMayLackDisplay = true;
#else
constexpr bool kMayLackDisplay = false;
#endif

bool hasDisplay() {
    return !kMayLackDisplay ||
           std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"},
                               [](const char* variable) { return !qEnvironmentVariableIsEmpty(variable); });
}

int exportReport(const OpenRequest& request, const QString& pdf) {
    if (const QFileInfo target(pdf);
        target.exists() && (target == QFileInfo(request.file) || target == QFileInfo(request.brief))) {
        return refuse(QObject::tr("%1 is an input. Give the report another name.").arg(pdf));
    }
    try {
        const ReadyProject ready = readProject(request);
        throwIfErrors(ready.opened.diagnostics);
        exportPdf(ready.opened.project, ready.variant, pdf, request.file);
        return 0;
    } catch (const std::exception& error) {
        return refuse(QString::fromUtf8(error.what()));
    }
}

int runWindow(const OpenRequest& request) {
    applyAppearance();
    MainWindow window;
    if (!request.file.isEmpty()) {
        window.files().open(request);
    }
    window.show();
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    const bool wantsWindow = opensWindow({argv, static_cast<std::size_t>(argc)});
    const bool lacksDisplay = wantsWindow && !hasDisplay();
    if (kMayLackDisplay && (!wantsWindow || lacksDisplay)) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Pipewright");
    QApplication::setApplicationName("Pipewright");
    QApplication::setApplicationVersion(PIPEWRIGHT_VERSION);
    QApplication::setDesktopFileName("pipewright");

    QCommandLineParser parser;
    parser.setApplicationDescription(QObject::tr("Designs water networks at least cost."));
    parser.addPositionalArgument("FILE", QObject::tr("A project (.pwn) or an EPANET network (.inp)."), "[FILE]");
    parser.addOptions({{"brief", QObject::tr("Use this design brief."), "BRIEF.json"},
                       {"variant", QObject::tr("Use this variant of the project."), "NAME"},
                       {"export-pdf", QObject::tr("Write the report and exit. It needs no display."), "OUT.pdf"}});
    parser.addHelpOption();
    parser.addVersionOption();
    if (!parser.parse(QApplication::arguments())) {
        return refuse(parser.errorText());
    }
    parser.process(application);

    const QStringList files = parser.positionalArguments();
    if (files.size() > 1 || (files.isEmpty() && !parser.optionNames().isEmpty())) {
        return refuse(QObject::tr("Give one FILE. See pipewright --help."));
    }
    const OpenRequest request{files.value(0), parser.value("brief"), parser.value("variant")};
    if (parser.isSet("export-pdf")) {
        return exportReport(request, parser.value("export-pdf"));
    }
    return lacksDisplay ? refuse(QObject::tr("There is no display to open the window on. Without one, use "
                                             "--export-pdf or pipewright-cli."))
                        : runWindow(request);
}
