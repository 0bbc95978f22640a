#include "period/time_bar.h"

#include "document/document.h"
#include "hydraulics/diagnosis.h"
#include "period/hour_loading.h"
#include "period/simulation.h"
#include "period/time_text.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/parts.h"
#include "widgets/plain_text.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>
#include <algorithm>

namespace pipewright {

TimeBar::TimeBar(Workbench& workbench, Simulation& simulation)
    : workbench_(workbench), simulation_(simulation), play_(iconButton("time-play", tr("Play"))),
      slider_(new QSlider(Qt::Horizontal)), time_(plainLabel()), faults_(new QToolButton),
      makeLoading_(new QToolButton) {
    setObjectName("timeBar");
    play_->setObjectName("playPeriod");
    slider_->setObjectName("timeSlider");
    slider_->setAccessibleName(tr("Time"));
    slider_->setTickPosition(QSlider::TicksBelow);
    time_->setObjectName("shownTime");
    faults_->setObjectName("periodFaults");
    faults_->setAccessibleName(tr("Messages of the simulation"));
    faults_->hide();
    faults_->setAutoRaise(true);
    faults_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    makeLoading_->setObjectName("makeLoading");
    makeLoading_->setText(tr("Make a loading from this hour"));
    makeLoading_->setToolTip(tr("Adds this moment's demands to the loadings that a design must meet."));
    QToolButton* close = iconButton("close", tr("End the simulation"));

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 2, 4, 2);
    for (QWidget* widget : std::initializer_list<QWidget*>{play_, slider_, time_, faults_, makeLoading_, close}) {
        layout->addWidget(widget, widget == slider_ ? 1 : 0);
    }

    connect(play_, &QToolButton::clicked, this, [this] { setPlaying(!player_.isActive()); });
    connect(&player_, &QTimer::timeout, this, &TimeBar::advance);
    connect(slider_, &QSlider::valueChanged, &simulation, &Simulation::setStep);
    connect(slider_, &QSlider::sliderPressed, this, [this] { setPlaying(false); });
    connect(faults_, &QToolButton::clicked, this, &TimeBar::detailsRequested);
    connect(makeLoading_, &QToolButton::clicked, this, &TimeBar::makeLoading);
    connect(close, &QToolButton::clicked, this, [this] { simulation_.setOn(false); });
    connect(&simulation, &Simulation::changed, this, &TimeBar::showRun);
    connect(&simulation, &Simulation::stepChanged, this, &TimeBar::showTime);
    connect(&simulation, &Simulation::progressed, this, &TimeBar::showTime);
    showRun();
}

void TimeBar::showRun() {
    setVisible(simulation_.isOn());
    const bool hasMoment = simulation_.state() != nullptr;
    for (QWidget* control : std::initializer_list<QWidget*>{play_, slider_, makeLoading_}) {
        control->setEnabled(hasMoment);
    }
    if (hasMoment) {
        const std::vector<HydraulicState>& steps = simulation_.run()->analysis.steps;
        const int last = static_cast<int>(steps.size()) - 1;
        const QSignalBlocker blocker(slider_);
        slider_->setRange(0, last);
        slider_->setTickInterval((last + 23) / 24);
        slider_->setPageStep(std::max(1, last / 24));
        // Wide enough for every moment, so that the slider does not move under the pointer.
        const QString longest = momentText(steps.back().time, simulation_.run()->network().settings.times);
        time_->setMinimumWidth(fontMetrics().horizontalAdvance(longest + "00"));
    } else {
        setPlaying(false);
    }
    showTime();
    showFaults();
}

void TimeBar::showTime() {
    if (const HydraulicState* state = simulation_.state()) {
        slider_->setValue(simulation_.step());
        time_->setText(momentText(state->time, simulation_.run()->network().settings.times));
    } else if (simulation_.run()) {
        time_->setText(tr("No result"));
    } else {
        time_->setText(simulation_.progress() > 0 ? tr("Simulating %1…").arg(toQt(elapsedText(simulation_.progress())))
                                                  : QString("…"));
    }
}

void TimeBar::showFaults() {
    const auto run = simulation_.run();
    if (!run) {
        faults_->setEnabled(false);
        return;
    }
    const std::vector<Diagnostic>& diagnostics = run->analysis.diagnostics;
    const bool stopped = run->analysis.status == AnalysisStatus::Cancelled;
    faults_->setEnabled(true);
    faults_->setVisible(stopped || !diagnostics.empty());
    faults_->setIcon(icon(hasErrors(diagnostics) ? "error" : "warning"));
    faults_->setText(stopped ? tr("Stopped early") : QString("%L1").arg(diagnostics.size()));
    faults_->setToolTip(diagnostics.empty() ? QString() : plainToolTip(toQt(diagnostics.front().message)));
}

void TimeBar::setPlaying(bool playing) {
    play_->setIcon(icon(playing ? "time-pause" : "time-play"));
    play_->setToolTip(playing ? tr("Pause") : tr("Play"));
    play_->setAccessibleName(play_->toolTip());
    if (!playing) {
        player_.stop();
        return;
    }
    if (simulation_.step() == slider_->maximum()) {
        simulation_.setStep(0);
    }
    constexpr int kWholePeriodMs = 12000;
    player_.start(std::clamp(kWholePeriodMs / (slider_->maximum() + 1), 50, 500));
}

void TimeBar::advance() {
    simulation_.setStep(simulation_.step() + 1);
    if (simulation_.step() == slider_->maximum()) {
        setPlaying(false);
    }
}

void TimeBar::makeLoading() {
    const Seconds time = simulation_.state()->time;
    std::string name;
    workbench_.document().edit(tr("Make a loading"), [&](Scenario& scenario) { name = addLoadingAt(scenario, time); });
    workbench_.notify(
        tr("The loading \"%1\" has this hour's demands. Its tank levels and pump states are those of the start.")
            .arg(toQt(name)));
}

} // namespace pipewright
