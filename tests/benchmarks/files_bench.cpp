// Times reading and writing, from and to memory. Each time is the least CPU time of several runs.

#include "io/epanet/inp_file.h"
#include "io/files.h"
#include "io/text/decoding.h"
#include "meters.h"
#include "support/paths.h"
#include "support/test_networks.h"

#include <fmt/core.h>

namespace pipewright::test {
namespace {

template <class Work> double leastMilliseconds(int runs, Work work) {
    return 1e3 * leastCpuSeconds(runs, work);
}

void benchFormats(const std::string& name, const std::string& inp, int runs) {
    const auto readInp = [&] { return networkFromInp(decodeText(inp, name).text, name).network; };
    const double inpIn = leastMilliseconds(runs, readInp);
    const Project project{.base = {readInp()}};
    std::string pwn;
    const double inpOut = leastMilliseconds(runs, [&] { networkToInp(project.base.network); });
    const double pwnOut = leastMilliseconds(runs, [&] { pwn = projectToText(project); });
    const double pwnIn = leastMilliseconds(runs, [&] { projectFromText(decodeText(pwn, name).text, name); });
    fmt::print("| {:<20} | {:>9.1f} | {:>10.1f} | {:>9.1f} | {:>10.1f} |\n", name, inpIn, inpOut, pwnIn, pwnOut);
}

} // namespace
} // namespace pipewright::test

int main() {
    using namespace pipewright;
    fmt::print("| Milliseconds         | Read .inp | Write .inp | Read .pwn | Write .pwn |\n");
    fmt::print("| --- | --- | --- | --- | --- |\n");
    if (const auto file = test::sharedFile("networks/snapshot/bwsn-network-2.inp")) {
        test::benchFormats("BWSN network 2", readBytes(*file), 7);
    }
    test::benchFormats("100,000-node grid", networkToInp(test::gridNetwork(317)).text, 1);
}
