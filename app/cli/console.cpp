#include "console.h"

#include <algorithm>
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

std::size_t characterCount(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, [](unsigned char byte) { return byte / 64 != 2; }));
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

void printDiagnostics(const std::vector<Diagnostic>& diagnostics) {
    for (Diagnostic diagnostic : diagnostics) {
        diagnostic.message.insert(0, diagnostic.severity == Severity::Error ? "error: " : "warning: ");
        printProgress(toText(diagnostic));
    }
}

std::string tableText(const std::vector<std::vector<std::string>>& rows, std::size_t textColumns) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], characterCount(row[column]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - characterCount(row[column]), ' ');
            line += column < textColumns ? row[column] + padding : padding + row[column];
            line += "  ";
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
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
