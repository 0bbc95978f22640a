#include "exchange/install.h"

#include "document/document.h"
#include "exchange/backdrop_commands.h"
#include "exchange/file_commands.h"
#include "widgets/save_dialog.h"
#include "workbench/actions.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QSettings>

namespace pipewright {
namespace {

using Opener = std::function<void(const QString&)>;

struct FileType {
    QString name;
    QStringList endings;

    QString filter() const { return name + " (*." + endings.join(" *.") + ')'; }
};

QAction* addImportCommand(Workbench& bench, const ActionSpec& spec, const FileType& type, const Opener& open) {
    return addCommand(bench, MenuPlace::Import, spec, [&bench, type, open] {
        QSettings settings;
        const QString file = QFileDialog::getOpenFileName(&bench.window(), FileCommands::tr("Import"),
                                                          settings.value("importFolder").toString(),
                                                          type.filter() + ";;" + FileCommands::tr("All files (*)"));
        if (!file.isEmpty()) {
            settings.setValue("importFolder", QFileInfo(file).absolutePath());
            open(file);
        }
    });
}

void askAndExport(Workbench& bench, FileCommands& files) {
    const QString file =
        askForFileToSave(&bench.window(), FileCommands::tr("Export"), bench.document().suggestedFile("gpkg"),
                         "GeoPackage (*.gpkg);;GeoJSON (*.geojson);;AutoCAD DXF (*.dxf)");
    if (!file.isEmpty()) {
        files.exportTo(file);
    }
}

void enableWhile(QAction* action, Document& document, const std::function<bool(const Network&)>& condition) {
    const auto update = [action, &document, condition] { action->setEnabled(condition(document.network())); };
    QObject::connect(&document, &Document::changed, action, update);
    update();
}

void installFileCommands(Workbench& bench) {
    auto* files = new FileCommands(bench);
    const FileType tables{FileCommands::tr("Tables"), {"csv", "tsv", "txt", "xlsx", "xlsm"}};
    const FileType layers{FileCommands::tr("GIS and CAD files"), {"shp", "gpkg", "geojson", "dxf"}};
    const FileType rasters{FileCommands::tr("Elevation rasters"),
                           {"tif", "tiff", "asc", "hgt", "dem", "img", "bil", "flt", "dt1", "dt2", "xyz"}};
    const Opener openTable = [files](const QString& file) { files->importTable(file); };
    const Opener openLayers = [files](const QString& file) { files->importLayers(file); };
    const Opener openRaster = [files](const QString& file) { files->importElevations(file); };
    const auto hasNodes = [](const Network& network) { return !network.nodes.empty(); };

    addImportCommand(bench, {"importLayer", FileCommands::tr("Pipes or nodes from &GIS or CAD…")}, layers, openLayers);
    addImportCommand(bench, {"importTable", FileCommands::tr("Pipes or nodes from a &table…")}, tables, openTable);
    addImportCommand(bench, {"importPrices", FileCommands::tr("&Price list…")}, tables,
                     [files](const QString& file) { files->importTable(file, ImportTarget::Prices); });
    enableWhile(addImportCommand(bench, {"importElevations", FileCommands::tr("&Elevations from a raster…")}, rasters,
                                 openRaster),
                bench.document(), hasNodes);
    enableWhile(addCommand(bench, MenuPlace::Export, {"exportGis", FileCommands::tr("Network for &GIS or CAD…")},
                           [&bench, files] { askAndExport(bench, *files); }),
                bench.document(), hasNodes);
    // The readers say what to do about the formats that they cannot take.
    bench.acceptDrops(tables.endings + QStringList{"xls", "ods"}, openTable);
    bench.acceptDrops(layers.endings + QStringList{"dwg"}, openLayers);
    bench.acceptDrops(rasters.endings, openRaster);
}

void installBackdropCommands(Workbench& bench) {
    auto* backdrop = new BackdropCommands(bench);
    FileType images{BackdropCommands::tr("Images"), {"png", "jpg", "jpeg", "bmp", "gif"}};
    const Opener openImage = [backdrop](const QString& file) { backdrop->setImage(file); };
    const auto hasImage = [](const Network& network) { return network.settings.map.backdrop.has_value(); };
    bench.acceptDrops(images.endings, openImage);
    images.endings += QStringList{"tif", "tiff"}; // A dropped one is taken for elevations.

    addImportCommand(bench, {"importBackdrop", BackdropCommands::tr("Background &image…")}, images, openImage);
    enableWhile(addCommand(bench, MenuPlace::Network,
                           {"scaleBackdrop", BackdropCommands::tr("Scale background image…")},
                           [backdrop] { backdrop->scale(); }),
                bench.document(), hasImage);
    enableWhile(addCommand(bench, MenuPlace::Network,
                           {"removeBackdrop", BackdropCommands::tr("Remove background image")},
                           [backdrop] { backdrop->remove(); }),
                bench.document(), hasImage);
}

} // namespace

void installExchange(Workbench& bench) {
    installFileCommands(bench);
    installBackdropCommands(bench);
}

} // namespace pipewright
