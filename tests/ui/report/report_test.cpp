#include "compare/variant_maps.h"
#include "io/gis/table_file.h"
#include "report/design_exports.h"
#include "report/export_pdf.h"
#include "report/report_dialog.h"
#include "study/variants.h"
#include "support/catch.h"
#include "support/designed_projects.h"
#include "support/hamlet.h"
#include "support/test_networks.h"
#include "ui_support/exports.h"
#include "ui_support/waiting.h"
#include "workbench/shell.h"

#include <QFile>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>

using namespace pipewright;
using namespace pipewright::test;

namespace {

double lastNumberIn(const QString& line) {
    return line.section(' ', -1, -1, QString::SectionSkipEmpty).remove(',').toDouble();
}

Project awkwardHamlet() {
    Project project{.info = {.title = "<b>x</b> & %1", .client = "=1+1"}, .base = hamlet()};
    project.base.network.links[0].id = "=1+1";
    project.base.network.links[1].id = "<i>P2</i>";
    layPipes(project, 0, {"M", "M", "S"});
    return project;
}

} // namespace

TEST_CASE("The bill of quantities in the PDF adds up to the design's cost") {
    for (const char* name : {"gravity", "pumped", "village"}) {
        const Project project = designedCase(name);
        const QString bill = Exports().textOf(project, {ReportSection::Quantities}).section('\f', 1);
        const QRegularExpression item(R"(([\d,.]+) +(m|each) +([\d,.]+) +[\d,]+$)");
        double items = 0;
        std::map<QString, double> totals;
        for (const QString& line : bill.split('\n')) {
            if (const auto match = item.match(line); match.hasMatch()) {
                const double rate = lastNumberIn(match.captured(3));
                CHECK_NEAR(lastNumberIn(match.captured(1)) * rate, lastNumberIn(line), 1 + 0.005 * rate);
                items += lastNumberIn(line);
            } else {
                totals[line.simplified().section(' ', 0, 0)] = lastNumberIn(line);
            }
        }
        CAPTURE(name, bill.toStdString());
        const double factor = project.base.brief.capitalFactor;
        CHECK(totals["Total"] == std::round(project.variants[0].result->cost.total));
        CHECK((factor == 1 ? items : totals["Annual"]) + totals["Energy"] == totals["Total"]);
        CHECK_NEAR(factor * items + totals["Energy"], totals["Total"], 1.5);
    }
}

TEST_CASE("A long schedule repeats its headings, numbers its pages and has each row once") {
    const Project project{.base = {gridNetwork(10)}};
    const QStringList pages = Exports().textOf(project, {ReportSection::Schedules}).split('\f', Qt::SkipEmptyParts);
    REQUIRE(pages.size() > 4);
    for (int i = 1; i < pages.size(); ++i) {
        CHECK(pages[i].contains(QString("Page %1 of %2").arg(i + 1).arg(pages.size())));
        CHECK(pages[i].contains(QRegularExpression("Pipe +From +To|Junction +Elevation")));
    }
    const QString all = pages.join('\n').simplified();
    for (const Link& pipe : project.base.network.links) {
        CHECK(all.count(QString::fromStdString(' ' + pipe.id + ' ' + pipe.from + ' ' + pipe.to + " Existing")) == 1);
    }
}

TEST_CASE("The whole report prints users' text as it is, and compares the variants") {
    Project project = awkwardHamlet();
    duplicateVariant(project, 0, "<u>Other</u>");
    layPipes(project, 1, {"L", "M", "S"});
    const Exports exports;
    exportPdf(project, 0, exports.file("report.pdf"));
    const QString text = exports.pdfText().simplified();
    for (const char* words : {"<b>x</b> & %1", "=1+1", "<i>P2</i>", "<u>Other</u>", "The design meets every limit.",
                              "Seed 1", "--variant Base --fresh", "Hydraulic grade line"}) {
        CHECK_THAT(text.toStdString(), mentions(words));
    }
    CHECK_THAT(QString(text).remove(',').toStdString(), mentions("Total cost 9000 10000 +1000"));
}

