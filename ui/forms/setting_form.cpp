#include "forms/setting_form.h"

#include "document/document.h"

namespace pipewright {

void SettingForm::add(Setting setting) {
    FormRow* row = addRow(setting.key, setting.format.kind, setting.name, setting.help);
    row->onEntered = [this, setting](const PropertyValue& value) { enter(setting, value); };
    row->onReverted = [this, setting] {
        document_.edit(tr("Revert to the base"),
                       [&](Scenario& scenario) { setting.set(scenario, setting.get(document_.project().base)); });
    };
    rows_.emplace_back(std::move(setting), row);
}

void SettingForm::enter(const Setting& setting, const PropertyValue& value) {
    const QString undoText = tr("Change %1").arg(setting.name);
    const auto change = [&](Scenario& scenario) {
        if (!setting.condition || setting.condition(scenario)) {
            setting.set(scenario, value);
        }
    };
    if (setting.isForEveryVariant) {
        document_.editProject(undoText, [&](Project& project) { changeEveryVariant(project, change); });
    } else {
        document_.edit(undoText, change);
    }
}

void SettingForm::refresh() {
    const Scenario& scenario = *document_.snapshot();
    const Scenario& base = document_.project().base;
    for (const auto& [setting, row] : rows_) {
        if (setting.condition && !setting.condition(scenario)) {
            row->hide();
            continue;
        }
        RowContent content{.format = setting.format, .value = setting.get(scenario)};
        content.format.flowUnit = document_.flowUnit();
        if (setting.complete) {
            setting.complete(scenario, content);
        }
        if (document_.activeVariant() != 0 && (!setting.condition || setting.condition(base)) &&
            setting.get(base) != content.value) {
            content.baseNote = content.format.baseNote(setting.get(base));
        }
        row->show(std::move(content));
    }
}

} // namespace pipewright
