#pragma once

#include <QString>

// Each of these says in the window's banner how it went.
namespace pipewright {

class Workbench;

/// Replaces the active variant's brief, as one undo step. A faulty file changes nothing.
void loadBriefFile(Workbench& workbench, const QString& file);
void saveBriefFile(Workbench& workbench, const QString& file);

/// Gives a brief without catalogs the starter ones, with a default rule and, if it has none, limits.
void useStarterBrief(Workbench& workbench);

} // namespace pipewright
