#include "exchange/import_dialog.h"

#include "document/document.h"
#include "exchange/frame_chooser.h"
#include "exchange/mapping_form.h"
#include "exchange/named_choice.h"
#include "exchange/records_model.h"
#include "io/gis/gis_library.h"
#include "widgets/number_text.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QSpinBox>
#include <algorithm>

namespace pipewright {

/// A sheet or layer, with what was guessed of it.
struct ImportDialog::Part {
    std::shared_ptr<const Records> records;
    int headingRow = 0;
    ImportTarget target = ImportTarget::Nodes;
    std::vector<ImportField> fields;
    ColumnMapping mapping;
    SourceFrame frame;

    static Part ofSheet(const Sheet& sheet, const Network& network, std::optional<int> row,
                        std::optional<ImportTarget> wanted) {
        Part part{.headingRow = row ? *row : findHeadingRow(sheet)};
        part.records = std::make_shared<const Records>(recordsOf(sheet, part.headingRow));
        part.target = wanted ? *wanted : guessTarget(*part.records, network);
        part.fields = importFields(part.target, network);
        part.mapping = guessMapping(*part.records, part.target, network);
        part.frame.coordinateSystem = mapsLongitudeAndLatitude(*part.records, part.mapping) ? kLongitudeLatitude : "";
        return part;
    }

