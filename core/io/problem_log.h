#pragma once

#include "model/diagnostic.h"

#include <string_view>

namespace pipewright {

/// Gathers the problems of one file, so that all are reported at once.
class ProblemLog {
public:
    explicit ProblemLog(std::string file) : file_(std::move(file)) {}

    void add(Diagnostic diagnostic);
    void error(int line, std::string message);
    void warning(int line, std::string message);
    /// Throws an InputError, for a fault after which reading cannot go on.
    [[noreturn]] void refuse(int line, std::string message) const;

    const std::string& file() const { return file_; }
    /// In the order of their lines, with a count of those past kMaxListedProblems.
    std::vector<Diagnostic> diagnostics() const;

private:
    std::string file_;
    std::vector<Diagnostic> listed_;
    std::size_t errorCount_ = 0; // Listed or not.
    std::size_t warningCount_ = 0;
};

/// A file's own text in quotes for a message, cut short if it is long.
std::string inQuotes(std::string_view text);

} // namespace pipewright
