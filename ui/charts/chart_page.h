#pragma once

#include "charts/chart.h"
#include "jobs/jobs.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace pipewright {

class ChartView;
class Readings;
class Workbench;
struct LoadingResult;

/// A chart with a column of controls beside it. It is brought up to date only while it can be seen.
class ChartPage : public QWidget {
    Q_OBJECT

public:
    ChartPage(Workbench& workbench, const QString& name);

    /// Calls refresh() soon, or once the page is shown.
    void invalidate() { soon_.start(); }

protected:
    using LoadingChart = std::function<Chart(const Readings&, const LoadingResult&)>;

    virtual void refresh() = 0;

    Workbench& workbench() const { return workbench_; }
    ChartView& view() const { return *view_; }
    void addControl(QWidget* control);
    /// A few words under the controls.
    void setNote(const QString& text);
    /// Makes the chart on a worker, so `make` must own its inputs.
    void showWhenMade(std::function<Chart()> make);
    /// The same, for work that is worth stopping when a later chart takes its place.
    void showWhenMade(std::function<Chart(const std::stop_token&)> make);
    /// The same, for a chart of the loading that the canvas shows.
    void showLoadingChart(LoadingChart make);

private:
    Workbench& workbench_;
    ChartView* view_;
    QWidget* side_;
    QVBoxLayout* controls_;
    QLabel* note_;
    Job job_;
    QTimer soon_;
};

} // namespace pipewright
