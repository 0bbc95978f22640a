#include "period/hour_loading.h"

#include "editing/brief_editing.h"
#include "hydraulics/diagnosis.h"
#include "period/time_text.h"
#include "widgets/number_text.h"

#include <QObject>

namespace pipewright {

std::string addLoadingAt(Scenario& scenario, Seconds time) {
    Loading& loading = addLoading(scenario.brief, QObject::tr("Hour %1").arg(toQt(elapsedText(time))).toStdString());
    loading.demandAt = {.hours = hoursOf(time)};
    return loading.name;
}

} // namespace pipewright
