#pragma once

#include "exchange/preview_dialog.h"

class QComboBox;

namespace pipewright {

struct RasterInfo;

/// Gives junctions the elevation that a raster has under them.
class ElevationDialog : public PreviewDialog {
    Q_DECLARE_TR_FUNCTIONS(ElevationDialog)

public:
    ElevationDialog(Document& document, const QString& file, const RasterInfo& raster, QWidget* parent);

private:
    void propose() override;

    QString file_;
    QComboBox* nodes_;
    QComboBox* unit_;
    QDoubleSpinBox* depth_;
};

} // namespace pipewright
