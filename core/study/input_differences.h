#pragma once

#include "model/scenario.h"

namespace pipewright {

struct InputDifference {
    std::string subject; // Such as "Junction J7" or "Brief".
    std::optional<ElementRef> element;
    std::string property; // Such as "Elevation". Empty where the whole element was added or removed.
    std::string before;
    std::string after;
    bool operator==(const InputDifference&) const = default;
};

/// Every input that differs, as text in the units of `before`. Elements are matched by ID, whatever their order.
std::vector<InputDifference> inputDifferences(const Scenario& before, const Scenario& after);

} // namespace pipewright
