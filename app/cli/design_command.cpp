#include "commands.h"
#include "console.h"
#include "design/build.h"
#include "design/fitting.h"
#include "design/methods/design.h"
#include "design_output.h"
#include "io/json/result.h"
#include "io/names.h"
#include "io/problem_log.h"
#include "project_files.h"
#include "summary_text.h"

#include <fmt/core.h>

namespace pipewright::cli {
namespace {

struct DesignRequest {
    std::string file;
    std::string variant;
    std::string brief;
    std::string method = "auto";
    std::string effort = "normal";
    std::optional<double> timeLimit;
    std::uint64_t seed = 1;
    std::uint64_t threads = 0;
    bool fresh = false;
    bool json = false;
    std::string output;
};

/// Prints the first design found, and then a better one at most each second.
class ProgressPrinter {
public:
    void operator()(const DesignProgress& progress) {
        if (progress.seconds >= nextTime_) {
            nextTime_ = progress.seconds + 1;
            printProgress(fmt::format("{:6.1f} s  {}", progress.seconds, moneyText(progress.cost)));
        }
    }

private:
    double nextTime_ = 0;
};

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
                          .onProgress = ProgressPrinter()};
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
    print(request.json ? jsonText(designResultJson(result)) : designSummary(input.scenario, result));
    return code;
}

template <class Enum> std::vector<std::string> choicesOf() {
    return {kNames<Enum>.begin(), kNames<Enum>.end()};
}

} // namespace

Command designCommand() {
    const auto request = std::make_shared<DesignRequest>();
    std::vector<Argument> arguments{
        fileArgument(request->file),
        variantArgument(request->variant),
        briefArgument(request->brief),
        {.name = "--method",
         .target = &request->method,
         .help = "Default: auto",
         .valueName = "METHOD",
         .choices = choicesOf<Method>()},
        {.name = "--effort",
         .target = &request->effort,
         .help = "A budget of work; default: normal",
         .valueName = "EFFORT",
         .choices = choicesOf<Effort>()},
        {.name = "--time-limit",
         .target = &request->timeLimit,
         .help = "A budget of wall time",
         .valueName = "SECONDS",
         .excludes = "--effort"},
        {.name = "--seed", .target = &request->seed, .help = "Of the random search; default: 1", .valueName = "N"},
        {.name = "--threads", .target = &request->threads, .help = "Default: one for each core", .valueName = "N"},
        {.name = "--fresh", .target = &request->fresh, .help = "Do not start from the design that the project has"},
        jsonArgument(request->json),
        outputArgument(request->output, "Save the project (.pwn) or the designed network (.inp)")};
    return {.name = "design",
            .description = "Find the cheapest design that meets the brief. Ctrl-C gives the best so far",
            .arguments = std::move(arguments),
            .run = [request] { return runDesign(*request); }};
}

} // namespace pipewright::cli
