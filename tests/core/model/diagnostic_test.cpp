#include "model/diagnostic.h"
#include "support/catch.h"

using namespace pipewright;

TEST_CASE("An input error names the file, line and cause of every error, and leaves warnings out") {
    const std::vector<Diagnostic> found{{.message = "no length", .file = "a.inp", .line = 7},
                                        {.severity = Severity::Warning, .message = "unused curve"},
                                        {.message = "no source"}};
    CHECK_THROWS_WITH(throwIfErrors(found), "a.inp:7: no length\nno source");
    CHECK_NOTHROW(throwIfErrors({found[1]}));
}
