#include "study/variants.h"

#include "model/naming.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

bool isVariantName(const Project& project, const std::string& name) {
    return std::ranges::find(project.variants, name, &Variant::name) != project.variants.end();
}

void checkNewName(const Project& project, const std::string& name) {
    if (name.find_first_not_of(" \t") == std::string::npos) {
        throw InputError("A variant needs a name.");
    }
    if (isVariantName(project, name)) {
        throw InputError(fmt::format("There is already a variant \"{}\".", name));
    }
}

} // namespace

std::string freeVariantName(const Project& project, const std::string& wish) {
    return unusedName(wish, [&](const std::string& name) { return isVariantName(project, name); });
}

std::size_t addVariant(Project& project, const std::string& name) {
    checkNewName(project, name);
    project.variants.push_back({.name = name});
    return project.variants.size() - 1;
}

std::size_t duplicateVariant(Project& project, std::size_t variant, const std::string& name) {
    checkNewName(project, name);
    Variant copy = project.variants.at(variant);
    copy.name = name;
    project.variants.push_back(std::move(copy));
    return project.variants.size() - 1;
}

void renameVariant(Project& project, std::size_t variant, const std::string& name) {
    if (project.variants.at(variant).name != name) {
        checkNewName(project, name);
        project.variants[variant].name = name;
    }
}

void removeVariant(Project& project, std::size_t variant) {
    if (project.variants.size() == 1) {
        throw InputError("A project keeps at least one variant.");
    }
    if (variant == 0) {
        makeBase(project, 1);
        variant = 1;
    }
    project.variants.erase(project.variants.begin() + static_cast<std::ptrdiff_t>(variant));
}

} // namespace pipewright
