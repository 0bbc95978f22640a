#include "compare/shared_legend.h"

#include "canvas/canvas.h"
#include "canvas/map_layers.h"

#include <QPainter>
#include <algorithm>

namespace pipewright {

void SharedLegend::explain(std::vector<const Canvas*> maps) {
    maps_ = std::move(maps);
    style_ = maps_.front()->mapStyle();
    style_.options.legend = true;
    fitWidth();
    update();
}

// The scales of the first map, and the marks of all. Marks are the section that has no title.
MapLook SharedLegend::look() const {
    const auto isMarks = [](const LegendSection& section) { return section.title.isEmpty(); };
    LegendSection marks;
    for (const Canvas* map : maps_) {
        const MapLook own(map->mapScene(), style_, map->theme());
        const auto section = std::ranges::find_if(own.legend, isMarks);
        if (section != own.legend.end()) {
            std::ranges::copy_if(section->rows, std::back_inserter(marks.rows), [&](const LegendRow& row) {
                return std::ranges::count(marks.rows, row.text, &LegendRow::text) == 0;
            });
        }
    }
    MapLook shared(maps_.front()->mapScene(), style_, maps_.front()->theme());
    if (!marks.rows.empty()) {
        std::erase_if(shared.legend, isMarks);
        shared.legend.push_back(std::move(marks));
    }
    return shared;
}

void SharedLegend::fitWidth() {
    const QRectF box = maps_.empty() ? QRectF() : legendBox(look(), rect());
    setFixedWidth(box.isEmpty() ? 0 : qRound(box.width() + 2 * box.top()));
}

void SharedLegend::resizeEvent(QResizeEvent* /*event*/) {
    fitWidth();
}

void SharedLegend::paintEvent(QPaintEvent* /*event*/) {
    if (maps_.empty()) {
        return;
    }
    const MapLook shared = look();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), shared.theme.paper);
    paintLegend(painter, shared, rect());
}

} // namespace pipewright
