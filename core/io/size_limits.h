#pragma once

#include <cstddef>

// Past these a file is refused, so that a wrong or damaged one cannot exhaust the machine.
namespace pipewright {

constexpr std::size_t kMaxFileBytes = std::size_t{256} << 20;
constexpr std::size_t kMaxElements = 1'000'000; // Nodes and links together.
constexpr std::size_t kMaxVariants = 1000;
constexpr std::size_t kMaxStatusRanges = 1000; // Each is tried on every link.
constexpr std::size_t kMaxJsonDepth = 32;
constexpr std::size_t kMaxJsonValues = 20'000'000;
constexpr std::size_t kMaxTableCells = 10'000'000;
constexpr std::size_t kMaxPriceRows = 2000;
constexpr std::size_t kMaxFeatures = 2'000'000;  // Of a GIS file.
constexpr std::size_t kMaxListedProblems = 1000; // Further ones are only counted.

} // namespace pipewright
