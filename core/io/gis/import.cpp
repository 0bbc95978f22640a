#include "io/gis/import.h"

#include "io/gis/import_run.h"

#include <algorithm>

namespace pipewright {

int Proposal::badRows() const {
    return static_cast<int>(std::ranges::count(problems, Severity::Error, &Diagnostic::severity));
}

Proposal proposeImport(const Project& project, std::size_t variant, const Records& records,
                       const ImportOptions& options, std::stop_token stop) {
    if (records.rows.empty()) {
        throw InputError("There are no rows under the headings.");
    }
    ImportRun run(project, variant, records, options, std::move(stop));
    if (options.target == ImportTarget::Nodes) {
        importNodes(run);
    } else if (options.target == ImportTarget::Pipes) {
        importPipes(run);
    } else {
        importPrices(run);
    }
    std::ranges::stable_sort(run.proposal().problems, {}, &Diagnostic::line);
    return std::move(run.proposal());
}

} // namespace pipewright
