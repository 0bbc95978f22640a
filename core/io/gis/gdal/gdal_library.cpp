#include "io/gis/gdal/gdal_library.h"

#include "model/diagnostic.h"

#include <atomic>
#include <cpl_http.h>
#include <cpl_string.h>
#include <cpl_vsi_virtual.h>
#include <fmt/core.h>
#include <fstream>
#include <pipewright_gdal_export.h>

namespace pipewright {
namespace {

// None of these formats can name another dataset to be opened, as VRT, WMS and their like do.
constexpr const char* kFeatureDrivers[] = {"ESRI Shapefile", "GPKG", "GeoJSON", "DXF", nullptr};
constexpr const char* kSpreadsheetDrivers[] = {"XLSX", nullptr};
constexpr const char* kRasterDrivers[] = {"GTiff", "AAIGrid", "SRTMHGT", "HFA",  "USGSDEM", "DTED", "EHdr",
                                          "XYZ",   "GPKG",    "PNG",     "JPEG", "BMP",     "GIF",  nullptr};
constexpr const char* kInternalDrivers[] = {"MEM", "Memory", nullptr};
constexpr const char* kLocalFileSystems[] = {"/vsimem/", "/vsizip/", "/vsisubfile/", nullptr};

/// Drivers also open side files, such as overviews, with whatever driver fits. So the others must be gone altogether.
void keepOnlyAllowedDrivers() {
    for (int index = GDALGetDriverCount() - 1; index >= 0; --index) {
        GDALDriverH driver = GDALGetDriver(index);
        const auto lists = [&](CSLConstList names) { return CSLFindString(names, GDALGetDescription(driver)) >= 0; };
        if (!lists(kFeatureDrivers) && !lists(kSpreadsheetDrivers) && !lists(kRasterDrivers) &&
            !lists(kInternalDrivers)) {
            GDALDeregisterDriver(driver);
            GDALDestroyDriver(driver);
        }
    }
}

/// A GeoJSON file, for one, may give its coordinate system as a link, which GDAL would follow.
CPLHTTPResult* refuseRequest(const char*, CSLConstList, GDALProgressFunc, void*, CPLHTTPFetchWriteFunc, void*, void*) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup("Pipewright does not use the network");
    return result;
}

/// Replaces /vsicurl/, /vsis3/ and the rest by file systems that hold nothing.
void emptyRemoteFileSystems() {
    // GDAL keeps pointers to the prefixes, and leaves the last one out of its list.
    static char** const prefixes = CSLAddString(VSIGetFileSystemsPrefixes(), "/vsicurl?");
    const Owned<VSIFilesystemPluginCallbacksStruct*, VSIFreeFilesystemPluginCallbacksStruct> empty(
        VSIAllocFilesystemPluginCallbacksStruct());
    empty->open = [](void*, const char*, const char*) -> void* { return nullptr; };
    empty->stat = [](void*, const char*, VSIStatBufL*, int) { return -1; };
    // GDAL never frees the handlers that are replaced. Holding them to the end keeps leak checkers quiet.
    static auto* const replaced = new std::vector<VSIFilesystemHandler*>;
    for (char** prefix = prefixes; *prefix != nullptr; ++prefix) {
        if (CSLFindString(kLocalFileSystems, *prefix) < 0) {
            replaced->push_back(VSIFileManager::GetHandler(*prefix));
            VSIInstallPluginHandler(*prefix, empty.get());
        }
    }
}

std::string lastError() {
    return CPLGetLastErrorType() >= CE_Failure ? CPLGetLastErrorMsg() : "";
}

std::string whyUnreadable(const std::filesystem::path& file, FileKind kind) {
    const std::string ending = file.extension().string();
    if (EQUAL(ending.c_str(), ".dwg")) {
        return "DWG drawings cannot be read. Save the drawing as DXF.";
    }
    const std::string error = lastError();
    if (EQUAL(ending.c_str(), ".shp") && error.find(".shx") != std::string::npos) {
        return "The shapefile's .shx file is missing. Keep its .shp, .shx, .dbf and .prj files together.";
    }
    const char* expected = kind == FileKind::Features      ? "a Shapefile, GeoPackage, GeoJSON or text DXF file"
                           : kind == FileKind::Spreadsheet ? "an XLSX workbook"
                                                           : "a GeoTIFF, ASCII grid or other supported raster";
    return fmt::format("This is not {}, or it is damaged.{}{}", expected, error.empty() ? "" : " ", error);
}

} // namespace

