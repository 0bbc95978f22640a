#include "period/history_page.h"

#include "charts/chart_view.h"
#include "document/document.h"
#include "document/selection.h"
#include "hydraulics/diagnosis.h"
#include "period/history_chart.h"
#include "period/simulation.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QComboBox>
#include <QPushButton>
#include <algorithm>

namespace pipewright {

HistoryPage::HistoryPage(Workbench& workbench, Simulation& simulation)
    : ChartPage(workbench, "historyChart"), simulation_(simulation), kinds_(new QComboBox),
      simulate_(new QPushButton(tr("Simulate over time"))) {
    kinds_->setObjectName("historyKind");
    kinds_->setAccessibleName(tr("What to chart"));
    kinds_->addItems(historyKindNames());
    addControl(kinds_);
    addControl(simulate_);
    connect(kinds_, &QComboBox::currentIndexChanged, this, &ChartPage::invalidate);
    connect(simulate_, &QPushButton::clicked, this, [this] { simulation_.setOn(true); });
    connect(&simulation, &Simulation::changed, this, &ChartPage::invalidate);
    connect(&simulation, &Simulation::stepChanged, this, &ChartPage::invalidate);
    connect(&workbench.document().selection(), &Selection::changed, this, &HistoryPage::followSelection);
    connect(&view(), &ChartView::pointPicked, this, [this](int, int point) { simulation_.setStep(point); });
}

/// Turns to a value that the selected elements have, if they lack the present one.
void HistoryPage::followSelection() {
    const std::vector<ElementRef>& chosen = workbench().document().selection().elements();
    const auto includes = [&](std::optional<ElementKind> kind) {
        return std::any_of(chosen.begin(), chosen.end(),
                           [&](const ElementRef& element) { return element.kind == kind; });
    };
    if (!includes(subjectOf(static_cast<HistoryKind>(kinds_->currentIndex())))) {
        if (includes(ElementKind::Node)) {
            kinds_->setCurrentIndex(static_cast<int>(HistoryKind::Pressure));
        } else if (includes(ElementKind::Link)) {
            kinds_->setCurrentIndex(static_cast<int>(HistoryKind::Flow));
        }
    }
    invalidate();
}

void HistoryPage::refresh() {
    simulate_->setVisible(!simulation_.isOn());
    const auto run = simulation_.run();
    const Selection& selection = workbench().document().selection();
    const auto kind = static_cast<HistoryKind>(kinds_->currentIndex());
    const std::size_t count = !run ? 0
                              : kind == HistoryKind::TankLevel
                                  ? std::ranges::count(run->network().nodes, NodeType::Tank, &Node::type)
                              : subjectOf(kind) ? selection.ids(*subjectOf(kind)).size()
                                                : 0;
    setNote(count > kMostHistories ? tr("The first %L1 of %L2 are shown.").arg(kMostHistories).arg(count) : QString());
    if (!run) {
        const QString text = simulation_.isOn() ? tr("Simulating…")
                                                : tr("Simulate the period to see how the network behaves over time.");
        showWhenMade([text] { return Chart{.emptyText = text}; });
        return;
    }
    showWhenMade([run, kind, chosen = selection.elements(), step = simulation_.step()] {
        Chart chart = historyChart(run->network(), run->analysis, kind, chosen);
        if (!chart.empty()) {
            const Seconds time = run->analysis.steps[step].time;
            chart.limits.push_back({toQt(elapsedText(time)), static_cast<double>(time) / 3600, true});
        }
        return chart;
    });
}

} // namespace pipewright
