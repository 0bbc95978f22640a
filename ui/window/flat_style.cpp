#include "window/flat_style.h"

#include "canvas/painting/theme.h"
#include "window/appearance.h"

#include <QPainter>
#include <QStyleOption>
#include <QWidget>

namespace pipewright {
namespace {

void paintRounded(QPainter& painter, const QRectF& box, const QColor& fill, const QColor& edge = Qt::transparent,
                  double radius = 4) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter.restore();
}

void paintStroke(QPainter& painter, const QPolygonF& line, const QColor& colour) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(line);
    painter.restore();
}

void paintBottomLine(QPainter& painter, const QRect& box, const QColor& colour, int thickness = 1) {
    painter.fillRect(box.left(), box.bottom() + 1 - thickness, box.width(), thickness, colour);
}

void paintDivider(QPainter& painter, const QRect& box, const QPalette& palette) {
    const bool upright = box.height() > box.width();
    painter.fillRect(upright ? QRect(box.center().x(), box.top(), 1, box.height())
                             : QRect(box.left(), box.center().y(), box.width(), 1),
                     palette.mid());
}

/// How strongly a control is shaded under the pointer.
QColor shadeOf(const QStyleOption& option) {
    const bool isHot = option.state.testFlags(QStyle::State_MouseOver | QStyle::State_Enabled);
    const int resting = isHot ? 18 : 0;
    return withAlpha(option.palette.color(QPalette::Text), option.state.testFlag(QStyle::State_Sunken) ? 40 : resting);
}

void paintButton(QPainter& painter, const QStyleOption& option) {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(&option);
    const bool isMarked = option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange) ||
                          (button != nullptr && button->features.testFlag(QStyleOptionButton::DefaultButton));
    paintRounded(painter, option.rect, option.palette.color(QPalette::Button),
                 option.palette.color(isMarked ? QPalette::Highlight : QPalette::Mid));
    paintRounded(painter, option.rect,
                 option.state.testFlag(QStyle::State_On) ? withAlpha(option.palette.color(QPalette::Highlight), 45)
                                                         : shadeOf(option));
}

void paintToolPanel(QPainter& painter, const QStyleOption& option, const QWidget* widget) {
    if (!option.state.testFlag(QStyle::State_AutoRaise)) {
        paintButton(painter, option);
        return;
    }
    const bool isQuiet = widget != nullptr && widget->parent() != nullptr && widget->parent()->inherits("QStatusBar");
    if (option.state.testFlag(QStyle::State_On) && !isQuiet) {
        paintRounded(painter, option.rect, withAlpha(option.palette.color(QPalette::Link), 50));
    }
    paintRounded(painter, option.rect, shadeOf(option));
}

void paintCheckBox(QPainter& painter, const QStyleOption& option) {
    const bool isOff = !option.state.testAnyFlags(QStyle::State_On | QStyle::State_NoChange);
    const QColor accent =
        option.palette.color(option.state.testFlag(QStyle::State_Enabled) ? QPalette::Highlight : QPalette::Dark);
    const QPointF middle = QRectF(option.rect).center();
    paintRounded(painter, option.rect, isOff ? option.palette.color(QPalette::Base) : accent,
                 isOff ? option.palette.color(QPalette::Dark) : accent, 3);
    if (!isOff) {
        const QPolygonF mark = option.state.testFlag(QStyle::State_On) ? QPolygonF{{-3.3, 0.2}, {-1, 2.6}, {3.4, -2.5}}
                                                                       : QPolygonF{{-3, 0}, {3, 0}};
        paintStroke(painter, mark.translated(middle), Qt::white);
    }
}

void paintTab(QPainter& painter, const QStyleOption& option) {
    painter.fillRect(option.rect, shadeOf(option));
    paintBottomLine(painter, option.rect, option.palette.color(QPalette::Mid));
    if (option.state.testFlag(QStyle::State_Selected)) {
        paintBottomLine(painter, option.rect.adjusted(6, 0, -6, 0), option.palette.color(QPalette::Highlight), 2);
    }
}

