#include "io/files.h"
#include "io/problem_log.h"

#include <cerrno>
#include <fcntl.h>
#include <fmt/core.h>
#include <random>
#include <sys/stat.h>
#include <unistd.h>

// Saving uses POSIX calls, since the standard library cannot flush a file to the disk.
namespace pipewright {
namespace {

namespace fs = std::filesystem;

void throwIfFailed(bool failed) {
    if (failed) {
        throw std::system_error(errno, std::generic_category());
    }
}

/// Where a chain of symbolic links ends, even if nothing is there yet.
fs::path followLinks(fs::path file) {
    constexpr int kMostLinks = 40;
    for (int links = 0; fs::is_symlink(file); ++links) {
        if (links == kMostLinks) {
            throw std::system_error(std::make_error_code(std::errc::too_many_symbolic_link_levels));
        }
        file = file.parent_path() / fs::read_symlink(file);
    }
    return file;
}

/// A new file beside its destination, which is removed unless it takes that place.
class PendingFile {
public:
    explicit PendingFile(fs::path destination)
        : destination_(std::move(destination)),
          path_(destination_.parent_path() / fmt::format(".pipewright-{:08x}.tmp", std::random_device{}())),
          descriptor_(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
        throwIfFailed(descriptor_ < 0);
    }
    ~PendingFile() {
        ::close(descriptor_);
        ::unlink(path_.c_str());
    }
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// Failure is no reason to refuse the save: some file systems have neither owners nor permissions.
    void copyPermissions() const {
        struct stat earlier {};
        if (::stat(destination_.c_str(), &earlier) == 0) {
            if (::fchown(descriptor_, earlier.st_uid, earlier.st_gid) != 0) {
                std::ignore = ::fchown(descriptor_, static_cast<uid_t>(-1), earlier.st_gid);
            }
            ::fchmod(descriptor_, earlier.st_mode & 0777U);
        }
    }

    void write(std::string_view bytes) const {
        while (!bytes.empty()) {
            const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
            throwIfFailed(written < 0 && errno != EINTR);
            bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
        }
    }

    void replaceDestination() const {
        throwIfFailed(::fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP);
        fs::rename(path_, destination_);
        // Flushing the folder makes the new name outlast a power cut.
        const int folder = ::open(destination_.parent_path().c_str(), O_RDONLY | O_CLOEXEC);
        if (folder >= 0) {
            ::fsync(folder);
            ::close(folder);
        }
    }

private:
    fs::path destination_;
    fs::path path_;
    int descriptor_;
};

} // namespace

void saveBytes(std::string_view bytes, const fs::path& file) {
    const ProblemLog log(file.string());
    try {
        const fs::path destination = followLinks(fs::absolute(file));
        if (fs::exists(destination)) {
            if (!fs::is_regular_file(destination)) {
                log.refuse(0, "The file cannot be saved: a folder or a device has this name");
            }
            // A rename would replace even a file that its owner has made read-only.
            throwIfFailed(::access(destination.c_str(), W_OK) != 0);
        }
        const PendingFile pending(destination);
        pending.copyPermissions();
        pending.write(bytes);
        pending.replaceDestination();
    } catch (const std::system_error& error) {
        log.refuse(0, "The file cannot be saved: " + error.code().message());
    }
}

} // namespace pipewright
