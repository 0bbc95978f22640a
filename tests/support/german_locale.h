#pragma once

#include "support/catch.h"
#include "support/paths.h"

#include <clocale>
#include <cstdlib>

namespace pipewright::test {

/// Makes the process use a German locale, which is compiled for the purpose since few machines have it.
class GermanLocale {
public:
    GermanLocale() {
        const std::string command = "localedef -i de_DE -f ISO-8859-1 '" + (folder_ / "de_DE").string() + "'";
        REQUIRE(std::system(command.c_str()) == 0);
        setenv("LOCPATH", folder_.path().c_str(), 1);
        std::setlocale(LC_ALL, "de_DE");
        REQUIRE(std::string(std::localeconv()->decimal_point) == ",");
    }
    ~GermanLocale() {
        std::setlocale(LC_ALL, "C");
        unsetenv("LOCPATH");
    }
    GermanLocale(const GermanLocale&) = delete;
    GermanLocale& operator=(const GermanLocale&) = delete;

private:
    ScratchFolder folder_;
};

} // namespace pipewright::test
