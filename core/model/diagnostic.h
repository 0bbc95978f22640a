#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace pipewright {

enum class ElementKind { Node, Link, Curve, Pattern, Note };

struct ElementRef {
    ElementKind kind = ElementKind::Node;
    std::string id;
    auto operator<=>(const ElementRef&) const = default;
};

enum class Severity { Warning, Error };

/// Something to tell the user: its cause, and where it is.
struct Diagnostic {
    Severity severity = Severity::Error;
    std::string message;
    std::vector<ElementRef> elements;
    std::string file;
    int line = 0; // From 1; 0 where no line applies.
};

/// "file:line: message", without the parts that are unknown.
std::string toText(const Diagnostic& diagnostic);
bool hasErrors(const std::vector<Diagnostic>& diagnostics);

/// A fault that the user can mend. what() lists every cause, one on a line.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::string message);
    explicit InputError(std::vector<Diagnostic> diagnostics);
    const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

private:
    std::vector<Diagnostic> diagnostics_;
};

/// Throws the errors among `diagnostics`, if there are any.
void throwIfErrors(std::vector<Diagnostic> diagnostics);

} // namespace pipewright
