#pragma once

#include "brief/install.h"
#include "ui_support/panel_bench.h"

namespace pipewright::test {

struct BriefBench : PanelBench {
    explicit BriefBench(Scenario scenario = hamlet()) : PanelBench(std::move(scenario), installBrief) {}

    void awaitDesign() {
        REQUIRE(eventually([this] { return !designRunner().isRunning(); }));
        awaitVerdict();
    }

    void designAndWait() {
        designRunner().setSettings({.effort = Effort::Quick});
        designRunner().start();
        awaitDesign();
    }
};

} // namespace pipewright::test
