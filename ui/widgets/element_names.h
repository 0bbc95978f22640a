#pragma once

#include "properties/properties.h"

#include <QString>

namespace pipewright {

QString typeName(ElementType type);
QString pluralTypeName(ElementType type);
/// Such as "Pump P1".
QString elementName(ElementType type, const std::string& id);

} // namespace pipewright
