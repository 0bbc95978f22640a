#include "io/epanet/control_text.h"

#include "io/epanet/controls.h"

namespace pipewright {
namespace {

/// Owns what a ControlContext refers to.
struct ShownNetwork {
    explicit ShownNetwork(const Network& network)
        : index(network), units(InpUnits::shown(network.settings)), context{network, index, units} {}

    NetworkIndex index;
    InpUnits units;
    ControlContext context;
};

InpCursor cursorOver(const TextBlock& block, ProblemLog& log) {
    const std::span blocks(&block, 1);
    return {blocks, DecimalMarks::findIn(blocks), log};
}

} // namespace

std::string controlsToText(const Network& network) {
    return writeControls(ShownNetwork(network).context);
}

std::string rulesToText(const Network& network) {
    return writeRules(ShownNetwork(network).context);
}

std::vector<Diagnostic> readControlText(const std::string& text, const Network& network, NetworkSettings& settings) {
    ProblemLog log("");
    const TextBlock block{text};
    readControls(cursorOver(block, log), ShownNetwork(network).context, settings);
    return log.diagnostics();
}

std::vector<Diagnostic> readRuleText(const std::string& text, const Network& network, NetworkSettings& settings) {
    ProblemLog log("");
    const TextBlock block{text};
    readRules(cursorOver(block, log), ShownNetwork(network).context, settings, log);
    return log.diagnostics();
}

} // namespace pipewright
