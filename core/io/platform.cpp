#include "io/platform.h"

#include <cerrno>
#include <clocale>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdexcept>
#include <sys/stat.h>
#include <tuple>
#include <unistd.h>

// POSIX, but for programFile(), which POSIX has no call for.
namespace pipewright {

OwnedFile openFile(const std::filesystem::path& file, const char* mode) {
    return {std::fopen(file.c_str(), mode), std::fclose};
}

bool syncFile(std::FILE* file) {
    return ::fsync(::fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP; // Some file systems cannot.
}

void syncFolder(const std::filesystem::path& folder) {
    if (const int descriptor = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
}

void copyOwner(const std::filesystem::path& model, std::FILE* file) {
    constexpr auto kSameOwner = static_cast<uid_t>(-1);
    struct stat status {};
    if (::stat(model.c_str(), &status) == 0 && ::fchown(::fileno(file), status.st_uid, status.st_gid) != 0) {
        std::ignore = ::fchown(::fileno(file), kSameOwner, status.st_gid);
    }
}

TemporaryFile::TemporaryFile() : name_(std::filesystem::temp_directory_path() / "pipewright-XXXXXX") {
    const int descriptor = ::mkstemp(name_.data());
    if (descriptor < 0) {
        throw std::system_error(errno, std::generic_category(), name_);
    }
    ::close(descriptor);
}

TemporaryFile::~TemporaryFile() {
    ::unlink(name_.c_str());
}

void inClassicLocale(const std::function<void()>& work) {
    static auto* const classic = ::newlocale(LC_ALL_MASK, "C", nullptr);
    const std::unique_ptr<std::remove_pointer_t<locale_t>, decltype(&::uselocale)> restorer(::uselocale(classic),
                                                                                            ::uselocale);
    work();
}

std::filesystem::path programFile() {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

void* functionOfModule(const std::filesystem::path& module, const char* name) {
    void* handle = ::dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* function = handle != nullptr ? ::dlsym(handle, name) : nullptr;
    if (function == nullptr) {
        throw std::runtime_error(::dlerror());
    }
    return function;
}

} // namespace pipewright
