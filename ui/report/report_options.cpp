#include "report/report_options.h"

#include <QLocale>
#include <QObject>

namespace pipewright {

QString sectionTitle(ReportSection section) {
    const QStringList titles{QObject::tr("Summary"),
                             QObject::tr("Design criteria"),
                             QObject::tr("Maps"),
                             QObject::tr("Bill of quantities"),
                             QObject::tr("Pumps, tanks and reservoirs"),
                             QObject::tr("Hydraulic performance"),
                             QObject::tr("Fire flow"),
                             QObject::tr("Bursts"),
                             QObject::tr("Cost against head"),
                             QObject::tr("Variants compared"),
                             QObject::tr("Schedules"),
                             QObject::tr("Method")};
    return titles.at(static_cast<int>(section));
}

Paper localPaper() {
    const QLocale::Territory territory = QLocale().territory();
    return territory == QLocale::UnitedStates || territory == QLocale::Canada || territory == QLocale::Mexico
               ? Paper::Letter
               : Paper::A4;
}

} // namespace pipewright
