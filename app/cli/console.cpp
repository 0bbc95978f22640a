#include "console.h"

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>

namespace pipewright::cli {
namespace {

std::atomic<bool> interrupted = false;

void noteInterruption(int /*signal*/) {
    interrupted = true;
}

} // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw InputError("The output cannot be written: " + std::generic_category().message(errno));
    }
}

void printProgress(const std::string& line) {
    std::fputs((line + '\n').c_str(), stderr);
}

void printDiagnostics(const std::vector<Diagnostic>& diagnostics, const std::string& source) {
    for (Diagnostic diagnostic : diagnostics) {
        diagnostic.file = diagnostic.file.empty() ? source : diagnostic.file;
        diagnostic.message.insert(0, diagnostic.severity == Severity::Error ? "error: " : "warning: ");
        printProgress(toText(diagnostic));
    }
}

Interruption::Interruption() {
    interrupted = false;
    std::signal(SIGINT, noteInterruption);
    std::signal(SIGTERM, noteInterruption);
    // A signal handler may do no more than set a flag, so a thread passes the request on.
    watcher_ = std::jthread([this](std::stop_token finished) {
        while (!finished.stop_requested() && !interrupted) {
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        if (interrupted) {
            source_.request_stop();
        }
    });
}

Interruption::~Interruption() {
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
}

} // namespace pipewright::cli
