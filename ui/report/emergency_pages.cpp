#include "report/report_writer.h"

#include "compare/variant_maps.h"
#include "design/limits/load_case.h"
#include "design/limits/loading_text.h"
#include "hydraulics/suction.h"
#include "model/naming.h"
#include "widgets/number_text.h"

#include <algorithm>

namespace pipewright {
namespace {

/// Such as "“Max day” (Base demand × 1.8, 84 L/s in all; tanks low)", without the loading's own fires or bursts.
QString studiedLoading(const Scenario& scenario, std::size_t position) {
    Loading loading = loadingsOf(scenario.brief).at(position);
    loading.fireAtEach.reset();
    loading.burstInEach.reset();
    const QString words = toQt(loadingText(scenario.network, loading));
    return scenario.brief.loadings.empty() ? QObject::tr("Loading: %1.").arg(words)
                                           : QObject::tr("Loading “%1”: %2.").arg(toQt(loading.name), words);
}

} // namespace

QString ReportWriter::fireSummary() const {
    const std::optional<FireFlowStudy>& study = content_.findings.fires;
    if (!study || study->junctions.empty()) {
        return {};
    }
    const std::vector<AvailableFireFlow>& fires = study->junctions;
    const auto required = std::ranges::count_if(fires, [](const auto& fire) { return fire.required.has_value(); });
    const std::vector<int> suction = suctionJunctions(network_);
    const auto rank = [&](const AvailableFireFlow& fire) {
        return std::tuple(!fire.required, std::ranges::binary_search(suction, fire.junction), fire.flow);
    };
    const AvailableFireFlow& least = *std::ranges::min_element(fires, {}, rank);
    const QString place = toQt(network_.nodes[least.junction].id);
    const QString flow = quantity(least.flow.value_or(0), Quantity::Flow);
    const QString minimum = given(study->minPressure, Quantity::Pressure);
    if (!least.flow) {
        return tr("The network cannot be solved with a fire at %1.").arg(place);
    }
    if (required == 0) {
        return inLoading(tr("The least fire flow available at %1 is %2, at %3").arg(minimum, flow, place),
                         study->loading) +
               '.';
    }
    const auto failing = std::ranges::count_if(fires, &AvailableFireFlow::fallsShort);
    const QString wanted = given(least.required.value_or(0), Quantity::Flow);
    const QString standing = failing == 0
                                 ? tr("The fire flow of %1 is available wherever it is required.").arg(wanted)
                                 : tr("The fire flow of %1 is not available at %2 of the %L3 where it is required.")
                                       .arg(wanted, counted(failing, tr("junction"), tr("junctions")))
                                       .arg(required);
    return standing + ' ' + tr("Of those junctions %2 has the least, %1, keeping %3.").arg(flow, place, minimum);
}

QString ReportWriter::burstSummary() const {
    const std::optional<BurstStudy>& study = content_.findings.bursts;
    if (!study || study->pipes.empty()) {
        return {};
    }
    return tr("%1: %2").arg(inLoading(tr("Worst burst"), study->loading),
                            toQt(worstBurstText(*study, verification_.built)));
}

MapContent ReportWriter::studyMap() const {
    MapContent map = mapOf(outcome_, {});
    if (const auto& fires = content_.findings.fires) {
        map.fires = std::make_shared<const FireFlowStudy>(*fires);
    }
    if (const auto& bursts = content_.findings.bursts) {
        map.bursts = std::make_shared<const BurstStudy>(*bursts);
    }
    return map;
}

void ReportWriter::writeCaseTable(const QString& title, const ScheduleTable& schedule, std::size_t all,
                                  const QString& flagged) {
    PrintTable table = tableOf(schedule);
    table.points = 8;
    table.continued = tr("%1, continued").arg(title);
    table.dropEmptyColumns();
    printTable(pages_, table);
    QStringList notes;
    if (table.rows.size() < all) {
        notes << tr("These are the %L1 of %L2 that matter most. The exported schedules have them all.")
                     .arg(table.rows.size())
                     .arg(all);
    }
    if (std::ranges::any_of(table.rows, &PrintRow::flagged)) {
        notes << flagged;
    }
    if (!notes.isEmpty()) {
        pages_.paragraph(notes.join(' '), type::kNote);
    }
}

void ReportWriter::writeFires() {
    const std::optional<FireFlowStudy>& study = content_.findings.fires;
    if (!study || study->junctions.empty()) {
        return;
    }
    pages_.paragraph(
        tr("The available fire flow is the most that a junction can give on top of the demand, while every "
           "junction that has a limit in a fire keeps %1.")
                .arg(given(study->minPressure, Quantity::Pressure)) +
            ' ' + studiedLoading(*outcome_.scenario, study->loading) + ' ' + fireSummary(),
        type::kBody, 80 * kPt);
    if (!study->passedOver.empty()) {
        std::vector<ElementRef> junctions;
        for (const int junction : study->passedOver) {
            junctions.push_back({ElementKind::Node, network_.nodes[junction].id});
        }
        pages_.paragraph(tr("Passed over, as they draw no water and are below that pressure before any fire: %1.")
                             .arg(toQt(listOfIds(junctions))));
    }
    writeCaseTable(tr("Fire flow"), fireFlowSchedule(outcome_, *study, listing()), study->junctions.size(),
                   tr("A line marked ! falls short of the required flow."));
    const bool labelled = isSketch(network_);
    writeMap(tr("Available fire flow."), studyMap(),
             {{.nodeColour = NodeMeasure::FireFlow,
               .linkColour = LinkMeasure::None,
               .nodeLabel = labelled ? NodeMeasure::FireFlow : NodeMeasure::None,
               .linkLabel = LinkMeasure::None,
               .nodeIds = labelled,
               .arrows = false,
               .marks = false,
               .backdrop = false}},
             400 * kPt);
}

void ReportWriter::writeBursts() {
    const std::optional<BurstStudy>& study = content_.findings.bursts;
    if (!study || study->pipes.empty()) {
        return;
    }
    pages_.paragraph(tr("Each pipe is closed in turn. Demand is short where it is cut off, or below its minimum "
                        "pressure.") +
                         ' ' + studiedLoading(*outcome_.scenario, study->loading) + ' ' +
                         toQt(worstBurstText(*study, verification_.built)),
                     type::kBody, 80 * kPt);
    for (std::size_t loading = 0; loading < verification_.loadings.size(); ++loading) {
        const std::vector<Isolation>& isolations = verification_.loadings[loading].isolations;
        if (isolations.empty()) {
            continue;
        }
        const Isolation& most = *std::ranges::max_element(
            isolations, {}, [](const Isolation& each) { return std::pair(each.demand, each.junctions); });
        const QString count = counted(isolations.size(), tr("burst cuts"), tr("bursts cut"));
        pages_.paragraph(inLoading(tr("%1 junctions off").arg(count), loading) +
                         tr(". Those have no limits meanwhile. The most is %1 and %2, with %3.")
                             .arg(counted(most.junctions, tr("junction"), tr("junctions")),
                                  quantity(most.demand, Quantity::Flow),
                                  toQt(incidentText(verification_.built, most.incident))));
    }
    writeCaseTable(tr("Bursts"), burstSchedule(outcome_, *study, listing()), study->pipes.size(),
                   tr("A line marked ! breaks a limit."));
    if (study->worst() != nullptr && !isSketch(network_)) {
        writeMap(tr("The demand that each pipe’s burst leaves short."), studyMap(),
                 {{.nodeColour = NodeMeasure::None,
                   .linkColour = LinkMeasure::BurstLoss,
                   .nodeLabel = NodeMeasure::None,
                   .linkLabel = LinkMeasure::None,
                   .nodeIds = false,
                   .arrows = false,
                   .marks = false,
                   .backdrop = false}},
                 400 * kPt);
    }
}

} // namespace pipewright
