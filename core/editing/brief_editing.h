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

/// The rule without what its action has no use for, and with a catalog if it needs one and the brief has any.
PipeRule tidiedRule(const Brief& brief, PipeRule rule);

/// Gives a pipe a rule of its own, or none if it equals the default.
void setPipeRule(Brief& brief, const std::string& pipe, PipeRule rule);

enum class SizeBound { Smallest, Largest };

/// The name of the smallest or largest size that a rule offers, or nothing if that is its catalog's own end.
std::string sizeBoundOf(const Brief& brief, const PipeRule& rule, SizeBound bound);
/// Moves one end of the sizes on offer, and the other with it if they would cross. An empty name frees the end.
void setSizeBound(const Brief& brief, PipeRule& rule, SizeBound bound, const std::string& size);

/// Appends a loading with an unused name like `wish`. A brief that had none gets the normal one first, as the network
/// as it is must still be served.
Loading& addLoading(Brief& brief, const std::string& wish);

struct FireFlow {
    double flow = 0;
    double residualPressure = 0;
    bool allAtOnce = false; // Otherwise each junction has a loading of its own.
};

/// Adds loadings in which the junctions draw a fire flow on top of their usual demands.
/// Only the residual pressure and the upper limits on pressure hold in them.
void addFireFlow(Brief& brief, const std::vector<std::string>& junctions, const FireFlow& fire);

} // namespace pipewright
