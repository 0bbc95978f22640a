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

enum class CautionKind {
    NegativePressure,
    StaticPressure,
    TankNotRefilled,
    PumpIdle,
    BelowPeakDemand,
    Surge,
    SuctionLift,
    ExcusedJunctionFalls
};

/// What an engineer would object to in a design, though the brief does not forbid it.
struct Caution {
    CautionKind kind = CautionKind::NegativePressure;
    std::vector<std::string> elements; // IDs, the worst first.
    std::string text;
    double extent = 0; // How bad it is: metres of head or of level, or the share of a flow that is missing.
    bool accepted = false;

    bool operator==(const Caution&) const = default;
};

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
