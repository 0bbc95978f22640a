#pragma once

#include "io/gis/layer.h"

#include <array>
#include <stop_token>

namespace pipewright {

constexpr const char* kLongitudeLatitude = "EPSG:4326";

struct CoordinateSystem {
    std::string wkt;
    std::string name;
    std::optional<double> metresPerUnit; // Empty for longitude and latitude.
    bool onEarth = true;                 // False for a site's own grid, which cannot be transformed.
};

struct RasterInfo {
    int width = 0;
    int height = 0;
    int bands = 0;
    /// A pixel's corner lies at x = t[0] + t[1]·column + t[2]·row and y = t[3] + t[4]·column + t[5]·row.
    std::optional<std::array<double, 6>> placement;
    std::string coordinateSystem;
    std::string valueUnit; // As the file spells it, if it does.
};

/// All that Pipewright asks of GDAL. It reads local files of the listed formats only, and never uses the network.
/// Any thread may call it. Each failure is an InputError. A coordinate system is given as WKT or as "EPSG:code".
class GisLibrary {
public:
    virtual ~GisLibrary() = default;

    /// Shapefile, GeoPackage, GeoJSON or DXF. A layer with both points and lines becomes two.
    virtual std::vector<Layer> readLayers(const std::filesystem::path& file, std::stop_token stop) const = 0;
    /// The bytes of a file. For DXF, a field "label" becomes text beside its feature and the others are left out.
    virtual std::string encodeLayers(const std::vector<Layer>& layers, GisFormat format) const = 0;

    virtual Workbook readXlsx(const std::filesystem::path& file) const = 0;

    virtual CoordinateSystem coordinateSystem(const std::string& definition) const = 0;
    /// A point that has no place in the other system becomes NaN.
    virtual std::vector<Point> transform(std::vector<Point> points, const std::string& from,
                                         const std::string& to) const = 0;
    /// Metres along each line on the system's ellipsoid, or NaN for a line that lies outside the system.
    virtual std::vector<double> groundLengths(const std::vector<std::vector<Point>>& lines,
                                              const std::string& system) const = 0;

    virtual RasterInfo describeRaster(const std::filesystem::path& file) const = 0;
    /// The first band, interpolated between cell centres, at points in the raster's own coordinates.
    /// Empty outside the raster and where it has no data.
    virtual std::vector<std::optional<double>>
    sampleRaster(const std::filesystem::path& file, const std::vector<Point>& points, std::stop_token stop) const = 0;
};

/// Loads the library on first use, which takes a moment. Throws an InputError if it is not installed.
const GisLibrary& gisLibrary();

} // namespace pipewright
