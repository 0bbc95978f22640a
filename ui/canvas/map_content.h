#pragma once

#include "jobs/live_analysis.h"

#include <QColor>
#include <QString>
#include <map>
#include <span>

// What a map shows, and how. These are plain values, which any thread may copy and paint.
namespace pipewright {

struct BurstStudy;
struct FireFlowStudy;

struct MapContent {
    std::shared_ptr<const Evaluation> evaluation;
    std::size_t loading = 0;
    /// A moment to show in place of the loading's state.
    std::shared_ptr<const HydraulicState> moment;
    /// What to draw, where there is no evaluation or it is of earlier inputs. Default: the evaluation's scenario.
    std::shared_ptr<const Scenario> scenario;
    /// Where a background image with a relative path is looked for.
    QString folder;
    /// Studies of the evaluation, or null.
    std::shared_ptr<const FireFlowStudy> fires;
    std::shared_ptr<const BurstStudy> bursts;
};

enum class NodeMeasure { None, Pressure, Head, Elevation, Demand, FireFlow };
enum class LinkMeasure { None, Diameter, Velocity, Flow, Gradient, Length, Work, BurstLoss };

QString measureName(NodeMeasure measure);
QString measureName(LinkMeasure measure);

/// The user's display options.
struct MapOptions {
    NodeMeasure nodeColour = NodeMeasure::Pressure;
    LinkMeasure linkColour = LinkMeasure::Diameter;
    NodeMeasure nodeLabel = NodeMeasure::Pressure;
    LinkMeasure linkLabel = LinkMeasure::Diameter;
    bool nodeIds = true;
    bool linkIds = false;
    bool widthByDiameter = true;
    bool arrows = true;
    bool marks = true; // On violations and on the limits that bind.
    bool notes = true;
    bool backdrop = true;
    bool legend = true;
    bool grid = false;
    bool operator==(const MapOptions&) const = default;

    bool showsFires() const { return nodeColour == NodeMeasure::FireFlow || nodeLabel == NodeMeasure::FireFlow; }
    bool showsBursts() const { return linkColour == LinkMeasure::BurstLoss || linkLabel == LinkMeasure::BurstLoss; }
};

/// Each takes the measures of `instead` in place of those that need the study.
MapOptions withoutFires(MapOptions options, const MapOptions& instead = {});
MapOptions withoutBursts(MapOptions options, const MapOptions& instead = {});

/// Classes of values, each with one colour. Values are in SI units.
struct ColourScale {
    /// Ascending. Where `exact`, each is a class of its own, as pipe sizes are; else they are the classes' borders.
    std::vector<double> values;
    bool exact = false;
    /// A name for each class, or none. Sizes go by the catalog's names if they all have one.
    std::vector<QString> names;
    bool operator==(const ColourScale&) const = default;
};

struct ColourScales {
    ColourScale nodes;
    ColourScale links;
    bool operator==(const ColourScales&) const = default;
};

/// Scales that cover every one of the maps, so that a colour means the same in each.
ColourScales colourScalesFor(std::span<const MapContent> maps, const MapOptions& options);

struct ElementStyle {
    QColor colour;    // Invalid takes the plain colour.
    double width = 0; // Of a link, in pixels. Zero keeps its usual width.
    bool dashed = false;
    QString label; // In place of its usual label, unless empty.
};

struct LegendEntry {
    QString text;
    ElementStyle style;
    ElementKind kind = ElementKind::Link;
};

/// Styles that take the place of the colour scales and their legend. Elements without one are drawn grey.
struct StyleOverrides {
    QString title;
    std::map<ElementRef, ElementStyle> elements;
    std::vector<LegendEntry> legend;
    /// Nodes and links that only this scenario has are drawn too, such as those that a variant has removed.
    std::shared_ptr<const Scenario> ghosts;
};

/// A band under links and a ring round nodes, which leave their own colours to be seen.
struct HighlightStyle {
    QColor colour;     // Best translucent, with an alpha of 127 at most.
    double margin = 4; // How far the band shows on each side of a link, in pixels.
    bool dashed = false;
};

/// Elements that stand out together, under one name in the legend.
struct Highlight {
    QString name;
    std::vector<ElementRef> elements;
    HighlightStyle style;
};

struct MapStyle {
    MapOptions options;
    std::optional<ColourScales> scales; // Default: fitted to the content.
    std::optional<StyleOverrides> overrides;
    std::vector<Highlight> highlights; // From the bottom up.
};

/// Which part of the map is seen.
struct MapView {
    Point centre;
    double pixelsPerUnit = 1;
    bool operator==(const MapView&) const = default;
};

} // namespace pipewright
