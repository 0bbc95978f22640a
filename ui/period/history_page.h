#pragma once

#include "charts/chart_page.h"

class QComboBox;
class QPushButton;

namespace pipewright {

class Simulation;

/// Charts the selection over the simulated period. A click on a point shows its moment.
class HistoryPage : public ChartPage {
    Q_OBJECT

public:
    HistoryPage(Workbench& workbench, Simulation& simulation);

private:
    void refresh() override;
    void followSelection();

    Simulation& simulation_;
    QComboBox* kinds_;
    QPushButton* simulate_;
};

} // namespace pipewright
