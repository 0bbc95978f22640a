#pragma once

#include "model/validation.h"

#include <unordered_map>

namespace pipewright {

/// The workings of validateNetwork: what its checks share, and the wording of their faults.
class NetworkChecker {
public:
    /// What a fault is about: "Pipe" and "P1", or "Control" and "3".
    struct Subject {
        std::string_view noun;
        std::string_view id;
        std::optional<ElementKind> kind;
    };

    enum class Allowed { Any, NotNegative, Positive };

    NetworkChecker(const Network& checked, const NetworkIndex& positions);

    static Subject subjectOf(const Node& node);
    static Subject subjectOf(const Link& link);

    /// Reports "<subject>: <cause>."
    void fault(const Subject& subject, std::string_view cause, Severity severity = Severity::Error);
    /// Returns whether the value is in range.
    bool checkNumber(const Subject& subject, std::string_view name, double value, Allowed range = Allowed::Any) {
        return isWithin(value, range) || refuseNumber(subject, name, value, range);
    }
    void checkPattern(const Subject& subject, const std::string& id);
    /// The curve, if it exists and its points are in order.
    const Curve* usableCurve(const Subject& subject, std::string_view use, const std::string& id);

    const Network& network;
    const NetworkIndex& index;
    std::vector<Diagnostic> diagnostics;

private:
    // Far beyond any real network, yet small enough for their powers to stay finite.
    static constexpr double kLargest = 1e15;
    static constexpr double kSmallest = 1e-15;

    static bool isWithin(double value, Allowed range) {
        return value <= kLargest && value >= (range == Allowed::Any        ? -kLargest
                                              : range == Allowed::Positive ? kSmallest
                                                                           : 0);
    }
    bool refuseNumber(const Subject& subject, std::string_view name, double value, Allowed range);

    std::unordered_map<std::string_view, const Curve*> curves_;
    std::unordered_map<std::string_view, const Pattern*> patterns_;
};

/// Options, times, controls and rules.
void checkOperation(NetworkChecker& checker);

} // namespace pipewright
