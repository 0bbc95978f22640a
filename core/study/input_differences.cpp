#include "study/input_differences.h"

#include "io/names.h"
#include "model/edit.h"
#include "model/field_merge.h"
#include "model/units.h"
#include "model/valves.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// The end of a field's key, which gives its unit in files.
struct KeyEnding {
    std::string_view text;
    Quantity quantity;
    std::string_view label; // What of it stays in the name.
};

constexpr std::array<KeyEnding, 13> kKeyEndings{{{"_per_l_s_m", Quantity::Number, " per L/s and metre"},
                                                 {"_per_kw", Quantity::Number, " per kW"},
                                                 {"_per_kwh", Quantity::Number, " per kWh"},
                                                 {"_per_m", Quantity::CostPerLength, ""},
                                                 {"_pressure_m", Quantity::Pressure, " pressure"},
                                                 {"_m_km", Quantity::Gradient, ""},
                                                 {"_m_s", Quantity::Velocity, ""},
                                                 {"_l_s", Quantity::Flow, ""},
                                                 {"_mm", Quantity::Diameter, ""},
                                                 {"_m3", Quantity::Volume, ""},
                                                 {"_kw", Quantity::Power, ""},
                                                 {"_m", Quantity::Head, ""},
                                                 {"_s", Quantity::Number, " in seconds"}}};

