#pragma once

namespace pipewright {

class SettingForm;

/// The times of the simulation, and the prices and efficiency that pumps take unless they have their own.
void addPeriodSettings(SettingForm& form);

} // namespace pipewright
