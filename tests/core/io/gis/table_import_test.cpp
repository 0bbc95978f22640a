#include "import_support.h"
#include "io/gis/table_file.h"
#include "io/gis/xlsx.h"
#include "io/text/decoding.h"
#include "support/full_disk.h"
#include "support/german_locale.h"
#include "support/hamlet.h"

using namespace pipewright;
using namespace pipewright::test;

namespace {

const Catalog kFourSizes{{"PE 63", 0.0554, 17.1, 150},
                         {"PE 90", 0.0792, 30.1, 150},
                         {"PE 110", 0.0968, 45.6, 150},
                         {"DI 600", 0.6, 1250.5, 130}};

Catalog catalogIn(const std::filesystem::path& file) {
    const Sheet sheet = readTables(file).sheets.front();
    const Records records = recordsOf(sheet, findHeadingRow(sheet));
    CHECK(guessTarget(records, {}) == ImportTarget::Prices);
    const Proposal proposal = imported(records, {.target = ImportTarget::Prices, .catalog = "New"});
    CHECK(problemsOf(proposal).empty());
    return proposal.scenario.brief.catalogs.at("New");
}

Scenario threeNodes() {
    const Records nodes = tableOf("ID,Type,X,Y,Elevation,Demand\nR,Reservoir,0,0,90,\nA,,30,40,12,2\nB,,30,100,15,3\n");
    return imported(nodes, {.target = ImportTarget::Nodes}).scenario;
}

} // namespace

TEST_CASE("The three shared price lists give the same catalog", "[public-data]") {
    for (const char* name : {"clean.csv", "european-excel.csv", "unicode-text.txt"}) {
        const auto file = sharedFile(std::string("inputs/prices/") + name).value();
        INFO(name);
        CHECK((catalogIn(file) == kFourSizes));
    }
}

TEST_CASE("A price list is read from a workbook with a title, and with numbers stored as text") {
    const ScratchFolder folder;
    saveXlsx({{"Empty"},
              {"Prices",
               {{"Offer 12"},
                {},
                {"", "Size", "Price (€/m)", "Inside diameter (cm)", "C"},
                {"", "DI 600", "1.250,50 €", 60.0, 130.0},
                {"", "PE 63", 17.1, 5.54, 150.0},
                {},
                {"", "PE 90", 30.1, 7.92, 150.0},
                {"", "PE 110", 45.6, 9.68, 150.0}}}},
             folder / "Preise für März.xlsx");
    CHECK((catalogIn(folder / "Preise für März.xlsx") == kFourSizes));
}

TEST_CASE("A workbook keeps text as text, numbers as numbers, and rows in their places") {
    const ScratchFolder folder;
    const std::vector<Row> rows{{"ID", "Value"}, {"=1+1", 1.234}, {}, {"<b>x</b> & \"é\"", "007"}, {"1.250", -3e-7}};
    const std::string longName(40, 'n');
    saveXlsx({{"a/b", rows}, {"A/B", {{}, {}, {"x"}}}, {longName, {{1.0}}}}, folder / "t.xlsx");
    const Workbook read = readTables(folder / "t.xlsx").sheets;
    REQUIRE(read.size() == 3);
    CHECK((read[0].rows == rows));
    CHECK(read[0].name == "a-b");
    CHECK(read[1].name == "A-B (2)");
    CHECK(read[1].rows.size() == 3);
    CHECK(read[2].name == longName.substr(0, 31));
}

TEST_CASE("A workbook is sound in a locale with a decimal comma, and whatever its text holds") {
    const ScratchFolder folder;
    const GermanLocale german;
    std::string accents;
    for (int count = 0; count < 40; ++count) {
        accents += "é";
    }
    const Row awkward{std::string("a\0b\x01\r\nc", 7), 0.1 + 0.2, NAN, " d "};
    saveXlsx({{accents, {awkward}}, {accents, {{1.5}}}, {"'\x02'", {{1.5}}}, {"\x03", {{1.5}}}}, folder / "t.xlsx");
    CHECK(std::string(std::localeconv()->decimal_point) == ",");
    const Workbook read = readTables(folder / "t.xlsx").sheets;
    REQUIRE(read.size() == 4);
    CHECK((read[0].rows.at(0) == Row{"ab\nc", 0.3, "", " d "}));
    CHECK(read[0].name == accents.substr(0, 2 * 31));
    CHECK(read[1].name == accents.substr(0, 2 * 27) + " (2)");
    CHECK(read[2].name == "--");
    CHECK(read[3].name == "Sheet");
}