void paintPrimaryButton(QPainter& painter, const QStyleOptionToolButton& option, const QRect& arrow) {
    const QColor ink = option.palette.color(QPalette::HighlightedText);
    paintRounded(painter, option.rect, option.palette.color(QPalette::Highlight), Qt::transparent, 5);
    paintRounded(painter, option.rect, shadeOf(option), Qt::transparent, 5);
    painter.fillRect(arrow.left() - 3, arrow.top() + 6, 1, arrow.height() - 12, withAlpha(ink, 90));
    paintStroke(painter, QPolygonF{{-3, -1.5}, {0, 1.5}, {3, -1.5}}.translated(QRectF(arrow).center() - QPointF(2, 0)),
                ink);
    option.icon.paint(&painter, QRect(8, option.rect.center().y() - 7, 16, 16), Qt::AlignCenter, QIcon::Selected);
    painter.setPen(ink);
    painter.drawText(option.rect.adjusted(option.rect.height(), 0, 0, 0), Qt::AlignVCenter, option.text);
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    switch (element) {
    case PE_PanelButtonCommand:
        return paintButton(*painter, *option);
    case PE_PanelButtonTool:
        return paintToolPanel(*painter, *option, widget);
    case PE_IndicatorCheckBox:
        return paintCheckBox(*painter, *option);
    case PE_FrameLineEdit:
        return paintRounded(
            *painter, option->rect, Qt::transparent,
            option->palette.color(option->state.testFlag(State_HasFocus) ? QPalette::Highlight : QPalette::Mid), 3);
    case PE_Frame:
        return paintRounded(*painter, option->rect, Qt::transparent, option->palette.color(QPalette::Mid), 0);
    case PE_FrameTabBarBase:
        return paintBottomLine(*painter, option->rect, option->palette.color(QPalette::Mid));
    case PE_PanelStatusBar:
        return painter->fillRect(option->rect.left(), option->rect.top(), option->rect.width(), 1,
                                 option->palette.mid());
    case PE_IndicatorDockWidgetResizeHandle:
        return paintDivider(*painter, option->rect, option->palette);
    case PE_IndicatorToolBarSeparator:
        return paintDivider(*painter, option->rect.adjusted(0, 6, 0, -6), option->palette);
    case PE_PanelMenu:
    case PE_PanelTipLabel:
        return paintRounded(*painter, option->rect,
                            option->palette.color(element == PE_PanelMenu ? QPalette::Button : QPalette::ToolTipBase),
                            option->palette.color(QPalette::Dark), 0);
    case PE_FrameTabWidget:
    case PE_FrameStatusBarItem:
        return;
    default:
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    switch (element) {
    case CE_ToolBar:
        if (widget != nullptr && widget->parent() != nullptr && widget->parent()->inherits("QMainWindow")) {
            paintBottomLine(*painter, option->rect, option->palette.color(QPalette::Mid));
        }
        return;
    case CE_MenuBarEmptyArea:
        return;
    case CE_MenuBarItem:
        paintRounded(*painter, option->rect, shadeOf(*option));
        return QCommonStyle::drawControl(element, option, painter, widget); // NOLINT(bugprone-parent-virtual-call)
    case CE_TabBarTabShape:
        return paintTab(*painter, *option);
    case CE_Splitter:
        return paintDivider(*painter, option->rect, option->palette);
    case CE_HeaderSection:
    case CE_HeaderEmptyArea:
        painter->fillRect(option->rect, option->palette.window());
        painter->fillRect(option->rect.right(), option->rect.top(), 1, option->rect.height(),
                          option->palette.midlight());
        return paintBottomLine(*painter, option->rect, option->palette.color(QPalette::Mid));
    default:
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                   const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, option->palette.window());
        paintRounded(
            *painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2),
            withAlpha(option->palette.color(QPalette::Dark), option->state.testFlag(State_MouseOver) ? 255 : 150),
            Qt::transparent, 3);
    } else if (button != nullptr && widget != nullptr && widget->property(kPrimaryButton).toBool()) {
        paintPrimaryButton(*painter, *button, subControlRect(control, option, SC_ToolButtonMenu, widget));
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control != CC_ScrollBar || bar == nullptr) {
        return QProxyStyle::subControlRect(control, option, part, widget);
    }
    if (part == SC_ScrollBarAddLine || part == SC_ScrollBarSubLine) {
        return {};
    }
    // A scroll bar has no arrows: it is laid out as a longer one whose arrows lie outside it.
    const int arrow = pixelMetric(PM_ScrollBarExtent, option, widget);
    const QPoint shift = bar->orientation == Qt::Horizontal ? QPoint(arrow, 0) : QPoint(0, arrow);
    QStyleOptionSlider longer = *bar;
    longer.rect.adjust(0, 0, 2 * shift.x(), 2 * shift.y());
    return QProxyStyle::subControlRect(control, &longer, part, widget).translated(-shift);
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_DockWidgetSeparatorExtent:
        return 1; // Qt widens the grip of so thin a line by itself.
    case PM_ScrollBarExtent:
        return 11;
    case PM_ToolTipLabelFrameWidth:
        return 5;
    case PM_MenuVMargin:
    case PM_ToolBarItemSpacing:
        return 3;
    case PM_ToolBarSeparatorExtent:
        return 11;
    case PM_TabBarTabShiftVertical:
    case PM_TabBarTabOverlap:
        return 0;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* answer) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_UnderlineShortcut:
        return 0;
    case SH_Table_GridLineColor:
        return static_cast<int>((option != nullptr ? option->palette : QPalette()).color(QPalette::Midlight).rgba());
    default:
        return QProxyStyle::styleHint(hint, option, widget, answer);
    }
}

} // namespace pipewright
