#include "io/files.h"
#include "io_support.h"

#include <csignal>
#include <functional>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace pipewright::test {
namespace {

namespace fs = std::filesystem;

enum class SaveOutcome { Saved, ToldWhy, ToldSomethingElse, Killed };

/// Saves a megabyte in a child process, since the faults that `prepare` sets up cannot be taken back.
SaveOutcome saveInChild(const fs::path& file, const std::function<void()>& prepare, std::errc cause = {}) {
    const pid_t child = fork();
    if (child == 0) {
        prepare();
        try {
            saveBytes(std::string(1 << 20, 'x'), file);
            _exit(0);
        } catch (const InputError& error) {
            const std::string wanted =
                file.string() + ": The file cannot be saved: " + make_error_code(cause).message();
            _exit(std::string_view(error.what()).starts_with(wanted) ? 1 : 2);
        }
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? static_cast<SaveOutcome>(WEXITSTATUS(status)) : SaveOutcome::Killed;
}

/// Writing fails part of the way through, as on a full disk, and the handler is called at that moment.
void limitFileSize(void (*handler)(int)) {
    const rlimit limit{4096, 4096};
    std::signal(SIGXFSZ, handler);
    setrlimit(RLIMIT_FSIZE, &limit);
}

/// Permissions do not hold for root.
void becomeOrdinaryUser() {
    if (geteuid() == 0 && setuid(65534) != 0) {
        _exit(2);
    }
}

std::ptrdiff_t filesIn(const ScratchFolder& folder) {
    return std::distance(fs::directory_iterator(folder.path()), {});
}

TEST_CASE("A save that fails leaves the earlier file whole") {
    const ScratchFolder folder;
    const fs::path file = folder / "réseau 水.pwn";
    saveBytes("earlier", file);
    SECTION("The disk fills") {
        CHECK(saveInChild(
                  file, [] { limitFileSize(SIG_IGN); }, std::errc::file_too_large) == SaveOutcome::ToldWhy);
        CHECK(filesIn(folder) == 1);
    }
    SECTION("The program is killed") {
        CHECK(saveInChild(file, [] { limitFileSize([](int) { std::raise(SIGKILL); }); }) == SaveOutcome::Killed);
    }
    SECTION("The folder is read-only") {
        fs::permissions(file, fs::perms{0666});
        fs::permissions(folder.path(), fs::perms{0555});
        CHECK(saveInChild(file, becomeOrdinaryUser, std::errc::permission_denied) == SaveOutcome::ToldWhy);
        fs::permissions(folder.path(), fs::perms{0755});
    }
    SECTION("The file is read-only") {
        fs::permissions(file, fs::perms{0444});
        fs::permissions(folder.path(), fs::perms{0777});
        CHECK(saveInChild(file, becomeOrdinaryUser, std::errc::permission_denied) == SaveOutcome::ToldWhy);
    }
    CHECK(readBytes(file) == "earlier");
}

TEST_CASE("A save follows symbolic links and keeps permissions") {
    const ScratchFolder folder;
    fs::create_symlink("real.pwn", folder / "link.pwn");
    saveBytes("first", folder / "link.pwn");
    fs::permissions(folder / "real.pwn", fs::perms{0640});
    saveBytes("second", folder / "link.pwn");
    CHECK(fs::is_symlink(folder / "link.pwn"));
    CHECK(readBytes(folder / "real.pwn") == "second");
    CHECK(fs::status(folder / "real.pwn").permissions() == fs::perms{0640});
    CHECK(filesIn(folder) == 2);
}

TEST_CASE("A save to an impossible place says why") {
    const ScratchFolder folder;
    fs::create_symlink("loop", folder / "loop");
    CHECK_THROWS_WITH(saveBytes("x", folder / "loop"), mentions("cannot be saved"));
    CHECK_THROWS_WITH(saveBytes("x", folder / "absent/file.pwn"), mentions("cannot be saved"));
    CHECK_THROWS_WITH(saveBytes("x", folder.path()), mentions("a folder or a device"));
}

} // namespace
} // namespace pipewright::test
