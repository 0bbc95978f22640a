#include "io/gis/gdal/gdal_library.h"

#include <algorithm>
#include <cmath>
#include <fstream>

namespace pipewright {
namespace {

/// GDAL reads a .prj file beside some formats, but not beside PNG, JPEG or TIFF, where other programs put one.
std::string systemBeside(std::filesystem::path file) {
    std::string text;
    std::getline(std::ifstream(file.replace_extension(".prj")), text, '\0');
    const OwnedSystem system(OSRNewSpatialReference(nullptr));
    char* cursor = text.data();
    return OSRImportFromWkt(system.get(), &cursor) == OGRERR_NONE ? wktOf(system.get()) : "";
}

class BandSampler {
public:
    explicit BandSampler(GDALRasterBandH band)
        : band_(band), mask_(GDALGetMaskBand(band)), width_(GDALGetRasterBandXSize(band)),
          height_(GDALGetRasterBandYSize(band)) {}

    /// Bilinear between the four nearest centres. Those without data are left out, unless the point lies in one.
    std::optional<double> at(Point pixel) const {
        const bool inside = pixel.x >= 0 && pixel.x <= width_ && pixel.y >= 0 && pixel.y <= height_;
        if (!inside || !cell(pixel.x, pixel.y)) {
            return std::nullopt;
        }
        const double left = std::floor(pixel.x - 0.5);
        const double top = std::floor(pixel.y - 0.5);
        double sum = 0;
        double weights = 0;
        for (const double row : {top, top + 1}) {
            for (const double column : {left, left + 1}) {
                if (const std::optional<double> value = cell(column, row)) {
                    const double weight = (1 - std::abs(pixel.x - 0.5 - column)) * (1 - std::abs(pixel.y - 0.5 - row));
                    sum += weight * *value;
                    weights += weight;
                }
            }
        }
        return sum / weights * GDALGetRasterScale(band_, nullptr) + GDALGetRasterOffset(band_, nullptr);
    }

private:
    std::optional<double> cell(double column, double row) const {
        const int x = std::clamp(static_cast<int>(column), 0, width_ - 1);
        const int y = std::clamp(static_cast<int>(row), 0, height_ - 1);
        GByte valid = 0;
        double value = 0;
        const bool read = GDALRasterIO(mask_, GF_Read, x, y, 1, 1, &valid, 1, 1, GDT_Byte, 0, 0) == CE_None &&
                          GDALRasterIO(band_, GF_Read, x, y, 1, 1, &value, 1, 1, GDT_Float64, 0, 0) == CE_None;
        return read && valid != 0 && std::isfinite(value) ? std::optional(value) : std::nullopt;
    }

    GDALRasterBandH band_;
    GDALRasterBandH mask_;
    int width_;
    int height_;
};

} // namespace

RasterInfo GdalLibrary::describeRaster(const std::filesystem::path& file) const {
    const OwnedDataset raster = openLocal(file, FileKind::Raster);
    RasterInfo info{.width = GDALGetRasterXSize(raster.get()),
                    .height = GDALGetRasterYSize(raster.get()),
                    .bands = GDALGetRasterCount(raster.get()),
                    .coordinateSystem = wktOf(GDALGetSpatialRef(raster.get()))};
    if (std::array<double, 6> placement{}; GDALGetGeoTransform(raster.get(), placement.data()) == CE_None) {
        info.placement = placement;
    }
    if (info.coordinateSystem.empty()) {
        info.coordinateSystem = systemBeside(file);
    }
    if (info.bands > 0) {
        info.valueUnit = GDALGetRasterUnitType(GDALGetRasterBand(raster.get(), 1));
    }
    return info;
}

std::vector<std::optional<double>> GdalLibrary::sampleRaster(const std::filesystem::path& file,
                                                             const std::vector<Point>& points,
                                                             std::stop_token stop) const {
    const OwnedDataset raster = openLocal(file, FileKind::Raster);
    std::array<double, 6> placement{};
    std::array<double, 6> toPixels{};
    if (GDALGetRasterCount(raster.get()) == 0 || GDALGetGeoTransform(raster.get(), placement.data()) != CE_None ||
        GDALInvGeoTransform(placement.data(), toPixels.data()) == 0) {
        failReading(file, "The raster does not say where it lies. It needs a world file beside it.");
    }
    const BandSampler sampler(GDALGetRasterBand(raster.get(), 1));
    CPLErrorReset();
    std::vector<std::optional<double>> values(points.size());
    for (std::size_t index = 0; index < points.size() && !stop.stop_requested(); ++index) {
        Point pixel;
        GDALApplyGeoTransform(toPixels.data(), points[index].x, points[index].y, &pixel.x, &pixel.y);
        values[index] = sampler.at(pixel);
        checkReading(file);
    }
    return values;
}

} // namespace pipewright
