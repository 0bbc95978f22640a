#include "period/period_panel.h"

#include "document/document.h"
#include "document/selection.h"
#include "forms/grid_view.h"
#include "forms/record_model.h"
#include "forms/setting_form.h"
#include "hydraulics/diagnosis.h"
#include "period/message_list.h"
#include "period/period_settings.h"
#include "period/simulation.h"
#include "widgets/number_text.h"
#include "widgets/refresher.h"
#include "widgets/remark.h"
#include "widgets/section.h"

#include <QBoxLayout>
#include <QPushButton>

namespace pipewright {
namespace {

constexpr int kEnergyColumns = 7;

std::vector<RecordColumn> energyColumns(FlowUnit flowUnit, const std::string& currency) {
    return {{PeriodPanel::tr("Pump"), {.kind = PropertyKind::Text}},
            {PeriodPanel::tr("Running"), {.unit = "h", .decimals = 1}},
            {PeriodPanel::tr("Volume"), {.quantity = Quantity::Volume, .flowUnit = flowUnit, .decimals = 0}},
            {PeriodPanel::tr("Efficiency"), {.unit = "%", .decimals = 0}},
            {PeriodPanel::tr("Peak"), {.unit = "kW", .decimals = 1}},
            {PeriodPanel::tr("Energy"), {.unit = "kWh", .decimals = 1}},
            {PeriodPanel::tr("Cost"), {.unit = toQt(currency), .decimals = 2}}};
}

std::vector<RecordRow> energyRecords(const PeriodRun& run) {
    std::vector<RecordRow> records;
    records.reserve(run.analysis.energy.size());
    for (const PumpEnergy& pump : run.analysis.energy) {
        const PropertyValue efficiency = pump.hoursOn > 0 ? PropertyValue(100 * pump.meanEfficiency) : PropertyValue();
        records.push_back({run.network().links[pump.link].id, pump.hoursOn, pump.volume, efficiency, pump.peakKilowatts,
                           pump.kilowattHours, pump.cost});
    }
    return records;
}

} // namespace

PeriodPanel::PeriodPanel(Document& document, Simulation& simulation)
    : document_(document), simulation_(simulation), summary_(new Remark(Tone::Normal)),
      simulate_(new QPushButton(tr("Simulate over time"))), energy_(new RecordModel(kEnergyColumns, this)),
      messages_(new MessageList("periodMessages", tr("Messages of the simulation"))) {
    setObjectName("periodPanel");
    summary_->setObjectName("periodSummary");
    auto* refusals = new Remark(Tone::Error);
    grid_ = new GridView(*energy_, *refusals);
    grid_->setObjectName("pumpEnergy");
    grid_->setAccessibleName(tr("Energy of each pump"));
    grid_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    auto* results = new QVBoxLayout;
    results->setContentsMargins(0, 6, 6, 4);
    results->addWidget(summary_);
    results->addWidget(simulate_, 0, Qt::AlignLeft);
    results->addWidget(grid_, 3);
    results->addWidget(refusals);
    results->addWidget(messages_, 2);
    results->addStretch();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(makeSettings());
    layout->addLayout(results, 1);

    connect(simulate_, &QPushButton::clicked, this, [this] { simulation_.setOn(true); });
    connect(messages_, &MessageList::picked, this, [this](const Diagnostic& diagnostic) {
        if (!diagnostic.elements.empty()) {
            document_.selection().reveal(diagnostic.elements);
        }
    });
    connect(grid_, &GridView::clicked, this, [this](const QModelIndex& cell) {
        document_.selection().set({{ElementKind::Link, std::get<std::string>(energy_->value(cell.row(), 0))}});
    });
    auto* refresher = new Refresher(this, [this] { showRun(); });
    connect(&simulation, &Simulation::changed, refresher, &Refresher::request);
}

QWidget* PeriodPanel::makeSettings() {
    auto* form = new SettingForm(document_);
    addPeriodSettings(*form);
    auto* refresher = new Refresher(form, [form] { form->refresh(); });
    connect(&document_, &Document::changed, refresher, &Refresher::request);
    auto* panel = new ScrollingPanel;
    panel->add(form);
    panel->setFixedWidth(fontMetrics().averageCharWidth() * 42);
    return panel;
}

void PeriodPanel::showRun() {
    const auto run = simulation_.run();
    simulate_->setVisible(!simulation_.isOn());
    summary_->say(summaryText());
    energy_->show(energyColumns(document_.flowUnit(), document_.brief().currency),
                  simulation_.state() ? energyRecords(*run) : std::vector<RecordRow>());
    grid_->setVisible(energy_->rowCount() > 0);
    grid_->resizeColumnsToContents();
    messages_->showMessages(run ? run->analysis.diagnostics : std::vector<Diagnostic>());
}

QString PeriodPanel::summaryText() const {
    const auto run = simulation_.run();
    if (!run) {
        return simulation_.isOn()
                   ? tr("Simulating…")
                   : tr("Simulate the period to follow tanks and controls, and to count the pumps' energy.");
    }
    const Analysis& analysis = run->analysis;
    if (analysis.steps.empty()) {
        return analysis.status == AnalysisStatus::Cancelled ? tr("Stopped before the first result.")
                                                            : tr("The period could not be simulated.");
    }
    const bool whole = analysis.status == AnalysisStatus::Ok || analysis.status == AnalysisStatus::StrandedDemand;
    QString text =
        whole ? tr("Simulated for %1 h.").arg(toQt(elapsedText(simulatedDuration(run->network()))))
              : tr("The simulation ended early, after %1 h.").arg(toQt(elapsedText(analysis.steps.back().time)));
    double energy = 0;
    double cost = analysis.demandCharge;
    for (const PumpEnergy& pump : analysis.energy) {
        energy += pump.kilowattHours;
        cost += pump.cost;
    }
    const ValueFormat money{.unit = toQt(document_.brief().currency), .decimals = 2};
    if (!analysis.energy.empty()) {
        text += ' ' + tr("The pumps use %L1 kWh.").arg(energy, 0, 'f', 1);
    }
    if (cost != 0) {
        text += ' ' + tr("That costs %1.").arg(money.textWithUnit(cost));
    }
    if (analysis.demandCharge != 0) {
        text += ' ' + tr("The demand charge is %1 of it.").arg(money.textWithUnit(analysis.demandCharge));
    }
    return text;
}

} // namespace pipewright
