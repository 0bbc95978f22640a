#include "io/files.h"
#include "io/platform.h"
#include "io/problem_log.h"

#include <cerrno>
#include <fmt/core.h>
#include <random>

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
          file_(openFile(path_, "wbx")) {
        throwIfFailed(!file_);
    }
    ~PendingFile() {
        file_.reset();
        std::error_code ignored;
        fs::remove(path_, ignored);
    }
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// Failure is no reason to refuse the save: some file systems have neither owners nor permissions.
    void copyPermissions() const {
        std::error_code ignored;
        if (const fs::file_status earlier = fs::status(destination_, ignored); fs::exists(earlier)) {
            fs::permissions(path_, earlier.permissions() & fs::perms::all, ignored);
            copyOwner(destination_, file_.get());
        }
    }

    void replaceDestination(std::string_view bytes) {
        throwIfFailed(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size() ||
                      std::fflush(file_.get()) != 0 || !syncFile(file_.get()));
        throwIfFailed(std::fclose(file_.release()) != 0);
        fs::rename(path_, destination_);
        syncFolder(destination_.parent_path());
    }

private:
    fs::path destination_;
    fs::path path_;
    OwnedFile file_;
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
            throwIfFailed(!openFile(destination, "r+b"));
        }
        PendingFile pending(destination);
        pending.copyPermissions();
        pending.replaceDestination(bytes);
    } catch (const std::system_error& error) {
        log.refuse(0, "The file cannot be saved: " + error.code().message());
    }
}

} // namespace pipewright
