#include "io/files.h"
#include "io/json/reader.h"
#include "io/size_limits.h"
#include "io/text/numbers.h"
#include "io_support.h"

#include <random>

namespace pipewright::test {
namespace {

using namespace std::string_literals;

std::string decodedOnly(const std::string& bytes) {
    return decodeText(bytes, "file").text;
}

std::string asUtf16(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text) {
        const char low = static_cast<char>(unit & 0xFF);
        const char high = static_cast<char>(unit >> 8);
        bytes.append({bigEndian ? high : low, bigEndian ? low : high});
    }
    return bytes;
}

TEST_CASE("Unicode is decoded with or without its mark") {
    const std::string wanted = "[TITLE]\nÉté 水 𝑄\n";
    CHECK(decodedOnly("\xEF\xBB\xBF" + wanted) == wanted);
    for (const bool bigEndian : {false, true}) {
        CHECK(decodedOnly(asUtf16(u"\uFEFF[TITLE]\r\nÉté 水 𝑄\r\n", bigEndian)) == wanted);
        CHECK(decodedOnly(asUtf16(u"[TITLE]\nÉté 水 𝑄\n", bigEndian)) == wanted);
    }
    CHECK(decodedOnly("\xFF\xFE\0\0A\0\0\0\xE9\0\0\0"s) == "Aé");
    CHECK(decodeText(wanted, "file").warnings.empty());
}

TEST_CASE("A legacy code page is guessed, with a warning on its line") {
    const DecodedText western = decodeText("a\nCh\xE2teau 5 \x80\n", "file");
    CHECK(western.text == "a\nChâteau 5 €\n");
    CHECK_THAT(listed(western.warnings), mentions("file:2: The text is not UTF-8 and was read as WINDOWS-1252"));
    CHECK(decodedOnly("\xC2\xEE\xE4\xEE\xEF\xF0\xEE\xE2\xEE\xE4\xED\xE0\xFF \xF1\xE5\xF2\xFC \xE3\xEE\xF0\xEE\xE4\xE0 "
                      "\xE8 \xED\xE0\xF1\xEE\xF1\xED\xE0\xFF \xF1\xF2\xE0\xED\xF6\xE8\xFF") ==
          "Водопроводная сеть города и насосная станция");
}

TEST_CASE("Short titles and stray bytes are decoded") {
    CHECK(decodedOnly("Zone 1 \xB9\xDC\xCD\xF8") == "Zone 1 管网");
    CHECK(decodedOnly("\xB9\xA9\xCB\xAE") == "供水");
    CHECK(decodedOnly("\xB1\xB1\xBE\xA9\xB1\xC3\xD5\xBE") == "北京泵站");
    CHECK(decodedOnly("Zone 2 \xB9\xE8\xBC\xF6\xC1\xF6") == "Zone 2 배수지");
    CHECK(decodedOnly("\xB0\xED\xBE\xE7") == "고양");
    CHECK(decodedOnly("\x94\x7A\x90\x85\x92\x72") == "配水池");
    CHECK(decodedOnly("\xA6\xDB\xA8\xD3\xA4\xF4") == "自來水");
    CHECK(decodedOnly("\xCD\xE0\xF1\xEE\xF1") == "Насос");
    CHECK(decodedOnly("l\x92\xE9t\xE9 \xAB\xC0 sec\xBB") == "l’été «À sec»");
    CHECK(decodedOnly("Gr\xF6\xDF\x65, Gr\xFC\xDF\x65") == "Größe, Grüße");
    CHECK(decodedOnly("Réseau d’été, No\xEBl") == "Réseau d’été, Noël");
}

TEST_CASE("Line ends are unified and padding is dropped") {
    CHECK(decodedOnly("a\r\nb\rc\nd\r\r\ne\r\rf") == "a\nb\nc\nd\ne\n\nf");
    CHECK(decodedOnly("a\n\x1A\0\0\0"s) == "a\n");
    CHECK(decodedOnly("").empty());
}

TEST_CASE("What is not a text file is refused with the cause") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(decodedOnly("PK\3\4\0\0\1data in an archive"s), mentions("not a text file"));
    CHECK_THROWS_WITH(readText(folder / "absent.inp"), mentions("absent.inp: The file cannot be read"));
    CHECK_THROWS_WITH(readText(folder.path()), mentions("cannot be read"));
    saveBytes("", folder / "huge.inp");
    std::filesystem::resize_file(folder / "huge.inp", kMaxFileBytes + 1);
    CHECK_THROWS_WITH(readText(folder / "huge.inp"), mentions("limit of 256 MB"));
}

