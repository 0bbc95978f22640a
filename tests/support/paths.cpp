#include "support/paths.h"

#include <cstdlib>
#include <iostream>
#include <random>

namespace pipewright::test {
namespace fs = std::filesystem;

fs::path sourceFile(const std::string& relative) {
    return fs::path(PIPEWRIGHT_SOURCE_DIR) / relative;
}

fs::path program(const std::string& name) {
    return fs::path(PIPEWRIGHT_BINARY_DIR) / "bin" / name;
}

std::optional<fs::path> sharedFile(const std::string& relative) {
    const char* chosen = std::getenv("PIPEWRIGHT_SHARED");
    const fs::path folder = chosen != nullptr ? fs::path(chosen) : sourceFile("../shared");
    if (!fs::is_directory(folder)) {
        std::cout << "Missing: " << relative << " from the public data (PIPEWRIGHT_SHARED)\n";
        return std::nullopt;
    }
    return folder / relative;
}

ScratchFolder::ScratchFolder() {
    std::random_device entropy;
    do {
        path_ = fs::temp_directory_path() / ("pipewright-test-" + std::to_string(entropy()));
    } while (!fs::create_directory(path_));
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace pipewright::test
