#pragma once

#include "properties/properties.h"
#include "widgets/section.h"

// Small forms that act on the selection. Each is a folded section, which keeps its figures between uses.
namespace pipewright {

class Document;

/// Each adds one loading, which starts from the one that is shown: with a fire at the selected junctions, or a burst in
/// the selected pipes. Where none is selected, any may have it.
Section* makeFireFlowTool(Document& document);
Section* makeBurstTool(Document& document);

/// Spreads a total demand over the selection, or over the whole network if nothing is selected.
Section* makeSpreadDemandTool(Document& document);

/// 15 L/s or 1,000 gpm.
double usualFireFlow(FlowUnit unit);

/// The selected elements of these types, in the network's order.
std::vector<std::string> selectedIds(const Document& document, const std::vector<ElementType>& types);

} // namespace pipewright
