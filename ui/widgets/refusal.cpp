#include "widgets/refusal.h"

#include "model/diagnostic.h"

namespace pipewright {

void refuse(const QString& message) {
    throw InputError(message.toStdString());
}

QString refusalOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace pipewright
