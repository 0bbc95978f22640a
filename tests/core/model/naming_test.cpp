#include "model/naming.h"
#include "support/catch.h"

using namespace pipewright;

TEST_CASE("A long list of IDs is cut short") {
    CHECK(listOfIds(std::vector<ElementRef>(3, {ElementKind::Node, "J"})) == "J, J and J");
    CHECK(listOfIds(std::vector<ElementRef>(10, {ElementKind::Node, "J"})) == "J, J, J, J, J, J, J, J and 2 more");
}

TEST_CASE("A name or ID that is taken gets the first free number") {
    const IsTaken isTaken = [](const std::string& name) { return name == "A" || name == "A 2"; };
    CHECK(unusedName("B", isTaken) == "B");
    CHECK(unusedName("A", isTaken) == "A 3");
    CHECK(unusedId("A", isTaken) == "A_2");
}
