#include "document/selection.h"

namespace pipewright {

std::vector<std::string> Selection::ids(ElementKind kind) const {
    std::vector<std::string> found;
    for (const ElementRef& element : elements_) {
        if (element.kind == kind) {
            found.push_back(element.id);
        }
    }
    return found;
}

void Selection::set(std::vector<ElementRef> elements) {
    std::set<ElementRef> seen;
    std::erase_if(elements, [&](const ElementRef& element) { return !seen.insert(element).second; });
    if (elements == elements_) {
        return;
    }
    elements_ = std::move(elements);
    lookUp_ = std::move(seen);
    emit changed();
}

void Selection::toggle(const ElementRef& element) {
    std::vector<ElementRef> elements = elements_;
    if (std::erase(elements, element) == 0) {
        elements.push_back(element);
    }
    set(std::move(elements));
}

void Selection::reveal(std::vector<ElementRef> elements) {
    set(std::move(elements));
    emit revealRequested();
}

} // namespace pipewright
