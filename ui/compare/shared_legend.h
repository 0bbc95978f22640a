#pragma once

#include "canvas/painting/look.h"

#include <QWidget>

namespace pipewright {

class Canvas;

/// One legend beside several maps, which are too small to give up a corner each.
class SharedLegend : public QWidget {
public:
    /// The maps share their colour scales, and have no legends of their own.
    void explain(std::vector<const Canvas*> maps);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<LegendSection> sections() const;
    void fitWidth();

    std::vector<const Canvas*> maps_;
};

} // namespace pipewright
