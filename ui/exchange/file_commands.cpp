#include "exchange/file_commands.h"

#include "canvas/canvas.h"
#include "canvas/case_text.h"
#include "document/document.h"
#include "exchange/elevation_dialog.h"
#include "exchange/import_dialog.h"
#include "io/gis/gis_library.h"
#include "io/gis/network_export.h"
#include "widgets/number_text.h"
#include "workbench/standings.h"
#include "workbench/workbench.h"

#include <QFileInfo>
#include <QMainWindow>

namespace pipewright {
namespace {

ImportFile readLayerFile(const QString& path, const std::stop_token& stop) {
    ImportFile file{.path = path, .layers = gisLibrary().readLayers(path.toStdU16String(), stop)};
    for (const Layer& layer : file.layers) {
        const std::string& system = layer.coordinateSystem;
        file.systemNames.push_back(system.empty() ? "" : gisLibrary().coordinateSystem(system).name);
    }
    return file;
}

} // namespace

FileCommands::FileCommands(Workbench& bench) : QObject(&bench.window()), bench_(bench) {
    bench.watch(reading_, tr("Reading"));
    bench.watch(writing_, tr("Exporting"));
}

void FileCommands::importTable(const QString& file, std::optional<ImportTarget> target) {
    reading_.start(
        [file](const JobContext&) {
            return ImportFile{file, readTables(file.toStdU16String())};
        },
        [this, target](ImportFile read) { openDialog(std::move(read), target); });
}

void FileCommands::importLayers(const QString& file) {
    reading_.start([file](const JobContext& context) { return readLayerFile(file, context.stop); },
                   [this](ImportFile read) {
                       if (!read.layers.empty()) { // Otherwise it was stopped.
                           openDialog(std::move(read), {});
                       }
                   });
}

void FileCommands::openDialog(ImportFile file, std::optional<ImportTarget> target) {
    auto* dialog = new ImportDialog(bench_.document(), std::make_shared<const ImportFile>(std::move(file)), target,
                                    &bench_.window());
    const std::size_t nodesBefore = bench_.document().network().nodes.size();
    connect(dialog, &QDialog::accepted, this, [this, nodesBefore] {
        if (bench_.document().network().nodes.size() != nodesBefore) {
            bench_.canvas().fit();
        }
    });
    dialog->open();
}

void FileCommands::importElevations(const QString& file) {
    reading_.start([file](const JobContext&) { return gisLibrary().describeRaster(file.toStdU16String()); },
                   [this, file](const RasterInfo& raster) {
                       (new ElevationDialog(bench_.document(), file, raster, &bench_.window()))->open();
                   });
}

void FileCommands::exportTo(const QString& file) {
    const std::filesystem::path path = file.toStdU16String();
    const std::optional<GisFormat> format = gisFormatOf(path);
    if (!format) {
        bench_.notifyError(tr("The file's name must end in .gpkg, .geojson or .dxf."));
        return;
    }
    const Document& document = bench_.document();
    QStringList notes{tr("Exported %1.").arg(QFileInfo(file).fileName())};
    if (document.isOutOfDate(document.activeVariant())) {
        notes << tr("Its design is out of date: it was made before the last changes.");
    } else if (const Standing standing = bench_.standings().active(); standing.state == VariantState::BreaksLimits) {
        notes << tr("Its design does not meet the limits.");
    } else if (standing.cautions > 0) {
        notes << tr("Its design has %1.").arg(standing.shortText());
    }
    writing_.start(
        [scenario = document.snapshot(), result = document.result(), loading = document.activeLoading(),
         chosen = bench_.analysis().chosenCase(), format = *format, path](const JobContext& context) {
            Verification verification = verify(*scenario, result ? result->design : Design{}, context.stop);
            const QString shown = prepareExport(*scenario, verification, loading, chosen, context.stop);
            std::vector<std::string> warnings = exportNetwork(verification, loading, format, path);
            if (!shown.isEmpty()) {
                warnings.insert(warnings.begin(), shown.toStdString());
            }
            return warnings;
        },
        [this, notes](const std::vector<std::string>& warnings) {
            QStringList all = notes;
            for (const std::string& warning : warnings) {
                all << toQt(warning);
            }
            bench_.notify(all.join(' '));
        });
}

} // namespace pipewright
