#include "io/problem_log.h"

#include "io/size_limits.h"
#include "io/text/text.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

std::string asSentence(std::string message) {
    return message.ends_with('.') ? std::move(message) : message + '.';
}

} // namespace

void ProblemLog::add(Diagnostic diagnostic) {
    // Each severity has its own allowance, so that warnings cannot crowd out an error.
    std::size_t& count = diagnostic.severity == Severity::Error ? errorCount_ : warningCount_;
    if (++count <= kMaxListedProblems) {
        diagnostic.file = file_;
        diagnostic.message = asSentence(std::move(diagnostic.message));
        listed_.push_back(std::move(diagnostic));
    }
}

void ProblemLog::error(int line, std::string message) {
    add({.message = std::move(message), .line = line});
}

void ProblemLog::warning(int line, std::string message) {
    add({.severity = Severity::Warning, .message = std::move(message), .line = line});
}

void ProblemLog::refuse(int line, std::string message) const {
    throw InputError(std::vector{Diagnostic{.message = asSentence(std::move(message)), .file = file_, .line = line}});
}

std::vector<Diagnostic> ProblemLog::diagnostics() const {
    std::vector<Diagnostic> all = listed_;
    std::ranges::stable_sort(all, {}, &Diagnostic::line);
    const auto countUnlisted = [&](Severity severity, std::size_t count, std::string_view noun) {
        if (count > kMaxListedProblems) {
            const std::string message = fmt::format("{} more {} are not listed.", count - kMaxListedProblems, noun);
            all.push_back({.severity = severity, .message = message, .file = file_});
        }
    };
    countUnlisted(Severity::Warning, warningCount_, "warnings");
    countUnlisted(Severity::Error, errorCount_, "errors");
    return all;
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t kLongest = 60;
    return fmt::format("\"{}{}\"", firstBytes(text, kLongest), text.size() > kLongest ? "…" : "");
}

} // namespace pipewright
