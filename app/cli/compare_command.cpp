#include "commands.h"
#include "comparison_output.h"
#include "console.h"
#include "editing/starter_catalogs.h"
#include "io/problem_log.h"
#include "project_files.h"

#include <algorithm>
#include <filesystem>
#include <fmt/core.h>

namespace pipewright::cli {
namespace {

/// A variant of one of the files.
struct FileVariant {
    std::string label;
    std::shared_ptr<const Project> project;
    std::size_t variant = 0;

    bool isCalled(const std::string& name) const { return name == label || name == project->variants[variant].name; }
};

/// With several files, a variant is labelled by its file's name, and by its own too where the file has several.
std::vector<FileVariant> openVariants(const std::vector<std::string>& files) {
    const auto stemOf = [](const std::string& file) { return std::filesystem::path(file).stem().string(); };
    std::vector<FileVariant> variants;
    for (const std::string& file : files) {
        const auto project = std::make_shared<const Project>(openInput(file, "").project);
        const std::string ofFile = std::ranges::count(files, stemOf(file), stemOf) > 1 ? file : stemOf(file);
        for (std::size_t variant = 0; variant < project->variants.size(); ++variant) {
            const std::string& own = project->variants[variant].name;
            const std::string ofBoth = project->variants.size() > 1 ? fmt::format("{}: {}", ofFile, own) : ofFile;
            variants.push_back({files.size() > 1 ? ofBoth : own, project, variant});
        }
    }
    return variants;
}

/// The positions of all that have this name. Throws an InputError that lists the labels if there are none.
std::vector<std::size_t> positionsCalled(const std::vector<FileVariant>& variants, const std::string& name) {
    std::vector<std::size_t> positions;
    std::string labels;
    for (std::size_t i = 0; i < variants.size(); ++i) {
        labels.append(i == 0 ? "" : ", ").append(inQuotes(variants[i].label));
        if (variants[i].isCalled(name)) {
            positions.push_back(i);
        }
    }
    if (positions.empty()) {
        throw InputError(fmt::format("There is no variant {} among {}.", inQuotes(name), labels));
    }
    return positions;
}

std::vector<FileVariant> chosenVariants(const CompareRequest& request) {
    const std::vector<FileVariant> all = openVariants(request.files);
    std::vector<FileVariant> chosen;
    for (const std::string& name : request.variants) {
        for (const std::size_t position : positionsCalled(all, name)) {
            chosen.push_back(all[position]);
        }
    }
    return request.variants.empty() ? all : chosen;
}

} // namespace

ExitCode runCompare(const CompareRequest& request) {
    const std::vector<FileVariant> variants = chosenVariants(request);
    Compared compared{.reference =
                          request.reference.empty() ? 0 : positionsCalled(variants, request.reference).front()};
    std::vector<Outcome> outcomes;
    for (const FileVariant& each : variants) {
        outcomes.emplace_back(outcomeOf(*each.project, each.variant)).name = each.label;
    }
    compared.table = compare(outcomes);
    ExitCode code = ExitCode::Done;
    for (const Outcome& outcome : outcomes) {
        compared.inputs.push_back(inputDifferences(*outcomes[compared.reference].scenario, *outcome.scenario));
        std::vector<Diagnostic> diagnostics = outcome.verification.diagnostics;
        if (outcome.isPriced() && usesPlaceholderPrices(outcome.scenario->brief)) {
            diagnostics.push_back({Severity::Warning, "Its costs use placeholder prices."});
        }
        printDiagnostics(diagnostics, outcome.name);
        if (!std::ranges::all_of(outcome.verification.loadings,
                                 [](const auto& loading) { return loading.state.has_value(); })) {
            code = ExitCode::NoSolution;
        }
    }
    print(request.json ? comparisonJson(compared) : comparisonSummary(compared));
    return code;
}

} // namespace pipewright::cli
