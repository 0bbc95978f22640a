#pragma once

#include "io/files.h"

#include <QString>
#include <QStringList>

// Where a project can come from. None of this needs a window.
namespace pipewright {

/// An empty network with a scale, a starter catalog and customary limits.
Project blankProject(FlowUnit flowUnit);

struct OpenRequest {
    QString file; // A .pwn or .inp file, or a built-in example.
    QString brief;
    QString variant;
};

struct ReadyProject {
    OpenedProject opened;
    std::size_t variant = 0;
    int placedNodes = 0; // Those that had no coordinates.
};

/// Reads the files and gives every node a position. Throws an InputError.
ReadyProject readProject(const OpenRequest& request);

struct Example {
    QString file;
    QString title;
    QString summary;
};

std::vector<Example> builtInExamples();
bool isBuiltIn(const QString& file);

/// Those that still exist, the latest first.
QStringList recentFiles();
void rememberFile(const QString& file);

} // namespace pipewright
