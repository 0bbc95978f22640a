#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;
class QSlider;
class QToolButton;

namespace pipewright {

class Simulation;
class Workbench;

/// The strip under the canvas that picks the moment shown. It is there while the simulation is on.
class TimeBar : public QWidget {
    Q_OBJECT

public:
    TimeBar(Workbench& workbench, Simulation& simulation);

signals:
    void detailsRequested();

private:
    void showRun();
    void showTime();
    void showFaults();
    void setPlaying(bool playing);
    void advance();
    void makeLoading();

    Workbench& workbench_;
    Simulation& simulation_;
    QToolButton* play_;
    QSlider* slider_;
    QLabel* time_;
    QToolButton* faults_;
    QToolButton* makeLoading_;
    QTimer player_;
};

} // namespace pipewright