TEST_CASE("A report never passes off a design that is out of date, fails or cannot be solved") {
    const auto summaryAfter = [](const std::function<void(Project&)>& change) {
        Project project = awkwardHamlet();
        change(project);
        return Exports().textOf(project, ReportOptions().sections).simplified().toStdString();
    };
    CHECK_THAT(summaryAfter([](Project& project) { project.base.network.nodes[1].elevation = 11; }),
               mentions("The design is out of date."));
    CHECK_THAT(summaryAfter([](Project& project) {
                   project.base.brief.limits.minPressure = 35;
                   layPipes(project, 0, {"M", "M", "S"});
               }),
               mentions("Fails at 1 place"));
    CHECK_THAT(summaryAfter([](Project& project) { project.base.network.links[2].to = "nowhere"; }),
               mentions("could not be checked"));
    CHECK_THAT(summaryAfter([](Project& project) { project = {}; }), mentions("The network is empty."));
}

TEST_CASE("A failed export names the cause and leaves the earlier file whole") {
    const Exports exports;
    Project project = awkwardHamlet();
    saveBytes("earlier", exports.folder / "report.pdf");
    project.info.logoFile = (exports.folder / "gone.png").string();
    CHECK_THROWS_WITH(exportPdf(project, 0, exports.file("report.pdf")), mentions("gone.png"));
    CHECK(QFile(exports.file("report.pdf")).size() == 7);
    CHECK_THROWS_WITH(exportSchedules(outcomeOf(project, 0), exports.file("missing/tables.csv")), mentions("missing"));
}

TEST_CASE("CSV tables replace an earlier export, but no other file that has one of their names") {
    const Exports exports;
    const Outcome outcome = outcomeOf(awkwardHamlet(), 0);
    saveBytes("survey", exports.folder / "town-pipes.csv");
    CHECK_THROWS_WITH(exportSchedules(outcome, exports.file("town.csv")), mentions("town-pipes.csv"));
    CHECK(QFile(exports.file("town-pipes.csv")).size() == 6);
    CHECK(exportSchedules(outcome, exports.file("other.csv")) == exportSchedules(outcome, exports.file("other.csv")));
}

TEST_CASE("Spreadsheets and the map keep users' text") {
    const Exports exports;
    const Outcome outcome = outcomeOf(awkwardHamlet(), 0);
    exportSchedules(outcome, exports.file("town.xlsx"));
    const Workbook workbook = readTables(exports.folder / "town.xlsx").sheets;
    REQUIRE(workbook.size() == 4);
    CHECK(cellText(workbook[0].rows.back().back()) == "9000");
    CHECK(cellText(workbook[1].rows.at(1).at(1)) == "=1+1");
    CHECK(exportSchedules(outcome, exports.file("town.csv")).size() == 4);
    CHECK(cellText(readTables(exports.folder / "town-pipes.csv").sheets.at(0).rows.at(2).at(1)) == "<i>P2</i>");

    exportMap(mapOf(outcome, {}), {{.linkIds = true}}, "Town", exports.file("map.svg"));
    QFile svg(exports.file("map.svg"));
    REQUIRE(svg.open(QIODevice::ReadOnly));
    CHECK(svg.readAll().contains("&lt;i&gt;P2&lt;/i&gt;"));
    exportMap(mapOf(outcome, {}), {}, "Town", exports.file("map.png"));
    CHECK(QImage(exports.file("map.png")).width() == 2800);
}

TEST_CASE("The exported network, opened afresh, has the design's heads") {
    for (const char* name : {"gravity", "pumped", "village"}) {
        const Exports exports;
        const Outcome outcome = outcomeOf(designedCase(name), 0);
        exportDesignedNetwork(outcome, 0, exports.file("built.inp"));
        const Network network = openProject(exports.folder / "built.inp").project.base.network;
        const HydraulicState state = analyze(network).steps.at(0);
        const NetworkIndex index(network);
        for (std::size_t node = 0; node < outcome.built().nodes.size(); ++node) {
            CHECK_NEAR(state.heads.at(index.node(outcome.built().nodes[node].id)).value(),
                       outcome.verification.loadings[0].state.value().heads[node].value(), 0.001);
        }
    }
}

