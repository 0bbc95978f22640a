#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pipewright's own formats, which are all JSON: projects, briefs, targets and results. fields.h maps model values to
// and from this tree by their lists of fields, and a JsonReader gathers each fault with its line.
namespace pipewright {

/// A JSON value that knows its line, and keeps keys in their order and numbers as they were written.
struct Json {
    enum class Kind { Null, Boolean, Number, Text, List, Object };

    Kind kind = Kind::Null;
    int line = 0;
    std::string key;         // Set on the members of an object.
    std::string value;       // Text, or the spelling of a number or boolean.
    std::vector<Json> items; // Of a list or an object.

    static Json boolean(bool truth);
    /// The number times `scale`, a power of ten, without loss. One that is not finite becomes null.
    static Json number(double number, double scale = 1);
    template <class Integer> static Json integer(Integer number) {
        return {.kind = Kind::Number, .value = std::to_string(number)};
    }
    static Json text(std::string_view text);
    static Json list() { return {.kind = Kind::List}; }
    static Json object() { return {.kind = Kind::Object}; }

    bool isNull() const { return kind == Kind::Null; }
    /// The member of an object, or null.
    const Json* find(std::string_view name) const;
    /// Takes a member out of an object. An absent one comes as null.
    Json take(std::string_view name);
    void add(std::string_view name, Json member);
    /// Leaves out a list or object that has no items.
    void addUnlessEmpty(std::string_view name, Json member);
};

/// Parses decoded text. Bad syntax, a repeated key, or passing the limits throws an InputError with the line.
Json parseJson(std::string_view text, const std::string& file);

/// Indented text that ends in a newline. Each short list or object stays on one line, so files compare well.
std::string jsonText(const Json& json);

/// Appends `text` in quotes, with escapes. Bytes that are not UTF-8 are replaced.
void appendJsonString(std::string& out, std::string_view text);

} // namespace pipewright