TEST_CASE("A workbook that cannot be written whole leaves the earlier file, and says why") {
    const ScratchFolder folder;
    const std::filesystem::path file = written(folder / "t.xlsx", "earlier");
    CHECK_THROWS_WITH(saveXlsx({{"Long", {{std::string(40000, 'x')}}}}, file),
                      mentions("t.xlsx") && mentions("32,767"));
    // The archive would fit, but not the draft of its sheet.
    const Workbook large{{"Large", std::vector<Row>(5000, {1.0})}};
    const FullDisk disk(1 << 16);
    CHECK_THROWS_WITH(saveXlsx(large, file), mentions("no room"));
    CHECK(readBytes(file) == "earlier");
}

TEST_CASE("Files that are no tables are refused by name") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(readTables(written(folder / "a.xls", "\xD0\xCF\x11\xE0....")), mentions("old Excel"));
    CHECK_THROWS_WITH(readTables(written(folder / "a.xlsx", "PK\x03\x04 cut short")), mentions("not an XLSX"));
    CHECK_THROWS_WITH(readTables(written(folder / "a.csv", ";;\n;;\n")), mentions("empty"));
}

TEST_CASE("Prices can update a catalog, in US units and from wall thickness") {
    Scenario scenario;
    scenario.brief = {.currency = "EUR", .catalogs = {{"PE", kFourSizes}}};
    scenario.brief.pipeDefault = {PipeAction::Size, "PE", {"PE 63", "PE 90"}};
    const Proposal merged =
        imported(tableOf("Name,Price ($/ft)\nPE 90,3.048\nPE 75,2\n"),
                 {.target = ImportTarget::Prices, .catalog = "PE", .replaceSizes = false}, scenario);
    CHECK((merged.scenario.brief.catalogs.at("PE").at(1) == PipeSize{"PE 90", 0.0792, 10, 150}));
    CHECK_THAT(problemsOf(merged), mentions("line 3: It has no bore") && mentions("Prices in $ are taken as EUR"));

    const Proposal replaced = imported(tableOf("Name;OD;Wall;PN;Preis\nPE 90;90;5,4;10;1.250\n"),
                                       {.target = ImportTarget::Prices, .catalog = "PE"}, scenario);
    const PipeSize size = replaced.scenario.brief.catalogs.at("PE").at(0);
    CHECK_NEAR(size.diameter, 0.0792, 1e-12);
    CHECK(size.costPerMetre == 1250);
    CHECK_NEAR(size.maxPressure.value_or(0), 1e6 / 9806.65, 0.01);
    CHECK(replaced.scenario.brief.pipeDefault.sizes == std::vector<std::string>{"PE 90"});
}

TEST_CASE("What is ambiguous is asked, not guessed") {
    const Records prices = tableOf("Name;Bore;Cost\nA;100;1.250\nB;150;900\n");
    ImportOptions options{.target = ImportTarget::Prices, .catalog = "New"};
    CHECK_THAT(problemsOf(imported(prices, options)), mentions("line 2: Cost: \"1.250\" may be 1.25 or 1250"));
    options.decimalMark = DecimalMark::Comma;
    CHECK(imported(prices, options).scenario.brief.catalogs.at("New").at(0).costPerMetre == 1250);
    CHECK_THROWS_WITH(imported(tableOf("Name,Bore,Cost (per pipe)\nA,100,9\n"), options), mentions("not known"));
    CHECK_THAT(problemsOf(imported(tableOf("Name,Bore,Cost\nA,6,9\n"), options)), mentions("Check the unit"));
}

