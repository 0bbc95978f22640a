#pragma once

#include "jobs/jobs.h"
#include "model/project.h"

#include <QTimer>

namespace pipewright {

class Document;
class LiveAnalysis;
struct DesignOptions;
struct DocumentChange;

/// How the user wants designs to be made.
struct DesignSettings {
    Method method = Method::Auto;
    Effort effort = Effort::Normal;
    std::optional<double> timeLimit;
    std::uint64_t seed = 1;
    bool resizeAfterEdits = false;
    bool operator==(const DesignSettings&) const = default;
};

/// Designs the active variant on a worker, shows each better design, and stores the result as one undo step.
/// The run goes on while another variant is shown. It is dropped when its own variant's inputs change.
class DesignRunner : public QObject {
    Q_OBJECT

public:
    DesignRunner(Document& document, LiveAnalysis& analysis, QObject* parent = nullptr);

    const DesignSettings& settings() const { return settings_; }
    void setSettings(const DesignSettings& settings);

    void start();
    /// Ends the run early, and keeps the best design so far.
    void stop() { job_.stop(); }
    bool isRunning() const { return job_.isRunning(); }
    bool isDesigning(std::size_t variant) const { return isRunning() && variant_ == variant; }
    Job& job() { return job_; }

    /// These describe the run under way, or else the last one.
    std::size_t variant() const { return variant_; }
    const std::vector<CostAtTime>& history() const { return history_; }
    /// Whether an edit started it, in which case it should not draw the user's attention.
    bool isResizing() const { return purpose_ == Purpose::Resize; }

signals:
    void settingsChanged();
    void started();
    /// Every run ends with this. `result` is in the document by then, or is null if the run failed or was dropped.
    void finished(const std::shared_ptr<const pipewright::DesignResult>& result);
    /// Comes before finished() when an edit has made the run pointless.
    void overtaken();

private:
    enum class Purpose { Design, Resize };

    void run(Purpose purpose);
    DesignOptions options() const;
    void note(CostAtTime point, std::shared_ptr<const Design> design);
    void showBest();
    void store(DesignResult result);
    void end(const std::shared_ptr<const DesignResult>& result);
    void follow(const DocumentChange& change);
    /// Follows the variant that is being designed through moves and renames. False if its inputs are no more.
    bool findVariant();

    Document& document_;
    LiveAnalysis& analysis_;
    DesignSettings settings_;
    Job job_;
    QTimer previewTimer_;
    QTimer resizeTimer_;
    std::size_t variant_ = 0;
    std::string variantName_;
    std::uint64_t inputs_ = 0;
    Purpose purpose_ = Purpose::Design;
    std::vector<CostAtTime> history_;
    std::shared_ptr<const Design> best_;
};

} // namespace pipewright
