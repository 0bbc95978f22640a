#include "canvas/canvas_feed.h"

#include "canvas/canvas.h"
#include "document/document.h"
#include "jobs/emergency_studies.h"

#include <utility>

namespace pipewright {
namespace {

constexpr int kPatienceMs = 200;

} // namespace

CanvasFeed::CanvasFeed(Document& document, LiveAnalysis& analysis, EmergencyStudies& studies, Canvas& canvas,
                       QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis), studies_(studies), canvas_(canvas) {
    patience_.setSingleShot(true);
    patience_.setInterval(kPatienceMs);
    connect(&patience_, &QTimer::timeout, this, &CanvasFeed::showBadge);
    connect(&analysis, &LiveAnalysis::changed, this, &CanvasFeed::show);
    connect(&studies, &EmergencyStudies::changed, this, &CanvasFeed::show);
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.replaced) {
            latest_ = {};
            canvas_.cancelPick();
        }
        show();
        if (change.opened) {
            canvas_.setOverrides(std::nullopt);
            canvas_.setHighlights({});
            canvas_.fit();
        }
    });
    canvas.setSelection(&document.selection());
    show();
}

void CanvasFeed::show() {
    const std::shared_ptr<const Evaluation> current = analysis_.current();
    if (current) {
        // The map has no use for the verdict, whose arrival would else draw it anew.
        latest_ = {.evaluation = current->chosen ? current : analysis_.verified(),
                   .fires = studies_.firesAreAsked() ? studies_.fires() : nullptr,
                   .bursts = studies_.burstsAreOfInterest() ? studies_.bursts() : nullptr};
    } else if (!waiting_) {
        patience_.start();
    }
    waiting_ = !current;

    const MapContent& shown = canvas_.content();
    const bool keepsDraft = std::exchange(fed_, document_.snapshot()) == document_.snapshot();
    MapContent next{latest_.evaluation, document_.activeLoading(),
                    analysis_.moment(), keepsDraft ? shown.scenario : fed_,
                    document_.folder(), latest_.fires,
                    latest_.bursts};
    if (next.evaluation != shown.evaluation || next.loading != shown.loading || next.moment != shown.moment ||
        next.scenario != shown.scenario || next.fires != shown.fires || next.bursts != shown.bursts) {
        canvas_.setContent(std::move(next));
    }
    showBadge();
}

void CanvasFeed::showBadge() {
    if (waiting_ && !patience_.isActive()) {
        canvas_.setBadge(latest_.evaluation ? tr("Results out of date. Solving…") : tr("Solving…"));
    } else if (analysis_.isPreviewing()) {
        canvas_.setBadge(tr("Preview"));
    } else if (document_.isOutOfDate(document_.activeVariant())) {
        canvas_.setBadge(tr("Design out of date. Press F5 to design again."));
    } else {
        canvas_.setBadge({});
    }
}

} // namespace pipewright
