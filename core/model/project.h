#pragma once

#include "model/design.h"
#include "model/scenario.h"

#include <functional>
#include <memory>

// The model is what the user has said, as plain values that copy and compare. A network and its brief make a scenario,
// and a project is a base scenario with variants, each stored as an Edit of the base and with its own design. Nothing
// here solves anything or touches a file.
namespace pipewright {

struct Edit;

struct ProjectInfo {
    std::string title;
    std::string client;
    std::string author;
    std::string description;
    std::string logoFile;
    bool operator==(const ProjectInfo&) const = default;
};

/// Changes and design are shared and immutable, so that copying a variant for undo or a worker is cheap.
struct Variant {
    std::string name;
    std::shared_ptr<const Edit> changes;        // Null for none.
    std::shared_ptr<const DesignResult> result; // Null until designed.
    std::uint64_t designedInputs = 0;           // The fingerprint of the scenario that `result` answers.
};

/// The first variant is the base, and has no changes.
struct Project {
    ProjectInfo info;
    Scenario base;
    std::vector<Variant> variants{{.name = "Base"}};
};

/// The base with the variant's changes laid over it.
Scenario resolve(const Project& project, std::size_t variant);

/// Makes the variant resolve to `scenario`. A new base reaches every variant where it has no change of its own.
void setScenario(Project& project, std::size_t variant, Scenario scenario);

/// Applies one change, such as a rename, to the base and to each variant.
void changeEveryVariant(Project& project, const std::function<void(Scenario&)>& change);

/// Moves a variant to the front and restates the others as changes from it. What each resolves to is unchanged.
void makeBase(Project& project, std::size_t variant);

/// Throws an InputError that lists the variants if none has this name.
std::size_t variantNamed(const Project& project, std::string_view name);

/// A hash of all that a design depends on. Drawing, labels and display units are left out. Files store it.
std::uint64_t fingerprint(const Scenario& scenario);

/// Whether the variant has a design that answers `inputs`, which are what it now resolves to.
bool isDesignCurrent(const Variant& variant, const Scenario& inputs);

/// Stores a result as the answer to `inputs`.
void setResult(Variant& variant, DesignResult result, const Scenario& inputs);

} // namespace pipewright
