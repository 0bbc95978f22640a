#pragma once

#include "command.h"

namespace pipewright::cli {

Command analyzeCommand();
Command designCommand();
Command compareCommand();
Command solveCommand();
Command convertCommand();

// The arguments that several of them take.
Argument fileArgument(std::string& file);
Argument variantArgument(std::string& name);
Argument briefArgument(std::string& file);
Argument jsonArgument(bool& json);
Argument outputArgument(std::string& file, std::string help);

} // namespace pipewright::cli
