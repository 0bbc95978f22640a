#include "brief/junction_table.h"

#include "brief/limit_fields.h"
#include "design/limits/load_case.h"
#include "document/document.h"
#include "forms/grid_view.h"
#include "model/network_index.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"
#include "widgets/refusal.h"
#include "widgets/remark.h"

#include <QVBoxLayout>
#include <algorithm>
#include <set>
#include <utility>

namespace pipewright {
namespace {

JunctionTable::Figures demandFigures(const Loading& loading) {
    JunctionTable::Figures figures;
    for (const auto& [junction, demand] : loading.demands) {
        figures[junction][0] = demand;
    }
    for (const auto& [junction, extra] : loading.extraDemands) {
        figures[junction][1] = extra;
    }
    return figures;
}

void setDemandFigures(Loading& loading, const JunctionTable::Figures& figures) {
    loading.demands.clear();
    loading.extraDemands.clear();
    for (const auto& [junction, pair] : figures) {
        if (const std::optional<double> demand = numberIn(pair[0])) {
            loading.demands[junction] = *demand;
        }
        if (const std::optional<double> extra = numberIn(pair[1])) {
            loading.extraDemands[junction] = *extra;
        }
    }
}

JunctionTable::Figures pressureFigures(const Loading& loading) {
    JunctionTable::Figures figures;
    for (const auto& [junction, limits] : loading.nodes) {
        figures[junction] = {numberOrBlank(limits.minPressure), numberOrBlank(limits.maxPressure)};
    }
    return figures;
}

void setPressureFigures(Loading& loading, const JunctionTable::Figures& figures) {
    loading.nodes.clear();
    for (const auto& [junction, pair] : figures) {
        loading.nodes[junction] = {limitIn(pair[0], -kUnlimited), limitIn(pair[1], kUnlimited)};
    }
}

bool hasFigure(const RecordRow& record) {
    return !isBlank(record[1]) || !isBlank(record[2]);
}

} // namespace

JunctionTable::JunctionTable(Document& document, Subject subject)
    : document_(document), subject_(std::move(subject)),
      model_(new RecordModel(
          3, this, [this](const QString& undoText, const auto& records) { store(undoText, records); },
          [](const auto&) {
              return RecordRow{std::string(), {}, {}};
          })),
      errors_(new Remark(Tone::Error)), grid_(new GridView(*model_, *errors_)) {
    grid_->setObjectName(subject_.key);
    grid_->setAccessibleName(subject_.help);
    grid_->setToolTip(plainToolTip(subject_.help));
    grid_->editRecords(*model_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(grid_);
    layout->addWidget(errors_);
}

void JunctionTable::refresh() {
    const Loading loading = loadingsOf(document_.brief()).at(document_.activeLoading());
    if (std::exchange(shown_, loading.name) != loading.name) {
        errors_->say({});
        typed_.clear();
    }
    const std::vector<Loading>& inBase = document_.snapshotOf(0)->brief.loadings;
    const auto original = std::ranges::find(inBase, shown_, &Loading::name);
    ValueFormat format = subject_.format;
    format.flowUnit = document_.flowUnit();
    model_->show({{subject_.headings[0], {.kind = PropertyKind::Text}},
                  {subject_.headings[1], format},
                  {subject_.headings[2], format}},
                 recordsOf(loading), original == inBase.end() ? std::nullopt : std::optional(recordsOf(*original)));
    grid_->fitHeight();
}

std::vector<RecordRow> JunctionTable::recordsOf(const Loading& loading) const {
    Figures figures = subject_.read(loading);
    std::vector<RecordRow> records;
    for (const RecordRow& typed : typed_) {
        if (const auto held = figures.extract(std::get<std::string>(typed[0]))) {
            records.push_back({held.key(), held.mapped()[0], held.mapped()[1]});
        } else if (!hasFigure(typed)) {
            records.push_back(typed);
        }
    }
    for (const auto& [junction, pair] : figures) {
        records.push_back({junction, pair[0], pair[1]});
    }
    return records;
}

void JunctionTable::store(const QString& undoText, const std::vector<RecordRow>& records) {
    const Network& network = document_.network();
    const NetworkIndex index(network);
    std::set<std::string> listed;
    Figures figures;
    for (const RecordRow& record : records) {
        const auto& id = std::get<std::string>(record[0]);
        if (const int node = index.node(id); node == kNone || network.nodes[node].type != NodeType::Junction) {
            refuse(id.empty() ? tr("Type the junction's ID first.") : tr("There is no junction “%1”.").arg(toQt(id)));
        }
        if (!listed.insert(id).second) {
            refuse(tr("Junction %1 has a row already.").arg(toQt(id)));
        }
        if (hasFigure(record)) {
            figures[id] = {record[1], record[2]};
        }
    }
    typed_ = records;
    document_.edit(undoText, [&](Scenario& scenario) {
        if (!figures.empty() || !scenario.brief.loadings.empty()) {
            scenario.brief.loadings = loadingsOf(scenario.brief);
            subject_.write(scenario.brief.loadings.at(document_.activeLoading()), figures);
        }
    });
    refresh(); // A row without figures changes nothing in the document.
}

JunctionTable* makeDemandTable(Document& document) {
    return new JunctionTable(
        document, {.key = "loadingDemands",
                   .help = JunctionTable::tr("Demands in this loading. A fixed one replaces the junction's "
                                             "usual demand, and an extra one is drawn on top."),
                   .headings = {JunctionTable::tr("Demand at"), JunctionTable::tr("Fixed"), JunctionTable::tr("Extra")},
                   .format = {.quantity = Quantity::Flow, .mayBeBlank = true},
                   .read = demandFigures,
                   .write = setDemandFigures});
}

JunctionTable* makePressureTable(Document& document) {
    return new JunctionTable(
        document, {.key = "loadingPressures",
                   .help = JunctionTable::tr("Junctions with limits on pressure of their own in this loading."),
                   .headings = {JunctionTable::tr("Pressure at"), JunctionTable::tr("Min."), JunctionTable::tr("Max.")},
                   .format = {.quantity = Quantity::Pressure, .mayBeBlank = true, .isLimit = true},
                   .read = pressureFigures,
                   .write = setPressureFigures});
}

} // namespace pipewright
