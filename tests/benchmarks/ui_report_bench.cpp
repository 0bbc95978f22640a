// Times Balerma's full report, from the project to the file, for one variant and for three.
#include "design/methods/design.h"
#include "io/files.h"
#include "report/report.h"
#include "study/variants.h"
#include "support/paths.h"

#include <QApplication>
#include <QElapsedTimer>
#include <ctime>
#include <fmt/core.h>

using namespace pipewright;

namespace {

constexpr double kTargetSeconds = 3;

bool timeReport(const char* name, const Project& project) {
    const test::ScratchFolder folder;
    const ReportOptions options;
    const std::clock_t cpuAtStart = std::clock();
    QElapsedTimer clock;
    clock.start();
    const Report report = layOutReport(gatherReport(project, 0, options.sections), project.info, options, {});
    savePdf(report, QString::fromStdString((folder / "report.pdf").string()));
    const double seconds = static_cast<double>(clock.elapsed()) / 1000;
    fmt::print("{}: {} pages, {} kB, {:.2f} s ({:.2f} s of CPU); target {} s\n", name, report.pages.size(),
               std::filesystem::file_size(folder / "report.pdf") / 1000, seconds,
               static_cast<double>(std::clock() - cpuAtStart) / CLOCKS_PER_SEC, kTargetSeconds);
    return seconds < kTargetSeconds;
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    const auto network = test::sharedFile("benchmarks/balerma.inp");
    const auto brief = test::sharedFile("benchmarks/balerma.brief.json");
    if (!network || !brief) {
        return 0;
    }
    Project project = openProject(*network).project;
    project.base.brief = openBrief(*brief, project.base.network).brief;
    const auto designVariant = [&](std::size_t variant) {
        setResult(project.variants[variant], design(project.base, {.timeLimit = 1, .seed = variant + 1}), project.base);
    };
    designVariant(0);
    const bool oneInTime = timeReport("Balerma", project);
    designVariant(addVariant(project, "Second seed"));
    designVariant(addVariant(project, "Third seed"));
    return timeReport("Balerma, three variants", project) && oneInTime ? 0 : 1;
}
