#include "solvers/continuous_page.h"

#include "charts/chart_view.h"
#include "design/build.h"
#include "design/fitting.h"
#include "document/document.h"
#include "widgets/number_text.h"
#include "workbench/workbench.h"

namespace pipewright {
namespace {

Chart continuousChart(const Scenario& scenario, const DesignResult& result) {
    const Network& network = scenario.network;
    std::vector<double> laid(network.links.size());
    for (const LaidPipe& pipe : build(scenario, fitDesign(scenario, result.design)).laid) {
        laid[pipe.pipe] = pipe.size.diameter;
    }
    Chart chart{.title = ContinuousPage::tr("Continuous optimum"),
                .x = {.title = ContinuousPage::tr("Pipe")},
                .y = quantityAxis(ContinuousPage::tr("Diameter"), Quantity::Diameter, network.settings.flowUnit),
                .series = {{ContinuousPage::tr("Continuous optimum"), SeriesStyle::Bar},
                           {ContinuousPage::tr("Rounded and repaired"), SeriesStyle::Bar}}};
    for (std::size_t k = 0; k < network.links.size(); ++k) {
        const std::string& id = network.links[k].id;
        if (const auto bore = result.continuous->diameters.find(id); bore != result.continuous->diameters.end()) {
            const auto place = static_cast<double>(chart.x.categories.size());
            chart.x.categories.push_back(toQt(id));
            chart.series[0].points.push_back({place, bore->second, ElementRef{ElementKind::Link, id}});
            chart.series[1].points.push_back({place, laid[k], ElementRef{ElementKind::Link, id}});
        }
    }
    return chart;
}

} // namespace

ContinuousPage::ContinuousPage(Workbench& workbench) : ChartPage(workbench, "continuousChart") {
    connect(&workbench.document(), &Document::changed, this, &ChartPage::invalidate);
}

void ContinuousPage::refresh() {
    const Document& document = workbench().document();
    const std::shared_ptr<const DesignResult> result = document.result();
    QString missing;
    if (!result || result->method != Method::Powell) {
        missing = tr("Design with Powell's method to see its continuous diameters beside the sizes that it buys.");
    } else if (document.isOutOfDate(document.activeVariant())) {
        missing = tr("The design is out of date. Press F5 to design again.");
    } else if (!result->continuous) {
        missing = tr("The search ended before its continuous diameters met the limits.");
    }
    if (!missing.isEmpty()) {
        setNote({});
        showWhenMade([missing] { return Chart{.emptyText = missing}; });
        return;
    }
    const std::string& currency = document.brief().currency;
    setNote(tr("Continuous optimum:\n%1\n\nRounded and repaired:\n%2")
                .arg(costText(result->continuous->cost, currency), costText(result->cost.total, currency)));
    showWhenMade([scenario = document.snapshot(), result] { return continuousChart(*scenario, *result); });
}

} // namespace pipewright
