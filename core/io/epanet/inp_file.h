#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

// EPANET's input format, to and from text. Reading converts to SI units and keeps the sections that Pipewright does not
// model, so that writing can give them back. files.h opens and saves by path.
namespace pipewright {

struct InpNetwork {
    Network network;
    std::vector<Diagnostic> diagnostics;
};

/// Reads decoded text as far as it can, and lists every fault; IDs come out unique. Throws an InputError only if the
/// text is no EPANET file, passes a limit, or needs hydraulics that Pipewright lacks. `name` is for messages.
InpNetwork networkFromInp(std::string_view text, const std::string& name);

struct InpText {
    std::string text;
    std::vector<Diagnostic> warnings; // What had to change for EPANET to accept it.
};

InpText networkToInp(const Network& network);

} // namespace pipewright
