#include "ui_support/waiting.h"
#include "user.h"
#include "widgets/number_text.h"

#include <QProcess>

namespace pipewright {
namespace {

using test::eventually;
using test::User;

std::string wordsOfPdf(const QString& file) {
    QProcess reader;
    reader.start("pdftotext", {file, "-"});
    REQUIRE(reader.waitForFinished());
    return reader.readAllStandardOutput().toStdString();
}

/// Runs the program with no display, and returns its exit code and what it complained of.
std::pair<int, std::string> runWithoutDisplay(const QStringList& arguments) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        environment.remove(variable);
    }
    QProcess program;
    program.setProcessEnvironment(environment);
    program.start(QString::fromStdString(test::program("pipewright")), arguments);
    REQUIRE(program.waitForFinished(120000));
    REQUIRE(program.exitStatus() == QProcess::NormalExit);
    return {program.exitCode(), program.readAllStandardError().toStdString()};
}

/// Priced here from the catalog, without the program's own sum.
double priceOf(const Design& design, const Scenario& scenario) {
    double total = 0;
    for (const auto& [id, pipe] : design.pipes) {
        for (const PipeSize& size : scenario.brief.catalogs.at(scenario.brief.pipeDefault.catalog)) {
            total += size.name == pipe.segments.at(0).size
                         ? size.costPerMetre * findById(scenario.network.links, id)->length
                         : 0;
        }
    }
    return total;
}

TEST_CASE_METHOD(User, "A looped network is drawn, designed, undone, redone, saved, reopened and reported") {
    Document& document = window.document();
    click("welcomeNewSi");
    window.canvas().setView({{250, 100}, 1});
    clickMap({0, 0});
    press("P");
    for (const Point point : {Point{0, 0}, {150, 0}, {400, 0}, {400, 200}, {150, 200}, {150, 0}}) {
        clickMap(point);
    }
    press("Esc, Esc");
    REQUIRE(network().nodes.size() == 5);
    REQUIRE(network().links.size() == 5);
    for (const Point junction : {Point{400, 0}, {400, 200}, {150, 200}}) {
        clickMap(junction);
        enter("elevation", "12");
        enter("demand", "8");
    }
    CHECK(eventually([&] { return textOf("statusPressure").contains("at J3"); }));

    press("F5");
    REQUIRE(eventually([&] { return document.result() && window.analysis().current(); }));
    const DesignResult result = *document.result();
    REQUIRE(result.usable());
    REQUIRE(result.design.pipes.size() == 5);
    const QString cost = costText(priceOf(result.design, *document.snapshot()));
    CHECK(textOf("statusCost").contains(cost));

    clickMap({275, 100});
    press("Ctrl+Z");
    CHECK_FALSE(document.result());
    CHECK(network().links.size() == 5);
    press("Ctrl+Shift+Z");
    REQUIRE(document.result());

    willChoose(path("loop"));
    press("Ctrl+S");
    press("Ctrl+W");
    REQUIRE(network().nodes.empty());
    click("recent");
    REQUIRE(eventually([&] { return document.result() != nullptr; }));
    CHECK(document.result()->design == result.design);
    CHECK_FALSE(document.isOutOfDate(0));

    press("Ctrl+P");
    REQUIRE(eventually([&] { return visible("saveReport") != nullptr && visible("saveReport")->isEnabled(); }));
    willChoose(path("window.pdf"));
    click("saveReport");
    REQUIRE(eventually([&] { return QFile::exists(path("window.pdf")); }));
    CHECK_THAT(wordsOfPdf(path("window.pdf")), mentions(cost.toStdString()));

    CHECK(runWithoutDisplay({path("loop.pwn"), "--export-pdf", path("command.pdf")}).first == 0);
    CHECK_THAT(wordsOfPdf(path("command.pdf")), mentions(cost.toStdString()));
}

TEST_CASE("Without a display, each misuse gets exit code 2 and its cause") {
    const test::ScratchFolder folder;
    const QString pdf = QString::fromStdString(folder / "out.pdf");
    const QString network = QString::fromStdString(folder / "gravity.inp");
    REQUIRE(QFile::copy(User::dataFile("gravity.inp"), network));
    const std::vector<std::pair<QStringList, std::string>> misuses{
        {{"absent.inp", "--export-pdf", pdf}, "absent.inp"},
        {{"--export-pdf", pdf}, "FILE"},
        {{network, "--variant", "Nowhere", "--export-pdf", pdf}, "Nowhere"},
        {{network, "--export-pdf", network}, "is an input"},
        {{network, "--colour"}, "colour"},
        {{network}, "no display"}};
    for (const auto& [arguments, cause] : misuses) {
        const auto [code, complaint] = runWithoutDisplay(arguments);
        CHECK(code == 2);
        CHECK_THAT(complaint, mentions(cause));
    }
    CHECK_FALSE(QFile::exists(pdf));
}

} // namespace
} // namespace pipewright
