#include "io/gis/gis_library.h"

#include "model/diagnostic.h"

#include <dlfcn.h>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// An installation and the build tree both keep programs one folder beneath the one that holds lib/.
std::filesystem::path modulePath() {
    std::error_code ignored;
    const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", ignored);
    const std::filesystem::path module = "lib/pipewright/pipewright-gdal.so";
    const std::filesystem::path root = program.parent_path().parent_path();
    const bool nestedDeeper = !exists(root / module, ignored) && exists(root.parent_path() / module, ignored);
    return (nestedDeeper ? root.parent_path() : root) / module;
}

const GisLibrary& loadLibrary() {
    // It is never closed: workers may be inside it until the program ends.
    void* module = dlopen(modulePath().c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* entry = module != nullptr ? dlsym(module, "pipewrightGisLibrary") : nullptr;
    if (entry == nullptr) {
        throw InputError(fmt::format("GIS and XLSX files need Pipewright's GDAL module, which did not load: {}. "
                                     "Installing Pipewright again should mend this.",
                                     dlerror()));
    }
    return *reinterpret_cast<const GisLibrary* (*)()>(entry)();
}

} // namespace

const GisLibrary& gisLibrary() {
    static const GisLibrary& library = loadLibrary();
    return library;
}

} // namespace pipewright
