#include "io/control_text.h"

#include "io/inp_controls.h"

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

ParsedControls controlsFromText(std::string_view text, const Network& network) {
    ProblemLog log("");
    const TextBlock block{text};
    return {readControls(cursorOver(block, log), ShownNetwork(network).context), log.diagnostics()};
}

ParsedRules rulesFromText(std::string_view text, const Network& network) {
    ProblemLog log("");
    const TextBlock block{text};
    return {readRules(cursorOver(block, log), ShownNetwork(network).context, log), log.diagnostics()};
}

} // namespace pipewright
