#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

// Simple controls and rules in EPANET's language, in the units in which the network is shown.
namespace pipewright {

/// Whatever has an error is left out. Diagnostics carry lines of the text, from 1.
struct ParsedControls {
    std::vector<Control> controls;
    std::vector<Diagnostic> diagnostics;
};

struct ParsedRules {
    std::vector<Rule> rules;
    std::vector<Diagnostic> diagnostics;
};

std::string controlsToText(const Network& network);
std::string rulesToText(const Network& network);
ParsedControls controlsFromText(std::string_view text, const Network& network);
ParsedRules rulesFromText(std::string_view text, const Network& network);

} // namespace pipewright
