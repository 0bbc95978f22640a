#include "io/gis/xlsx.h"

#include "io/files.h"
#include "io/gis/gis_library.h"
#include "io/text/text.h"
#include "model/diagnostic.h"

#include <algorithm>
#include <fmt/core.h>
#include <set>

// GDAL's own XLSX writer gives each column one type, which a schedule with totals and notes does not have. So the
// few XML parts are written here, and GDAL only packs them.
namespace pipewright {
namespace {

constexpr std::size_t kMaxSheetRows = 1'048'576;
constexpr std::size_t kMaxSheetName = 31;
constexpr std::string_view kXmlStart = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
                                       "\n";
constexpr std::string_view kSheetSchema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view kRelationSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view kPackageSchema = "http://schemas.openxmlformats.org/package/2006";

// Text has Excel's text format, so that editing a cell such as =1+1 does not turn it into a formula either.
enum CellStyle { kNumberStyle, kTextStyle, kHeadingStyle };
constexpr std::string_view kStyles =
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string escapedXml(std::string_view text) {
    std::string escaped;
    for (const char character : text) {
        if (std::string_view("<>&\"\r").find(character) != std::string_view::npos) {
            escaped += fmt::format("&#{};", static_cast<int>(character));
        } else if (static_cast<unsigned char>(character) >= ' ' || character == '\t' || character == '\n') {
            escaped += character; // XML cannot hold the other control characters.
        }
    }
    return escaped;
}

std::string_view firstCharacters(std::string_view text, std::size_t count) {
    while (characterCount(text) > count) {
        text = firstBytes(text, text.size() - 1);
    }
    return text;
}

/// Excel refuses a name that is long, empty, holds certain marks, or equals another in any letter case.
std::string acceptableSheetName(std::string wanted, std::set<std::string>& taken) {
    std::ranges::replace_if(
        wanted, [](char mark) { return std::string_view("\\/?*[]:'").find(mark) != std::string_view::npos; }, '-');
    for (int attempt = 1;; ++attempt) {
        const std::string suffix = attempt > 1 ? fmt::format(" ({})", attempt) : "";
        std::string name(firstCharacters(wanted.empty() ? "Sheet" : wanted, kMaxSheetName - suffix.size()));
        if (taken.insert(upperCase(name.append(suffix))).second) {
            return name;
        }
    }
}

std::string columnWidthsXml(const Sheet& sheet) {
    std::vector<std::size_t> widths(1);
    for (const Row& row : sheet.rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], characterCount(cellText(row[column])));
        }
    }
    std::string xml;
    for (std::size_t column = 0; column < widths.size(); ++column) {
        xml += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)", column + 1,
                           std::clamp<std::size_t>(widths[column] + 3, 9, 60));
    }
    return xml;
}

std::string cellXml(const Cell& cell, std::size_t row, std::size_t column) {
    const std::string text = cellText(cell);
    if (text.empty()) {
        return "";
    }
    const std::string place = columnLetters(column) + std::to_string(row + 1);
    if (std::holds_alternative<double>(cell)) {
        return fmt::format(R"(<c r="{}"><v>{}</v></c>)", place, text);
    }
    return fmt::format(R"(<c r="{}" s="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)", place,
                       static_cast<int>(row == 0 ? kHeadingStyle : kTextStyle), escapedXml(text));
}

std::string sheetXml(const Sheet& sheet) {
    if (sheet.rows.size() > kMaxSheetRows) {
        throw InputError(fmt::format("{} has more rows than a spreadsheet holds. Save it as CSV.", sheet.name));
    }
    std::string xml = fmt::format(R"({}<worksheet xmlns="{}"><sheetViews><sheetView workbookViewId="0">)"
                                  R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
                                  R"(</sheetView></sheetViews><cols>{}</cols><sheetData>)",
                                  kXmlStart, kSheetSchema, columnWidthsXml(sheet));
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        xml += fmt::format(R"(<row r="{}">)", row + 1);
        for (std::size_t column = 0; column < sheet.rows[row].size(); ++column) {
            xml += cellXml(sheet.rows[row][column], row, column);
        }
        xml += "</row>";
    }
    return xml + "</sheetData></worksheet>";
}

std::string contentTypeXml(const std::string& part, std::string_view type) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="application/)"
                       R"(vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
                       part, type);
}

std::string relationXml(std::size_t id, std::string_view type, const std::string& target) {
    return fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>)", id, kRelationSchema, type, target);
}

std::string relationsXml(const std::string& relations) {
    return fmt::format(R"({}<Relationships xmlns="{}/relationships">{}</Relationships>)", kXmlStart, kPackageSchema,
                       relations);
}

std::vector<ArchiveEntry> workbookParts(const Workbook& workbook) {
    std::vector<ArchiveEntry> parts(1);
    std::string types = contentTypeXml("workbook.xml", "sheet.main") + contentTypeXml("styles.xml", "styles");
    std::string relations = relationXml(workbook.size() + 1, "styles", "styles.xml");
    std::string sheets;
    std::set<std::string> names;
    for (std::size_t id = 1; id <= workbook.size(); ++id) {
        const Sheet& sheet = workbook[id - 1];
        const std::string part = fmt::format("worksheets/sheet{}.xml", id);
        parts.push_back({"xl/" + part, sheetXml(sheet)});
        types += contentTypeXml(part, "worksheet");
        relations += relationXml(id, "worksheet", part);
        sheets += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)",
                              escapedXml(acceptableSheetName(sheet.name, names)), id);
    }
    parts.front() = {"[Content_Types].xml",
                     fmt::format(R"({}<Types xmlns="{}/content-types"><Default Extension="rels" ContentType=)"
                                 R"("application/vnd.openxmlformats-package.relationships+xml"/>)"
                                 R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
                                 kXmlStart, kPackageSchema, types)};
    parts.push_back({"_rels/.rels", relationsXml(relationXml(1, "officeDocument", "xl/workbook.xml"))});
    parts.push_back({"xl/_rels/workbook.xml.rels", relationsXml(relations)});
    parts.push_back({"xl/workbook.xml", fmt::format(R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/>)"
                                                    R"(</bookViews><sheets>{}</sheets></workbook>)",
                                                    kXmlStart, kSheetSchema, kRelationSchema, sheets)});
    parts.push_back({"xl/styles.xml",
                     fmt::format(R"({}<styleSheet xmlns="{}">{}</styleSheet>)", kXmlStart, kSheetSchema, kStyles)});
    return parts;
}

} // namespace

void saveXlsx(const Workbook& workbook, const std::filesystem::path& file) {
    // A workbook must have a sheet.
    saveBytes(gisLibrary().zip(workbookParts(workbook.empty() ? Workbook(1) : workbook)), file);
}

} // namespace pipewright
