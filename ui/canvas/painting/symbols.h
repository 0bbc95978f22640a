#pragma once

#include "canvas/painting/theme.h"

#include <QPointF>
#include <span>

class QPainter;

namespace pipewright {

enum class Symbol { Junction, Reservoir, Tank, Pump, Valve, CheckValve, Joint, Arrow, Violation, Binding, Fire, Burst };

/// How far a symbol of full size reaches from its centre, in pixels.
double symbolRadius(Symbol symbol);

/// Symbols and widths keep their size on screen, but for a view so wide that they would bury the network.
struct Crowding {
    double scale = 1; // Of junctions and widths: from 1 down to a quarter.

    /// What is rare or matters most shrinks least.
    double sizeOf(Symbol symbol) const;
    /// Few labels will fit.
    bool isTight() const { return scale <= 0.6; }
    /// Junctions run together.
    bool isPacked() const { return scale <= 0.3; }
};

struct SymbolPlace {
    QPointF centre;
    QPointF direction{1, 0}; // Of unit length.
};

/// `size` is 1 but in a crowd.
void paintSymbol(QPainter& painter, Symbol symbol, SymbolPlace place, const QColor& fill, const MapTheme& theme,
                 double size = 1);

/// The same at many places. On a screen a crowd is stamped from one image, which is many times quicker.
void paintSymbols(QPainter& painter, Symbol symbol, std::span<const QPointF> centres, const QColor& fill,
                  const MapTheme& theme, double size);

} // namespace pipewright
