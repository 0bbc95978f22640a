#pragma once

#include "io/json/json.h"
#include "io/problem_log.h"

#include <cstdint>
#include <optional>
#include <span>

namespace pipewright {

/// Takes values out of parsed JSON strictly. A fault is logged with its line and a neutral value returned, so that
/// one pass finds all of a file's errors; finish() then throws them.
class JsonReader {
public:
    explicit JsonReader(std::string file) : log_(std::move(file)) {}

    /// A number that is not finite is written as null. This reads it back as NaN, so that whatever was saved opens.
    void acceptNullNumbers() { acceptsNullNumbers_ = true; }

    /// Takes "format" and "version" out of the root. Another format or a newer version throws at once.
    void takeHeader(Json& root, std::string_view format, int newestVersion) const;

    /// Whether it is an object. Each key that is not among `keys` is an error.
    bool isObject(const Json& json, std::span<const std::string_view> keys);
    bool isObject(const Json& json, std::initializer_list<std::string_view> keys);
    /// The member of an object. Its absence is an error, and gives null.
    const Json* require(const Json& object, std::string_view key);
    /// The items of a list, or the members of an object whose keys are the user's own.
    std::span<const Json> list(const Json& json);
    std::span<const Json> members(const Json& json);
    /// No items for a member that is absent.
    std::span<const Json> list(const Json* member) {
        return member != nullptr ? list(*member) : std::span<const Json>();
    }

    bool boolean(const Json& json);
    /// The number divided by `scale`, a power of ten: the exact inverse of Json::number.
    double number(const Json& json, double scale = 1);
    int integer(const Json& json);
    std::uint64_t unsignedInteger(const Json& json);
    /// A number is taken as its spelling, since IDs and size names are often typed without quotes.
    std::string text(const Json& json);
    /// The position of the text among `names`, in any letter case.
    std::optional<std::size_t> choice(const Json& json, std::span<const std::string_view> names);

    void error(const Json& at, std::string message) { log_.error(at.line, std::move(message)); }
    ProblemLog& log() { return log_; }
    void finish() const { throwIfErrors(log_.diagnostics()); }

private:
    void wrongValue(const Json& json, std::string_view wanted);

    ProblemLog log_;
    bool acceptsNullNumbers_ = false;
};

/// An object that holds "format" and "version", and then the members of `content`.
Json withHeader(std::string_view format, int version, Json content);

} // namespace pipewright
