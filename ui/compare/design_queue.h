#pragma once

#include "design/options.h"
#include "jobs/jobs.h"
#include "model/project.h"

namespace pipewright {

class Workbench;

/// Runs several designs one after another on a worker. Each result is an undo step as it arrives, and Stop keeps the
/// best so far of the run under way.
class DesignQueue : public QObject {
    Q_OBJECT

public:
    DesignQueue(Workbench& workbench, QObject* parent);

    void designAll();
    /// Designs the active variant by each method that can take it, into a variant for each.
    void tryEveryMethod();

    bool isRunning() const { return job_.isRunning(); }
    /// Whether a run for the variant of this name is under way or waiting.
    bool awaits(const std::string& variant) const;

signals:
    void changed();

private:
    struct Task {
        std::string variant;
        std::shared_ptr<const Scenario> inputs;
        std::uint64_t fingerprint = 0;
        DesignOptions options;
        bool intoCopy = false;
    };

    Task taskFor(std::size_t variant) const;
    void run(std::vector<Task> tasks);
    void store(const Task& task, const DesignResult& result);
    void report(const Task& task, const std::string& fault);
    void finish();

    Workbench& workbench_;
    Job job_;
    std::vector<std::string> waiting_;
    QStringList faults_;
    int designed_ = 0;
};

} // namespace pipewright
