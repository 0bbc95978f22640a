#include "commands.h"
#include "project_files.h"

namespace pipewright::cli {

ExitCode runConvert(const ConvertRequest& request) {
    checkOutput(request.output);
    Input input = openInput(request.input, request.variant);
    useBrief(input, request.brief);
    saveOutput(input, request.output);
    return ExitCode::Done;
}

} // namespace pipewright::cli
