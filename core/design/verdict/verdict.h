#pragma once

#include "design/verifier.h"

// An optimiser exploits whatever its brief forgets. So a design that has been verified is also put through the checks
// that any engineer would make, asked for or not. It is shown in green only if it meets the limits and no caution
// stands.
namespace pipewright {

/// A junction that fails a loading without the new pipes. A pressure is empty where no water arrives.
struct ExcusedJunction {
    std::string id;
    std::size_t loading = 0;
    std::optional<double> before;
    std::optional<double> after; // The lowest of the loading's fires or bursts.
};

struct Verdict {
    std::vector<Caution> cautions; // At most one of each kind, with those that are accepted.
    /// Sentences to be told that are no objection: suction lifts, what failed already, and what bursts cut off.
    std::vector<Diagnostic> notes;
    std::vector<ExcusedJunction> excused;
    /// The junctions that break a limit and that excuseExistingFailures would excuse.
    std::vector<std::string> excusable;

    /// The cautions that have not been accepted.
    int standing() const;
    /// Each ID once.
    std::vector<std::string> excusedIds() const;
};

/// It may simulate two days, so it belongs on a worker. Where the inputs are faulty it finds nothing.
Verdict judge(const Scenario& scenario, const Verification& verification, const std::stop_token& stop = {});

/// Such as "Static pressure".
std::string cautionTitle(CautionKind kind);
std::vector<ElementRef> elementsOf(const Caution& caution);

/// The caution stays accepted until it spreads to another element or grows worse. The design stays current.
void acceptCaution(Brief& brief, Caution caution);
void withdrawAcceptance(Brief& brief, CautionKind kind);

} // namespace pipewright
