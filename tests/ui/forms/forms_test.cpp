#include "forms/clipboard_table.h"
#include "forms/value_format.h"
#include "support/catch.h"
#include "widgets/refusal.h"

#include <QLocale>
#include <random>

using namespace pipewright;

TEST_CASE("Any block of text survives the clipboard") {
    std::mt19937 random(1);
    const QString letters = "a1 \t\n\"'=-";
    for (int round = 0; round < 500; ++round) {
        TextBlock block(1 + random() % 3, QStringList(1 + random() % 3));
        TextBlock guarded;
        for (QStringList& row : block) {
            guarded.emplace_back();
            for (QString& text : row) {
                for (auto length = random() % 5; length > 0; --length) {
                    text += letters[random() % letters.size()];
                }
                guarded.back() += guardedText(text);
            }
        }
        REQUIRE(blockFromText(blockToText(guarded)) == block);
    }
    CHECK(blockFromText("12\" main\t\"A\" road\r\n") == TextBlock{{"12\" main", "\"A\" road"}});
}

TEST_CASE("A number that is out of range is refused in the unit that is shown") {
    QLocale::setDefault(QLocale(QLocale::English));
    const auto refusal = [](const ValueFormat& format, const char* text) {
        return refusalOf([&] { format.parse(text); }).toStdString();
    };
    CHECK(refusal({.quantity = Quantity::Diameter, .range = kPositive}, "0") == "Must be above 0 mm.");
    CHECK(refusal({.range = {1, 100}, .unit = "%"}, "101 %") == "Must be at most 100 %.");
    CHECK(refusal({.range = {2, 100}, .unit = "years"}, "0.5") == "Must be at least 2 years.");
    CHECK(refusal({.range = {1, 100}}, "100").empty());
}

TEST_CASE("A figure that rounds to zero has no sign") {
    CHECK(ValueFormat{.decimals = 0}.columnText(-0.2) == "0");
}
