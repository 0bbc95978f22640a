#pragma once

#include "charts/chart_page.h"
#include "period/history_chart.h"

class QComboBox;
class QPushButton;

namespace pipewright {

/// Charts the selection over the simulated period. A click on a point shows its moment.
class HistoryPage : public ChartPage {
    Q_OBJECT

public:
    HistoryPage(Workbench& workbench, Simulation& simulation);

private:
    HistoryKind kind() const;
    void refresh() override;
    void followSelection();

    Simulation& simulation_;
    QComboBox* kinds_;
    QPushButton* simulate_;
};

} // namespace pipewright
