#include "io/json/json.h"

#include "io/text/numbers.h"
#include "io/text/text.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

constexpr std::size_t kJsonLineWidth = 200;

bool isContainer(const Json& json) {
    return json.kind == Json::Kind::List || json.kind == Json::Kind::Object;
}

void appendKey(std::string& out, const Json& parent, const Json& item) {
    if (parent.kind == Json::Kind::Object) {
        appendJsonString(out, item.key);
        out += ": ";
    }
}

/// Returns false, part of the way through, if a list or object makes `out` longer than `limit`.
bool appendOnOneLine(std::string& out, const Json& json, std::size_t limit) {
    if (json.kind == Json::Kind::Text) {
        appendJsonString(out, json.value);
    } else if (!isContainer(json)) {
        out += json.isNull() ? std::string_view("null") : std::string_view(json.value);
    } else {
        out += json.kind == Json::Kind::List ? '[' : '{';
        for (const Json& item : json.items) {
            out += &item == json.items.data() ? "" : ", ";
            appendKey(out, json, item);
            if (!appendOnOneLine(out, item, limit) || out.size() > limit) {
                return false;
            }
        }
        out += json.kind == Json::Kind::List ? ']' : '}';
    }
    return true;
}

void appendIndented(std::string& out, const Json& json, std::size_t indent) {
    const std::size_t start = out.size();
    const bool holdsRecords = json.items.size() > 1 && std::ranges::all_of(json.items, [](const Json& item) {
                                  return item.kind == Json::Kind::Object;
                              });
    const bool spread = !json.items.empty() && (indent == 0 || holdsRecords);
    if (!spread && appendOnOneLine(out, json, start + kJsonLineWidth)) {
        return;
    }
    out.resize(start);
    // A long list of plain values fills its lines, as prose does.
    const bool fills = json.kind == Json::Kind::List &&
                       std::ranges::all_of(json.items, [](const Json& item) { return !isContainer(item); });
    out += json.kind == Json::Kind::List ? '[' : '{';
    std::size_t lineStart = 0;
    for (const Json& item : json.items) {
        const bool first = &item == json.items.data();
        out += first ? "" : ",";
        if (fills && !first && out.size() - lineStart + item.value.size() < kJsonLineWidth / 2) {
            out += ' ';
        } else {
            lineStart = out.size();
            out.append("\n").append(indent + 2, ' ');
        }
        appendKey(out, json, item);
        appendIndented(out, item, indent + 2);
    }
    out.append("\n").append(indent, ' ').append(json.kind == Json::Kind::List ? "]" : "}");
}

} // namespace

Json Json::boolean(bool truth) {
    return {.kind = Kind::Boolean, .value = truth ? "true" : "false"};
}

Json Json::number(double number, double scale) {
    if (!std::isfinite(number)) {
        return {};
    }
    return {.kind = Kind::Number, .value = exactNumberText(number, static_cast<int>(std::lround(std::log10(scale))))};
}

Json Json::text(std::string_view text) {
    return {.kind = Kind::Text, .value = std::string(text)};
}

const Json* Json::find(std::string_view name) const {
    const auto found = std::ranges::find(items, name, &Json::key);
    return found == items.end() ? nullptr : &*found;
}

Json Json::take(std::string_view name) {
    const auto found = std::ranges::find(items, name, &Json::key);
    if (found == items.end()) {
        return {};
    }
    Json member = std::move(*found);
    items.erase(found);
    return member;
}

void Json::add(std::string_view name, Json member) {
    member.key = name;
    items.push_back(std::move(member));
}

void Json::addUnlessEmpty(std::string_view name, Json member) {
    if (!member.items.empty()) {
        add(name, std::move(member));
    }
}

std::string jsonText(const Json& json) {
    std::string out;
    appendIndented(out, json, 0);
    out += '\n';
    return out;
}

void appendJsonString(std::string& out, std::string_view text) {
    out += '"';
    while (!text.empty()) {
        const char first = text.front();
        const std::size_t size = utf8CharacterSize(text);
        if (size == 0) {
            out += "\uFFFD";
        } else if (first == '"' || first == '\\') {
            out.append({'\\', first});
        } else if (first == '\n' || first == '\t') {
            out += first == '\n' ? "\\n" : "\\t";
        } else if (size == 1 && first < ' ') {
            out += fmt::format("\\u{:04x}", static_cast<int>(first));
        } else {
            out += text.substr(0, size);
        }
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    out += '"';
}

} // namespace pipewright
