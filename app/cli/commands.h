#pragma once

#include "command.h"

namespace pipewright::cli {

Command analyzeCommand();
Command designCommand();
Command compareCommand();
Command solveCommand();
Command convertCommand();

/// In the order in which --help lists them.
std::vector<Command> allCommands();

} // namespace pipewright::cli