std::string asWords(std::string_view key) {
    std::string words(key);
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string capitalised(std::string_view word) {
    return upperCase(word.substr(0, 1)).append(word.substr(1));
}

/// Where a value is within its subject, and how to show it.
struct ValuePlace {
    std::string path;
    Quantity quantity = Quantity::Number;
    double scale = 1;                        // For a plain number.
    Quantity quantityOfY = Quantity::Number; // For a point, whose x has `quantity`.

    ValuePlace at(const std::string& step) const {
        return {path.empty() ? step : path + " › " + step, quantity, scale, quantityOfY};
    }

    ValuePlace atField(std::string_view key, double fileScale) const {
        const auto* ending =
            std::ranges::find_if(kKeyEndings, [&](const auto& one) { return key.ends_with(one.text); });
        const bool hasUnit = ending != kKeyEndings.end();
        key.remove_suffix(hasUnit ? ending->text.size() : 0);
        const std::string name = capitalised(asWords(key)) + std::string(hasUnit ? ending->label : "");
        return {at(name).path, hasUnit ? ending->quantity : Quantity::Number, fileScale};
    }
};

template <class T>
concept IsList = requires(T list) {
    list.front();
}
&&!std::is_same_v<T, std::string>;

constexpr const char* kNotSet = "not set";
constexpr std::size_t kMostSpeltOut = 4;

class DifferenceLister {
public:
    explicit DifferenceLister(FlowUnit unit) : unit_(unit) {}

    /// One that moved in the list comes as a removal and an addition, which are joined here.
    template <class T> void listElements(const std::vector<Change<T>>& changes, ElementKind kind) {
        std::vector<Change<T>> joined;
        std::map<std::string, std::size_t> positions;
        for (const Change<T>& change : changes) {
            const auto [known, isNew] =
                positions.emplace(change.before ? change.before->id : change.after->id, joined.size());
            if (isNew) {
                joined.push_back(change);
            } else if (change.before) {
                joined[known->second].before = change.before;
            } else {
                joined[known->second].after = change.after;
            }
        }
        for (const Change<T>& change : joined) {
            const T& element = change.after ? *change.after : *change.before;
            subject_ = {.subject = kindName(element) + ' ' + element.id, .element = ElementRef{kind, element.id}};
            if (change.before && change.after) {
                walk({}, *change.before, *change.after);
            } else {
                add({}, change.before ? "present" : "absent", change.before ? "removed" : "added");
            }
        }
    }

    template <class T> void listValue(const std::string& subject, const Change<T>& change) {
        subject_ = {.subject = subject};
        if (change.before && change.after) {
            walk({}, *change.before, *change.after);
        }
    }

    std::vector<InputDifference> take() { return std::move(list_); }

private:
    template <class T> static std::string kindName(const T& element) {
        if constexpr (requires { element.type; }) {
            return capitalised(nameOf(element.type));
        } else {
            return std::is_same_v<T, Curve> ? "Curve" : std::is_same_v<T, Pattern> ? "Pattern" : "Note";
        }
    }

    void add(const ValuePlace& place, std::string before, std::string after) {
        list_.push_back({subject_.subject, subject_.element, place.path, std::move(before), std::move(after)});
    }

    template <class T> std::string textOf(const ValuePlace& place, const T& value) const {
        if constexpr (std::is_same_v<T, bool>) {
            return value ? "yes" : "no";
        } else if constexpr (std::is_same_v<T, double>) {
            const Unit unit = unitOf(place.quantity, unit_);
            if (std::isinf(value)) {
                return "no limit";
            }
            return unit.symbol.empty() ? fmt::format("{:.8g}", value * place.scale)
                                       : fmt::format("{:.7g} {}", value * unit.factor, unit.symbol);
        } else if constexpr (std::is_integral_v<T>) {
            return std::to_string(value);
        } else if constexpr (std::is_enum_v<T>) {
            return asWords(nameOf(value));
        } else if constexpr (std::is_same_v<T, std::string>) {
            return value.empty() ? kNotSet : value;
        } else if constexpr (std::is_same_v<T, Point>) {
            return fmt::format("({}, {})", textOf(place, value.x), textOf({.quantity = place.quantityOfY}, value.y));
        } else if constexpr (IsList<T>) {
            return listText(place, value);
        } else {
            return "present";
        }
    }

    template <class T> std::string listText(const ValuePlace& place, const std::vector<T>& items) const {
        if (items.size() > kMostSpeltOut || (HasFields<T> && !items.empty())) {
            return fmt::format("{} {}", items.size(), items.size() == 1 ? "entry" : "entries");
        }
        std::string text;
        for (const T& item : items) {
            text += (text.empty() ? "" : ", ") + textOf(place, item);
        }
        return items.empty() ? "none" : text;
    }

    template <class T> std::string sideText(const ValuePlace& place, const T* value) const {
        return value ? textOf(place, *value) : kNotSet;
    }

    static std::string sideText(const ValuePlace& /*place*/, const PipeRule* rule) {
        return rule ? asWords(nameOf(rule->action)) + (rule->catalog.empty() ? "" : ", " + rule->catalog)
                    : "the default rule";
    }

    /// Either side may be missing.
    template <class T> void walkEither(const ValuePlace& place, const T* before, const T* after) {
        // A junction's missing limits count as empty ones, so that their fields show.
        if ((before && after) || std::is_same_v<T, PressureLimits>) {
            walk(place, before ? *before : T{}, after ? *after : T{});
        } else if (before || after) {
            add(place, sideText(place, before), sideText(place, after));
        }
    }

    template <class T>
    void walk(const ValuePlace& place, const std::optional<T>& before, const std::optional<T>& after) {
        walkEither(place, before ? &*before : nullptr, after ? &*after : nullptr);
    }

    template <class T>
    void walk(const ValuePlace& place, const std::map<std::string, T>& before, const std::map<std::string, T>& after) {
        for (const auto& [key, value] : before) {
            walkEither<T>(place.at(key), &value, after.contains(key) ? &after.at(key) : nullptr);
        }
        for (const auto& [key, value] : after) {
            if (!before.contains(key)) {
                walkEither<T>(place.at(key), nullptr, &value);
            }
        }
    }

    template <class T> void walk(const ValuePlace& place, const std::vector<T>& before, const std::vector<T>& after) {
        if constexpr (requires { before.front().name; }) {
            using field_merge::byKey;
            if (before != after && byKey(before) == byKey(after)) {
                add(place, "in one order", "in another");
            }
            walk(place, byKey(before), byKey(after));
        } else if (before.size() != after.size()) {
            add(place, listText(place, before), listText(place, after));
        } else {
            for (std::size_t i = 0; i < before.size(); ++i) {
                walk(before.size() == 1 ? place : place.at(std::to_string(i + 1)), before[i], after[i]);
            }
        }
    }

    /// What a setting measures depends on the type of its valve, which may have changed too.
    void walk(const ValuePlace& place, const Valve& before, Valve after) {
        const auto settingText = [this](const Valve& valve) {
            return textOf({.quantity = settingQuantity(valve.type)}, valve.setting);
        };
        if (settingText(before) != settingText(after)) {
            add(place.at("Setting"), settingText(before), settingText(after));
        }
        after.setting = before.setting;
        walk<Valve>(place, before, after);
    }

    /// What the points measure depends on the kind of curve.
    void walk(const ValuePlace& place, const Curve& before, Curve after) {
        const auto [x, y] = curveQuantities(after.kind);
        walk({.path = "Points", .quantity = x, .quantityOfY = y}, before.points, after.points);
        after.points = before.points;
        walk<Curve>(place, before, after);
    }

    template <class T> void walk(const ValuePlace& place, const T& before, const T& after) {
        if (before == after) {
            return;
        }
        if constexpr (HasFields<T> && !std::is_same_v<T, Point>) {
            forEachField<T>([&](const auto& each) {
                walk(place.atField(each.key, each.scale), before.*each.member, after.*each.member);
            });
        } else {
            add(place, textOf(place, before), textOf(place, after));
        }
    }

    FlowUnit unit_;
    InputDifference subject_;
    std::vector<InputDifference> list_;
};

} // namespace

std::vector<InputDifference> inputDifferences(const Scenario& before, const Scenario& after) {
    const Edit edit = difference(before, after);
    DifferenceLister lister(before.network.settings.flowUnit);
    lister.listValue("Brief", edit.brief);
    lister.listValue("Network", edit.settings);
    lister.listElements(edit.nodes, ElementKind::Node);
    lister.listElements(edit.links, ElementKind::Link);
    lister.listElements(edit.curves, ElementKind::Curve);
    lister.listElements(edit.patterns, ElementKind::Pattern);
    lister.listElements(edit.notes, ElementKind::Note);
    return lister.take();
}

} // namespace pipewright
