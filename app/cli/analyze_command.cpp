#include "analysis_output.h"
#include "commands.h"
#include "console.h"
#include "model/units.h"
#include "project_files.h"

#include <cmath>

namespace pipewright::cli {
namespace {

struct AnalyzeRequest {
    std::string file;
    std::string variant;
    std::optional<double> hours;
    bool json = false;
};

ExitCode runAnalyze(const AnalyzeRequest& request) {
    const Network network = openBuiltNetwork(request.file, request.variant);
    // The analysis refuses far shorter periods than this; the bound only keeps the seconds within their type.
    const double seconds = std::min(request.hours.value_or(0) * kSecondsPerHour, 1e15);
    const Analysis analysis = analyze(network, {.duration = std::llround(seconds)});
    printDiagnostics(analysis.diagnostics, request.file);
    print(request.json ? analysisJson(network, analysis) : analysisSummary(network, analysis));
    return analysis.status == AnalysisStatus::Ok ? ExitCode::Done : ExitCode::NoSolution;
}

} // namespace

Command analyzeCommand() {
    const auto request = std::make_shared<AnalyzeRequest>();
    return {
        .name = "analyze",
        .description = "Find heads and flows at time zero, or over a period",
        .arguments = {fileArgument(request->file),
                      variantArgument(request->variant),
                      {.name = "--hours", .target = &request->hours, .help = "Simulate this long", .valueName = "H"},
                      jsonArgument(request->json)},
        .run = [request] { return runAnalyze(*request); }};
}

} // namespace pipewright::cli
