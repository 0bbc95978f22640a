#include "project_files.h"

#include "console.h"
#include "design/build.h"
#include "design/fitting.h"
#include "io/files.h"
#include "io/problem_log.h"
#include "io/text/text.h"

#include <fmt/core.h>

namespace pipewright::cli {
namespace {

bool hasExtension(const std::string& file, std::string_view extension) {
    return equalsIgnoringCase(std::filesystem::path(file).extension().string(), extension);
}

/// Leaves the scenario empty.
Input openChecked(const std::string& file, const std::string& variantName) {
    OpenedProject opened = openProject(file);
    Input input{.project = std::move(opened.project)};
    input.variant = variantName.empty() ? 0 : variantNamed(input.project, variantName);
    // The file's problems are those of the base. Another variant may mend them, and is checked when it is solved.
    if (!input.project.variants[input.variant].changes) {
        if (hasErrors(opened.diagnostics)) {
            throw InputError(std::move(opened.diagnostics));
        }
        printDiagnostics(opened.diagnostics);
    }
    return input;
}

Network builtNetwork(const Input& input) {
    const bool designed = input.project.variants[input.variant].result != nullptr;
    return designed ? build(input.scenario, storedDesign(input)).network : input.scenario.network;
}

} // namespace

Input openInput(const std::string& file, const std::string& variantName) {
    Input input = openChecked(file, variantName);
    input.scenario = resolve(input.project, input.variant);
    return input;
}

Network openBuiltNetwork(const std::string& file, const std::string& variantName) {
    Input input = openChecked(file, variantName);
    if (const Variant& variant = input.project.variants[input.variant]; !variant.changes && !variant.result) {
        return std::move(input.project.base.network);
    }
    input.scenario = resolve(input.project, input.variant);
    return builtNetwork(input);
}

void useBrief(Input& input, const std::string& file) {
    if (!file.empty()) {
        OpenedBrief opened = openBrief(file, input.scenario.network);
        printDiagnostics(opened.warnings);
        input.scenario.brief = std::move(opened.brief);
        setScenario(input.project, input.variant, input.scenario);
    }
}

Design storedDesign(const Input& input) {
    const Variant& variant = input.project.variants[input.variant];
    if (!variant.result) {
        return {};
    }
    const bool current = isDesignCurrent(variant, input.scenario);
    if (!current || !variant.result->usable()) {
        const char* state = current ? "does not meet the limits" : "is out of date, since its inputs have changed";
        printDiagnostics({{Severity::Warning, fmt::format("The design of {} {}.", inQuotes(variant.name), state)}});
    }
    return fitDesign(input.scenario, variant.result->design);
}

bool isInpName(const std::string& file) {
    return hasExtension(file, ".inp");
}

void checkOutput(const std::string& file) {
    if (file.empty()) {
        return;
    }
    if (!isInpName(file) && !hasExtension(file, ".pwn")) {
        ProblemLog(file).refuse(0, "The name of the output must end in .pwn for a project, or .inp for EPANET");
    }
    std::error_code ignored;
    if (!std::filesystem::is_directory(std::filesystem::absolute(file).parent_path(), ignored)) {
        ProblemLog(file).refuse(0, "The file cannot be saved: its folder does not exist");
    }
}

void saveOutput(const Input& input, const std::string& file) {
    if (isInpName(file)) {
        printDiagnostics(saveInp(builtNetwork(input), file));
    } else {
        saveProject(input.project, file);
    }
}

} // namespace pipewright::cli
