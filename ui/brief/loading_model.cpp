#include "brief/loading_model.h"

#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "widgets/tones.h"

#include <QApplication>
#include <QPalette>
#include <algorithm>

namespace pipewright {

LoadingModel::LoadingModel(Document& document, QObject* parent)
    : GridModel(parent), document_(document), columns_(loadingColumns()), scenario_(document.snapshot()) {
    QStringList names;
    for (const LoadingColumn& column : columns_) {
        names += column.name;
    }
    setColumnNames(names);
}

void LoadingModel::refresh() {
    scenario_ = document_.snapshot();
    base_ = document_.activeVariant() == 0 ? nullptr : document_.snapshotOf(0);
    const std::vector<Loading> inBase = base_ ? loadingsOf(base_->brief) : std::vector<Loading>();
    rows_.clear();
    for (const Loading& loading : loadingsOf(scenario_->brief)) {
        Row& row = rows_.emplace_back(Row{loading});
        for (const LoadingColumn& column : columns_) {
            row.values.push_back(column.appliesTo(*scenario_, loading) ? column.get(*scenario_, loading)
                                                                       : PropertyValue());
        }
        if (const auto original = std::ranges::find(inBase, loading.name, &Loading::name); original != inBase.end()) {
            row.inBase = *original;
        }
    }
    announceRows(static_cast<int>(rows_.size()));
}

bool LoadingModel::isCurrent() const {
    return !rows_.empty() && scenario_ == document_.snapshot() && (!base_ || base_ == document_.snapshotOf(0));
}

int LoadingModel::columnWithKey(std::string_view key) const {
    return static_cast<int>(std::ranges::find(columns_, key, &LoadingColumn::key) - columns_.begin());
}

bool LoadingModel::isColumnUsed(int column) const {
    return std::ranges::any_of(rows_,
                               [&](const Row& row) { return columns_.at(column).appliesTo(*scenario_, row.loading); });
}

ValueFormat LoadingModel::formatIn(const LoadingColumn& column, const Loading* loading) const {
    ValueFormat filled = column.format;
    filled.flowUnit = scenario_->network.settings.flowUnit;
    if (column.choices && loading) {
        filled.choices = column.choices(*scenario_, *loading);
    }
    return filled;
}

ValueFormat LoadingModel::format(int column, int row) const {
    return formatIn(columns_.at(column), row >= 0 && row < std::ssize(rows_) ? &rows_[row].loading : nullptr);
}

PropertyValue LoadingModel::value(int row, int column) const {
    return row < std::ssize(rows_) ? rows_[row].values.at(column) : PropertyValue();
}

bool LoadingModel::isWritable(int row, int column) const {
    return row < std::ssize(rows_) && columns_.at(column).set &&
           columns_[column].appliesTo(*scenario_, rows_[row].loading);
}

void LoadingModel::enter(const CellEntry& entry, const Scenario& scenario, Loading& loading) const {
    const LoadingColumn& column = columns_.at(entry.column);
    if (!column.set || !column.appliesTo(scenario, loading)) {
        return;
    }
    const ValueFormat cell = formatIn(column, &loading);
    if (entry.text == cell.fullText(column.get(scenario, loading))) {
        return;
    }
    if (const QString refusal = refusalOf([&] { column.set(scenario, loading, cell.parse(entry.text)); });
        !refusal.isEmpty()) {
        refuse(tr("%1 of “%2”: %3").arg(column.name, toQt(loading.name), refusal));
    }
}

void LoadingModel::write(const QString& undoText, const std::vector<CellEntry>& entries) {
    const auto isInput = [this](const CellEntry& entry) { return columns_.at(entry.column).set != nullptr; };
    if (!entries.empty() && std::ranges::none_of(entries, isInput)) {
        refuse(tr("The total follows from the demand and the factor."));
    }
    document_.edit(undoText, [&](Scenario& scenario) {
        const std::vector<Loading> before = loadingsOf(scenario.brief);
        Brief changed{.loadings = before};
        std::vector<Loading>& loadings = changed.loadings;
        for (const CellEntry& entry : entries) {
            while (entry.row >= std::ssize(loadings)) {
                addLoading(changed, tr("Loading").toStdString()).demandAt.basis = DemandBasis::Peak;
            }
            enter(entry, scenario, loadings[entry.row]);
        }
        for (const Loading& loading : loadings) {
            if (loading.name.empty() || std::ranges::count(loadings, loading.name, &Loading::name) > 1) {
                refuse(tr("Each loading needs a name of its own."));
            }
            if (loading.fireAtEach && loading.fireAtEach->together && loading.fireAtEach->junctions.empty()) {
                refuse(tr("Fires at once need their junctions. Choose Fire, and list them under At first."));
            }
        }
        if (loadings != before) {
            scenario.brief.loadings = std::move(loadings);
        }
    });
}

std::vector<CellEntry> LoadingModel::place(const TextBlock& block, int row, const std::vector<int>& columns) const {
    return spreadDown(block, row, columns);
}

std::optional<PropertyValue> LoadingModel::overridden(const QModelIndex& index) const {
    const Row& row = rows_.at(index.row());
    const LoadingColumn& column = columns_.at(index.column());
    if (!base_ || !isWritable(index.row(), index.column())) {
        return std::nullopt;
    }
    const Scenario& base = *base_;
    PropertyValue inBase =
        row.inBase && column.appliesTo(base, *row.inBase) ? column.get(base, *row.inBase) : PropertyValue();
    return inBase == row.values[index.column()] ? std::nullopt : std::optional(std::move(inBase));
}

QVariant LoadingModel::data(const QModelIndex& index, int role) const {
    if (index.row() >= std::ssize(rows_)) {
        return {};
    }
    const Loading& loading = rows_[index.row()].loading;
    const LoadingColumn& column = columns_.at(index.column());
    const PropertyValue& shown = rows_[index.row()].values[index.column()];
    const bool isEmpty = isBlank(shown) || shown == PropertyValue(std::string());
    if (role == Qt::DisplayRole && isEmpty) {
        return column.placeholder && column.appliesTo(*scenario_, loading) ? column.placeholder(*scenario_, loading)
                                                                           : QString();
    }
    if (role == Qt::DisplayRole && !column.set) {
        return format(index.column()).columnText(shown);
    }
    if (role == Qt::ToolTipRole) {
        const std::optional<PropertyValue> inBase = overridden(index);
        return plainToolTip(inBase ? format(index.column(), index.row()).baseNote(*inBase)
                                   : toQt(loadingText(scenario_->network, loading)));
    }
    if (role == Qt::ForegroundRole && (isEmpty || overridden(index))) {
        return toneColour(isEmpty ? Tone::Muted : Tone::Override, QApplication::palette());
    }
    if (role == Qt::BackgroundRole && !isWritable(index.row(), index.column())) {
        QColor shade = QApplication::palette().color(QPalette::Text);
        shade.setAlpha(14);
        return shade;
    }
    return GridModel::data(index, role);
}

QVariant LoadingModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::ToolTipRole) {
        return plainToolTip(columns_.at(section).help);
    }
    if (orientation == Qt::Vertical && role == Qt::DisplayRole && section < std::ssize(rows_)) {
        return toQt(rows_[section].loading.name);
    }
    return GridModel::headerData(section, orientation, role);
}

} // namespace pipewright
