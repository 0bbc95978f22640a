#pragma once

#include <QPointer>
#include <QWidget>
#include <vector>

class QLabel;
class QProgressBar;

namespace pipewright {

class Job;

/// What is running, with a Stop button. It is hidden while nothing is.
class ActivityBar : public QWidget {
    Q_OBJECT

public:
    explicit ActivityBar(QWidget* parent = nullptr);

    void watch(Job& job, const QString& activity);
    void stopAll();

private:
    struct Watched {
        QPointer<Job> job;
        QString activity;
    };

    void refresh();

    QLabel* label_;
    QProgressBar* progress_;
    std::vector<Watched> watched_;
};

} // namespace pipewright
