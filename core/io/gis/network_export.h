#pragma once

#include "design/verifier.h"
#include "io/gis/layer.h"

namespace pipewright {

/// The format that a file's ending stands for.
std::optional<GisFormat> gisFormatOf(const std::filesystem::path& file);

/// Saves the built network with the results of one loading, if it has any. Replaces the file atomically, or throws an
/// InputError that names the cause. Returns warnings.
std::vector<std::string> exportNetwork(const Verification& verification, std::size_t loading, GisFormat format,
                                       const std::filesystem::path& file);

} // namespace pipewright
