#pragma once

#include "design/options.h"
#include "model/scenario.h"

// How the least cost depends on one pump's head or one source's level, for any network.
namespace pipewright {

/// The pumps (links) and sources (nodes) whose head the brief leaves open.
std::vector<ElementRef> openHeads(const Brief& brief);
bool leavesHeadOpen(const Brief& brief, const ElementRef& element);

/// Designs with one head held and all else free. The result answers `scenario` itself, and is priced by its rules.
DesignResult designAtHead(const Scenario& scenario, const ElementRef& element, double head,
                          const DesignOptions& options = {});

using SweepProgress = std::function<void(const std::vector<CostAtHead>&)>;

/// The cost at each head where a design was found, by rising head. Where `known`, a current result, carries the
/// pump's curve, that is it. Otherwise it designs at about a dozen heads, and tells `onPoint` of the curve so far.
std::vector<CostAtHead> costAgainstHead(const Scenario& scenario, const ElementRef& element, const DesignResult* known,
                                        const DesignOptions& options, const SweepProgress& onPoint = {});

/// Whether costAgainstHead would answer from `known` alone.
bool hasCostCurve(const Brief& brief, const ElementRef& element, const DesignResult* known);

} // namespace pipewright
