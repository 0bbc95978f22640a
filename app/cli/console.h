#pragma once

#include "model/diagnostic.h"

#include <stop_token>
#include <thread>

namespace pipewright::cli {

/// Writes to standard output, and throws an InputError if that fails.
void print(std::string_view text);

/// Writes one line of progress to standard error.
void printProgress(const std::string& line);

/// Writes each to standard error as "file:line: warning: message". `source` stands for the file where there is none.
void printDiagnostics(const std::vector<Diagnostic>& diagnostics, const std::string& source = {});

/// While this lives, Ctrl-C and SIGTERM request a stop and do not end the program.
class Interruption {
public:
    Interruption();
    ~Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;

    std::stop_token token() const { return source_.get_token(); }

private:
    std::stop_source source_;
    std::jthread watcher_;
};

} // namespace pipewright::cli
