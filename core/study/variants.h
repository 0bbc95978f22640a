#pragma once

#include "model/project.h"

// Changes to a project's list of variants. Each throws an InputError, and changes nothing, if it cannot be made.
namespace pipewright {

/// `wish` if no variant has that name, else the same with the first free number after it.
std::string freeVariantName(const Project& project, const std::string& wish);

/// Adds a variant that is the same as the base and has no design. Returns its position.
std::size_t addVariant(Project& project, const std::string& name);

/// Adds a copy of a variant, with its changes and its design, at the end. Returns its position.
std::size_t duplicateVariant(Project& project, std::size_t variant, const std::string& name);

void renameVariant(Project& project, std::size_t variant, const std::string& name);

/// If the base goes, the next variant takes its place. The others resolve to what they did before.
void removeVariant(Project& project, std::size_t variant);

} // namespace pipewright
