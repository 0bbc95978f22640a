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

BriefSection* makeSummarySection(Workbench& workbench);
BriefSection* makeLimitsSection(Document& document);
/// `showCatalog` opens the catalog editor.
BriefSection* makePipesSection(Document& document, std::function<void(const std::string&)> showCatalog);
/// `showTable` opens the table of loadings.
BriefSection* makeLoadingsSection(Document& document, std::function<void()> showTable);
BriefSection* makePumpsAndLevelsSection(ElementAccess& access);
BriefSection* makeEconomicsSection(Document& document);
BriefSection* makeHydraulicsSection(Document& document);

} // namespace pipewright
