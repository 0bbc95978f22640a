#include "fuzz_support.h"
#include "io/epanet/inp_file.h"
#include "io/files.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace pipewright;
    const auto read =
        fuzz::tryReading(data, size, [](const std::string& text) { return networkFromInp(text, "input"); });
    if (!read) {
        return 0;
    }
    const std::string exported = networkToInp(read->network).text;
    if (hasErrors(read->diagnostics)) {
        return 0;
    }
    const InpNetwork back = networkFromInp(exported, "export");
    fuzz::require(!hasErrors(back.diagnostics), InputError(back.diagnostics).what());
    fuzz::require(back.network.nodes.size() == read->network.nodes.size() &&
                      back.network.links.size() == read->network.links.size(),
                  "Export lost an element");
    const Project project{.base = {read->network}};
    fuzz::require(projectFromText(projectToText(project), "project").project.base == project.base,
                  "A project did not keep the network");
    return 0;
}
