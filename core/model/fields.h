#pragma once

#include <string_view>
#include <tuple>
#include <type_traits>

// Each model type lists its members once. Files, variants and fingerprints all work from these lists.
namespace pipewright {

template <class Owner, class Type> struct Field {
    std::string_view key; // Its name in files, which ends in its unit there.
    Type Owner::*member;
    double scale = 1;          // file value = model value · scale.
    bool affectsDesign = true; // False for drawing, labels and what only time stepping reads.

    int version = 1; // Of the first file format that has it.

    constexpr Field cosmetic() const { return {key, member, scale, false, version}; }
    constexpr Field since(int formatVersion) const { return {key, member, scale, affectsDesign, formatVersion}; }
};

template <class Owner, class Type>
constexpr Field<Owner, Type> field(std::string_view key, Type Owner::*member, double scale = 1) {
    return {key, member, scale};
}

/// A tuple of Fields, for each type that has a list.
template <class T> inline constexpr std::nullptr_t kFields = nullptr;

template <class T>
concept HasFields = !std::is_null_pointer_v<std::remove_const_t<decltype(kFields<T>)>>;

template <HasFields T, class Visitor> constexpr void forEachField(Visitor&& visit) {
    std::apply([&](const auto&... fields) { (visit(fields), ...); }, kFields<T>);
}

} // namespace pipewright
