#include "compare/variant_study.h"

#include "document/document.h"
#include "widgets/refresher.h"

#include <algorithm>
#include <utility>

namespace pipewright {

VariantStudy::VariantStudy(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&job_, &Job::failed, this, &VariantStudy::failed);
    connect(&document, &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            reference_.clear();
            findings_.reset();
            emit changed();
        }
        if (change.opened || change.variants || change.design || !change.edit.empty()) {
            invalidate();
        }
    });
}

void VariantStudy::serve(QWidget* view) {
    views_.push_back(new Refresher(view, [this] { startIfStale(); }));
}

void VariantStudy::setReference(std::size_t variant) {
    if (findings_ && variant < findings_->outcomes.size()) {
        reference_ = findings_->outcomes[variant].name;
        invalidate();
    }
}

void VariantStudy::invalidate() {
    job_.abandon();
    stale_ = true;
    if (std::exchange(current_, false)) {
        emit outdated();
    }
    for (Refresher* view : views_) {
        view->request();
    }
}

void VariantStudy::startIfStale() {
    if (!std::exchange(stale_, false)) {
        return;
    }
    job_.start(
        [this, project = document_.project(), name = reference_](const JobContext& context) {
            Findings found{outcomesOf(project, context.stop)};
            const auto named = std::ranges::find(found.outcomes, name, &Outcome::name);
            found.reference = named == found.outcomes.end() ? 0 : named - found.outcomes.begin();
            for (const Outcome& outcome : found.outcomes) {
                found.differences.push_back(
                    inputDifferences(*found.outcomes[found.reference].scenario, *outcome.scenario));
            }
            found.comparison = compare(found.outcomes, {.unitsOf = found.reference, .pipeFailures = false});
            context.post([this, first = std::make_shared<const Findings>(found)] {
                findings_ = first;
                current_ = true;
                emit changed();
            });
            found.comparison = compare(found.outcomes, {.unitsOf = found.reference, .stop = context.stop});
            return std::make_shared<const Findings>(std::move(found));
        },
        [this](std::shared_ptr<const Findings> whole) {
            findings_ = std::move(whole);
            emit completed();
        });
}

} // namespace pipewright
