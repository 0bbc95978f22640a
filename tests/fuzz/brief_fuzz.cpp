#include "fuzz_support.h"
#include "io/epanet/inp_file.h"
#include "io/json/brief.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace pipewright;
    static const Network kNetwork = networkFromInp(readText(FUZZ_NETWORK).text, "network").network;
    const auto read = [](const std::string& text) { return briefFromText(text, "input", kNetwork); };
    if (const auto brief = fuzz::tryReading(data, size, read)) {
        fuzz::require(read(jsonText(briefJson(*brief))) == *brief, "Saving changed the brief");
    }
    return 0;
}
