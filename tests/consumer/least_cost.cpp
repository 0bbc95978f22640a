#include <cmath>
#include <iostream>
#include <pipewright/pipewright.h>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "Usage: least-cost NETWORK.inp BRIEF.json\n";
        return 2;
    }
    pipewright::Scenario scenario = pipewright::openProject(argv[1]).project.base;
    scenario.brief = pipewright::openBrief(argv[2], scenario.network).brief;
    const pipewright::DesignResult result = pipewright::design(scenario, {.effort = pipewright::Effort::Quick});
    std::cout << std::lround(result.cost.total) << '\n';
    return result.usable() ? 0 : 1;
}
