#pragma once

#include "editing/id_source.h"

// Each throws an InputError if the link is not a pipe on the map. Call followDrawing() afterwards for the lengths.
namespace pipewright {

/// Puts a junction on a pipe, as near to `near` as it runs, and returns the junction's ID. The first part keeps the
/// pipe's ID, fittings and controls; the second is added last to the links.
std::string splitPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, Point near);

/// Puts a pump or valve in a pipe, drawn about `width` map units long, and returns its ID. A typed length is kept
/// whole.
std::string insertInPipe(Scenario& scenario, IdSource& ids, const std::string& pipe, LinkType type, Point near,
                         double width);

} // namespace pipewright
