#include "charts/chart_plot.h"
#include "support/catch.h"

#include <QBarSeries>
#include <QBarSet>
#include <QFontMetrics>
#include <QGraphicsScene>
#include <QGraphicsTextItem>
#include <QLineSeries>
#include <QLocale>
#include <QRegularExpression>
#include <QValueAxis>
#include <random>

using namespace pipewright;

namespace {

struct Plotted {
    explicit Plotted(Chart values, std::optional<QRectF> zoom = {}, QSizeF size = {700, 220})
        : chart(std::move(values)), plot(chart, QFont(), size, zoom) {
        scene.addItem(&plot);
    }

    /// The labels, titles and names that Qt Charts shows.
    std::vector<const QGraphicsTextItem*> labels() const {
        std::vector<const QGraphicsTextItem*> all;
        for (QGraphicsItem* item : scene.items()) {
            const auto* label = dynamic_cast<const QGraphicsTextItem*>(item);
            if (label != nullptr && label->isVisible() && !label->toPlainText().isEmpty()) {
                all.push_back(label);
            }
        }
        return all;
    }

    QStringList texts() const {
        QStringList all;
        for (const QGraphicsTextItem* label : labels()) {
            all << label->toPlainText().trimmed();
        }
        return all;
    }

    /// Those that are shortened by Qt, cut off, or on top of another.
    std::string spoiltTexts() const {
        QStringList spoilt;
        const auto all = labels();
        for (const QGraphicsTextItem* label : all) {
            const QRectF box = label->sceneBoundingRect().adjusted(1, 4, -1, -4); // Less the gap between lines.
            const bool clipped = label->isClipped() && !plot.legend()->sceneBoundingRect().contains(box);
            const auto meets = [&](const auto* other) { return other->sceneBoundingRect().intersects(box); };
            if (label->toPlainText().endsWith("...") || clipped || !plot.rect().contains(box) ||
                std::ranges::count_if(all, meets) > 1) {
                spoilt << label->toPlainText();
            }
        }
        return spoilt.join('|').toStdString();
    }

    QList<QPointF> pointsOf(int series) const { return qobject_cast<QXYSeries*>(plot.series().at(series))->points(); }

    Chart chart;
    QGraphicsScene scene;
    ChartPlot plot;
};

} // namespace

TEST_CASE("Qt's series and axes hold the values in the user's units, where the pointer looks for them") {
    Plotted shown(
        {.x = {.categories = {"A", "B"}},
         .y = quantityAxis("Flow", Quantity::Flow, FlowUnit::Lps),
         .series = {{"Bars", SeriesStyle::Bar, {{1, 0.004}}}, {"Steps", SeriesStyle::Step, {{0, 0.001}, {1, 0.002}}}},
         .limits = {{"Most", 0.003}}});
    const QBarSet& bars = *qobject_cast<QBarSeries*>(shown.plot.series().at(0))->barSets().at(0);
    CHECK(bars.at(0) == 0);
    CHECK_NEAR(bars.at(1), 4, 1e-9);
    CHECK(shown.pointsOf(1) == QList<QPointF>{{0, 1}, {1, 1}, {1, 2}});
    CHECK_NEAR(shown.pointsOf(2).at(0).y(), 3, 1e-9);
    CHECK(shown.plot.axes(Qt::Vertical).at(0)->titleText() == "Flow (L/s)");
    CHECK(QLineF(shown.plot.mapToPosition({1, 2}), shown.plot.toPosition(1, 0.002)).length() < 1e-6);
}

TEST_CASE("Names show as they are typed, even if they repeat, and a lone series is named on request") {
    Chart chart{.x = {.title = "<u>x</u>", .categories = {"<i>P</i>", "<i>P</i>", "a&amp;%1"}},
                .y = costAxis("Cost", "<b>"),
                .series = {{"<s>Base</s>", GENERATE(SeriesStyle::Bar, SeriesStyle::MarkedLine), {{0, 1}, {2, 3}}}}};
    CHECK_FALSE(Plotted(chart).texts().contains("<s>Base</s>"));
    chart.alwaysLegend = true;
    const QStringList texts = Plotted(chart).texts();
    CHECK(texts.count("<i>P</i>") == 2);
    for (const char* text : {"<u>x</u>", "a&amp;%1", "Cost (<b>)", "<s>Base</s>"}) {
        CHECK(texts.count(text) == 1);
    }
}

