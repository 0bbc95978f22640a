#include "io/gis/gdal/gdal_library.h"
#include "model/diagnostic.h"

#include <cmath>
#include <cpl_conv.h>
#include <fmt/core.h>
#include <geodesic.h>
#include <numbers>

namespace pipewright {
namespace {

using OwnedTransformation = Owned<OGRCoordinateTransformationH, OCTDestroyCoordinateTransformation>;

std::string systemName(OGRSpatialReferenceH system) {
    const char* name = OSRGetName(system);
    return name != nullptr ? name : "an unnamed system";
}

OwnedTransformation transformationBetween(OGRSpatialReferenceH from, OGRSpatialReferenceH to) {
    OwnedTransformation transformation(OCTNewCoordinateTransformation(from, to));
    if (!transformation) {
        throw InputError(fmt::format("Coordinates in {} cannot be converted to {}.", systemName(from), systemName(to)));
    }
    return transformation;
}

Point transformed(Point point, const OwnedTransformation& transformation) {
    const bool done = OCTTransform(transformation.get(), 1, &point.x, &point.y, nullptr) != 0;
    return done && std::isfinite(point.x) && std::isfinite(point.y) ? point : Point{NAN, NAN};
}

} // namespace

OwnedSystem parseSystem(const std::string& definition) {
    // OSRSetFromUserInput is avoided, as it also takes file names and addresses, and project files hold this text.
    OwnedSystem system(OSRNewSpatialReference(nullptr));
    std::string text = definition;
    char* cursor = text.data();
    const OGRErr error = STARTS_WITH_CI(cursor, "EPSG:") ? OSRImportFromEPSG(system.get(), std::atoi(cursor + 5))
                                                         : OSRImportFromWkt(system.get(), &cursor);
    if (error != OGRERR_NONE) {
        throw InputError(fmt::format("\"{:.60}\" is not a known coordinate system. Give an EPSG code, such as "
                                     "EPSG:32633.",
                                     definition));
    }
    OSRSetAxisMappingStrategy(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

std::string wktOf(OGRSpatialReferenceH system) {
    constexpr const char* kOptions[] = {"FORMAT=WKT2_2019", "MULTILINE=NO", nullptr};
    char* text = nullptr;
    const bool done = system != nullptr && OSRExportToWktEx(system, &text, kOptions) == OGRERR_NONE;
    const Owned<char*, VSIFree> owner(text);
    return done ? text : "";
}

CoordinateSystem GdalLibrary::coordinateSystem(const std::string& definition) const {
    const OwnedSystem system = parseSystem(definition);
    const bool geographic = OSRIsGeographic(system.get()) != 0;
    return {.wkt = wktOf(system.get()),
            .name = systemName(system.get()),
            .metresPerUnit = geographic ? std::nullopt : std::optional(OSRGetLinearUnits(system.get(), nullptr)),
            .onEarth = geographic || OSRIsProjected(system.get()) != 0};
}

std::vector<Point> GdalLibrary::transform(std::vector<Point> points, const std::string& from,
                                          const std::string& to) const {
    const OwnedSystem source = parseSystem(from);
    const OwnedSystem target = parseSystem(to);
    if (OSRIsSame(source.get(), target.get()) == 0) {
        const OwnedTransformation transformation = transformationBetween(source.get(), target.get());
        for (Point& point : points) {
            point = transformed(point, transformation);
        }
    }
    return points;
}

std::vector<double> GdalLibrary::groundLengths(const std::vector<std::vector<Point>>& lines,
                                               const std::string& system) const {
    const OwnedSystem source = parseSystem(system);
    const OwnedSystem globe(OSRCloneGeogCS(source.get()));
    if (!globe) {
        throw InputError(fmt::format("{} is not tied to the Earth.", systemName(source.get())));
    }
    OSRSetAxisMappingStrategy(globe.get(), OAMS_TRADITIONAL_GIS_ORDER);
    const OwnedTransformation toGlobe = transformationBetween(source.get(), globe.get());
    const double degreesPerUnit = OSRGetAngularUnits(globe.get(), nullptr) * 180 / std::numbers::pi;
    const double inverseFlattening = OSRGetInvFlattening(globe.get(), nullptr);
    geod_geodesic ellipsoid{};
    geod_init(&ellipsoid, OSRGetSemiMajor(globe.get(), nullptr), inverseFlattening > 0 ? 1 / inverseFlattening : 0);

    std::vector<double> lengths;
    lengths.reserve(lines.size());
    for (const std::vector<Point>& line : lines) {
        geod_polygon path{};
        geod_polygon_init(&path, /*polylinep=*/1);
        for (const Point& point : line) {
            const Point angles = transformed(point, toGlobe);
            geod_polygon_addpoint(&ellipsoid, &path, angles.y * degreesPerUnit, angles.x * degreesPerUnit);
        }
        geod_polygon_compute(&ellipsoid, &path, 0, 1, nullptr, &lengths.emplace_back());
    }
    return lengths;
}

} // namespace pipewright
