#include "charts/chart_export.h"
#include "charts/chart_view.h"
#include "document/selection.h"
#include "support/catch.h"
#include "support/paths.h"
#include "ui_support/input.h"
#include "ui_support/waiting.h"

#include <QApplication>
#include <QContextMenuEvent>
#include <QFile>
#include <QFileDialog>
#include <QMenu>
#include <QPainter>
#include <QSvgRenderer>
#include <QTimer>
#include <QToolButton>
#include <QXmlStreamReader>

using namespace pipewright;
using namespace pipewright::test;

namespace {

Chart awkwardChart() {
    return {.title = "<b>x</b>",
            .x = countAxis("Rank"),
            .y = quantityAxis("Flow", Quantity::Flow, FlowUnit::Lps),
            .series = {{"=1+1",
                        SeriesStyle::MarkedLine,
                        {{1, 0.002}, {2, 0.005, ElementRef{ElementKind::Node, "<b>x</b>"}}, {3, 0.004}}},
                       {"<i>y</i>", SeriesStyle::Step, {{1, 0.001}, {3, 0.001}}}}};
}

QString contentOf(const QString& path) {
    QFile file(path);
    REQUIRE(file.open(QIODevice::ReadOnly));
    return file.readAll();
}

struct ShownChart : ChartView {
    explicit ShownChart(Chart shown) {
        setChart(std::move(shown));
        resize(600, 300);
        showActive(*this);
    }

    int pixelsPerX() { return positionOf(1, 0).x() - positionOf(0, 0).x(); }
    QImage look() { return grab().toImage(); }
};

} // namespace

TEST_CASE("A chart reads out, picks and zooms") {
    Selection selection;
    ChartView view;
    view.linkSelection(selection);
    view.setChart(awkwardChart());
    view.resize(600, 300);
    showActive(view);
    const QPoint middle = view.positionOf(2, 0.005);
    CHECK(view.hoverText(middle) == "<b>x</b>\n=1+1\nRank: 2\nFlow: 5.00 L/s");
    CHECK(view.hoverText(view.positionOf(1.5, 0.0025)).isEmpty());

    std::pair picked(-1, -1);
    QObject::connect(&view, &ChartView::pointPicked, [&](int series, int point) { picked = {series, point}; });
    click(view, middle);
    CHECK(picked == std::pair(0, 1));
    CHECK(selection.contains({ElementKind::Node, "<b>x</b>"}));

    const auto spread = [&] { return view.positionOf(3, 0).x() - view.positionOf(1, 0).x(); };
    const int whole = spread();
    drag(view, view.positionOf(1.5, 0.005), view.positionOf(2.5, 0.003));
    CHECK(spread() > 1.8 * whole);
    doubleClick(view, view.positionOf(2, 0.004));
    CHECK(spread() == whole);
}

TEST_CASE("Every style of series is drawn where its values are") {
    for (const SeriesStyle style : {SeriesStyle::Line, SeriesStyle::Step, SeriesStyle::Scatter, SeriesStyle::Bar}) {
        ChartView view;
        view.setChart({.series = {{"", style, {{0, 3}, {1, 3}, {2, 3}}}}});
        view.resize(400, 200);
        const QImage image = view.grab().toImage();
        const QColor on = image.pixelColor(view.positionOf(1, style == SeriesStyle::Bar ? 2.9 : 3));
        const QColor above = image.pixelColor(view.positionOf(1.45, 3.1));
        CHECK(on.blue() - on.red() > 60);
        CHECK(above.blue() - above.red() < 20);
    }
}

TEST_CASE("A chart is exported as a picture or a table, with its text as text") {
    const ScratchFolder folder;
    const auto exported = [&](const std::string& name) {
        QString file = QString::fromStdString(folder / name);
        exportChart(awkwardChart(), file);
        return file;
    };
    CHECK(QImage(exported("chart.png")).width() == 1800);
    CHECK_THAT(contentOf(exported("chart.csv")).toStdString(), mentions("'=1+1,<b>x</b>,2,5"));
    QXmlStreamReader svg(contentOf(exported("chart.svg")));
    QString text;
    while (!svg.atEnd()) {
        text += svg.readNext() == QXmlStreamReader::Characters ? svg.text().toString() : QString();
    }
    CHECK_FALSE(svg.hasError());
    CHECK(text.contains("<i>y</i>"));
    CHECK_THROWS_WITH(exported("missing/chart.png"), mentions("missing"));
}

TEST_CASE("A zoomed chart stays within its plot, also in SVG") {
    const ScratchFolder folder;
    const QString file = QString::fromStdString(folder / "zoomed.svg");
    exportChart({.series = {{"", SeriesStyle::Line, {{0, 5}, {10, 5}}}}}, file, QRectF(4, 0, 2, 10));
    QImage image(900, 500, QImage::Format_RGB32);
    QPainter painter(&image);
    QSvgRenderer(file).render(&painter);
    painter.end();
    const auto isCrossed = [&](int x) {
        int y = 0;
        while (y < image.height() && qBlue(image.pixel(x, y)) - qRed(image.pixel(x, y)) < 100) {
            ++y;
        }
        return y < image.height();
    };
    CHECK(isCrossed(450));
    CHECK_FALSE(isCrossed(2));
    CHECK_FALSE(isCrossed(897));
}

