#include "io/json/json.h"

#include "io/problem_log.h"
#include "io/size_limits.h"
#include "io/text/text.h"

#include <algorithm>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

// The only file that includes nlohmann/json, which is slow to compile.
namespace pipewright {
namespace {

/// Walks the text and tells the builder how far the parser has read, which its events do not.
struct TrackedIterator {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    const char* at = nullptr;
    const char** lastRead = nullptr;

    reference operator*() const { return *at; }
    TrackedIterator& operator++() {
        *lastRead = at++;
        return *this;
    }
    bool operator==(const TrackedIterator& other) const { return at == other.at; }
};

/// Receives the parser's events, under the names that it calls.
class JsonBuilder {
public:
    JsonBuilder(std::string_view text, const std::string& file)
        : text_(text), lastRead_(text.data()), counted_(text.data()), log_(file) {}

    Json build() {
        if (trimmed(text_).empty()) {
            log_.refuse(0, "The file is empty");
        }
        nlohmann::json::sax_parse(TrackedIterator{text_.data(), &lastRead_},
                                  TrackedIterator{text_.data() + text_.size(), &lastRead_}, this);
        throwIfErrors(log_.diagnostics());
        return std::move(root_);
    }

    bool null() { return append({}); }
    bool boolean(bool truth) { return append(Json::boolean(truth)); }
    bool number_integer(std::int64_t number) { return append(Json::integer(number)); }
    bool number_unsigned(std::uint64_t number) { return append(Json::integer(number)); }
    bool number_float(double /*number*/, std::string spelling) {
        std::ranges::replace(spelling, ',', '.'); // The parser has put in the locale's decimal mark.
        return append({.kind = Json::Kind::Number, .value = std::move(spelling)});
    }
    bool string(const std::string& text) { return append(Json::text(text)); }
    static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
    bool key(const std::string& name) {
        key_ = name;
        return true;
    }
    bool start_object(std::size_t /*size*/) { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) { return open(Json::list()); }
    bool end_object() {
        reportRepeatedKeys(*open_.back());
        return end_array();
    }
    bool end_array() {
        open_.back()->items.shrink_to_fit();
        open_.pop_back();
        return true;
    }
    bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
        log_.refuse(line(), "This is not valid JSON: " + causeOf(error.what()));
    }

private:
    /// The library's message without its error number, its position and its echo of the text.
    std::string causeOf(std::string_view message) const {
        const std::string_view before = trimmed({text_.data(), lastRead_});
        if ((*lastRead_ == '}' || *lastRead_ == ']') && before.ends_with(',')) {
            return fmt::format("remove the comma before this '{}'", *lastRead_);
        }
        if (message.find("invalid literal") != std::string_view::npos) {
            const auto at = static_cast<std::size_t>(lastRead_ - text_.data());
            std::string_view rest = text_.substr(at == 0 ? 0 : text_.rfind('\n', at - 1) + 1);
            return fmt::format(
                "{} holds something that is no number, no text in straight double quotes, and not true, false or null",
                inQuotes(trimmed(takeLine(rest))));
        }
        const std::size_t dash = message.find(" - ");
        message.remove_prefix(dash == std::string_view::npos ? message.find("] ") + 2 : dash + 3);
        return std::string(firstBytes(message.substr(0, message.find("; last read")), 120));
    }

    int line() {
        line_ += static_cast<int>(std::count(counted_, lastRead_, '\n'));
        counted_ = lastRead_;
        return line_;
    }

    bool append(Json json) {
        json.line = line();
        if (++count_ > kMaxJsonValues) {
            log_.refuse(json.line, fmt::format("The file holds more than the limit of {} values", kMaxJsonValues));
        }
        if (open_.empty()) {
            root_ = std::move(json);
        } else {
            open_.back()->add(open_.back()->kind == Json::Kind::Object ? key_ : std::string_view(), std::move(json));
        }
        return true;
    }

    bool open(Json container) {
        if (open_.size() == kMaxJsonDepth) {
            log_.refuse(line(), fmt::format("Lists and objects are nested deeper than the limit of {}", kMaxJsonDepth));
        }
        append(std::move(container));
        open_.push_back(open_.empty() ? &root_ : &open_.back()->items.back());
        return true;
    }

    void reportRepeatedKeys(const Json& object) {
        keys_.clear();
        for (const Json& member : object.items) {
            keys_.emplace_back(member.key, member.line);
        }
        std::ranges::sort(keys_);
        for (std::size_t i = 1; i < keys_.size(); ++i) {
            if (keys_[i].first == keys_[i - 1].first) {
                log_.error(keys_[i].second, fmt::format("The key {} was already given on line {}",
                                                        inQuotes(keys_[i].first), keys_[i - 1].second));
            }
        }
    }

    std::string_view text_;
    const char* lastRead_;
    const char* counted_;
    int line_ = 1;
    std::size_t count_ = 0;
    ProblemLog log_;
    Json root_;
    std::vector<Json*> open_; // A container does not move while it is open, as only the innermost one grows.
    std::string key_;
    std::vector<std::pair<std::string_view, int>> keys_;
};

} // namespace

Json parseJson(std::string_view text, const std::string& file) {
    return JsonBuilder(text, file).build();
}

} // namespace pipewright
