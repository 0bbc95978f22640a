#include "widgets/element_names.h"

#include "widgets/number_text.h"

#include <QObject>

namespace pipewright {

QString typeName(ElementType type) {
    const QStringList names{QObject::tr("Junction"), QObject::tr("Reservoir"), QObject::tr("Tank"),
                            QObject::tr("Pipe"),     QObject::tr("Pump"),      QObject::tr("Valve")};
    return names.at(static_cast<int>(type));
}

QString elementName(ElementType type, const std::string& id) {
    return typeName(type) + ' ' + toQt(id);
}

QString pluralTypeName(ElementType type) {
    const QStringList names{QObject::tr("Junctions"), QObject::tr("Reservoirs"), QObject::tr("Tanks"),
                            QObject::tr("Pipes"),     QObject::tr("Pumps"),      QObject::tr("Valves")};
    return names.at(static_cast<int>(type));
}

} // namespace pipewright
