#include "workbench/activity_bar.h"

#include "jobs/jobs.h"
#include "widgets/plain_text.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>
#include <algorithm>

namespace pipewright {

ActivityBar::ActivityBar(QWidget* parent) : QWidget(parent), label_(plainLabel()), progress_(new QProgressBar) {
    progress_->setTextVisible(false);
    progress_->setFixedSize(70, 8);
    progress_->setAccessibleName(tr("Working"));
    auto* stop = new QToolButton;
    stop->setObjectName("stopButton");
    stop->setText(tr("Stop"));
    stop->setFocusPolicy(Qt::NoFocus);
    stop->setFixedHeight(fontMetrics().height() + 4);
    connect(stop, &QToolButton::clicked, this, &ActivityBar::stopAll);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 6, 0);
    row->addWidget(label_);
    row->addWidget(progress_);
    row->addWidget(stop);
    hide();
}

void ActivityBar::watch(Job& job, const QString& activity) {
    std::erase_if(watched_, [&](const Watched& each) { return !each.job || each.job == &job; });
    watched_.push_back({&job, activity});
    connect(&job, &Job::runningChanged, this, &ActivityBar::refresh, Qt::UniqueConnection);
    connect(&job, &Job::progressed, this, &ActivityBar::refresh, Qt::UniqueConnection);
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
    std::optional<int> percent;
    for (const Watched& each : watched_) {
        if (each.job && each.job->isWorthShowing()) {
            // The slowest sets the bar, and one that cannot tell makes it run to and fro.
            percent = running.isEmpty() ? each.job->percentDone() : std::min(percent, each.job->percentDone());
            running << each.activity;
        }
    }
    progress_->setRange(0, percent ? 100 : 0);
    progress_->setValue(percent.value_or(0));
    label_->setText(running.join(", "));
    setVisible(!running.isEmpty());
}

} // namespace pipewright
