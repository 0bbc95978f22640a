#include "brief/brief_section.h"
#include "brief/limit_fields.h"
#include "design/limits/load_case.h"
#include "document/document.h"
#include "editing/economics.h"
#include "editing/roughness.h"
#include "widgets/number_text.h"

#include <algorithm>
#include <cmath>

// The sections that are no more than a form.
namespace pipewright {
namespace {

class FormSection : public BriefSection {
public:
    FormSection(const QString& title, Fold fold, Document& document, std::function<QString(const Scenario&)> summarise)
        : BriefSection(title, fold), document_(document), form_(new SettingForm(document)),
          summarise_(std::move(summarise)) {
        add(form_);
    }

    SettingForm& form() const { return *form_; }

    void refresh() override {
        form_->refresh();
        setSummary(summarise_(*document_.snapshot()));
    }

private:
    Document& document_;
    SettingForm* form_;
    std::function<QString(const Scenario&)> summarise_;
};

Setting limitSetting(const LimitField& field) {
    return {.key = "limit" + field.key,
            .name = field.name,
            .help = field.help,
            .format = field.format,
            .get = [field](const Scenario& scenario) { return numberOrBlank(scenario.brief.limits.*field.member); },
            .set =
                [field](Scenario& scenario, const PropertyValue& value) {
                    const Limit limit = limitIn(value, field.lifted);
                    scenario.brief.limits.*field.member = limit == field.lifted ? std::nullopt : limit;
                },
            .complete = [](const Scenario&,
                           RowContent& content) { content.placeholder = content.format.fieldText(kUnlimited); }};
}

bool onlyDemandsHaveLimits(const Scenario& scenario) {
    return scenario.brief.limits.demandNodesOnly.value_or(false);
}

Setting demandNodesSetting() {
    return {.key = "limitDemandNodesOnly",
            .name = BriefSection::tr("Only at demands"),
            .help = BriefSection::tr("The pressure limits hold only at junctions that draw water."),
            .format = {.kind = PropertyKind::Flag},
            .get = onlyDemandsHaveLimits,
            .set = [](Scenario& scenario, const PropertyValue& value) {
                scenario.brief.limits.demandNodesOnly = std::get<bool>(value) ? std::optional(true) : std::nullopt;
            }};
}

bool mayHaveExistingFailures(const Scenario& scenario) {
    return scenario.brief.excuseExistingFailures || std::ranges::any_of(scenario.network.links, [&](const Link& link) {
               const PipeAction action = scenario.brief.ruleFor(link.id).action;
               return link.type == LinkType::Pipe && (action == PipeAction::Keep || action == PipeAction::Upgrade);
           });
}

void addLimitSettings(SettingForm& form) {
    for (const LimitField& field : limitFields()) {
        Setting setting = limitSetting(field);
        if (field.member == &Limits::minPressureElsewhere) {
            form.add(demandNodesSetting());
            setting.condition = onlyDemandsHaveLimits;
        }
        form.add(std::move(setting));
    }
    form.add(storedSetting(
        {.key = "excuseExistingFailures",
         .name = BriefSection::tr("Excuse failures"),
         .help = BriefSection::tr("A junction has no pressure limit in a loading that it fails without the new pipes."),
         .format = {.kind = PropertyKind::Flag},
         .condition = mayHaveExistingFailures},
        [](auto& scenario) -> auto& { return scenario.brief.excuseExistingFailures; }));
}

/// A number of the economics, which is shown `scale` times as large.
Setting economicSetting(Setting setting, double Economics::*member, double scale = 1) {
    setting.condition = [](const Scenario& scenario) { return scenario.brief.economics.has_value(); };
    setting.get = [=](const Scenario& scenario) {
        return scenario.brief.economics.value_or(Economics{}).*member * scale;
    };
    setting.set = [=](Scenario& scenario, const PropertyValue& value) {
        Economics economics = scenario.brief.economics.value_or(Economics{});
        economics.*member = std::get<double>(value) / scale;
        setEconomics(scenario.brief, economics);
    };
    return setting;
}

void setAnnualCosting(Scenario& scenario, const PropertyValue& value) {
    if (!std::get<bool>(value)) {
        scenario.brief.economics.reset();
        return;
    }
    constexpr double kUsualTariff = 0.15;
    const EnergyOptions& energy = scenario.network.settings.energy;
    setEconomics(scenario.brief, {.tariffPerKwh = energy.pricePerKwh > 0 ? energy.pricePerKwh : kUsualTariff});
}

void addEconomicSettings(SettingForm& form) {
    form.add(economicSetting({.key = "tariff",
                              .name = BriefSection::tr("Tariff"),
                              .format = {.range = kNotNegative},
                              .complete =
                                  [](const Scenario& scenario, RowContent& content) {
                                      content.format.unit = toQt(scenario.brief.currency) + BriefSection::tr("/kWh");
                                  }},
                             &Economics::tariffPerKwh));
    form.add(economicSetting({.key = "efficiency",
                              .name = BriefSection::tr("Efficiency"),
                              .help = BriefSection::tr("Of pump and motor together."),
                              .format = {.range = {.low = 0, .high = 100, .excludesLow = true}, .unit = "%"}},
                             &Economics::efficiency, 100));
    form.add(economicSetting({.key = "hours",
                              .name = BriefSection::tr("Pumping"),
                              .help = BriefSection::tr("Hours a year at the duty point."),
                              .format = {.range = {0, 8784}, .unit = BriefSection::tr("h/year")}},
                             &Economics::hoursPerYear));
    form.add(economicSetting(
        {.key = "interest", .name = BriefSection::tr("Interest"), .format = {.range = {0, 100}, .unit = "%"}},
        &Economics::interestRate, 100));
    form.add(economicSetting({.key = "lifetime",
                              .name = BriefSection::tr("Lifetime"),
                              .format = {.range = {1, 1000}, .unit = BriefSection::tr("years")}},
                             &Economics::lifetimeYears));
    form.add(
        economicSetting({.key = "upkeep",
                         .name = BriefSection::tr("Upkeep"),
                         .help = BriefSection::tr("The share of the capital cost that maintenance takes each year."),
                         .format = {.range = {0, 100}, .unit = BriefSection::tr("%/year")}},
                        &Economics::upkeepRate, 100));
}

/// A choice among the enumerators of a setting, whose names are in their order.
template <class Enum>
Setting enumSetting(Setting setting, const QStringList& names, std::function<Enum(const Scenario&)> get,
                    std::function<void(Scenario&, Enum)> set) {
    setting.format.kind = PropertyKind::Choice;
    for (const QString& name : names) {
        setting.format.choices.push_back({std::to_string(setting.format.choices.size()), name});
    }
    setting.get = [get](const Scenario& scenario) { return std::to_string(static_cast<int>(get(scenario))); };
    setting.set = [set](Scenario& s, const PropertyValue& value) {
        set(s, static_cast<Enum>(std::stoi(std::get<std::string>(value))));
    };
    setting.isForEveryVariant = true;
    return setting;
}

QStringList formulaNames() {
    return {BriefSection::tr("Hazen-Williams"), BriefSection::tr("Darcy-Weisbach"), BriefSection::tr("Chézy-Manning")};
}

void addUnitSettings(SettingForm& form) {
    QStringList units;
    for (int i = 0; i <= static_cast<int>(FlowUnit::Cms); ++i) {
        const auto unit = static_cast<FlowUnit>(i);
        units += (isUsCustomary(unit) ? BriefSection::tr("%1 (US)") : BriefSection::tr("%1 (SI)"))
                     .arg(unitSymbol(Quantity::Flow, unit));
    }
    form.add(enumSetting<FlowUnit>(
        {.key = "flowUnit",
         .name = BriefSection::tr("Units"),
         .help = BriefSection::tr("The unit of flow, which brings metres or feet with it. Values are converted.")},
        units, [](const Scenario& scenario) { return scenario.network.settings.flowUnit; },
        [](Scenario& scenario, FlowUnit unit) { scenario.network.settings.flowUnit = unit; }));
    form.add(enumSetting<HeadLossFormula>(
        {.key = "formula",
         .name = BriefSection::tr("Head loss"),
         .help = BriefSection::tr(
             "Changing the formula converts each roughness, so that the loss at 1 m/s stays the same.")},
        formulaNames(), [](const Scenario& scenario) { return scenario.network.settings.hydraulics.formula; },
        changeFormula));
}

void addHydraulicSettings(SettingForm& form) {
    const auto add = [&](Setting setting, auto member) {
        form.add(storedSetting(
            std::move(setting), [member](auto& s) -> auto& { return s.network.settings.hydraulics.*member; }));
    };
    add({.key = "demandMultiplier",
         .name = BriefSection::tr("Demand factor"),
         .help = BriefSection::tr("Multiplies every demand, in every loading."),
         .format = {.range = kPositive}},
        &HydraulicOptions::demandMultiplier);
    add({.key = "defaultPattern",
         .name = BriefSection::tr("Default pattern"),
         .help = BriefSection::tr("For demands that have no pattern of their own."),
         .format = {.kind = PropertyKind::Choice},
         .complete =
             [](const Scenario& scenario, RowContent& content) {
                 content.format.choices = namedChoices(patternChoices(scenario));
                 // The default pattern need not exist, and is then as good as none.
                 if (!findById(scenario.network.patterns, std::get<std::string>(content.value))) {
                     content.format.choices.front().key = std::get<std::string>(content.value);
                 }
             }},
        &HydraulicOptions::defaultPattern);
    add({.key = "specificGravity", .name = BriefSection::tr("Specific gravity"), .format = {.range = kPositive}},
        &HydraulicOptions::specificGravity);
    add({.key = "viscosity",
         .name = BriefSection::tr("Viscosity"),
         .help = BriefSection::tr("Relative to water at 20 °C."),
         .format = {.range = kPositive},
         .condition =
             [](const Scenario& s) { return s.network.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach; }},
        &HydraulicOptions::relativeViscosity);
    add({.key = "emitterExponent", .name = BriefSection::tr("Emitter exponent"), .format = {.range = kPositive}},
        &HydraulicOptions::emitterExponent);
    add({.key = "pressureDriven",
         .name = BriefSection::tr("Pressure-driven"),
         .help = BriefSection::tr("Junctions that are short of pressure draw less than their demand."),
         .format = {.kind = PropertyKind::Flag}},
        &HydraulicOptions::pressureDriven);
    const auto isPressureDriven = [](const Scenario& s) { return s.network.settings.hydraulics.pressureDriven; };
    const ValueFormat pressure{.quantity = Quantity::Pressure, .range = kNotNegative};
    add({.key = "noDemandPressure",
         .name = BriefSection::tr("No demand at"),
         .format = pressure,
         .condition = isPressureDriven},
        &HydraulicOptions::minimumPressure);
    add({.key = "fullDemandPressure",
         .name = BriefSection::tr("Full demand at"),
         .format = pressure,
         .condition = isPressureDriven},
        &HydraulicOptions::requiredPressure);
    add({.key = "pressureExponent",
         .name = BriefSection::tr("Exponent"),
         .format = {.range = kPositive},
         .condition = isPressureDriven},
        &HydraulicOptions::pressureExponent);
}

} // namespace

BriefSection* makeLimitsSection(Document& document) {
    auto* section = new FormSection(BriefSection::tr("Limits"), Fold::Open, document, [](const Scenario& scenario) {
        const Limit least = scenario.brief.limits.minPressure;
        return least && std::isfinite(*least)
                   ? BriefSection::tr("at least %1")
                         .arg(quantityText(*least, Quantity::Pressure, scenario.network.settings.flowUnit))
                   : QString();
    });
    addLimitSettings(section->form());
    return section;
}

BriefSection* makeEconomicsSection(Document& document) {
    auto* section =
        new FormSection(BriefSection::tr("Economics"), Fold::Closed, document, [](const Scenario& scenario) {
            return scenario.brief.capitalFactor == 1 ? BriefSection::tr("capital cost")
                                                     : BriefSection::tr("yearly cost");
        });
    SettingForm& form = section->form();
    Setting currency = storedSetting(
        {.key = "currency", .name = BriefSection::tr("Currency"), .format = {.kind = PropertyKind::Text}},
        [](auto& scenario) -> auto& { return scenario.brief.currency; });
    currency.isForEveryVariant = true;
    form.add(currency);
    form.add({.key = "annualCosting",
              .name = BriefSection::tr("From tariff and interest"),
              .help = BriefSection::tr(
                  "Design for the least yearly cost of capital and energy, derived from these figures."),
              .format = {.kind = PropertyKind::Flag},
              .get = [](const Scenario& scenario) { return scenario.brief.economics.has_value(); },
              .set = setAnnualCosting});
    addEconomicSettings(form);
    form.add(storedSetting(
        {.key = "capitalFactor",
         .name = BriefSection::tr("Capital factor"),
         .help = BriefSection::tr("Total cost = factor × capital + energy. With 1, capital counts in full."),
         .format = {.range = kPositive},
         .complete =
             [](const Scenario& scenario, RowContent& content) {
                 if (scenario.brief.economics) {
                     content.lockedBecause = BriefSection::tr("It follows from interest, lifetime and upkeep.");
                 }
             }},
        [](auto& scenario) -> auto& { return scenario.brief.capitalFactor; }));
    return section;
}

BriefSection* makeHydraulicsSection(Document& document) {
    auto* section =
        new FormSection(BriefSection::tr("Units and hydraulics"), Fold::Closed, document, [](const Scenario& scenario) {
            return unitSymbol(Quantity::Flow, scenario.network.settings.flowUnit);
        });
    addUnitSettings(section->form());
    addHydraulicSettings(section->form());
    return section;
}

} // namespace pipewright
