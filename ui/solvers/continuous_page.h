#pragma once

#include "charts/chart_page.h"

namespace pipewright {

/// Powell's continuous diameters beside the sizes that they were rounded to, with the cost of each.
class ContinuousPage : public ChartPage {
    Q_OBJECT

public:
    explicit ContinuousPage(Workbench& workbench);

private:
    void refresh() override;
};

} // namespace pipewright
