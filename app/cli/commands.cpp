#include "commands.h"

namespace pipewright::cli {

std::vector<Command> allCommands() {
    return {
        analyzeCommand(), designCommand(), compareCommand(), solveCommand(), convertCommand(),
    };
}

} // namespace pipewright::cli
