#pragma once

#include "io/problem_log.h"
#include "io/text/text.h"
#include "model/controls.h"

#include <optional>
#include <span>

namespace pipewright {

/// Consecutive lines of a file.
struct TextBlock {
    std::string_view text;
    int firstLine = 1;
};

/// A line of EPANET input, split at blanks. A word in quotes may hold blanks, and a semicolon starts the comment.
struct InpLine {
    std::vector<std::string_view> words;
    std::string_view comment;

    void split(std::string_view text);
};

/// Puts the word in quotes if it could not be read back without them.
std::string inpWord(std::string_view word);

/// Which decimal marks a file's numbers prove, and so how its ambiguous ones are read.
struct DecimalMarks {
    bool comma = false;
    bool point = false;

    static DecimalMarks findIn(std::span<const TextBlock> blocks);
    std::optional<double> parse(std::string_view word) const;
};

/// Steps through the lines that hold data, reads their words and logs their faults.
class InpCursor {
public:
    InpCursor(std::span<const TextBlock> blocks, DecimalMarks marks, ProblemLog& log)
        : blocks_(blocks), marks_(marks), log_(log) {}

    /// Past the last line of data, the line is empty and only commentsAbove() has anything left to give.
    bool next();

    int lineNumber() const { return lineNumber_; }
    std::string_view text() const { return trimmed(text_); }
    std::string_view comment() const { return trimmed(line_.comment); }
    /// The lines of comment since the last line of data, without their semicolons.
    std::vector<std::string_view> commentsAbove() const;

    std::size_t size() const { return line_.words.size(); }
    /// Empty past the last word.
    std::string_view operator[](std::size_t word) const { return word < size() ? line_.words[word] : ""; }
    /// Whether the word starts with this keyword in any letter case, which is all that EPANET asks.
    bool is(std::size_t word, std::string_view keyword) const { return startsWithIgnoringCase((*this)[word], keyword); }
    std::optional<double> asNumber(std::size_t word) const { return marks_.parse((*this)[word]); }

    /// These log an error that names `what`, and return zero or `absent`, if the word is faulty.
    double number(std::size_t word, std::string_view what);
    double numberOr(std::size_t word, std::string_view what, double absent);
    /// Seconds, from hours, h:mm or h:mm:ss. The next word may be a unit of time, AM or PM.
    double time(std::size_t word, std::string_view what);
    /// The same without any fraction of a second, which EPANET drops in controls and rules.
    Seconds wholeTime(std::size_t word, std::string_view what);
    /// Logs that the word is missing, or is not among `choices`.
    void badWord(std::size_t word, std::string_view what, std::string_view choices);

    /// Makes this line's messages start with the noun and the ID in `word`, and refer to that element.
    void about(std::string_view noun, ElementKind kind, std::size_t word = 0) { subject_ = {noun, kind, word}; }
    void error(std::string_view message) { report(Severity::Error, message); }
    void warning(std::string_view message) { report(Severity::Warning, message); }
    /// Whether this line has had an error.
    bool failed() const { return failed_; }

private:
    struct Subject {
        std::string_view noun;
        ElementKind kind = ElementKind::Node;
        std::size_t word = 0;
    };

    void report(Severity severity, std::string_view message);

    std::span<const TextBlock> blocks_;
    DecimalMarks marks_;
    ProblemLog& log_;
    std::string_view rest_;
    std::string_view text_;
    std::string_view above_;
    int lineNumber_ = 0;
    InpLine line_;
    Subject subject_;
    bool failed_ = false;
};

/// Such as "6:30", with seconds only where there are some.
std::string inpTimeText(double seconds);

} // namespace pipewright
