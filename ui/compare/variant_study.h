#pragma once

#include "jobs/jobs.h"
#include "study/comparison.h"
#include "study/input_differences.h"

namespace pipewright {

class Document;
class Refresher;

/// Solves and compares all the variants on a worker, for the views that show them side by side.
class VariantStudy : public QObject {
    Q_OBJECT

public:
    struct Findings {
        std::vector<Outcome> outcomes;
        std::size_t reference = 0;
        Comparison comparison;
        std::vector<std::vector<InputDifference>> differences; // Of each variant from the reference.
    };

    VariantStudy(Document& document, QObject* parent);

    /// The study runs only while one of these is visible.
    void serve(QWidget* view);
    /// The variant that differences are measured from.
    void setReference(std::size_t variant);
    /// Null until the first findings. After an edit they are those of before it, until changed() says otherwise.
    std::shared_ptr<const Findings> findings() const { return findings_; }
    /// Whether findings() are of the project as it is. Otherwise their verdicts must not be shown.
    bool isCurrent() const { return current_; }

signals:
    void changed();
    void outdated();
    /// The pipe failures, which take longest, have been added to the comparison.
    void completed();
    void failed(const QString& message);

private:
    void invalidate();
    void startIfStale();

    Document& document_;
    std::vector<Refresher*> views_;
    std::string reference_;
    std::shared_ptr<const Findings> findings_;
    bool stale_ = true;
    bool current_ = false;
    Job job_;
};

} // namespace pipewright
