#include "support/catch.h"
#include "widgets/field_edit.h"
#include "widgets/icons.h"
#include "widgets/number_text.h"
#include "widgets/plain_text.h"

#include <QTest>
#include <QTextDocument>

using namespace pipewright;

TEST_CASE("Typed numbers follow the locale and the project's units") {
    const auto metres = [](const char* text) { return parseQuantity(text, Quantity::Length, FlowUnit::Lps); };
    QLocale::setDefault(QLocale(QLocale::German));
    CHECK(metres("1,5") == 1.5);
    CHECK(metres("1.234,5 m") == 1234.5);
    CHECK(metres("1.5") == 1.5);
    CHECK(metres("0.125") == 0.125);
    CHECK(editText(1234.5, Quantity::Length, FlowUnit::Lps) == "1234,5");
    QLocale::setDefault(QLocale(QLocale::English));
    CHECK(metres("1,234.5") == 1234.5);
    for (const char* text : {"", "1,5", "abc", "inf", "nan", "1e999", "=1+1", "5 mm"}) {
        CHECK_FALSE(metres(text));
    }
    CHECK_NEAR(parseQuantity("12", Quantity::Diameter, FlowUnit::Gpm).value_or(0), 0.3048, 1e-12);
    CHECK(editText(0.3048, Quantity::Diameter, FlowUnit::Gpm) == "12");
    CHECK(quantityText(-1e-9, Quantity::Flow, FlowUnit::Lps) == "0.00 L/s");
    CHECK(costText(419000.4, "EUR") == "419,000 EUR");
}

TEST_CASE("A field keeps what is being typed, and what was refused until Esc") {
    FieldEdit field;
    field.showText("100");
    QObject::connect(&field, &FieldEdit::textCommitted, [&](const QString& text) { field.setError("Not " + text); });
    field.selectAll();
    QTest::keyClicks(&field, "-25");
    field.showText("200");
    QTest::keyClick(&field, Qt::Key_Return);
    CHECK(field.text() == "-25");
    CHECK(field.error() == "Not -25");
    QTest::keyClick(&field, Qt::Key_Escape);
    CHECK(field.text() == "200");
    CHECK(field.error().isEmpty());
}

TEST_CASE("A tooltip shows markup literally") {
    QTextDocument shown;
    shown.setHtml(plainToolTip("<b>x</b> & y"));
    CHECK(shown.toPlainText() == "<b>x</b> & y");
}

TEST_CASE("An icon is drawn from the resources") {
    const QImage image = icon("minus").pixmap(24).toImage();
    CHECK(image.pixelColor(12, 12).alpha() > 100);
    CHECK(image.pixelColor(12, 2).alpha() == 0);
}
