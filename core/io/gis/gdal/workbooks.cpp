#include "io/gis/gdal/gdal_library.h"
#include "io/size_limits.h"

#include <charconv>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// GDAL types whole columns, so a cell's own type is lost. Spreadsheets store numbers without padding zeros, which
/// tells them from text such as 007 or 1.250.
Cell workbookCell(const std::string& text) {
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(number)) {
        return text;
    }
    const bool fraction = text.find('.') != std::string::npos;
    const bool exponent = text.find("E-") != std::string::npos || text.find("E+") != std::string::npos ||
                          text.find("e-") != std::string::npos || text.find("e+") != std::string::npos;
    const bool padded = (text.size() > 1 && text[0] == '0' && text[1] != '.') || (fraction && text.back() == '0');
    const bool code = text.find_first_of("eE") != std::string::npos || (!fraction && text.size() > 15);
    return exponent || !(padded || code) ? Cell(number) : Cell(text);
}

} // namespace

Workbook GdalLibrary::readXlsx(const std::filesystem::path& file) const {
    const OwnedDataset dataset = openLocal(file, FileKind::Spreadsheet);
    Workbook workbook;
    std::size_t cells = 0;
    for (int index = 0; index < GDALDatasetGetLayerCount(dataset.get()); ++index) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset.get(), index);
        Sheet sheet{.name = OGR_L_GetName(layer)};
        while (const OwnedFeature feature{OGR_L_GetNextFeature(layer)}) {
            Row& row = sheet.rows.emplace_back();
            for (int field = 0; field < OGR_F_GetFieldCount(feature.get()); ++field) {
                if (OGR_F_IsFieldSetAndNotNull(feature.get(), field) != 0) {
                    row.resize(field);
                    row.push_back(workbookCell(OGR_F_GetFieldAsString(feature.get(), field)));
                }
            }
            cells += row.size();
            if (cells > kMaxTableCells) {
                failReading(file, fmt::format("The workbook has more than {} cells.", kMaxTableCells));
            }
        }
        checkReading(file);
        workbook.push_back(std::move(sheet));
    }
    return workbook;
}

} // namespace pipewright
