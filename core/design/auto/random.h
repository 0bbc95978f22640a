#pragma once

#include <cstdint>

namespace pipewright::search {

/// SplitMix64. The standard distributions are slower, and differ between libraries.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
        bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
        bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
        return bits ^ (bits >> 31);
    }

    int below(std::size_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
    /// Above 0 and at most 1.
    double share() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }
    bool chance(double probability) { return share() <= probability; }

private:
    std::uint64_t state_;
};

} // namespace pipewright::search
