#include "brief/limit_fields.h"

#include "brief/brief_section.h"
#include "design/limits/limit.h"

#include <cmath>

namespace pipewright {

std::vector<LimitField> limitFields() {
    std::vector<LimitField> fields;
    const auto add = [&](const QString& key, const QString& name, const QString& help, Quantity quantity, Range range,
                         Limit Limits::*member) {
        fields.push_back({key,
                          name,
                          help,
                          {.quantity = quantity, .range = range, .mayBeBlank = true, .isLimit = true},
                          member,
                          key.startsWith("Min") ? -kUnlimited : kUnlimited});
    };
    const QString junctions = BriefSection::tr("At junctions.");
    const QString pipes = BriefSection::tr("In pipes that are laid.");
    add("MinPressure", BriefSection::tr("Min. pressure"), junctions, Quantity::Pressure, {}, &Limits::minPressure);
    add("MaxPressure", BriefSection::tr("Max. pressure"), junctions, Quantity::Pressure, kPositive,
        &Limits::maxPressure);
    add("MinElsewhere", BriefSection::tr("Min. elsewhere"),
        BriefSection::tr("The least pressure at junctions that draw no water."), Quantity::Pressure, {},
        &Limits::minPressureElsewhere);
    add("MinVelocity", BriefSection::tr("Min. velocity"), pipes, Quantity::Velocity, kNotNegative,
        &Limits::minVelocity);
    add("MaxVelocity", BriefSection::tr("Max. velocity"), pipes, Quantity::Velocity, kPositive, &Limits::maxVelocity);
    add("MinFlow", BriefSection::tr("Min. flow"), pipes, Quantity::Flow, kNotNegative, &Limits::minFlow);
    add("MaxGradient", BriefSection::tr("Max. gradient"), pipes, Quantity::Gradient, kPositive, &Limits::maxGradient);
    return fields;
}

Limit limitIn(const PropertyValue& value, double lifted) {
    const Limit limit = numberIn(value);
    return limit && std::isinf(*limit) ? lifted : limit;
}

} // namespace pipewright
