#include "model/naming.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

std::string firstUnused(const std::string& wish, char separator, const IsTaken& isTaken) {
    std::string name = wish;
    for (int number = 2; isTaken(name); ++number) {
        name = wish + separator + std::to_string(number);
    }
    return name;
}

} // namespace

std::string unusedName(const std::string& wish, const IsTaken& isTaken) {
    return firstUnused(wish, ' ', isTaken);
}

std::string unusedId(const std::string& wish, const IsTaken& isTaken) {
    return firstUnused(wish, '_', isTaken);
}

std::vector<ElementRef> refsTo(ElementKind kind, const std::vector<std::string>& ids) {
    std::vector<ElementRef> elements;
    elements.reserve(ids.size());
    for (const std::string& id : ids) {
        elements.push_back({kind, id});
    }
    return elements;
}

std::string listOfIds(const std::vector<ElementRef>& elements) {
    constexpr std::size_t kMostNamed = 8;
    const std::size_t named = std::min(elements.size(), kMostNamed);
    std::string text;
    for (std::size_t k = 0; k < named; ++k) {
        text += k == 0 ? "" : k + 1 == elements.size() ? " and " : ", ";
        text += elements[k].id;
    }
    return named == elements.size() ? text : fmt::format("{} and {} more", text, elements.size() - named);
}

} // namespace pipewright
