#pragma once

#include "command.h"

namespace pipewright::cli {

Command compareCommand();

} // namespace pipewright::cli
