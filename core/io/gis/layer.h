#pragma once

#include "io/tables/records.h"

namespace pipewright {

enum class Shape { Points, Lines };

/// Features of one shape. A point's record has one position and a line's has two or more; x is east or longitude.
struct Layer {
    std::string name;
    Shape shape = Shape::Points;
    std::string coordinateSystem;        // WKT, or empty if the file names none.
    std::optional<double> metresPerUnit; // What a drawing without a coordinate system says of its unit.
    Records records;
};

enum class GisFormat { GeoPackage, GeoJson, Dxf };

} // namespace pipewright
