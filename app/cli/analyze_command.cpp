#include "analysis_output.h"
#include "commands.h"
#include "console.h"
#include "model/units.h"
#include "project_files.h"

#include <cmath>

namespace pipewright::cli {

ExitCode runAnalyze(const AnalyzeRequest& request) {
    const Network network = openBuiltNetwork(request.file, request.variant);
    // The analysis refuses far shorter periods than this; the bound only keeps the seconds within their type.
    const double seconds = std::min(request.hours.value_or(0) * kSecondsPerHour, 1e15);
    const Analysis analysis = analyze(network, {.duration = std::llround(seconds)});
    printDiagnostics(analysis.diagnostics, request.file);
    print(request.json ? analysisJson(network, analysis) : analysisSummary(network, analysis));
    return analysis.status == AnalysisStatus::Ok ? ExitCode::Done : ExitCode::NoSolution;
}

} // namespace pipewright::cli
