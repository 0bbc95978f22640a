#pragma once

#include "canvas/painting/drawn_network.h"
#include "canvas/painting/frame.h"
#include "canvas/painting/symbols.h"

#include <QCoreApplication>
#include <QStringList>

namespace pipewright {

/// How much wider than its pipe the band under new work is, in pixels.
constexpr double kBandWidth = 9;

struct LinePen {
    QRgb colour = 0;
    double width = 0;
    bool dashed = false;
    auto operator<=>(const LinePen&) const = default;
};

struct LegendRow {
    QString text;
    LinePen pen;
    std::optional<Symbol> symbol; // Drawn in the pen's colour, in place of a line.
};

struct LegendSection {
    QString title;
    std::vector<LegendRow> rows;
    QStringList notes; // Under the title.
};

/// A network with its style worked out. Elements share a few pens and fills, so that they can be painted in batches.
class MapLook {
    Q_DECLARE_TR_FUNCTIONS(Map)

public:
    /// The network and the style must outlive it.
    MapLook(const DrawnNetwork& shown, const MapStyle& chosen, const MapTheme& colours);

    Crowding crowding(const MapFrame& frame) const;
    const ElementStyle* overrideOf(ElementKind kind, const std::string& id) const;
    LimitMark shownMark(LimitMark mark) const;
    /// Whether anything on the map depends on the fire or burst that the results are of.
    bool showsCase() const;
    /// Empty if the options hide it.
    std::span<const LegendSection> shownLegend() const {
        return {legend.data(), style.options.legend ? legend.size() : 0};
    }

    const DrawnNetwork& drawn;
    const MapStyle& style;
    const MapTheme& theme;
    std::vector<LinePen> pens;
    std::vector<std::size_t> penOfPiece;
    std::vector<QRgb> fills;
    std::vector<std::size_t> fillOfNode;
    std::vector<LegendSection> legend;
    bool bandsNewWork = false;

private:
    LinePen penFor(const DrawnPiece& piece) const;
    QColor fillFor(const DrawnNode& node) const;
    LegendSection nodeSection() const;
    LegendSection linkSection() const;
    LegendSection workSection() const;
    QString loadingNote(std::size_t loading) const;
    QStringList burstMinimumNotes(const BurstStudy& study) const;
    void explainOverrides(const StyleOverrides& overrides);
    void explainMarks();

    ColourScales scales_;
    std::vector<QColor> nodeColours_; // By class.
    std::vector<QColor> linkColours_;
};

Symbol symbolOf(NodeType type);
/// Of a pump or valve.
Symbol symbolOf(LinkType type);

} // namespace pipewright