TEST_CASE("A zoom is dropped when the chart moves away from it") {
    ChartView view;
    view.setChart({.series = {{"", SeriesStyle::Line, {{0, 0}, {10, 10}}}}});
    view.resize(600, 300);
    showActive(view);
    drag(view, view.positionOf(2, 6), view.positionOf(6, 2));
    view.setChart({.series = {{"", SeriesStyle::Line, {{0, 100}, {10, 110}}}}});
    CHECK(view.rect().contains(view.positionOf(5, 105)));
}

TEST_CASE("The wheel zooms about the pointer, and Show all undoes it") {
    ShownChart view(awkwardChart());
    const int whole = view.pixelsPerX();
    const QPoint fixed = view.positionOf(2.5, 0.003);
    scroll(*view.viewport(), fixed, 2);
    CHECK(view.pixelsPerX() > 1.4 * whole);
    CHECK((view.positionOf(2.5, 0.003) - fixed).manhattanLength() < 10);
    scroll(*view.viewport(), fixed, -5);
    CHECK(view.pixelsPerX() == whole);
    scroll(*view.viewport(), fixed, 2);
    view.actions().at(0)->trigger();
    CHECK(view.pixelsPerX() == whole);
}

TEST_CASE("A line is still drawn at the closest zoom") {
    ShownChart view({.series = {{"", SeriesStyle::Line, {{0, 0}, {1, 1}}}}});
    for (int notch = 0; notch < 45; ++notch) {
        scroll(*view.viewport(), view.positionOf(0.5, 0.5), 1);
    }
    CHECK(view.pixelsPerX() > 1e6);
    const QColor onLine = view.look().pixelColor(view.positionOf(0.5, 0.5));
    CHECK(onLine.blue() - onLine.red() > 60);
}

TEST_CASE("Bars and spans read out and select, and Ctrl adds to the selection or takes from it") {
    const ElementRef junction{ElementKind::Node, "J"};
    const ElementRef pipe{ElementKind::Link, "P"};
    Selection selection;
    ShownChart view({.x = {.categories = {"I", "J"}},
                     .series = {{"", SeriesStyle::Bar, {{0, 5}, {1, 10, junction}}}},
                     .spans = {{"110 mm", -0.5, 1.5, pipe}}});
    view.linkSelection(selection);
    const QPoint inBar = view.positionOf(1, 1);
    const QPoint inSpan = view.positionOf(0, 11) - QPoint(0, view.fontMetrics().height());
    CHECK(view.hoverText(inBar) == "J\n10.00");
    CHECK(view.hoverText(inSpan) == "P: 110 mm");
    click(view, inSpan);
    CHECK(selection.elements() == std::vector{pipe});
    click(view, inBar, Qt::ControlModifier);
    CHECK(selection.elements().size() == 2);
    click(view, inSpan, Qt::ControlModifier);
    CHECK(selection.elements() == std::vector{junction});
}

TEST_CASE("The pointer, a dragged box, the selection and the palette each show") {
    Selection selection;
    ShownChart view(awkwardChart());
    view.linkSelection(selection);
    const QPoint away = view.positionOf(1.5, 0.0025);
    hover(view, away);
    const QImage plain = view.look();
    hover(view, view.positionOf(2, 0.005));
    CHECK(view.look() != plain);
    QEvent leave(QEvent::Leave);
    QApplication::sendEvent(&view, &leave);
    CHECK(view.look() == plain);
    selection.set({{ElementKind::Node, "<b>x</b>"}});
    CHECK(view.look() != plain);
    beginDrag(view, away - QPoint(20, 20), away + QPoint(20, 20));
    CHECK(view.look().pixel(away) != plain.pixel(away));
    endDrag(view, away - QPoint(20, 20));
    view.setPalette(QPalette(Qt::black));
    CHECK(view.look().pixelColor(away).lightness() < 50);
    CHECK(view.look().pixelColor(view.positionOf(3, 0.004)) == QColor(0x56b4e9));
}

TEST_CASE("The button and the right button offer one menu, which exports") {
    const ScratchFolder folder;
    const QString file = QString::fromStdString(folder / "points.csv");
    ShownChart view(awkwardChart());
    QTimer answer;
    QList<QAction*> offered;
    QObject::connect(&answer, &QTimer::timeout, [&] {
        if (QWidget* menu = QApplication::activePopupWidget()) {
            offered = menu->actions();
            menu->close();
        } else if (auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) {
            dialog->selectFile(file);
            static_cast<QDialog*>(dialog)->accept();
        }
    });
    answer.start(10);
    QContextMenuEvent request(QContextMenuEvent::Mouse, {100, 100}, view.mapToGlobal(QPoint(100, 100)));
    QApplication::sendEvent(view.childAt(100, 100), &request);
    REQUIRE(offered.size() == 4);
    CHECK(qobject_cast<QToolButton*>(view.childAt(view.width() - 10, 10))->menu()->actions() == offered);
    offered.last()->trigger();
    CHECK(contentOf(file).contains("Flow (L/s)"));
}
