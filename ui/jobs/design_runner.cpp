#include "jobs/design_runner.h"

#include "design/fitting.h"
#include "design/methods/design.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "jobs/live_analysis.h"

#include <algorithm>
#include <utility>

namespace pipewright {
namespace {

constexpr int kPreviewEveryMs = 120;
constexpr int kResizeAfterMs = 250;
constexpr double kResizeSeconds = 0.5;

} // namespace

DesignRunner::DesignRunner(Document& document, LiveAnalysis& analysis, QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis) {
    previewTimer_.setSingleShot(true);
    previewTimer_.setInterval(kPreviewEveryMs);
    resizeTimer_.setSingleShot(true);
    resizeTimer_.setInterval(kResizeAfterMs);
    connect(&previewTimer_, &QTimer::timeout, this, &DesignRunner::showBest);
    connect(&resizeTimer_, &QTimer::timeout, this, [this] {
        const bool needed = !document_.result() || document_.isOutOfDate(document_.activeVariant());
        if (needed && !isRunning() && hasWorks(*document_.snapshot())) {
            run(Purpose::Resize);
        }
    });
    connect(&job_, &Job::failed, this, [this] { end(nullptr); });
    connect(&document_, &Document::changed, this, &DesignRunner::follow);
}

void DesignRunner::setSettings(const DesignSettings& settings) {
    if (settings == settings_) {
        return;
    }
    if (!settings.resizeAfterEdits) {
        resizeTimer_.stop();
    } else if (!settings_.resizeAfterEdits) {
        resizeTimer_.start();
    }
    settings_ = settings;
    emit settingsChanged();
}

void DesignRunner::start() {
    run(Purpose::Design);
}

void DesignRunner::run(Purpose purpose) {
    if (isRunning()) {
        job_.abandon();
        end(nullptr);
    }
    resizeTimer_.stop();
    purpose_ = purpose;
    variant_ = document_.activeVariant();
    variantName_ = document_.project().variants[variant_].name;
    inputs_ = document_.fingerprintOf(variant_);
    history_.clear();

    job_.start(
        [this, asked = options(), resizing = isResizing(), scenario = document_.snapshot()](const JobContext& context) {
            DesignOptions own = asked;
            own.stop = context.stop;
            if (own.start) {
                own.start = fitDesign(*scenario, *own.start);
            }
            own.onProgress = [this, &context](const DesignProgress& progress) {
                context.post([this, point = CostAtTime{progress.seconds, progress.cost},
                              better = std::make_shared<const Design>(progress.design)] { note(point, better); });
            };
            try {
                return design(*scenario, own);
            } catch (const InputError&) {
                if (!resizing) {
                    throw;
                }
                return DesignResult{}; // A half-drawn sketch is no fault.
            }
        },
        [this](DesignResult result) { store(std::move(result)); });
    emit started();
}

DesignOptions DesignRunner::options() const {
    DesignOptions chosen{.seed = settings_.seed};
    if (isResizing()) {
        chosen.effort = Effort::Quick;
        if (document_.result()) {
            chosen.start = document_.result()->design;
        }
    } else {
        chosen.method = settings_.method;
        chosen.effort = settings_.effort;
        chosen.timeLimit = settings_.timeLimit;
    }
    return chosen;
}

void DesignRunner::note(CostAtTime point, std::shared_ptr<const Design> design) {
    history_.push_back(point);
    best_ = std::move(design);
    if (!previewTimer_.isActive()) {
        previewTimer_.start();
    }
    if (isResizing() && point.seconds > kResizeSeconds) {
        stop(); // The sketch needs a prompt answer more than the last percent.
    }
}

void DesignRunner::showBest() {
    if (best_ && variant_ == document_.activeVariant()) {
        analysis_.preview(*best_);
    }
}

void DesignRunner::store(DesignResult result) {
    // Neither a stop that came too early nor a half-drawn sketch may cost the user the design that they had.
    if (!result.usable() && (isResizing() || result.stopReason == StopReason::Cancelled)) {
        end(nullptr);
        return;
    }
    const std::shared_ptr<const Scenario> inputs = document_.snapshotOf(variant_);
    const auto keep = [&](Project& project) { setResult(project.variants[variant_], std::move(result), *inputs); };
    if (isResizing()) {
        document_.amendProject(tr("Re-size pipes"), keep);
    } else {
        document_.editProject(tr("Design"), keep);
    }
    end(document_.project().variants[variant_].result);
}

void DesignRunner::end(const std::shared_ptr<const DesignResult>& result) {
    previewTimer_.stop();
    if (std::exchange(best_, {}) && variant_ == document_.activeVariant()) {
        analysis_.preview(std::nullopt);
    }
    emit finished(result);
}

bool DesignRunner::findVariant() {
    const std::vector<Variant>& variants = document_.project().variants;
    const auto named = std::find_if(variants.begin(), variants.end(),
                                    [this](const Variant& variant) { return variant.name == variantName_; });
    const std::size_t position = named != variants.end() ? named - variants.begin() : variant_;
    if (position >= variants.size() || document_.fingerprintOf(position) != inputs_) {
        return false;
    }
    variant_ = position;
    variantName_ = variants[position].name;
    return true;
}

void DesignRunner::follow(const DocumentChange& change) {
    // A re-size that landed after an undo would wipe out what can be redone.
    const bool leftBehind = isResizing() && (change.undone || change.replaced);
    if (isRunning() && (change.opened || leftBehind || !findVariant())) {
        job_.abandon();
        if (!change.opened) {
            emit overtaken();
        }
        end(nullptr);
    } else if (isRunning()) {
        previewTimer_.start();
    }
    if (change.undone || change.replaced) {
        resizeTimer_.stop();
    } else if (settings_.resizeAfterEdits && !change.edit.empty()) {
        resizeTimer_.start();
    }
}

} // namespace pipewright
