#include "commands.h"
#include "project_files.h"

namespace pipewright::cli {
namespace {

struct ConvertRequest {
    std::string input;
    std::string output;
    std::string variant;
    std::string brief;
};

ExitCode runConvert(const ConvertRequest& request) {
    checkOutput(request.output);
    Input input = openInput(request.input, request.variant);
    useBrief(input, request.brief);
    saveOutput(input, request.output);
    return ExitCode::Done;
}

} // namespace

Command convertCommand() {
    const auto request = std::make_shared<ConvertRequest>();
    return {.name = "convert",
            .description = "Convert between EPANET files and Pipewright projects",
            .arguments = {{.name = "IN", .target = &request->input, .help = "An .inp or .pwn file"},
                          {.name = "OUT", .target = &request->output, .help = "The .pwn or .inp file to write"},
                          variantArgument(request->variant),
                          briefArgument(request->brief)},
            .run = [request] { return runConvert(*request); }};
}

} // namespace pipewright::cli
