#pragma once

#include "study/outcome.h"

namespace pipewright {

enum class PipeChangeKind { Added, Removed, Larger, Smaller };

/// Bores are those of the single pipe that would carry as much as a pipe's segments and its twin do.
struct PipeChange {
    PipeChangeKind kind = PipeChangeKind::Added;
    double before = 0;
    double after = 0;
};

/// How one built network differs from another, by the scenarios' IDs.
struct DesignChanges {
    std::map<std::string, PipeChange> pipes; // Only those that differ. One that a design leaves out is not there.
    std::map<std::string, double> pressures; // The rise at every junction that both have solved.
};

/// Under the loading of this name. One that lacks it takes its first.
DesignChanges designChanges(const Outcome& reference, const Outcome& other, const std::string& loading = {});

/// The position among the outcome's loadings of the one with this name, or zero.
std::size_t loadingNamed(const Outcome& outcome, const std::string& name);

} // namespace pipewright
