#pragma once

#include "model/scenario.h"

// Changes to a brief that reach further than one value. Each throws an InputError that says why if it is refused.
namespace pipewright {

/// The rules that name the catalog follow it.
void renameCatalog(Brief& brief, const std::string& oldName, const std::string& newName);
/// It is refused while a rule uses the catalog.
void removeCatalog(Brief& brief, const std::string& name);

/// New names by old ones.
using SizeNames = std::map<std::string, std::string>;

/// Replaces a catalog's sizes. Rules forget the sizes that are gone, and follow those in `renamed`.
void setCatalogSizes(Brief& brief, const std::string& name, Catalog sizes, const SizeNames& renamed = {});

/// The rule without what its action has no use for, and with a catalog if it needs one and the brief has any. A pipe
/// that is kept retains its catalog and sizes, for when it is designed again.
PipeRule tidiedRule(const Brief& brief, PipeRule rule);

/// Gives a pipe a rule of its own, or none if it equals the default.
void setPipeRule(Brief& brief, const std::string& pipe, PipeRule rule);

/// Moves a rule to another catalog. Its smallest and largest sizes become the nearest that the catalog has.
void setRuleCatalog(const Brief& brief, PipeRule& rule, const std::string& catalog);

enum class SizeBound { Smallest, Largest };

/// The name of the smallest or largest size that a rule offers, or nothing if that is its catalog's own end.
std::string sizeBoundOf(const Brief& brief, const PipeRule& rule, SizeBound bound);
/// Moves one end of the sizes on offer, and the other with it if they would cross. An empty name frees the end.
void setSizeBound(const Brief& brief, PipeRule& rule, SizeBound bound, const std::string& size);

/// Appends a loading with an unused name like `wish`. A brief that had none gets the normal one first, as the network
/// as it is must still be served.
Loading& addLoading(Brief& brief, const std::string& wish);

/// Adds a loading of the peak demand with tanks low.
void addPeakLoading(Brief& brief);

/// Adds a loading with taps shut and tanks full, in which no pipe needs a flow.
void addStaticLoading(Brief& brief);

/// What a fire or a burst must usually leave: 14 m or 20 psi.
double usualResidualPressure(FlowUnit unit);

/// Each adds one loading, with the demands and tanks of the loading at `from`. Its only limits are the residual
/// pressure, and no negative pressure where no water is drawn.
void addFireLoading(Scenario& scenario, std::size_t from, const FireAtEach& fire, double residualPressure);
void addBurstLoading(Scenario& scenario, std::size_t from, const BurstInEach& burst, double residualPressure);

/// Forbids negative pressure wherever a loading has no higher limit, but for the suction sides of pumps.
void forbidNegativePressure(Scenario& scenario);

/// Whether the brief leaves any pipe, pump or level to be chosen.
bool hasWorks(const Scenario& scenario);

/// Has these pipes sized from the default rule's catalog and sizes. With the first works in a network that exists,
/// junctions that fail already are excused.
void declareNew(Scenario& scenario, const std::vector<std::string>& pipes);

/// Has every pipe sized that has no rule of its own.
void declareAllNew(Brief& brief);

} // namespace pipewright
