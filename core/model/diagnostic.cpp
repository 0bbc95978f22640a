#include "model/diagnostic.h"

#include <algorithm>

namespace pipewright {
namespace {

bool isError(const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::Error;
}

std::string toLines(const std::vector<Diagnostic>& diagnostics) {
    std::string lines;
    for (const Diagnostic& diagnostic : diagnostics) {
        lines += (lines.empty() ? "" : "\n") + toText(diagnostic);
    }
    return lines;
}

} // namespace

std::string toText(const Diagnostic& diagnostic) {
    std::string place = diagnostic.file;
    if (diagnostic.line > 0) {
        place += (place.empty() ? "line " : ":") + std::to_string(diagnostic.line);
    }
    return place.empty() ? diagnostic.message : place + ": " + diagnostic.message;
}

bool hasErrors(const std::vector<Diagnostic>& diagnostics) {
    return std::ranges::any_of(diagnostics, isError);
}

InputError::InputError(std::string message) : InputError(std::vector{Diagnostic{.message = std::move(message)}}) {}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(toLines(diagnostics)), diagnostics_(std::move(diagnostics)) {}

void throwIfErrors(std::vector<Diagnostic> diagnostics) {
    std::erase_if(diagnostics, [](const Diagnostic& diagnostic) { return !isError(diagnostic); });
    if (!diagnostics.empty()) {
        throw InputError(std::move(diagnostics));
    }
}

} // namespace pipewright
