#include "exchange/elevation_dialog.h"

#include "document/document.h"
#include "document/selection.h"
#include "exchange/named_choice.h"
#include "exchange/records_model.h"
#include "io/gis/elevations.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <cmath>

namespace pipewright {
namespace {

enum SampledNodes { kAllJunctions, kJunctionsAtZero, kSelectedNodes };

Records recordsOfSamples(const std::vector<ElevationSample>& samples, FlowUnit flowUnit) {
    const auto heading = [&](const QString& name) {
        return QString(name + " (" + unitSymbol(Quantity::Head, flowUnit) + ')').toStdString();
    };
    const auto shown = [&](double metres) {
        return Cell(std::round(metres * unitOf(Quantity::Head, flowUnit).factor * 100) / 100);
    };
    Records records{.headings = {ElevationDialog::tr("Node").toStdString(),
                                 heading(ElevationDialog::tr("Elevation now")),
                                 heading(ElevationDialog::tr("New elevation"))}};
    for (const ElevationSample& sample : samples) {
        records.rows.push_back({static_cast<int>(records.rows.size()) + 1,
                                {sample.node, shown(sample.before), sample.after ? shown(*sample.after) : Cell()}});
    }
    return records;
}

} // namespace

ElevationDialog::ElevationDialog(Document& document, const QString& file, const RasterInfo& raster, QWidget* parent)
    : PreviewDialog(document, file, parent), file_(file), nodes_(namedChoice("nodes")), unit_(namedChoice("unit")),
      depth_(newLengthBox(0)) {
    resize(860, 520);
    nodes_->addItems({tr("All junctions"), tr("Junctions at elevation 0")});
    if (!document.selection().ids(ElementKind::Node).empty()) {
        nodes_->addItem(tr("The selected junctions and tanks"));
        nodes_->setCurrentIndex(kSelectedNodes);
    }
    unit_->addItem(tr("Metres"), 1.0);
    unit_->addItem(tr("Feet"), kMetresPerFoot);
    unit_->setCurrentIndex(unit_->findData(metresPerValue(raster)));
    form().addRow(tr("&Set"), nodes_);
    form().addRow(tr("&Raster values in"), unit_);
    form().addRow(tr("&Depth below ground"), depth_);
    form().addRow(
        plainParagraph(tr("The raster has %L1 by %L2 cells. Elevations are interpolated between their centres.")
                           .arg(raster.width)
                           .arg(raster.height)));
    for (const QComboBox* combo : {nodes_, unit_}) {
        connect(combo, &QComboBox::activated, this, &ElevationDialog::propose);
    }
    ElevationDialog::propose();
}

void ElevationDialog::propose() {
    ElevationOptions options{.raster = file_.toStdU16String(),
                             .metresPerValue = unit_->currentData().toDouble(),
                             .depth = metresIn(*depth_),
                             .onlyWhereZero = nodes_->currentIndex() == kJunctionsAtZero};
    if (nodes_->currentIndex() == kSelectedNodes) {
        const std::vector<std::string> selected = document().selection().ids(ElementKind::Node);
        options.nodes.insert(selected.begin(), selected.end());
    }
    job().start([scenario = document().snapshot(),
                 options](const JobContext& context) { return proposeElevations(*scenario, options, context.stop); },
                [this](ElevationProposal result) {
                    const int count = result.proposal.updated;
                    model().setRecords(
                        std::make_shared<const Records>(recordsOfSamples(result.samples, document().flowUnit())));
                    fitColumns();
                    showProposal(std::move(result.proposal),
                                 count == 1 ? tr("Sets 1 elevation.") : tr("Sets %L1 elevations.").arg(count));
                });
}

} // namespace pipewright
