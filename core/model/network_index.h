#pragma once

#include "model/network.h"

#include <unordered_map>

namespace pipewright {

constexpr int kNone = -1;

struct LinkEnds {
    int from = kNone;
    int to = kNone;
};

/// Positions of nodes and links by ID. It refers to the network's strings, so the network must outlive it unchanged.
class NetworkIndex {
public:
    explicit NetworkIndex(const Network& network);

    /// The position in the network's list, or kNone.
    int node(std::string_view id) const;
    int link(std::string_view id) const;
    const std::vector<LinkEnds>& ends() const { return ends_; }

private:
    std::unordered_map<std::string_view, int> nodes_;
    std::unordered_map<std::string_view, int> links_;
    std::vector<LinkEnds> ends_;
};

} // namespace pipewright
