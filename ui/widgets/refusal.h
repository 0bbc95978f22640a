#pragma once

#include <QString>
#include <functional>

namespace pipewright {

/// Throws an InputError, for the view to show beside what was refused.
[[noreturn]] void refuse(const QString& message);

/// Runs `action`. Returns the message of the InputError that it throws, or nothing.
QString refusalOf(const std::function<void()>& action);

} // namespace pipewright
