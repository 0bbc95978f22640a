#include "fuzz_support.h"
#include "io/tables/numbers.h"
#include "io/tables/reader.h"
#include "io/tables/records.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace pipewright;
    fuzz::tryReading(data, size, [](const std::string& text) {
        const Sheet sheet = parseTable(text, "input");
        toCsv(sheet);
        const Records records = recordsOf(sheet, findHeadingRow(sheet));
        double sum = 0;
        for (std::size_t column = 0; column < records.headings.size(); ++column) {
            const NumberColumn numbers{Quantity::Length, 1, provenDecimalMark(records, {&column, 1}),
                                       records.commaSeparated};
            for (const Record& record : records.rows) {
                const Cell& cell = record.cells.at(column);
                sum += looksLikeNumber(cell) ? readNumber(cell, numbers) : 0;
            }
        }
        return sum;
    });
    return 0;
}
