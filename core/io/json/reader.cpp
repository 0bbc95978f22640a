#include "io/json/reader.h"

#include "io/text/numbers.h"
#include "io/text/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fmt/core.h>
#include <limits>

namespace pipewright {
namespace {

std::string describeValue(const Json& json) {
    switch (json.kind) {
    case Json::Kind::Null:
        return "null";
    case Json::Kind::Text:
        return "the text " + inQuotes(json.value);
    case Json::Kind::List:
        return "a list";
    case Json::Kind::Object:
        return "an object";
    case Json::Kind::Boolean:
    case Json::Kind::Number:
        break;
    }
    return std::string(firstBytes(json.value, 40));
}

} // namespace

void JsonReader::takeHeader(Json& root, std::string_view format, int newestVersion) const {
    const Json stated = root.take("format");
    if (stated.kind != Json::Kind::Text) {
        log_.refuse(root.line, fmt::format(R"(This is not a {0} file: it lacks "format": "{0}")", format));
    }
    if (stated.value != format) {
        log_.refuse(stated.line, fmt::format("This is a {} file, and a {} file is needed here", inQuotes(stated.value),
                                             inQuotes(format)));
    }
    const Json version = root.take("version");
    const double number = version.kind == Json::Kind::Number ? parsePlainNumber(version.value).value_or(0) : 0;
    if (number > newestVersion) {
        log_.refuse(version.line, fmt::format("The file was saved by a newer Pipewright, in version {} of the format. "
                                              "This one reads up to version {}; update it to open the file",
                                              describeValue(version), newestVersion));
    }
    if (number < 1 || number != std::floor(number)) {
        log_.refuse(std::max(version.line, stated.line),
                    fmt::format(R"(The file needs "version": {}, with the number not in quotes)", newestVersion));
    }
}

bool JsonReader::isObject(const Json& json, std::span<const std::string_view> keys) {
    for (const Json& member : members(json)) {
        if (std::ranges::find(keys, member.key) == keys.end()) {
            error(member, fmt::format("Unknown key {}. The keys here are: {}", inQuotes(member.key), joined(keys)));
        }
    }
    return json.kind == Json::Kind::Object;
}

bool JsonReader::isObject(const Json& json, std::initializer_list<std::string_view> keys) {
    return isObject(json, std::span(keys.begin(), keys.size()));
}

const Json* JsonReader::require(const Json& object, std::string_view key) {
    const Json* member = object.find(key);
    if (member == nullptr) {
        error(object, fmt::format("The key \"{}\" is missing{}", key,
                                  object.key.empty() ? "" : " from " + inQuotes(object.key)));
    }
    return member;
}

std::span<const Json> JsonReader::list(const Json& json) {
    if (json.kind != Json::Kind::List) {
        wrongValue(json, "a list in [ ]");
        return {};
    }
    return json.items;
}

std::span<const Json> JsonReader::members(const Json& json) {
    if (json.kind != Json::Kind::Object) {
        wrongValue(json, "an object in { }");
        return {};
    }
    return json.items;
}

bool JsonReader::boolean(const Json& json) {
    if (json.kind != Json::Kind::Boolean) {
        wrongValue(json, "true or false");
    }
    return json.value == "true";
}

double JsonReader::number(const Json& json, double scale) {
    if (json.isNull() && acceptsNullNumbers_) {
        return std::nan("");
    }
    if (json.kind != Json::Kind::Number) {
        wrongValue(json, "a number");
        return 0;
    }
    const int shift = scale == 1 ? 0 : -static_cast<int>(std::lround(std::log10(scale)));
    const std::optional<double> value = parseShiftedNumber(json.value, shift);
    if (!value) {
        wrongValue(json, "a number of ordinary size");
    }
    return value.value_or(0);
}

int JsonReader::integer(const Json& json) {
    constexpr int kLargest = std::numeric_limits<int>::max();
    const double value = number(json);
    if (value != std::floor(value) || std::abs(value) > kLargest) {
        wrongValue(json, fmt::format("a whole number up to {}", kLargest));
        return 0;
    }
    return static_cast<int>(value);
}

std::uint64_t JsonReader::unsignedInteger(const Json& json) {
    std::uint64_t value = 0;
    const char* end = json.value.data() + json.value.size();
    const auto [stop, fault] = std::from_chars(json.value.data(), end, value);
    if (json.kind != Json::Kind::Number || fault != std::errc{} || stop != end) {
        wrongValue(json, "a whole number from 0");
    }
    return value;
}

std::string JsonReader::text(const Json& json) {
    if (json.kind != Json::Kind::Text && json.kind != Json::Kind::Number) {
        wrongValue(json, "text in quotes");
    }
    return json.value;
}

std::optional<std::size_t> JsonReader::choice(const Json& json, std::span<const std::string_view> names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (equalsIgnoringCase(trimmed(json.value), names[i])) {
            return i;
        }
    }
    wrongValue(json, "one of " + joined(names));
    return std::nullopt;
}

void JsonReader::wrongValue(const Json& json, std::string_view wanted) {
    error(json, fmt::format("{} must be {}, but is {}", json.key.empty() ? "This item" : inQuotes(json.key), wanted,
                            describeValue(json)));
}

Json withHeader(std::string_view format, int version, Json content) {
    Json root = Json::object();
    root.add("format", Json::text(format));
    root.add("version", Json::integer(version));
    std::ranges::move(content.items, std::back_inserter(root.items));
    return root;
}

} // namespace pipewright
