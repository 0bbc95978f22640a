#include "document/selection.h"
#include "editing/starter.h"
#include "io/files.h"
#include "model/forgetting.h"
#include "support/hamlet.h"
#include "ui_support/waiting.h"
#include "user.h"
#include "workbench/banner.h"

#include <QListWidget>
#include <QUndoStack>

namespace pipewright {
namespace {

using test::eventually;

struct Planner : test::User {
    Planner() { window.designRunner().setSettings({.effort = Effort::Quick}); }

    void openTown() {
        saveInp(test::hamlet().network, folder / "town.inp");
        drop(path("town.inp"));
        REQUIRE(eventually([&] { return !network().nodes.empty(); }));
    }

    std::vector<std::string> laidPipes() {
        REQUIRE(eventually([&] { return window.document().result() != nullptr; }));
        std::vector<std::string> ids;
        for (const auto& [id, pipe] : window.document().result()->design.pipes) {
            if (pipe.choice == PipeChoice::New) {
                ids.push_back(id);
            }
        }
        return ids;
    }

    /// What the status bar, the summary and the list of variants give.
    QStringList costsShown() {
        const QString listed = visible<QListWidget>("variantList")->item(0)->data(Qt::AccessibleTextRole).toString();
        return {textOf("statusCost").remove("Cost "), textOf("totalCost"),
                listed.section("The base", 0, 0).chopped(2).section(", ", -1)};
    }

    bool comesToCost(const QString& cost) {
        return eventually([&] {
            const QStringList shown = costsShown();
            REQUIRE(shown == QStringList(3, shown[0]));
            return shown[0] == cost;
        });
    }
};

TEST_CASE_METHOD(Planner, "Design asks what is new in an EPANET network, and without an answer changes nothing") {
    openTown();
    CHECK(window.document().brief() == starterBriefFor(network()));
    willPress("Cancel");
    press("F5");
    CHECK(sawEveryDialog());
    CHECK_FALSE(window.designRunner().isRunning());
    CHECK(window.document().undoStack().count() == 0);

    window.document().selection().set({{ElementKind::Link, "P3"}, {ElementKind::Node, "J1"}});
    willPress("The selected pipes");
    press("F5");
    CHECK(laidPipes() == std::vector<std::string>{"P3"});
}

TEST_CASE_METHOD(Planner, "All pipes of a network without a brief are designed from the starter one, until an edit") {
    window.document().reset({.base = {.network = test::hamlet().network}});
    willPress("All pipes");
    press("F5");
    CHECK(laidPipes().size() == 3);
    CHECK(window.document().brief().limits == starterBriefFor(network()).limits);
    CHECK(eventually([&] { return textOf("statusCost").contains("placeholder"); }));
    window.document().edit("Raise", [](Scenario& scenario) { scenario.network.nodes[0].elevation += 1; });
    CHECK(textOf("statusVerdict") == "Out of date");
    CHECK(eventually([&] { return window.canvas().accessibleDescription().contains("out of date"); }));
}

TEST_CASE_METHOD(Planner, "Pipes that are drawn or pasted onto a town are new, and the one that they split is not") {
    openTown();
    willPress("I will draw them");
    press("F5");
    window.canvas().setView({{200, 100}, 1});
    clickMap({200, 0});
    clickMap({200, 120});
    press("Esc, Esc");
    REQUIRE(network().links.size() == 5);
    const std::string drawn = network().links.back().id;
    press("F5");
    CHECK(laidPipes() == std::vector{drawn});

    window.document().selection().set({{ElementKind::Link, "P1"}});
    press("Ctrl+C, Ctrl+V");
    REQUIRE(network().links.size() == 6);
    const Brief& brief = window.document().brief();
    CHECK(brief.ruleFor(network().links.back().id) == brief.ruleFor(drawn));
    CHECK(brief.ruleFor("P1").action == PipeAction::Keep);
}

TEST_CASE_METHOD(Planner, "The banner and the status bar give a caution and the real lowest pressure") {
    window.document().reset({.base = test::hamletOverRidge()});
    press("F5");
    REQUIRE(eventually([&] { return visible("banner") != nullptr; }));
    CHECK(textOf("bannerText").contains("6,000. Meets the limits, with 1 caution."));
    CHECK(visible<Banner>("banner")->tone() == Tone::Warning);
    CHECK(textOf("statusVerdict") == "Meets the limits, with 1 caution");
    CHECK(textOf("statusPressure") == "Lowest pressure -1.0 m at J1");
}

TEST_CASE_METHOD(Planner, "The three places that show a cost agree at every moment") {
    window.document().reset({.base = test::hamlet()});
    press("F5");
    const std::size_t laid = laidPipes().size();
    REQUIRE(laid == 3);
    CHECK(comesToCost("7,000")); // All in size S leaves J2 under 20 m, so the shortest pipe is M.

    Design large = window.document().result()->design;
    large.pipes["P3"].segments[0].size = "XL";
    window.analysis().preview(large);
    CHECK(comesToCost("25,000"));
    window.analysis().preview(std::nullopt);
    CHECK(comesToCost("7,000"));

    window.document().edit("Delete", [](Scenario& scenario) { forgetElements(scenario, {"J10"}, {"P3"}); });
    CHECK(comesToCost("4,000"));

    window.document().edit("Too much", [](Scenario& scenario) { scenario.brief.limits.minPressure = 35; });
    press("F5");
    REQUIRE(eventually([&] { return textOf("statusVerdict") == "Breaks the limits"; }));
    CHECK(comesToCost(QLocale().toString(window.document().result()->cost.total, 'f', 0)));
}

} // namespace
} // namespace pipewright
