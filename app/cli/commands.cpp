#include "commands.h"

namespace pipewright::cli {

std::vector<Command> allCommands() {
    return {
        analyzeCommand(),
        designCommand(),
        convertCommand(),
    };
}

} // namespace pipewright::cli
