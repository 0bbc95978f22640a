#include "period/time_text.h"

#include "hydraulics/diagnosis.h"
#include "widgets/number_text.h"

#include <QObject>
#include <QRegularExpression>
#include <cmath>

namespace pipewright {

QString momentText(Seconds time, const Times& times) {
    const Seconds clock = times.startClockTime % kSecondsPerDay + time;
    QString elapsed = toQt(elapsedText(time));
    if (clock == time && clock <= kSecondsPerDay) {
        return elapsed;
    }
    return QObject::tr("%1 (day %2, %3)")
        .arg(elapsed, QString::number(clock / kSecondsPerDay + 1), toQt(elapsedText(clock % kSecondsPerDay)));
}

std::optional<Seconds> parseElapsed(const QString& text) {
    static const QRegularExpression clock(R"(^\s*(\d{1,7}):([0-5]?\d)(?::([0-5]?\d))?\s*$)");
    if (const QRegularExpressionMatch match = clock.match(text); match.hasMatch()) {
        return kSecondsPerHour * match.captured(1).toLongLong() + 60 * match.captured(2).toLongLong() +
               match.captured(3).toLongLong();
    }
    const double hours = parseQuantity(text, Quantity::Number, FlowUnit::Lps).value_or(-1);
    return hours >= 0 && hours < 1e7 ? std::optional<Seconds>(std::llround(hours * kSecondsPerHour)) : std::nullopt;
}

} // namespace pipewright
