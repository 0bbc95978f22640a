#include "compare/shared_legend.h"

#include "canvas/canvas.h"
#include "canvas/painting/layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void SharedLegend::explain(std::vector<const Canvas*> maps) {
    maps_ = std::move(maps);
    fitWidth();
    update();
}

// The scales of the first map, and the marks of all. Marks are the section that has no title.
std::vector<LegendSection> SharedLegend::sections() const {
    std::vector<LegendSection> shared;
    LegendSection marks;
    const auto isNew = [&](const LegendRow& row) {
        return std::ranges::count(marks.rows, row.text, &LegendRow::text) == 0;
    };
    for (const Canvas* map : maps_) {
        for (const LegendSection& section : map->look().legend) {
            if (section.title.isEmpty()) {
                std::ranges::copy_if(section.rows, std::back_inserter(marks.rows), isNew);
            } else if (map == maps_.front()) {
                shared.push_back(section);
            }
        }
    }
    if (!marks.rows.empty()) {
        shared.push_back(std::move(marks));
    }
    return shared;
}

void SharedLegend::fitWidth() {
    const QRectF box = legendBox(sections(), rect());
    setFixedWidth(box.isEmpty() ? 0 : qRound(box.width() + 2 * box.top()));
}

void SharedLegend::resizeEvent(QResizeEvent* /*event*/) {
    fitWidth();
}

void SharedLegend::paintEvent(QPaintEvent* /*event*/) {
    if (maps_.empty()) {
        return;
    }
    const MapTheme& theme = maps_.front()->theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), theme.paper);
    paintLegend(painter, sections(), rect(), theme);
}

} // namespace pipewright
