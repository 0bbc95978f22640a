#include "ui_support/waiting.h"

#include <QTest>

namespace pipewright::test {

bool eventually(const std::function<bool()>& condition) {
    return QTest::qWaitFor(condition, 60000);
}

} // namespace pipewright::test
