#include "fuzz_support.h"
#include "io/epanet/inp_file.h"
#include "io/files.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace pipewright;
    const auto opened =
        fuzz::tryReading(data, size, [](const std::string& text) { return projectFromText(text, "input"); });
    if (opened) {
        const std::string saved = projectToText(opened->project);
        fuzz::require(projectToText(projectFromText(saved, "saved").project) == saved, "A second save differs");
        networkToInp(opened->project.base.network);
    }
    return 0;
}