GdalLibrary::GdalLibrary() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    CPLHTTPSetFetchCallback(refuseRequest, nullptr);
    OSRSetPROJEnableNetwork(FALSE);
    emptyRemoteFileSystems();
    CPLSetConfigOption("GDAL_DRIVER_PATH", "disable");
    CPLSetConfigOption("GDAL_PYTHON_DRIVER_PATH", "disable");
    CPLSetConfigOption("OGR_XLSX_HEADERS", "DISABLE");
    CPLSetConfigOption("OGR_XLSX_FIELD_TYPES", "STRING");
    CPLSetConfigOption("DXF_INLINE_BLOCKS", "FALSE"); // A hydrant's symbol is one point, not a dozen lines.
    CPLSetConfigOption("AAIGRID_DATATYPE", "Float64");
    GDALAllRegister();
    keepOnlyAllowedDrivers();
}

OwnedDataset openLocal(const std::filesystem::path& file, FileKind kind, const MemoryFile* copy) {
    // An absolute path to a real file cannot be taken for an address or a connection string.
    std::error_code error;
    const std::filesystem::path path = std::filesystem::absolute(file, error);
    if (!is_regular_file(path, error)) {
        failReading(file, "There is no such file on this computer.");
    }
    if (!std::ifstream(path)) {
        failReading(file, "You do not have permission to read this file.");
    }
    const char* const* drivers = kind == FileKind::Features      ? kFeatureDrivers
                                 : kind == FileKind::Spreadsheet ? kSpreadsheetDrivers
                                                                 : kRasterDrivers;
    const std::u8string name = path.u8string();
    CPLErrorReset();
    OwnedDataset dataset(GDALOpenEx(copy != nullptr ? copy->path() : reinterpret_cast<const char*>(name.c_str()),
                                    kind == FileKind::Raster ? GDAL_OF_RASTER : GDAL_OF_VECTOR, drivers, nullptr,
                                    nullptr));
    if (!dataset) {
        failReading(file, whyUnreadable(file, kind));
    }
    CPLErrorReset();
    return dataset;
}

void failReading(const std::filesystem::path& file, const std::string& cause) {
    throw InputError(std::vector{Diagnostic{.message = cause, .file = file.string()}});
}

void checkReading(const std::filesystem::path& file) {
    if (const std::string error = lastError(); !error.empty()) {
        failReading(file, "The file is damaged. " + error);
    }
}

void checkWriting(bool succeeded) {
    if (!succeeded) {
        throw InputError("The file could not be made. " + lastError());
    }
}

MemoryFile::MemoryFile(const std::string& name) {
    static std::atomic<int> count = 0;
    folder_ = fmt::format("/vsimem/pipewright-{}", ++count);
    path_ = folder_ + "/" + name;
    CPLErrorReset();
}

MemoryFile::~MemoryFile() {
    VSIRmdirRecursive(folder_.c_str());
}

void MemoryFile::write(std::string_view bytes) const {
    const Owned<VSILFILE*, VSIFCloseL> file(VSIFOpenL(path(), "wb"));
    checkWriting(file && VSIFWriteL(bytes.data(), 1, bytes.size(), file.get()) == bytes.size());
}

std::string MemoryFile::bytes() const {
    vsi_l_offset size = 0;
    const GByte* data = VSIGetMemFileBuffer(path(), &size, FALSE);
    checkWriting(data != nullptr);
    return {reinterpret_cast<const char*>(data), static_cast<std::size_t>(size)};
}

} // namespace pipewright

extern "C" PIPEWRIGHT_GDAL_EXPORT const pipewright::GisLibrary* pipewrightGisLibrary() {
    static const pipewright::GdalLibrary library;
    return &library;
}