TEST_CASE("Numbers on the axes are at their values, whole, apart and never minus zero, at any scale") {
    std::mt19937 random(1);
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    for (int trial = 0; trial < 60; ++trial) {
        const double span = std::pow(10, between(-4, 9));
        const double low = span * between(-2, 2);
        const Plotted shown({.x = {.title = "Distance"},
                             .y = costAxis("Annual cost", "mixed currencies"),
                             .series = {{"", SeriesStyle::Line, {{low, low}, {low + span, low + span}}}},
                             .limits = {{"Lower bound", low}}});
        CAPTURE(low, span);
        CHECK_THAT(shown.spoiltTexts(), Catch::Matchers::Equals(""));
        int numbers = 0;
        for (const QGraphicsTextItem* label : shown.labels()) {
            bool isNumber = false;
            const double value = QLocale().toDouble(label->toPlainText().trimmed(), &isNumber);
            if (isNumber) {
                const QPointF off = label->sceneBoundingRect().center() - shown.plot.toPosition(value, value);
                CHECK(std::min(std::abs(off.x()), std::abs(off.y())) < 1.5);
                ++numbers;
            }
        }
        CHECK(numbers >= 4);
        CHECK(shown.texts().indexOf(QRegularExpression(R"(-0\.?0*)")) < 0);
    }
}

TEST_CASE("A low chart with a legend and a band keeps its titles") {
    const Plotted shown({.x = {.title = "Distance", .unit = "m"},
                         .y = {.title = "Level", .unit = "m"},
                         .series = {{"Ground", SeriesStyle::Area, {{0, 1}, {9, 8}}}},
                         .spans = {{"110 mm", 0, 9}},
                         .alwaysLegend = true},
                        {}, QSizeF(300, 9 * QFontMetrics(QFont()).height()));
    CHECK_THAT(shown.spoiltTexts(), Catch::Matchers::Equals(""));
    CHECK(shown.texts().contains("Distance (m)"));
}

TEST_CASE("Many categories are named at intervals, and a long legend wraps") {
    Chart bars{.series = {{"", SeriesStyle::Bar}}};
    for (int i = 0; i < 400; ++i) {
        bars.x.categories << QString("P%1").arg(i);
        bars.series[0].points.push_back({static_cast<double>(i), 1});
    }
    CHECK_THAT(Plotted(bars).spoiltTexts(), Catch::Matchers::Equals(""));
    CHECK(Plotted(bars).texts().contains("P200"));
    CHECK(Plotted(bars, QRectF(200.5, 0, 5, 1)).texts().contains("P203"));

    Chart lines;
    for (int i = 0; i < 12; ++i) {
        lines.series.push_back(
            {QString(i % 3 == 0 ? "J%1" : "JUNCTION-%1").arg(i), SeriesStyle::Line, {{0, 0}, {1, 1}}});
    }
    CHECK_THAT(Plotted(lines).spoiltTexts(), Catch::Matchers::Equals(""));
    CHECK(Plotted(lines).texts().contains("JUNCTION-11"));
}

TEST_CASE("A long series is thinned, but keeps its peaks and gaps, and all its points once they are apart") {
    Chart chart{.series = {{"", SeriesStyle::Line}}};
    for (int i = 0; i < 50000; ++i) {
        const bool inGap = i >= 40000 && i < 41000;
        chart.series[0].points.push_back({static_cast<double>(i), inGap ? NAN : i == 12345 ? 9 : std::sin(i)});
    }
    const Plotted whole(chart);
    REQUIRE(whole.plot.series().size() == 2);
    CHECK(whole.pointsOf(0).size() <= 4 * 700);
    CHECK(whole.pointsOf(0).contains(QPointF(12345, 9)));
    CHECK(whole.pointsOf(0).last().x() == 39999);
    CHECK(whole.pointsOf(1).first().x() == 41000);
    const QList<QPointF> close = Plotted(chart, QRectF(20000, -1, 100, 2)).pointsOf(0);
    for (int i = 19999; i <= 20101; ++i) {
        CHECK(close.contains(QPointF(i, std::sin(i))));
    }
}

TEST_CASE("Values that differ only by rounding make a level line") {
    const Plotted shown({.series = {{"", SeriesStyle::Line, {{0, 1e-14}, {1, -1e-14}}}}});
    CHECK(shown.texts().contains("-1.0"));
    CHECK_NEAR(shown.plot.toPosition(0, 1e-14).y(), shown.plot.toPosition(1, -1e-14).y(), 1e-6);
}
