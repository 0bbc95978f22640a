#pragma once

#include "model/project.h"

namespace pipewright {

/// Gives out IDs such as J12 that no variant or design of a project has, so that an ID means one element in all.
class IdSource {
public:
    explicit IdSource(const Project& project);

    /// The prefix with a number above all that it has had.
    std::string next(const std::string& prefix);
    std::string next(NodeType type);
    std::string next(LinkType type);

private:
    void take(std::string_view id);

    std::map<std::string, std::uint64_t, std::less<>> highest_;
};

} // namespace pipewright
