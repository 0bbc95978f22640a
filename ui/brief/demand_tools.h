#pragma once

#include "widgets/section.h"

// Small forms that act on the selection. Each is a folded section, which keeps its figures between uses.
namespace pipewright {

class Document;

/// Adds loadings with a fire flow at the selected junctions.
Section* makeFireFlowTool(Document& document);

/// Spreads a total demand over the selection, or over the whole network if nothing is selected.
Section* makeSpreadDemandTool(Document& document);

} // namespace pipewright
