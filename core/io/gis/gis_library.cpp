#include "io/gis/gis_library.h"

#include "io/platform.h"
#include "model/diagnostic.h"

#include <fmt/core.h>

namespace pipewright {
namespace {

/// An installation keeps programs one folder beneath the one that holds lib/, and the build tree one or two.
std::filesystem::path modulePath() {
    const std::filesystem::path root = programFile().parent_path().parent_path();
    std::error_code ignored;
    const bool nestedDeeper =
        !exists(root / PIPEWRIGHT_GDAL_MODULE, ignored) && exists(root.parent_path() / PIPEWRIGHT_GDAL_MODULE, ignored);
    return (nestedDeeper ? root.parent_path() : root) / PIPEWRIGHT_GDAL_MODULE;
}

const GisLibrary& loadLibrary() {
    try {
        return *reinterpret_cast<const GisLibrary* (*)()>(functionOfModule(modulePath(), "pipewrightGisLibrary"))();
    } catch (const std::runtime_error& error) {
        throw InputError(fmt::format("GIS and XLSX files need Pipewright's GDAL module, which did not load: {}. "
                                     "Installing Pipewright again should mend this.",
                                     error.what()));
    }
}

} // namespace

const GisLibrary& gisLibrary() {
    static const GisLibrary& library = loadLibrary();
    return library;
}

} // namespace pipewright