TEST_CASE("Numbers are read as people write them") {
    for (const char* text : {"1234.5", "+1234.5", " 1234,5 ", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "1.2345E3"}) {
        CAPTURE(text);
        CHECK(parseNumber(text) == 1234.5);
    }
    CHECK(parseNumber("\u22120,125") == -0.125);
    CHECK(parseNumber("1,234,567") == 1234567);
    for (const char* text : {"", "-", "15O", "nan", "inf", "1e999", "0x10", "+-1", "1,2,3", "12 34", "1.2.3"}) {
        CAPTURE(text);
        CHECK_FALSE(parseNumber(text));
    }
}

TEST_CASE("A number that reads two ways needs the file's decimal mark") {
    CHECK_FALSE(parseNumber("1,250"));
    CHECK(parseNumber("1,250", DecimalMark::Point) == 1250);
    CHECK(parseNumber("1,250", DecimalMark::Comma) == 1.25);
    CHECK_THAT(whyNotNumber("1,250"), mentions("may be 1.25 or 1250"));
    CHECK(decimalMarkOf("100,6") == DecimalMark::Comma);
    CHECK(decimalMarkOf("0.125") == DecimalMark::Point);
    CHECK(decimalMarkOf("1.250") == DecimalMark::Unknown);
}

TEST_CASE("A scaled number is tidy and comes back exactly") {
    CHECK(exactNumberText(0.0254, 3) == "25.4");
    CHECK(exactNumberText(7200, -3) == "7.2");
    CHECK(exactNumberText(0.3, 3) == "300");
    CHECK(exactNumberText(-2.5e-5) == "-0.000025");
    CHECK(snapped(12 * 0.0254) == 0.3048);
    CHECK(snapped(1.0 / 3) == 1.0 / 3);
    std::mt19937_64 random(7);
    for (int i = 0; i < 3000; ++i) {
        const int exponent = static_cast<int>(random() % 160) - 130;
        const double value = std::ldexp(static_cast<double>(random() >> 11), exponent) * (i % 2 == 0 ? 1 : -1);
        const int shift = 3 * (i % 3 - 1);
        REQUIRE(parseShiftedNumber(exactNumberText(value, shift), -shift) == value);
    }
}

TEST_CASE("JSON errors give their line and cause") {
    CHECK_THROWS_WITH(parseJson("{\n\"a\": 1,\n}", "f"), mentions("f:3: This is not valid JSON: remove the comma"));
    CHECK_THROWS_WITH(parseJson("{\n\"a\": [1, 2\n", "f"), mentions("end of input"));
    CHECK_THROWS_WITH(parseJson("{\"a\": 1,\n\"a\": 2}", "f"),
                      mentions("f:2: The key \"a\" was already given on line 1"));
    CHECK_THROWS_WITH(parseJson(std::string(100000, '['), "f"), mentions("deeper than the limit"));
    CHECK_THROWS_WITH(parseJson("{\n  “a”: 1}", "f"), mentions("f:2: This is not valid JSON: \"“a”: 1}\" holds"));
    CHECK_THROWS_WITH(parseJson(" \n", "f"), mentions("empty"));
}

TEST_CASE("Strict JSON reading reports every fault at once") {
    const Json json = parseJson("{\"size\": 1\n,\"colour\": 2,\n\"open\": \"yes\"}", "f");
    JsonReader reader("f");
    reader.isObject(json, {"size", "open", "name"});
    reader.require(json, "name");
    reader.boolean(json.items[2]);
    CHECK(json.items[0].line == 1);
    CHECK(reader.number(json.items[0], 1e3) == 0.001);
    CHECK_THROWS_WITH(reader.finish(), mentions("f:1: The key \"name\" is missing") &&
                                           mentions("f:2: Unknown key \"colour\"") &&
                                           mentions("f:3: \"open\" must be true or false"));
}

TEST_CASE("Any text survives JSON") {
    const std::string text = "a\"b\\c\n\t\x01 é 水";
    CHECK(parseJson(jsonText(Json::text(text)), "f").value == text);
    CHECK(parseJson(jsonText(Json::text("a\xFFz")), "f").value == "a\uFFFDz");
}

} // namespace
} // namespace pipewright::test
