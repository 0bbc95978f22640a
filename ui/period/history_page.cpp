#include "period/history_page.h"

#include "charts/chart_view.h"
#include "document/document.h"
#include "document/selection.h"
#include "hydraulics/diagnosis.h"
#include "period/time_text.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

#include <QComboBox>
#include <QPushButton>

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

HistoryKind HistoryPage::kind() const {
    return static_cast<HistoryKind>(kinds_->currentIndex());
}

/// Turns to a value that the selected elements have, if they lack the present one.
void HistoryPage::followSelection() {
    const Document& document = workbench().document();
    for (const HistoryKind wish : {kind(), HistoryKind::Pressure, HistoryKind::Flow}) {
        if (wish != HistoryKind::TankLevel &&
            !subjectsOf(wish, document.network(), document.selection().elements()).empty()) {
            kinds_->setCurrentIndex(static_cast<int>(wish));
            break;
        }
    }
    invalidate();
}

void HistoryPage::refresh() {
    simulate_->setVisible(!simulation_.isOn());
    const auto run = simulation_.run();
    if (!run) {
        const QString text = simulation_.isOn() ? tr("Simulating…")
                                                : tr("Simulate the period to see how the network behaves over time.");
        setNote({});
        showWhenMade([text] { return Chart{.emptyText = text}; });
        return;
    }
    const auto subjects = subjectsOf(kind(), run->network(), workbench().document().selection().elements());
    setNote(subjects.size() > kMostHistories
                ? tr("The first %L1 of %L2 are shown.").arg(kMostHistories).arg(subjects.size())
                : QString());
    showWhenMade([run, shown = kind(), subjects, step = simulation_.step()] {
        Chart chart = historyChart(run, shown, subjects);
        if (!chart.empty()) {
            const Seconds time = run->analysis.steps[step].time;
            chart.limits.push_back({toQt(elapsedText(time)), hoursOf(time), true});
        }
        return chart;
    });
}

} // namespace pipewright
