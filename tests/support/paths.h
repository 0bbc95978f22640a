#pragma once

#include <filesystem>
#include <optional>

namespace pipewright::test {

/// A file of the source tree, such as "tests/data/gravity.inp".
std::filesystem::path sourceFile(const std::string& relative);

/// A built program, such as "pipewright-cli".
std::filesystem::path program(const std::string& name);

/// A file of the public data in PIPEWRIGHT_SHARED or ../shared. Where that is absent, it says so and returns
/// nothing. A test takes its value(), and is tagged [public-data]: see tests/CMakeLists.txt.
std::optional<std::filesystem::path> sharedFile(const std::string& relative);

/// A new empty folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

} // namespace pipewright::test
