#include "period/energy_table.h"

#include "period/simulation.h"
#include "widgets/refusal.h"

namespace pipewright {
namespace {

enum EnergyColumn {
    PumpName,
    HoursOn,
    PumpedVolume,
    MeanEfficiency,
    PeakPower,
    EnergyUsed,
    EnergyCost,
    EnergyColumnCount
};

[[noreturn]] void refuseToEditEnergy() {
    refuse(EnergyTable::tr("These are results, which cannot be edited."));
}

} // namespace

void EnergyTable::setRun(std::shared_ptr<const PeriodRun> run) {
    announceRows(0);
    run_ = std::move(run);
    if (run_) {
        flowUnit_ = run_->network().settings.flowUnit;

        announceRows(static_cast<int>(run_->analysis.energy.size()));
    }
}

int EnergyTable::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : EnergyColumnCount;
}

QVariant EnergyTable::data(const QModelIndex& index, int role) const {
    return role == Qt::DisplayRole ? format(index.column()).columnText(value(index.row(), index.column()))
                                   : GridModel::data(index, role);
}

QString EnergyTable::columnName(int column) const {
    return QStringList{
        tr("Pump"), tr("Running"), tr("Volume"), tr("Efficiency"), tr("Peak"), tr("Energy"), tr("Cost")}[column];
}

ValueFormat EnergyTable::format(int column, int /*row*/) const {
    switch (column) {
    case PumpName:
        return {.kind = PropertyKind::Text};
    case HoursOn:
        return {.unit = "h", .decimals = 1};
    case PumpedVolume:
        return {.quantity = Quantity::Volume, .flowUnit = flowUnit_, .decimals = 0};
    case MeanEfficiency:
        return {.unit = "%", .decimals = 0};
    case PeakPower:
        return {.unit = "kW", .decimals = 1};
    case EnergyUsed:
        return {.unit = "kWh", .decimals = 1};
    default:
        return {.decimals = 2};
    }
}

PropertyValue EnergyTable::value(int row, int column) const {
    const PumpEnergy& pump = run_->analysis.energy[row];
    switch (column) {
    case PumpName:
        return run_->network().links[pump.link].id;
    case HoursOn:
        return pump.hoursOn;
    case PumpedVolume:
        return pump.volume;
    case MeanEfficiency:
        return pump.hoursOn > 0 ? PropertyValue(100 * pump.meanEfficiency) : PropertyValue();
    case PeakPower:
        return pump.peakKilowatts;
    case EnergyUsed:
        return pump.kilowattHours;
    default:
        return pump.cost;
    }
}

void EnergyTable::write(const QString& /*undoText*/, const std::vector<CellEntry>& /*entries*/) {
    refuseToEditEnergy();
}

std::vector<CellEntry> EnergyTable::place(const TextBlock& /*block*/, int /*row*/,
                                          const std::vector<int>& /*columns*/) const {
    refuseToEditEnergy();
}

} // namespace pipewright
