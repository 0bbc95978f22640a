#pragma once

#include "hydraulics/analysis.h"

#include <array>
#include <cstdint>

namespace pipewright {

class NewtonSolver;
class Storage;

/// Such as "6:30", or "6:30:15" where the seconds matter.
std::string elapsedText(Seconds time);

/// Gathers what is wrong at each solved moment, so that a fault is told once however long it lasts.
class Diagnosis {
public:
    /// With `timed`, each message says when its fault was first seen.
    Diagnosis(const Network& network, bool timed) : network_(network), timed_(timed) {}

    void examine(const NewtonSolver& solver, AnalysisStatus status, Seconds time);
    void examine(const Storage& tank, Seconds time);
    std::vector<Diagnostic> diagnostics() const;

private:
    enum Fault {
        Unsettled,
        EmptyTank,
        Stranded,
        StarvedValve,
        Unsupplied,
        CutOff,
        NegativePressure,
        Vacuum,
        OverdrawnTank,
        StalledPump,
        OverrunPump,
        UnableValve,
        FaultCount
    };

    struct Finding {
        Seconds firstTime = 0;
        std::vector<int> elements;
        std::vector<std::uint8_t> isListed;
    };

    void note(Fault fault, int element, Seconds time);
    void examineJunctions(const NewtonSolver& solver, AnalysisStatus status, Seconds time);
    std::vector<bool> examineEmptyTanks(const NewtonSolver& solver, Seconds time);
    void examineDevices(const NewtonSolver& solver, Seconds time);
    Diagnostic describe(Fault fault) const;

    const Network& network_;
    bool timed_;
    std::optional<std::vector<int>> suctionSides_; // Found when first needed.
    std::array<Finding, FaultCount> findings_;
};

} // namespace pipewright
