#pragma once

#include "io/json/reader.h"
#include "io/names.h"
#include "model/fields.h"

#include <algorithm>
#include <limits>

// Any model value to and from JSON, by its list of fields.
//
// A value is written as its differences from a base and read by laying them over that base. With the defaults as
// the base this gives a file without defaults, and with another value, a variant's changes.
namespace pipewright {

/// The keys that a file must give, and those that are written even when they hold their default.
template <class T> inline constexpr std::array<std::string_view, 0> kRequiredKeys{};
template <class T> inline constexpr auto kStatedKeys = kRequiredKeys<T>;

template <> inline constexpr auto kRequiredKeys<Caution> = nameList("kind");
template <> inline constexpr auto kStatedKeys<Caution> = nameList("kind", "elements", "text");

namespace json_fields {

template <class T, template <class...> class Template> inline constexpr bool kIsA = false;
template <template <class...> class Template, class... Parts>
inline constexpr bool kIsA<Template<Parts...>, Template> = true;

/// Null lifts a limit, so a variant needs this word to take a limit of the base away and inherit instead.
inline constexpr std::string_view kInherit = "inherit";

template <class Owner, class Type>
inline constexpr bool kIsLimit = std::is_same_v<Type, Limit> &&
                                 (std::is_same_v<Owner, Limits> || std::is_same_v<Owner, PressureLimits>);

template <class T>
inline constexpr auto kKeys = std::apply([](const auto&... fields) { return nameList(fields.key...); }, kFields<T>);

} // namespace json_fields

/// Without a base, the value is written whole.
template <class T> Json toJson(const T& value, const std::type_identity_t<T>* base = nullptr, double scale = 1);

/// Where JSON holds only changes to a value, no key is required and null removes an entry.
enum class JsonHolds { Whole, Changes };

template <class T>
void fromJson(JsonReader& reader, const Json& json, T& value, JsonHolds holds = JsonHolds::Whole, double scale = 1);

namespace json_fields {

template <class T> Json writeObject(const T& value, const T* base) {
    static const T kDefaults{};
    Json object = Json::object();
    forEachField<T>([&]<class Type>(const Field<T, Type>& field) {
        const Type& member = value.*field.member;
        const Type& baseMember = (base != nullptr ? *base : kDefaults).*field.member;
        if (member == baseMember && (base != nullptr || std::ranges::count(kStatedKeys<T>, field.key) == 0)) {
            return;
        }
        if constexpr (kIsLimit<T, Type>) {
            object.add(field.key, member ? Json::number(*member, field.scale) : Json::text(kInherit));
        } else {
            object.add(field.key, toJson(member, base != nullptr ? &baseMember : nullptr, field.scale));
        }
    });
    return object;
}

template <class Map> Json writeMap(const Map& entries, const Map* base, double scale) {
    static const Map kNoEntries;
    const Map& earlier = base != nullptr ? *base : kNoEntries;
    Json object = Json::object();
    for (const auto& [key, entry] : entries) {
        const auto old = earlier.find(key);
        if (old == earlier.end() || old->second != entry) {
            object.add(key, toJson(entry, old == earlier.end() ? nullptr : &old->second, scale));
        }
    }
    for (const auto& old : earlier) {
        if (!entries.contains(old.first)) {
            object.add(old.first, {});
        }
    }
    return object;
}

inline Limit readLimit(JsonReader& reader, const Json& json, double scale) {
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    if (json.isNull()) {
        return json.key.starts_with("min_") ? -kInfinity : kInfinity;
    }
    return json.value == kInherit ? Limit() : reader.number(json, scale);
}

template <class T> void readObject(JsonReader& reader, const Json& json, T& value, JsonHolds holds) {
    if (!reader.isObject(json, kKeys<T>)) {
        return;
    }
    if (holds == JsonHolds::Whole) {
        std::ranges::for_each(kRequiredKeys<T>, [&](std::string_view key) { reader.require(json, key); });
    }
    forEachField<T>([&]<class Type>(const Field<T, Type>& field) {
        if (const Json* member = json.find(field.key)) {
            if constexpr (kIsLimit<T, Type>) {
                value.*field.member = readLimit(reader, *member, field.scale);
            } else {
                fromJson(reader, *member, value.*field.member, holds, field.scale);
            }
        }
    });
}

template <class Map> void readMap(JsonReader& reader, const Json& json, Map& entries, JsonHolds holds, double scale) {
    for (const Json& member : reader.members(json)) {
        if (holds == JsonHolds::Changes && member.isNull()) {
            entries.erase(member.key);
        } else {
            const auto [entry, isNew] = entries.try_emplace(member.key);
            fromJson(reader, member, entry->second, isNew ? JsonHolds::Whole : JsonHolds::Changes, scale);
        }
    }
}

inline DemandTime readDemandTime(JsonReader& reader, const Json& json) {
    if (json.kind == Json::Kind::Number) {
        return {DemandBasis::Hour, reader.number(json)};
    }
    const DemandBasis basis = enumNamed<DemandBasis>(json.value).value_or(DemandBasis::Hour);
    if (basis == DemandBasis::Hour) {
        reader.error(json, R"("demand_at" must be "base", "peak" or a number of hours)");
    }
    return {basis};
}

inline Point readPoint(JsonReader& reader, const Json& json) {
    if (json.kind != Json::Kind::List || json.items.size() != 2) {
        reader.error(json, "A point must be two numbers, as in [10, 25.5]");
        return {};
    }
    return {reader.number(json.items[0]), reader.number(json.items[1])};
}

} // namespace json_fields

/// The oldest format that can hold a value, so that older releases open whatever they can read whole.
template <class T> int formatVersionOf([[maybe_unused]] const T& value) {
    using json_fields::kIsA;
    int version = 1;
    if constexpr (kIsA<T, std::optional>) {
        version = value ? formatVersionOf(*value) : version;
    } else if constexpr (kIsA<T, std::pair>) {
        version = formatVersionOf(value.second);
    } else if constexpr (kIsA<T, std::vector> || kIsA<T, std::map>) {
        for (const auto& item : value) {
            version = std::max(version, formatVersionOf(item));
        }
    } else if constexpr (HasFields<T>) {
        static const T kDefaults{};
        forEachField<T>([&](const auto& each) {
            if (value.*each.member != kDefaults.*each.member) {
                version = std::max({version, each.version, formatVersionOf(value.*each.member)});
            }
        });
    }
    return version;
}

template <class T>
Json toJson(const T& value, [[maybe_unused]] const std::type_identity_t<T>* base, [[maybe_unused]] double scale) {
    using json_fields::kIsA;
    if constexpr (std::is_same_v<T, bool>) {
        return Json::boolean(value);
    } else if constexpr (std::is_integral_v<T>) {
        return Json::integer(value);
    } else if constexpr (std::is_same_v<T, double>) {
        return Json::number(value, scale);
    } else if constexpr (std::is_enum_v<T>) {
        return Json::text(nameOf(value));
    } else if constexpr (std::is_same_v<T, std::string>) {
        return Json::text(value);
    } else if constexpr (std::is_same_v<T, Point>) {
        return {.kind = Json::Kind::List, .items = {Json::number(value.x), Json::number(value.y)}};
    } else if constexpr (std::is_same_v<T, DemandTime>) {
        return value.basis == DemandBasis::Hour ? Json::number(value.hours) : Json::text(nameOf(value.basis));
    } else if constexpr (kIsA<T, std::optional>) {
        return value ? toJson(*value, base != nullptr && *base ? &**base : nullptr, scale) : Json{};
    } else if constexpr (kIsA<T, std::vector>) {
        Json list = Json::list();
        list.items.reserve(value.size());
        for (const auto& item : value) {
            list.items.push_back(toJson(item, nullptr, scale));
        }
        return list;
    } else if constexpr (kIsA<T, std::map>) {
        return json_fields::writeMap(value, base, scale);
    } else {
        return json_fields::writeObject(value, base);
    }
}

template <class T>
void fromJson(JsonReader& reader, const Json& json, T& value, [[maybe_unused]] JsonHolds holds,
              [[maybe_unused]] double scale) {
    using json_fields::kIsA;
    if constexpr (std::is_same_v<T, bool>) {
        value = reader.boolean(json);
    } else if constexpr (std::is_same_v<T, std::uint64_t>) {
        value = reader.unsignedInteger(json);
    } else if constexpr (std::is_integral_v<T>) {
        value = reader.integer(json);
    } else if constexpr (std::is_same_v<T, double>) {
        value = reader.number(json, scale);
    } else if constexpr (std::is_enum_v<T>) {
        value = static_cast<T>(reader.choice(json, kNames<T>).value_or(0));
    } else if constexpr (std::is_same_v<T, std::string>) {
        value = reader.text(json);
    } else if constexpr (std::is_same_v<T, Point>) {
        value = json_fields::readPoint(reader, json);
    } else if constexpr (std::is_same_v<T, DemandTime>) {
        value = json_fields::readDemandTime(reader, json);
    } else if constexpr (kIsA<T, std::optional>) {
        if (json.isNull()) {
            value.reset();
        } else if (value) {
            fromJson(reader, json, *value, JsonHolds::Changes, scale);
        } else {
            fromJson(reader, json, value.emplace(), JsonHolds::Whole, scale);
        }
    } else if constexpr (kIsA<T, std::vector>) {
        const std::span<const Json> items = reader.list(json);
        value = T(items.size());
        for (std::size_t i = 0; i < items.size(); ++i) {
            fromJson(reader, items[i], value[i], JsonHolds::Whole, scale);
        }
    } else if constexpr (kIsA<T, std::map>) {
        json_fields::readMap(reader, json, value, holds, scale);
    } else {
        json_fields::readObject(reader, json, value, holds);
    }
}

} // namespace pipewright
