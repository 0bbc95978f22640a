#pragma once

#include "canvas/painting/drawn_network.h"
#include "model/units.h"

// Turning the values on a map into classes and text.
namespace pipewright {

Quantity quantityOf(NodeMeasure measure);
Quantity quantityOf(LinkMeasure measure);
QString workName(PipeWork work);

ColourScales fitColourScales(std::span<const DrawnNetwork> networks, const MapOptions& options);

std::size_t classCount(const ColourScale& scale);
/// The value must be finite and the scale not empty.
std::size_t classOf(const ColourScale& scale, double value);
/// Such as "20 – 30", without the unit.
QString classText(const ColourScale& scale, std::size_t position, Quantity quantity, FlowUnit flowUnit);

/// With its unit, and with fewer digits than a table has. Empty where there is no value.
QString shortQuantityText(double value, Quantity quantity, FlowUnit flowUnit);

} // namespace pipewright
