#pragma once

#include "io/gis/gis_library.h"
#include "model/units.h"

#include <gdal.h>
#include <memory>
#include <ogr_srs_api.h>
#include <span>

namespace pipewright {

class GdalLibrary final : public GisLibrary {
public:
    GdalLibrary();

    std::vector<Layer> readLayers(const std::filesystem::path& file, std::stop_token stop) const override;
    std::string encodeLayers(const std::vector<Layer>& layers, GisFormat format) const override;
    Workbook readXlsx(const std::filesystem::path& file) const override;
    CoordinateSystem coordinateSystem(const std::string& definition) const override;
    std::vector<Point> transform(std::vector<Point> points, const std::string& from,
                                 const std::string& to) const override;
    std::vector<double> groundLengths(const std::vector<std::vector<Point>>& lines,
                                      const std::string& system) const override;
    RasterInfo describeRaster(const std::filesystem::path& file) const override;
    std::vector<std::optional<double>> sampleRaster(const std::filesystem::path& file, const std::vector<Point>& points,
                                                    std::stop_token stop) const override;
};

template <auto Release> struct Releaser {
    template <class Handle> void operator()(Handle handle) const { Release(handle); }
};
template <class Handle, auto Release> using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Releaser<Release>>;

using OwnedDataset = Owned<GDALDatasetH, GDALClose>;
using OwnedFeature = Owned<OGRFeatureH, OGR_F_Destroy>;
using OwnedGeometry = Owned<OGRGeometryH, OGR_G_DestroyGeometry>;
using OwnedSystem = Owned<OGRSpatialReferenceH, OSRRelease>;

/// A value of $INSUNITS in a DXF header, which GDAL neither passes on nor sets.
struct DrawingUnit {
    int code = 0;
    double metres = 1;
};
constexpr DrawingUnit kDrawingUnits[] = {
    {1, kMetresPerInch}, {2, kMetresPerFoot}, {4, 0.001},         {5, 0.01}, {6, 1},
    {7, 1000},           {10, 0.9144},        {21, 1200.0 / 3937}};

enum class FileKind { Features, Spreadsheet, Raster };

class MemoryFile;

/// Opens a local file, or a `copy` of it, with the drivers that are allowed for its kind.
OwnedDataset openLocal(const std::filesystem::path& file, FileKind kind, const MemoryFile* copy = nullptr);

[[noreturn]] void failReading(const std::filesystem::path& file, const std::string& cause);
/// Throws the error that GDAL last met on this thread, if there is one.
void checkReading(const std::filesystem::path& file);
void checkWriting(bool succeeded);

OwnedSystem parseSystem(const std::string& definition);
/// Empty for a null system.
std::string wktOf(OGRSpatialReferenceH system);

/// A file in GDAL's memory, so that nothing reaches the disk until it is complete.
class MemoryFile {
public:
    explicit MemoryFile(const std::string& name);
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    const char* path() const { return path_.c_str(); }
    std::string bytes() const;
    void write(std::string_view bytes) const;

private:
    std::string folder_;
    std::string path_;
};

} // namespace pipewright
