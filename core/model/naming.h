#pragma once

#include "model/diagnostic.h"

#include <functional>

namespace pipewright {

using IsTaken = std::function<bool(const std::string&)>;

/// `wish`, or else the first of "wish 2", "wish 3" and so on that is not taken.
std::string unusedName(const std::string& wish, const IsTaken& isTaken);
/// The same with "wish_2" and so on, since an ID has no spaces.
std::string unusedId(const std::string& wish, const IsTaken& isTaken);

std::vector<ElementRef> refsTo(ElementKind kind, const std::vector<std::string>& ids);

/// The IDs for a message: "A", "A and B", or "A, B, C, D, E, F, G, H and 20 more".
std::string listOfIds(const std::vector<ElementRef>& elements);

} // namespace pipewright
