#include "workbench/activity_bar.h"

#include "jobs/jobs.h"
#include "widgets/plain_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace pipewright {

ActivityBar::ActivityBar(QWidget* parent) : QWidget(parent), label_(plainLabel()) {
    auto* busy = new QProgressBar;
    busy->setRange(0, 0);
    busy->setFixedSize(70, 8);
    busy->setAccessibleName(tr("Working"));
    auto* stop = new QToolButton;
    stop->setObjectName("stopButton");
    stop->setText(tr("Stop"));
    stop->setFocusPolicy(Qt::NoFocus);
    stop->setFixedHeight(fontMetrics().height() + 4);
    connect(stop, &QToolButton::clicked, this, &ActivityBar::stopAll);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 6, 0);
    row->addWidget(label_);
    row->addWidget(busy);
    row->addWidget(stop);
    hide();
}

void ActivityBar::watch(Job& job, const QString& activity) {
    std::erase_if(watched_, [&](const Watched& each) { return !each.job || each.job == &job; });
    watched_.push_back({&job, activity});
    connect(&job, &Job::runningChanged, this, &ActivityBar::refresh, Qt::UniqueConnection);
    connect(&job, &QObject::destroyed, this, &ActivityBar::refresh, Qt::UniqueConnection);
    refresh();
}

void ActivityBar::stopAll() {
    for (const Watched& each : watched_) {
        if (each.job) {
            each.job->stop();
        }
    }
}

void ActivityBar::refresh() {
    QStringList running;
    for (const Watched& each : watched_) {
        if (each.job && each.job->isRunning()) {
            running << each.activity;
        }
    }
    label_->setText(running.join(", "));
    setVisible(!running.isEmpty());
}

} // namespace pipewright
