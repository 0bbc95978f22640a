#include "canvas/canvas_feed.h"

#include "canvas/canvas.h"
#include "document/document.h"

#include <utility>

namespace pipewright {
namespace {

constexpr int kPatienceMs = 200;

} // namespace

CanvasFeed::CanvasFeed(Document& document, LiveAnalysis& analysis, Canvas& canvas, QObject* parent)
    : QObject(parent), document_(document), analysis_(analysis), canvas_(canvas) {
    patience_.setSingleShot(true);
    patience_.setInterval(kPatienceMs);
    connect(&patience_, &QTimer::timeout, this, &CanvasFeed::showBadge);
    connect(&analysis, &LiveAnalysis::changed, this, &CanvasFeed::show);
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.replaced) {
            latest_.reset();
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
        latest_ = current;
    } else if (!waiting_) {
        patience_.start();
    }
    waiting_ = !current;

    const MapContent& shown = canvas_.content();
    const bool keepsDraft = std::exchange(fed_, document_.snapshot()) == document_.snapshot();
    MapContent next{latest_, document_.activeLoading(), analysis_.moment(), keepsDraft ? shown.scenario : fed_,
                    document_.folder()};
    if (next.evaluation != shown.evaluation || next.loading != shown.loading || next.moment != shown.moment ||
        next.scenario != shown.scenario) {
        canvas_.setContent(std::move(next));
    }
    showBadge();
}

void CanvasFeed::showBadge() {
    if (waiting_ && !patience_.isActive()) {
        canvas_.setBadge(latest_ ? tr("Results out of date. Solving…") : tr("Solving…"));
    } else if (analysis_.isPreviewing()) {
        canvas_.setBadge(tr("Preview"));
    } else if (document_.isOutOfDate(document_.activeVariant())) {
        canvas_.setBadge(tr("Design out of date. Press F5 to design again."));
    } else {
        canvas_.setBadge({});
    }
}

} // namespace pipewright