TEST_CASE("Nodes are added and updated by ID, and bad rows leave no trace") {
    const Scenario before = threeNodes();
    CHECK(before.network.nodes.at(0).type == NodeType::Reservoir);
    CHECK(before.network.nodes.at(0).elevation == 90);

    const Proposal proposal = imported(tableOf("Node;Elev (ft);Demand (m3/h);Min pressure (bar);X;Y\n"
                                               "A;100;;2;;\n"
                                               "B;50;x;3;;\n"
                                               "C;10;7,2;;5;6\n"
                                               "A;1;1;;;\n"
                                               "D;1;1;;5;\n"
                                               "Total;;7,2;;;\n"
                                               "Surveyed in May;;;;;\n"),
                                       {.target = ImportTarget::Nodes}, before);
    CHECK(proposal.added == 1);
    CHECK(proposal.updated == 1);
    CHECK(proposal.badRows() == 5);
    CHECK_THAT(problemsOf(proposal), mentions("line 3: Demand (m3/h): \"x\" is not a number") &&
                                         mentions("line 5: \"A\" is already given in row 2") &&
                                         mentions("line 6: It has only one"));
    CHECK(nodeOf(proposal, "A").elevation == 30.48);
    CHECK(nodeOf(proposal, "A").demands.at(0).base == 0.002);
    CHECK(nodeOf(proposal, "C").demands.at(0).base == 0.002);
    CHECK((nodeOf(proposal, "B") == before.network.nodes.at(2)));
    CHECK(proposal.scenario.brief.nodes.size() == 1);
    CHECK(proposal.scenario.network.nodes.size() == 4);
}

TEST_CASE("Pipes join named nodes, and take their length from the map where they have none") {
    const Records pipes = tableOf("Pipe,From,To,Length (km),Diameter (in),Status\n"
                                  "P1,R,A,,8,OPEN\nP2,A,B,1.5,6,Closed\nP3,B,C,1,6,\nP4,A,A,1,6,\nP5,R,B,-1,6,\n");
    CHECK(guessTarget(pipes, {}) == ImportTarget::Pipes);
    Scenario scenario = threeNodes();
    const Proposal proposal = imported(pipes, {.target = ImportTarget::Pipes}, scenario);
    CHECK(linkOf(proposal, "P1").length == 50);
    CHECK(linkOf(proposal, "P1").diameter == 0.2032);
    CHECK(linkOf(proposal, "P2").length == 1500);
    CHECK(linkOf(proposal, "P2").status == LinkStatus::Closed);
    CHECK_THAT(problemsOf(proposal), mentions("line 4: The network has no node \"C\"") &&
                                         mentions("line 5: It starts and ends") &&
                                         mentions("line 6: Length must be above 0"));
    CHECK(imported(pipes, {.target = ImportTarget::Pipes, .addMissingEnds = true}, scenario).addedJunctions == 1);

    const Proposal update = imported(tableOf("ID,C\nP2,95\n"), {.target = ImportTarget::Pipes}, proposal.scenario);
    Link expected = linkOf(proposal, "P2");
    expected.roughness = 95;
    CHECK((linkOf(update, "P2") == expected));
}

TEST_CASE("Onto pipes that exist, an imported pipe is new unless it has a diameter") {
    Scenario town = hamlet();
    town.brief.pipeDefault = {.catalog = "PE", .sizes = {"L", "XL"}};
    const Proposal proposal =
        imported(tableOf("ID,From,To,Length,Diameter (mm),Group\nOld,R,J2,50,100,East\nPlanned,J1,J10,50,,East\n"),
                 {.target = ImportTarget::Pipes}, town);
    CHECK(proposal.scenario.brief.pipes ==
          std::map<std::string, PipeRule>{{"Planned", {PipeAction::Size, "PE", {"L", "XL"}}}});
    CHECK_THAT(problemsOf(proposal), mentions("taken to exist"));
}

TEST_CASE("A price list that is put to use keeps the smallest size, and leaves existing pipes as they are") {
    Scenario town = hamlet();
    town.brief.pipeDefault = {.catalog = "PE", .sizes = {"L", "XL"}};
    town.brief.pipes["P3"] = {PipeAction::Size, "PE", {"L", "XL"}};
    const Brief brief = imported(tableOf("Name,Bore (mm),Price\nA,52,9\nB,98,25\nC,150,40\n"),
                                 {.target = ImportTarget::Prices, .catalog = "Mine", .useCatalog = true}, town)
                            .scenario.brief;
    CHECK(brief.ruleFor("P1").action == PipeAction::Keep);
    CHECK(brief.ruleFor("P3") == PipeRule{PipeAction::Size, "Mine", {"B", "C"}});
}
