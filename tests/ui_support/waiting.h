#pragma once

#include <functional>

namespace pipewright::test {

/// Runs the event loop until the condition holds. False if it still does not after a minute.
bool eventually(const std::function<bool()>& condition);

} // namespace pipewright::test
