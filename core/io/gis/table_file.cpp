#include "io/gis/table_file.h"

#include "io/gis/gis_library.h"
#include "io/problem_log.h"
#include "io/tables/reader.h"
#include "io/text/decoding.h"
#include "io/text/text.h"

#include <algorithm>

namespace pipewright {

OpenedTables readTables(const std::filesystem::path& file) {
    const ProblemLog log(file.string());
    std::string bytes = readBytes(file);
    OpenedTables opened;
    if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
        log.refuse(0, "This is an old Excel workbook, or one with a password. Save it as XLSX or CSV without one.");
    }
    if (bytes.starts_with("PK\x03\x04")) {
        const std::string ending = upperCase(file.extension().string());
        if (ending != ".XLSX" && ending != ".XLSM") {
            log.refuse(0, "This is neither text nor a workbook whose name ends in .xlsx. Save it as XLSX or CSV.");
        }
        opened.sheets = gisLibrary().readXlsx(file);
    } else {
        DecodedText decoded = decodeText(std::move(bytes), log.file());
        opened.sheets.push_back(parseTable(decoded.text, log.file()));
        opened.sheets.front().name = file.stem().string();
        opened.warnings = std::move(decoded.warnings);
    }
    std::erase_if(opened.sheets, [](const Sheet& sheet) {
        return std::ranges::all_of(sheet.rows, [](const Row& row) { return std::ranges::all_of(row, isBlank); });
    });
    if (opened.sheets.empty()) {
        log.refuse(0, "The file is empty.");
    }
    return opened;
}

} // namespace pipewright
