#include "window/starting_points.h"

#include "editing/auto_layout.h"
#include "editing/starter.h"
#include "model/units.h"

#include <QDir>
#include <QSettings>
#include <algorithm>

namespace pipewright {
namespace {

constexpr int kMostRecentFiles = 8;

OpenedProject readFileOrResource(const QString& file) {
    QFile resource(file);
    if (isBuiltIn(file) && resource.open(QIODevice::ReadOnly)) {
        return projectFromText(resource.readAll().toStdString(), QFileInfo(file).fileName().toStdString());
    }
    return openProject(QFileInfo(file).filesystemFilePath());
}

} // namespace

Project blankProject(FlowUnit flowUnit) {
    Project project;
    NetworkSettings& settings = project.base.network.settings;
    settings.flowUnit = flowUnit;
    settings.map.metresPerUnit = isUsCustomary(flowUnit) ? kMetresPerFoot : 1;
    project.base.brief = starterBrief(flowUnit);
    return project;
}

ReadyProject readProject(const OpenRequest& request) {
    ReadyProject ready{readFileOrResource(request.file)};
    Project& project = ready.opened.project;
    ready.placedNodes = layOutMissing(project.base.network);
    if (!request.variant.isEmpty()) {
        ready.variant = variantNamed(project, request.variant.toStdString());
    }
    if (!request.brief.isEmpty()) {
        Scenario scenario = resolve(project, ready.variant);
        OpenedBrief opened = openBrief(QFileInfo(request.brief).filesystemFilePath(), scenario.network);
        scenario.brief = std::move(opened.brief);
        std::ranges::move(opened.warnings, std::back_inserter(ready.opened.diagnostics));
        setScenario(project, ready.variant, std::move(scenario));
    }
    return ready;
}

std::vector<Example> builtInExamples() {
    std::vector<Example> examples;
    for (const QFileInfo& file : QDir(":/examples").entryInfoList({"*.pwn"}, QDir::Files, QDir::Name)) {
        const ProjectInfo info = readFileOrResource(file.filePath()).project.info;
        examples.push_back({file.filePath(),
                            info.title.empty() ? file.completeBaseName() : QString::fromStdString(info.title),
                            QString::fromStdString(info.description).section(u'\n', 0, 0)});
    }
    return examples;
}

bool isBuiltIn(const QString& file) {
    return file.startsWith(":/");
}

QStringList recentFiles() {
    QStringList files = QSettings().value("recentFiles").toStringList();
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    return files;
}

void rememberFile(const QString& file) {
    const QString path = QFileInfo(file).absoluteFilePath();
    QStringList files = QSettings().value("recentFiles").toStringList();
    files.removeAll(path);
    files.prepend(path);
    QSettings().setValue("recentFiles", files.mid(0, kMostRecentFiles));
}

} // namespace pipewright
