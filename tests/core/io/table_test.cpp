#include "io/tables/headings.h"
#include "io/tables/numbers.h"
#include "io/tables/reader.h"
#include "io/text/decoding.h"
#include "support/catch.h"

#include <random>

using namespace pipewright;

namespace {

Records recordsIn(const std::string& text) {
    const Sheet sheet = parseTable(decodeText(text, "t.csv").text, "t.csv");
    return recordsOf(sheet, findHeadingRow(sheet));
}

using Headings = std::vector<std::string>;

} // namespace

TEST_CASE("CSV keeps formulas as text, quotes what needs it and writes numbers with a point") {
    const Sheet sheet{.rows = {{"ID", "Length"}, {"=1+1", -2.5}, {"a,\"b\"", NAN}, {"@x", 0.1 + 0.2}}};
    CHECK(toCsv(sheet) == "\xEF\xBB\xBFID,Length\r\n'=1+1,-2.5\r\n\"a,\"\"b\"\"\",\r\n'@x,0.3\r\n");
    CHECK(columnLetters(25) == "Z");
    CHECK(columnLetters(26) == "AA");
    CHECK(columnLetters(16383) == "XFD");
}

TEST_CASE("Any text comes back from a CSV file as it went in") {
    std::mt19937 random(7);
    const std::vector<std::string> pieces{"a", "7", ",", ";", "\"", "'", "=", "-", "|", "é", "x y", "p\tq", "l\nm"};
    for (int trial = 0; trial < 300; ++trial) {
        Sheet sheet{.rows = {{"one", "two", "three"}}};
        for (unsigned row = random() % 4; row < 4; ++row) {
            for (Cell& cell : sheet.rows.emplace_back(3)) {
                for (unsigned count = random() % 5; count > 0; --count) {
                    std::get<std::string>(cell) += pieces[random() % pieces.size()];
                }
            }
        }
        INFO(toCsv(sheet));
        REQUIRE((parseTable(decodeText(toCsv(sheet), "t").text, "t").rows == sheet.rows));
    }
}

TEST_CASE("The separator and the headings are found under titles") {
    const std::string text =
        GENERATE("ID,Demand\nJ1,\"1,5\"\nJ2,2\n", "ID;Demand\nJ1;1,5\nJ2;2\n", "ID\tDemand\nJ1\t1,5\nJ2\t2",
                 "ID|Demand\nJ1|1,5\nJ2|2", "ID   Demand\nJ1   1,5\nJ2   2\n", "sep=;\nID;Demand\nJ1;1,5\nJ2;2\n",
                 "Demands, by node\nDrawn, checked, issued\n\nID;Demand\nJ1;1,5\n;\nJ2;2\n",
                 "Year;2024\nID;Demand\nJ1;1,5\nID;Demand\nJ2;2\n", "Client;Acme\n\nID;Demand\n J1 ; \"1,5\" \nJ2;2\n",
                 "Survey; part one\nID,Demand\nJ1,\"1,5\"\nJ2,2\n");
    INFO(text);
    const Records records = recordsIn(text);
    CHECK(records.headings == Headings{"ID", "Demand"});
    REQUIRE(records.rows.size() == 2);
    CHECK((records.rows[0].cells == Row{"J1", "1,5"}));
}

TEST_CASE("Rows keep their numbers, and other layouts are understood") {
    CHECK(recordsIn("Title\n\nID,Z\n\nJ1,4\n").rows.at(0).number == 5);
    CHECK(recordsIn("ID,Note\nJ1,a;b\nJ2,c;d\n").headings == Headings{"ID", "Note"});
    CHECK(recordsIn("ID,From,To\nA,B,C\nD,E,F\n").rows.size() == 2);
    CHECK(recordsIn("J1,4\nJ2,5\n").headings == Headings{"Column A", "Column B"});
    CHECK(recordsIn("Name;Bore;Cost\n;in;($/ft)\nA;4;9\n").headings == Headings{"Name", "Bore (in)", "Cost ($/ft)"});
    CHECK((recordsIn("Name,Bore\n6\" PVC,6\"\n").rows.at(0).cells == Row{"6\" PVC", "6\""}));
}

TEST_CASE("A damaged table says where") {
    CHECK_THROWS_WITH(recordsIn("ID,Z\nJ1,4\n\"J2,5\nJ3,6\n"), mentions("t.csv:3: A quotation mark"));
    CHECK_THAT(recordsIn("ID,Z\nJ1,4\nJ2,5,5\nJ3,6\n").rows.at(1).fault, mentions("3 cells under 2 headings"));
}

TEST_CASE("Numbers are read with their marks, currencies and units") {
    const NumberColumn price{Quantity::CostPerLength};
    for (const char* text : {"1250.5", "１２５０．５", "1.250,50 €", "$1,250.50", "1 250,5", "CHF 1'250.50",
                             "1250,5 EUR/m", "Rs. 1250.5", "1.2505e3", "€1250.50 per m"}) {
        INFO(text);
        CHECK(readNumber(text, price) == 1250.5);
    }
    CHECK(readNumber("45,- €", price) == 45);
    CHECK_NEAR(readNumber("$3.048/ft", {Quantity::CostPerLength, 1, DecimalMark::Point}), 10, 1e-12);
    CHECK(readNumber("6\"", {Quantity::Diameter, 1000}) == 0.1524);
    CHECK(readNumber("-3,6 m3/h", {Quantity::Flow, 1000}) == -0.001);
    CHECK_THROWS_WITH(readNumber("15O", price), mentions("not a number"));
    CHECK_THROWS_WITH(readNumber("12%", price), mentions("not a number"));
    CHECK_THROWS_WITH(readNumber("10-12", price), mentions("not a number"));
    CHECK_THROWS_WITH(readNumber("1e99", price), mentions("too large"));
    CHECK_THROWS_WITH(readNumber("1.250", price), mentions("may be 1.25 or 1250"));
    CHECK(readNumber("1.250", {.mark = DecimalMark::Comma}) == 1250);
    CHECK(readNumber("1.250", {.commaSeparated = true}) == 1.25);
    CHECK_THROWS_WITH(readNumber("1,250", {.commaSeparated = true}), mentions("may be 1.25 or 1250"));
}

TEST_CASE("Headings give their units") {
    const auto symbolOf = [](const char* heading, const std::string& name, Quantity quantity) {
        const std::optional<HeadingMatch> match = matchHeading(heading, {&name, 1}, quantity);
        return !match ? "no match" : match->unknownUnit ? "unknown" : match->unit.value_or(Unit{}).symbol;
    };
    CHECK(symbolOf("diameter_in", "diameter", Quantity::Diameter) == "in");
    CHECK(symbolOf("Diameter（ｃｍ）", "diameter", Quantity::Diameter) == "cm");
    CHECK(symbolOf("Diameter in mm", "diameter", Quantity::Diameter) == "mm");
    CHECK(symbolOf("Demand [m³/h]", "demand", Quantity::Flow) == "m³/h");
    CHECK(symbolOf("Cost USD per foot", "cost", Quantity::CostPerLength) == "/ft");
    CHECK(symbolOf("Cost (€)", "cost", Quantity::CostPerLength).empty());
    CHECK(symbolOf("HÖHE (m ü. NN)", "hohe", Quantity::Head) == "m");
    CHECK(symbolOf("Cost (€ per pipe)", "cost", Quantity::CostPerLength) == "unknown");
    CHECK(symbolOf("Cost centre", "cost", Quantity::CostPerLength) == "no match");
}
