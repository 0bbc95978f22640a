#pragma once

// Debian 12 has Catch2 2, and newer systems have 3.
#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cmath>

#define CHECK_NEAR(value, expected, margin) CHECK_THAT(value, Catch::Matchers::WithinAbs(expected, margin))

/// A matcher for text, under one name for both versions of Catch2.
inline auto mentions(const std::string& text) {
#if CATCH_VERSION_MAJOR >= 3
    return Catch::Matchers::ContainsSubstring(text);
#else
    return Catch::Matchers::Contains(text);
#endif
}
