#pragma once

#include "model/brief.h"
#include "model/network.h"

namespace pipewright {

struct StarterCatalog {
    std::string name;
    std::string standard;
    Catalog sizes;
};

/// PE, PVC and ductile iron in the metric or the American series, whichever goes with `flowUnit`.
/// Bores follow from the outside diameters and walls of the standards. The prices are placeholders.
std::vector<StarterCatalog> starterCatalogs(FlowUnit flowUnit, HeadLossFormula formula);

/// How many of the sizes still have the name and the made-up price of a starter catalog.
int countPlaceholderPrices(const Catalog& catalog);

/// Whether a catalog that some rule uses has such a price, so that no cost should be quoted to a client.
bool usesPlaceholderPrices(const Brief& brief);

} // namespace pipewright