    static Part ofLayer(const std::shared_ptr<const ImportFile>& file, std::size_t index, const Network& network) {
        const Layer& layer = file->layers[index];
        Part part{.records = {file, &layer.records},
                  .target = layer.shape == Shape::Points ? ImportTarget::Nodes : ImportTarget::Pipes,
                  .frame = guessFrame(layer)};
        part.fields = importFields(part.target, network);
        part.mapping = guessMapping(layer.records, part.target, network);
        for (const char* coordinate : {"x", "y"}) { // Points have their own.
            std::erase_if(part.fields, [&](const ImportField& field) { return field.key == coordinate; });
            part.mapping.erase(coordinate);
        }
        return part;
    }
};

ImportDialog::ImportDialog(Document& document, std::shared_ptr<const ImportFile> file,
                           std::optional<ImportTarget> target, QWidget* parent)
    : PreviewDialog(document, file->path, parent), file_(std::move(file)),
      mapping_(new MappingForm([this] { propose(); })) {
    addPartChoice();
    addTableOptions();
    addMapOptions();
    addPriceOptions();
    addOptions(mapping_);
    connect(part_, &QComboBox::activated, this, [this, target] { loadPart({}, target); });
    showRelevantOptions();
    loadPart({}, target);
}

void ImportDialog::addPartChoice() {
    part_ = namedChoice("part");
    for (const Sheet& sheet : file_->tables.sheets) {
        part_->addItem(toQt(sheet.name));
    }
    for (const Layer& layer : file_->layers) {
        const QString item = layer.shape == Shape::Points ? tr("%2 (points: %L1)") : tr("%2 (lines: %L1)");
        part_->addItem(item.arg(layer.records.rows.size()).arg(toQt(layer.name)));
    }
    // Nodes are best imported first, so that the pipes find them.
    const auto named = [&](const char* name) { return part_->findText(name, Qt::MatchContains); };
    const int nodes = document().network().nodes.empty() ? std::max(named("node"), named("junction")) : -1;
    part_->setCurrentIndex(nodes >= 0 ? nodes : std::max({0, named("pipe"), named("main"), named("water")}));
    form().addRow(hasLayers() ? tr("&Layer") : tr("&Sheet"), part_);
    form().setRowVisible(part_, hasLayers() || part_->count() > 1);
}

void ImportDialog::addTableOptions() {
    target_ = namedChoice("target");
    target_->addItems({tr("Nodes"), tr("Pipes"), tr("Pipe sizes and prices")});
    form().addRow(tr("&Rows are"), target_);
    connect(target_, &QComboBox::activated, this, [this] { loadPart(headingRow_->value(), target()); });

    headingRow_ = new QSpinBox;
    headingRow_->setRange(0, 9999);
    headingRow_->setSpecialValueText(tr("None"));
    form().addRow(tr("&Headings in row"), headingRow_);
    connect(headingRow_, &QSpinBox::valueChanged, this, [this](int row) { loadPart(row, target()); });

    decimalMark_ = namedChoice("decimal mark");
    decimalMark_->addItems({tr("As the numbers show"), tr("Point: 1,234.5"), tr("Comma: 1.234,5")});
    form().addRow(tr("&Decimal mark"), decimalMark_);
    connect(decimalMark_, &QComboBox::activated, this, &ImportDialog::propose);
}

void ImportDialog::addMapOptions() {
    frame_ = new FrameChooser([this] { propose(); });
    form().addRow(tr("C&oordinates"), frame_);
    snap_ = newLengthBox(isUsCustomary(document().flowUnit()) ? 1.5 * kMetresPerFoot : ImportOptions{}.snapDistance);
    form().addRow(tr("S&nap within"), snap_);
    split_ = addCheckBox(tr("Split lines at &branches and nodes"), Qt::Checked);
    addEnds_ = addCheckBox(tr("&Add the end nodes that are missing"),
                           document().network().nodes.empty() ? Qt::Checked : Qt::Unchecked);
}

void ImportDialog::addPriceOptions() {
    catalog_ = namedChoice("catalog");
    catalog_->setEditable(true);
    catalog_->setCompleter(nullptr);
    catalog_->setInsertPolicy(QComboBox::NoInsert);
    for (const auto& [name, sizes] : document().brief().catalogs) {
        catalog_->addItem(toQt(name));
    }
    catalog_->setEditText(QFileInfo(file_->path).completeBaseName());
    form().addRow(tr("Into ca&talog"), catalog_);
    connect(catalog_, &QComboBox::editTextChanged, this, &ImportDialog::propose);
    replace_ = addCheckBox(tr("Re&move the sizes that the list lacks"), Qt::Unchecked);
    useCatalog_ = addCheckBox(tr("&Use this catalog for the pipes"), Qt::Checked);
}

QCheckBox* ImportDialog::addCheckBox(const QString& text, Qt::CheckState state) {
    auto* box = new QCheckBox(text);
    box->setCheckState(state);
    form().addRow(box);
    connect(box, &QCheckBox::toggled, this, &ImportDialog::propose);
    return box;
}

ImportTarget ImportDialog::target() const {
    return static_cast<ImportTarget>(target_->currentIndex());
}

void ImportDialog::loadPart(std::optional<int> headingRow, std::optional<ImportTarget> target) {
    records_.reset();
    job().start(
        [file = file_, index = part_->currentIndex(), scenario = document().snapshot(), headingRow,
         target](const JobContext&) {
            return file->layers.empty()
                       ? Part::ofSheet(file->tables.sheets[index], scenario->network, headingRow, target)
                       : Part::ofLayer(file, index, scenario->network);
        },
        [this](const Part& part) { showPart(part); });
}

void ImportDialog::showPart(const Part& part) {
    records_ = part.records;
    target_->setCurrentIndex(static_cast<int>(part.target));
    if (const QSignalBlocker blocker(headingRow_); headingRow_->value() != part.headingRow) {
        headingRow_->setValue(part.headingRow);
    }
    frame_->suggest(part.frame, hasLayers() ? toQt(file_->systemNames[part_->currentIndex()]) : QString());
    mapping_->setContent(records_, part.fields, part.mapping, document().flowUnit());
    model().setRecords(records_);
    propose();
}

void ImportDialog::showRelevantOptions() {
    const bool pipes = target() == ImportTarget::Pipes;
    const bool prices = target() == ImportTarget::Prices;
    const bool knownCatalog = document().brief().catalogs.contains(options().catalog);
    const std::initializer_list<std::pair<QWidget*, bool>> rows{
        {target_, !hasLayers()},
        {headingRow_, !hasLayers()},
        {frame_, hasLayers() || mapping_->mapping().contains("x")},
        {snap_, hasLayers()},
        {split_, pipes && hasLayers()},
        {addEnds_, pipes && !hasLayers()},
        {catalog_, prices},
        {replace_, prices && knownCatalog},
        {useCatalog_, prices}};
    for (const auto& [widget, relevant] : rows) {
        form().setRowVisible(widget, relevant);
    }
}

ImportOptions ImportDialog::options() const {
    return {.target = target(),
            .columns = mapping_->mapping(),
            .decimalMark = static_cast<DecimalMark>(decimalMark_->currentIndex()),
            .frame = frame_->frame(),
            .snapDistance = metresIn(*snap_),
            .splitAtNodes = split_->isChecked(),
            .addMissingEnds = addEnds_->isChecked(),
            .catalog = catalog_->currentText().trimmed().toStdString(),
            .replaceSizes = replace_->isChecked(),
            .useCatalog = useCatalog_->isChecked()};
}

void ImportDialog::propose() {
    if (!records_) {
        return;
    }
    showRelevantOptions();
    model().setUses(mapping_->uses());
    fitColumns();
    job().start(
        [project = std::make_shared<const Project>(document().project()), variant = document().activeVariant(),
         records = records_, chosen = options()](const JobContext& context) {
            return proposeImport(*project, variant, *records, chosen, context.stop);
        },
        [this](Proposal proposal) {
            for (const Diagnostic& warning : file_->tables.warnings) {
                proposal.problems.push_back({Severity::Warning, warning.message});
            }
            const QString summary = describe(proposal);
            showProposal(std::move(proposal), summary);
        });
}

QString ImportDialog::describe(const Proposal& proposal) const {
    const auto counted = [this](int count) {
        if (target() == ImportTarget::Prices) {
            return count == 1 ? tr("1 size") : tr("%L1 sizes").arg(count);
        }
        if (target() == ImportTarget::Pipes) {
            return count == 1 ? tr("1 pipe") : tr("%L1 pipes").arg(count);
        }
        return count == 1 ? tr("1 node") : tr("%L1 nodes").arg(count);
    };
    QStringList sentences;
    if (proposal.added > 0) {
        const int ends = proposal.addedJunctions;
        const QString junctions = ends == 1 ? tr("1 junction") : tr("%L1 junctions").arg(ends);
        sentences << (ends > 0 ? tr("Adds %1 and %2.").arg(counted(proposal.added), junctions)
                               : tr("Adds %1.").arg(counted(proposal.added)));
    }
    if (proposal.updated > 0) {
        sentences << tr("Updates %1.").arg(counted(proposal.updated));
    }
    if (target() == ImportTarget::Pipes && proposal.addedLength > 0) {
        sentences << tr("The new pipes are %1 long.")
                         .arg(quantityText(proposal.addedLength, Quantity::Length, document().flowUnit()));
    }
    return sentences.join(' ');
}

} // namespace pipewright