TEST_CASE("The dialog previews, reports a failure, saves, and keeps the title block") {
    const Exports exports;
    Shell bench;
    bench.document().reset(awkwardHamlet());
    ReportDialog dialog(bench);
    dialog.show();
    CHECK(eventually([&] { return !dialog.findChild<QLabel*>("reportPreview")->pixmap().isNull(); }));
    dialog.saveAs(exports.file("missing/report.pdf"));
    CHECK(eventually([&] { return dialog.findChild<QLabel*>("reportStatus")->text().contains("missing"); }));
    dialog.findChild<QLineEdit*>("reportAuthor")->setText("Design office");
    dialog.saveAs(exports.file("report.pdf"));
    REQUIRE(eventually([&] { return !dialog.isVisible(); }));
    CHECK(exports.pdfText().contains("Design office"));
    CHECK(bench.document().project().info.author == "Design office");
}

TEST_CASE("A worker gets its charts from the GUI thread, as vectors and text, and can be stopped while it waits") {
    const Exports exports;
    const Project project = awkwardHamlet();
    const ReportOptions options{.sections = {ReportSection::Charts}};
    const Report report = layOutReport(gatherReport(project, 0, options.sections), project.info, options, {});
    std::stop_source stop;
    CHECK_FALSE(savePdf(report, exports.file("report.pdf"), {stop.get_token(), [&](auto) { stop.request_stop(); }}));
    CHECK_FALSE(QFile::exists(exports.file("report.pdf")));

    Job job;
    job.start([&](const JobContext& context) { return savePdf(report, exports.file("report.pdf"), context); },
              [](bool) {});
    REQUIRE(eventually([&] { return !job.isRunning(); }));
    for (const char* text : {"Hydraulic grade line", "Pipes, by rising velocity", "<i>P2</i>"}) {
        CHECK_THAT(exports.pdfText().toStdString(), mentions(text));
    }
    QFile pdf(exports.file("report.pdf"));
    REQUIRE(pdf.open(QIODevice::ReadOnly));
    CHECK_FALSE(pdf.readAll().contains("/Subtype /Image"));
}

TEST_CASE("A design that arrives while the dialog is open gets its bill") {
    const Exports exports;
    Shell bench;
    bench.document().reset({.base = hamlet()});
    ReportDialog dialog(bench);
    dialog.show();
    bench.document().editProject("Design", [](Project& project) { layPipes(project, 0, {"M", "M", "S"}); });
    dialog.saveAs(exports.file("report.pdf"));
    REQUIRE(eventually([&] { return !dialog.isVisible(); }));
    CHECK(exports.pdfText().contains("Bill of quantities"));
}

TEST_CASE("The criteria keep the digits of small values that were given") {
    Project project{.base = hamlet()};
    project.base.network.settings.hydraulics.formula = HeadLossFormula::ChezyManning;
    project.base.brief.catalogs["PE"][0].roughness = 0.0105;
    project.base.brief.loadings = {{.name = "Peak", .demandMultiplier = 1.125}};
    project.base.brief.economics = Economics{.tariffPerKwh = 0.000042};
    const std::string criteria = Exports().textOf(project, {ReportSection::Criteria}).toStdString();
    for (const char* digits : {"0.0105", "1.125", "0.000042"}) {
        CHECK_THAT(criteria, mentions(digits));
    }
}

TEST_CASE("Variants are compared in the units of the one that the report is about") {
    Project project = awkwardHamlet();
    const std::size_t american = duplicateVariant(project, 0, "American");
    changeVariant(project, american, [](Scenario& scenario) { scenario.network.settings.flowUnit = FlowUnit::Gpm; });
    const Exports exports;
    exportPdf(project, american, exports.file("report.pdf"));
    CHECK(exports.pdfText().contains("Lowest pressure (psi)"));
}
