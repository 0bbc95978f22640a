#pragma once

#include "widgets/choice_box.h"

namespace pipewright {

inline QComboBox* namedChoice(const QString& objectName) {
    auto* box = new ChoiceBox;
    box->setObjectName(objectName);
    return box;
}

} // namespace pipewright
