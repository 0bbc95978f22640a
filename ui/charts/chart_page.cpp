#include "charts/chart_page.h"

#include "canvas/case_text.h"
#include "charts/chart_view.h"
#include "document/document.h"
#include "jobs/live_analysis.h"
#include "study/readings.h"
#include "widgets/plain_text.h"
#include "widgets/refresher.h"
#include "workbench/workbench.h"

#include <QBoxLayout>
#include <QLabel>

namespace pipewright {

ChartPage::ChartPage(Workbench& workbench, const QString& name)
    : workbench_(workbench), view_(new ChartView), side_(new QWidget), controls_(new QVBoxLayout(side_)),
      note_(plainParagraph()) {
    setObjectName(name);
    view_->linkSelection(workbench.document().selection());
    note_->setAlignment(Qt::AlignTop);
    note_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    controls_->setContentsMargins(8, 6, 8, 2);
    controls_->setSpacing(4);
    controls_->addWidget(note_, 1);
    side_->setFixedWidth(fontMetrics().averageCharWidth() * 28);
    side_->hide();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(view_, 1);
    layout->addWidget(side_);
    soon_.setSingleShot(true);
    connect(&soon_, &QTimer::timeout, new Refresher(this, [this] { refresh(); }), &Refresher::request);
    connect(&workbench.document(), &Document::changed, this, [this](const DocumentChange& change) {
        if (change.opened) {
            view_->resetZoom();
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) { view_->setChart({.emptyText = message}); });
}

void ChartPage::addControl(QWidget* control) {
    controls_->insertWidget(controls_->count() - 1, control);
    side_->show();
}

void ChartPage::setNote(const QString& text) {
    note_->setText(text);
    side_->setVisible(!text.isEmpty() || controls_->count() > 1);
}

void ChartPage::showWhenMade(std::function<Chart()> make) {
    showWhenMade([make = std::move(make)](const std::stop_token&) { return make(); });
}

void ChartPage::showWhenMade(std::function<Chart(const std::stop_token&)> make) {
    job_.start([make = std::move(make)](const JobContext& context) { return make(context.stop); },
               [this](Chart chart) { view_->setChart(std::move(chart)); });
}

void ChartPage::showLoadingChart(LoadingChart make) {
    const auto evaluation = workbench_.analysis().current();
    if (!evaluation) {
        return; // The analysis is under way, and tells when it is done.
    }
    showWhenMade([evaluation, make = std::move(make), loading = workbench_.document().activeLoading()] {
        const auto& loadings = evaluation->verification.loadings;
        if (loading >= loadings.size() || !loadings[loading].state) {
            return Chart{.emptyText = tr("The network cannot be solved yet. The Problems tab says why.")};
        }
        LoadingResult shown = loadings[loading];
        shown.violations = evaluation->shownViolations(loading);
        Chart chart = make(Readings(*evaluation->scenario, evaluation->verification, loading), shown);
        chart.caption = shownCaseText(*evaluation, loading);
        return chart;
    });
}

} // namespace pipewright
