#pragma once

#include "forms/setting_form.h"
#include "widgets/section.h"

namespace pipewright {

class ElementAccess;
class Workbench;

/// A part of the brief panel.
class BriefSection : public Section {
    Q_DECLARE_TR_FUNCTIONS(BriefSection)

public:
    using Section::Section;

    virtual void refresh() = 0;
};

BriefSection* makeSummarySection(Workbench& workbench, ElementAccess& access);
BriefSection* makeLimitsSection(Document& document);
/// `showCatalog` opens the catalog editor.
BriefSection* makePipesSection(Document& document, std::function<void(const std::string&)> showCatalog);
BriefSection* makeLoadingsSection(Document& document);
BriefSection* makePumpsAndLevelsSection(ElementAccess& access);
BriefSection* makeEconomicsSection(Document& document);
BriefSection* makeHydraulicsSection(Document& document);

/// Where a set of limits is kept. `find` gives null in a scenario that does not have the set.
struct LimitsPlace {
    std::function<const Limits*(const Scenario&)> find;
    std::function<Limits&(Scenario&)> at;
    bool inherits = false; // A blank takes the general limit.
};

/// The limit that was typed. "none" gives `lifted`, the infinity on the side that every value meets.
Limit limitIn(const PropertyValue& value, double lifted);

/// A row for each limit. Their keys start with `prefix`.
void addLimitSettings(SettingForm& form, const QString& prefix, const LimitsPlace& place);

} // namespace pipewright
