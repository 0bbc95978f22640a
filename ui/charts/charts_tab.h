#pragma once

#include <QString>

class QWidget;

namespace pipewright {

class Workbench;

/// Adds a page to the Charts tab under the canvas: a ChartView, or any widget that holds one. Lower `order` comes
/// first; the built-in pages take 10 to 90. A page is hidden while another is chosen, so work can wait for showEvent.
void addChartPage(Workbench& workbench, int order, const QString& title, QWidget* page);

/// Brings up the Charts tab with this page chosen.
void showChartPage(Workbench& workbench, QWidget* page);

} // namespace pipewright
