#include "commands.h"

namespace pipewright::cli {

Argument fileArgument(std::string& file) {
    return {.name = "FILE", .target = &file, .help = "An EPANET .inp file or a Pipewright .pwn project"};
}

Argument variantArgument(std::string& name) {
    return {.name = "--variant",
            .target = &name,
            .help = "A variant of the project; default: the base",
            .valueName = "NAME"};
}

Argument briefArgument(std::string& file) {
    return {.name = "--brief",
            .target = &file,
            .help = "A design brief, in place of the project's",
            .valueName = "BRIEF.json"};
}

Argument jsonArgument(bool& json) {
    return {.name = "--json", .target = &json, .help = "Print the whole result as JSON"};
}

Argument outputArgument(std::string& file, std::string help) {
    return {.name = "-o,--output", .target = &file, .help = std::move(help), .valueName = "OUT"};
}

} // namespace pipewright::cli
