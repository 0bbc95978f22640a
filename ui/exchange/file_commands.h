#pragma once

#include "io/gis/column_mapping.h"
#include "jobs/jobs.h"

#include <QCoreApplication>

namespace pipewright {

class Workbench;
struct ImportFile;

/// Reads a file on a worker and opens its import dialog, or writes the network to a file on a worker.
class FileCommands : public QObject {
    Q_DECLARE_TR_FUNCTIONS(FileCommands)

public:
    explicit FileCommands(Workbench& bench);

    void importTable(const QString& file, std::optional<ImportTarget> target = {});
    void importLayers(const QString& file);
    void importElevations(const QString& file);
    /// The file's ending gives the format.
    void exportTo(const QString& file);

private:
    void openDialog(ImportFile file, std::optional<ImportTarget> target);

    Workbench& bench_;
    Job reading_;
    Job writing_;
};

} // namespace pipewright
