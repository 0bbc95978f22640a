#pragma once

#include <QString>

namespace pipewright {

class Document;
class Workbench;
struct Scenario;

// These two say in the window's banner how it went.
/// Replaces the active variant's brief, as one undo step. A faulty file changes nothing.
void loadBriefFile(Workbench& workbench, const QString& file);
void saveBriefFile(Workbench& workbench, const QString& file);

/// Whether the active variant has nothing to design from: no catalog, pump or level to choose, and no design.
bool lacksBrief(const Document& document);
/// Gives a brief without catalogs the starter ones and, if it has none, limits and loadings. Pipes that exist stay so.
void useStarterBrief(Scenario& scenario);

} // namespace pipewright
