#pragma once

#include "forms/form.h"

namespace pipewright {

class Document;

/// One value of the brief, or of the network's settings.
struct Setting {
    QString key;
    QString name;
    QString help;
    ValueFormat format; // Before the project's units and the choices.
    std::function<PropertyValue(const Scenario&)> get;
    std::function<void(Scenario&, const PropertyValue&)> set;
    // Each of these may be empty.
    std::function<bool(const Scenario&)> condition;
    std::function<void(const Scenario&, RowContent&)> complete; // Adds what depends on the project, such as choices.
    bool isForEveryVariant = false;
};

/// Completes a setting that is one stored value. `at(scenario)` returns a reference to that value.
template <class At> Setting storedSetting(Setting setting, At at) {
    using Value = std::remove_cvref_t<std::invoke_result_t<At, const Scenario&>>;
    setting.get = [at](const Scenario& scenario) { return at(scenario); };
    setting.set = [at](Scenario& scenario, const PropertyValue& value) { at(scenario) = std::get<Value>(value); };
    return setting;
}

/// Settings of the active variant. Each entry is an undo step, and what differs from the base can be reverted.
class SettingForm : public Form {
    Q_DECLARE_TR_FUNCTIONS(SettingForm)

public:
    explicit SettingForm(Document& document) : document_(document) {}

    void add(Setting setting);
    void refresh();

private:
    void enter(const Setting& setting, const PropertyValue& value);

    Document& document_;
    std::vector<std::pair<Setting, FormRow*>> rows_;
};

} // namespace pipewright
