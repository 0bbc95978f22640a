#include "period/period_settings.h"

#include "forms/setting_form.h"
#include "hydraulics/diagnosis.h"
#include "period/time_text.h"
#include "widgets/number_text.h"
#include "widgets/refusal.h"

namespace pipewright {
namespace {

enum class TimeKind { Span, Step, OfDay };

/// `blankMeans` says what zero, which is then shown as a blank, stands for.
Setting timeSetting(Setting setting, Seconds Times::*member, TimeKind kind, const QString& blankMeans = {}) {
    const bool mayBeBlank = !blankMeans.isEmpty();
    setting.format = {.kind = PropertyKind::Text, .unit = QObject::tr("h:mm")};
    setting.get = [=](const Scenario& scenario) -> PropertyValue {
        const Seconds time = scenario.network.settings.times.*member;
        return time == 0 && mayBeBlank ? std::string() : elapsedText(time);
    };
    setting.set = [=](Scenario& scenario, const PropertyValue& value) {
        const QString text = toQt(std::get<std::string>(value));
        const std::optional<Seconds> time = text.isEmpty() && mayBeBlank ? 0 : parseElapsed(text);
        if (!time) {
            refuse(QObject::tr("Type hours, or a time such as 1:30."));
        }
        if (*time == 0 && kind == TimeKind::Step && !mayBeBlank) {
            refuse(QObject::tr("A step must be at least a second long."));
        }
        if (kind == TimeKind::OfDay && *time >= kSecondsPerDay) {
            refuse(QObject::tr("Type a time of day before 24:00."));
        }
        scenario.network.settings.times.*member = *time;
    };
    setting.complete = [blankMeans](const Scenario&, RowContent& content) { content.placeholder = blankMeans; };
    return setting;
}

void addTimeSettings(SettingForm& form) {
    form.add(timeSetting({.key = "duration", .name = QObject::tr("Duration")}, &Times::duration, TimeKind::Span,
                         QObject::tr("A day")));
    form.add(timeSetting({.key = "hydraulicStep",
                          .name = QObject::tr("Hydraulic step"),
                          .help = QObject::tr("The longest time between two solves. Controls and tanks add more.")},
                         &Times::hydraulicStep, TimeKind::Step));
    form.add(timeSetting({.key = "reportStep",
                          .name = QObject::tr("Report step"),
                          .help = QObject::tr("The time between the moments of the slider and the charts.")},
                         &Times::reportStep, TimeKind::Step));
    form.add(timeSetting({.key = "patternStep",
                          .name = QObject::tr("Pattern step"),
                          .help = QObject::tr("How long each factor of a pattern lasts.")},
                         &Times::patternStep, TimeKind::Step));
    form.add(timeSetting({.key = "patternStart",
                          .name = QObject::tr("Pattern start"),
                          .help = QObject::tr("How far into the patterns the period begins.")},
                         &Times::patternStart, TimeKind::Span));
    form.add(timeSetting({.key = "startClockTime",
                          .name = QObject::tr("Clock at the start"),
                          .help = QObject::tr("For controls and rules that go by the time of day.")},
                         &Times::startClockTime, TimeKind::OfDay));
    form.add(timeSetting({.key = "ruleStep",
                          .name = QObject::tr("Rule step"),
                          .help = QObject::tr("How often rules are checked. Blank is a tenth of the hydraulic step.")},
                         &Times::ruleStep, TimeKind::Step, QObject::tr("Automatic")));
}

void addEnergySettings(SettingForm& form) {
    const auto add = [&](Setting setting, auto member) {
        form.add(storedSetting(
            std::move(setting), [member](auto& s) -> auto& { return s.network.settings.energy.*member; }));
    };
    add({.key = "pumpEfficiency",
         .name = QObject::tr("Pump efficiency"),
         .help = QObject::tr("For pumps that have no efficiency curve."),
         .format = {.range = {.low = 1, .high = 100}, .unit = "%"}},
        &EnergyOptions::efficiencyPercent);
    add({.key = "energyPrice",
         .name = QObject::tr("Energy price"),
         .help = QObject::tr("For pumps that have no price of their own."),
         .format = {.range = kNotNegative, .unit = QObject::tr("/kWh")}},
        &EnergyOptions::pricePerKwh);
    add({.key = "pricePattern",
         .name = QObject::tr("Price pattern"),
         .format = {.kind = PropertyKind::Choice},
         .complete = [](const Scenario& scenario,
                        RowContent& content) { content.format.choices = namedChoices(patternChoices(scenario)); }},
        &EnergyOptions::pricePattern);
    add({.key = "demandCharge",
         .name = QObject::tr("Demand charge"),
         .help = QObject::tr("For each kilowatt of the pumps' joint peak."),
         .format = {.range = kNotNegative, .unit = QObject::tr("/kW")}},
        &EnergyOptions::demandChargePerKw);
}

} // namespace

void addPeriodSettings(SettingForm& form) {
    addTimeSettings(form);
    addEnergySettings(form);
}

} // namespace pipewright
