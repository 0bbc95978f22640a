#pragma once

#include "model/diagnostic.h"
#include "model/network.h"

// Simple controls and rules in EPANET's language, in the units in which the network is shown.
namespace pipewright {

std::string controlsToText(const Network& network);
std::string rulesToText(const Network& network);

/// These replace the controls or the rules in `settings`. One that has an error is kept as a comment under the others.
/// Diagnostics carry lines of the text, from 1.
std::vector<Diagnostic> readControlText(const std::string& text, const Network& network, NetworkSettings& settings);
std::vector<Diagnostic> readRuleText(const std::string& text, const Network& network, NetworkSettings& settings);

} // namespace pipewright
