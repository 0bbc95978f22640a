#pragma once

#include "io/text/decoding.h"
#include "support/catch.h"
#include "support/paths.h"

#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace pipewright::test {

struct ProgramOutput {
    int code = -1; // Stays so if a signal ended the program.
    std::string out;
    std::string err;
};

/// pipewright-cli, started with no shell in between.
class ProgramRun {
public:
    explicit ProgramRun(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), program("pipewright-cli").string());
        std::vector<char*> pointers(arguments.size() + 1);
        std::ranges::transform(arguments, pointers.begin(), [](std::string& argument) { return argument.data(); });
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (folder_ / "out").c_str(), O_WRONLY | O_CREAT, 0600);
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, (folder_ / "err").c_str(), O_WRONLY | O_CREAT, 0600);
        const int fault = posix_spawn(&child_, pointers[0], &actions, nullptr, pointers.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        REQUIRE(fault == 0);
    }

    /// Presses Ctrl-C once the program has reported progress.
    void interrupt() const {
        for (int waits = 0; waits < 3000 && readBytes(folder_ / "err").empty(); ++waits) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        kill(child_, SIGINT);
    }

    ProgramOutput finish() const {
        int status = 0;
        waitpid(child_, &status, 0);
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, readBytes(folder_ / "out"), readBytes(folder_ / "err")};
    }

private:
    ScratchFolder folder_;
    pid_t child_ = 0;
};

inline ProgramOutput runProgram(std::vector<std::string> arguments) {
    return ProgramRun(std::move(arguments)).finish();
}

inline std::string dataPath(const std::string& name) {
    return sourceFile("tests/data/" + name).string();
}

} // namespace pipewright::test
