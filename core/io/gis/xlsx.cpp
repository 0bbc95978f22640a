#include "io/gis/xlsx.h"

#include "io/files.h"
#include "io/platform.h"
#include "io/problem_log.h"
#include "io/text/decoding.h"
#include "io/text/numbers.h"
#include "io/text/text.h"

#include <algorithm>
#include <fmt/core.h>
#include <fstream>
#include <set>
#include <xlsxwriter.h>

namespace pipewright {
namespace {

void throwIfRefused(lxw_error error) {
    if (error != LXW_NO_ERROR) {
        throw std::runtime_error(lxw_strerror(error));
    }
}

/// Few programs but Excel read the escapes that a workbook has for control characters.
std::string withoutControlCharacters(std::string text) {
    std::erase_if(text, [](unsigned char each) { return each < ' ' && each != '\t' && each != '\n'; });
    return text;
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
        std::string name(firstCharacters(wanted.empty() ? "Sheet" : wanted, LXW_SHEETNAME_MAX - suffix.size()));
        if (taken.insert(upperCase(name.append(suffix))).second) {
            return name;
        }
    }
}

void fillSheet(lxw_worksheet* page, const Sheet& sheet, lxw_format* heading, lxw_format* body) {
    constexpr std::size_t kPixelsPerCharacter = 7;
    if (sheet.rows.size() > LXW_ROW_MAX) {
        throw std::runtime_error(fmt::format("{} has more rows than a spreadsheet holds. Save it as CSV.", sheet.name));
    }
    std::vector<std::size_t> widths(1);
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        widths.resize(std::max(widths.size(), sheet.rows[row].size()));
        for (std::size_t column = 0; column < sheet.rows[row].size(); ++column) {
            const Cell& cell = sheet.rows[row][column];
            const std::string text = withoutControlCharacters(cellText(cell));
            widths[column] = std::max(widths[column], characterCount(text));
            if (const auto number = std::holds_alternative<double>(cell) ? parsePlainNumber(text) : std::nullopt) {
                throwIfRefused(worksheet_write_number(page, row, column, *number, nullptr));
            } else if (!text.empty()) {
                throwIfRefused(worksheet_write_string(page, row, column, text.c_str(), row == 0 ? heading : body));
            }
        }
    }
    for (std::size_t column = 0; column < widths.size(); ++column) {
        const std::size_t characters = std::clamp<std::size_t>(widths[column] + 3, 9, 60);
        throwIfRefused(worksheet_set_column_pixels(page, column, column, kPixelsPerCharacter * characters, nullptr));
    }
    worksheet_freeze_panes(page, 1, 0);
}

void writeWorkbook(const Workbook& workbook, const std::filesystem::path& file) {
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book(workbook_new(file.string().c_str()),
                                                                     lxw_workbook_free);
    // Text has Excel's text format, so that editing a cell such as =1+1 does not turn it into a formula either.
    lxw_format* heading = workbook_add_format(book.get());
    lxw_format* body = workbook_add_format(book.get());
    constexpr std::uint8_t kTextFormat = 49;
    format_set_num_format_index(heading, kTextFormat);
    format_set_num_format_index(body, kTextFormat);
    format_set_bold(heading);
    std::set<std::string> names;
    for (const Sheet& sheet : workbook) {
        const std::string name = acceptableSheetName(withoutControlCharacters(sheet.name), names);
        throwIfRefused(workbook_validate_sheet_name(book.get(), name.c_str()));
        fillSheet(workbook_add_worksheet(book.get(), name.c_str()), sheet, heading, body);
    }
    // The library writes numbers with printf.
    inClassicLocale([&] { throwIfRefused(workbook_close(book.release())); });
}

/// The library drafts each part in a temporary file, and packs it without noticing if a full disk has cut it short.
/// So a file that is larger than any part, with the archive, must fit there first.
void requireRoom(const Workbook& workbook, const std::filesystem::path& trial) {
    constexpr std::size_t kFixedBytes = 1 << 15;
    constexpr std::size_t kBytesPerCell = 100;
    constexpr std::size_t kLongestEscape = 5;
    std::size_t bytes = kFixedBytes;
    for (const Sheet& sheet : workbook) {
        for (const Row& row : sheet.rows) {
            for (const Cell& cell : row) {
                const auto* text = std::get_if<std::string>(&cell);
                bytes += kBytesPerCell + (text ? kLongestEscape * text->size() : 0);
            }
        }
    }
    if (!(std::ofstream(trial) << std::string(bytes, ' ') << std::flush)) {
        throw std::runtime_error("there is no room for temporary files in " + trial.parent_path().string());
    }
}

} // namespace

void saveXlsx(const Workbook& workbook, const std::filesystem::path& file) {
    std::string bytes;
    try {
        const TemporaryFile draft;
        requireRoom(workbook, draft.path());
        writeWorkbook(workbook, draft.path());
        bytes = readBytes(draft.path());
    } catch (const std::runtime_error& error) {
        ProblemLog(file.string()).refuse(0, std::string("The file cannot be saved: ") + error.what());
    }
    saveBytes(bytes, file);
}

} // namespace pipewright
