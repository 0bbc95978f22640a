#include "commands.h"
#include "console.h"
#include "design/fitting.h"
#include "design/methods/design.h"
#include "design_output.h"
#include "io/names.h"
#include "io/problem_log.h"
#include "project_files.h"
#include "summary_text.h"

#include <fmt/core.h>

namespace pipewright::cli {
namespace {

/// Prints the first design found, and then a better one at most each second.
auto progressPrinter() {
    return [nextTime = 0.0](const DesignProgress& progress) mutable {
        if (progress.seconds >= nextTime) {
            nextTime = progress.seconds + 1;
            printProgress(fmt::format("{:6.1f} s  {}", progress.seconds, moneyText(progress.cost)));
        }
    };
}

DesignOptions optionsFor(const DesignRequest& request, const Input& input) {
    constexpr std::uint64_t kMostThreads = 1024;
    if (request.threads > kMostThreads) {
        throw InputError(fmt::format("--threads can be at most {}.", kMostThreads));
    }
    if (request.timeLimit == 0.0) {
        throw InputError("--time-limit must be above zero.");
    }
    DesignOptions options{.method = enumNamed<Method>(request.method).value_or(Method::Auto),
                          .effort = enumNamed<Effort>(request.effort).value_or(Effort::Normal),
                          .timeLimit = request.timeLimit,
                          .seed = request.seed,
                          .threads = static_cast<int>(request.threads),
                          .onProgress = progressPrinter()};
    if (const auto& earlier = input.project.variants[input.variant].result; earlier && !request.fresh) {
        options.start = fitDesign(input.scenario, earlier->design);
    }
    return options;
}

void saveDesign(Input& input, const DesignResult& result, const std::string& file) {
    if (isInpName(file) && !result.usable()) {
        printDiagnostics({{Severity::Warning, "Not written, as there is no design."}}, file);
    } else if (!file.empty()) {
        setResult(input.project.variants[input.variant], result, input.scenario);
        saveOutput(input, file);
    }
}

} // namespace

ExitCode runDesign(const DesignRequest& request) {
    checkOutput(request.output);
    Input input = openInput(request.file, request.variant);
    useBrief(input, request.brief);
    if (request.brief.empty() && input.scenario.brief == Brief{}) {
        ProblemLog(request.file).refuse(0, "There is no brief to say what may be built. Give one with --brief");
    }
    const Interruption interruption;
    DesignOptions options = optionsFor(request, input);
    options.stop = interruption.token();
    const DesignResult result = design(input.scenario, options);

    // A long run is not lost to a failed save, nor to a closed pipe.
    ExitCode code = result.usable() ? ExitCode::Done : ExitCode::NoSolution;
    try {
        saveDesign(input, result, request.output);
    } catch (const InputError& error) {
        printDiagnostics(error.diagnostics());
        code = ExitCode::BadInput;
    }
    print(request.json ? designJson(result) : designSummary(input.scenario, result));
    return code;
}

} // namespace pipewright::cli
