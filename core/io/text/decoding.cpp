#include "io/text/decoding.h"

#include "io/platform.h"
#include "io/problem_log.h"
#include "io/size_limits.h"
#include "io/text/code_pages.h"
#include "io/text/text.h"

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fmt/core.h>
#include <optional>

namespace pipewright {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

struct WideEncoding {
    const char* name;
    std::size_t unit;
};

std::optional<WideEncoding> wideEncodingOf(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideEncoding{bytes[0] == '\0' ? "UTF-32BE" : "UTF-32LE", 4};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return WideEncoding{bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE", 2};
    }
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    const std::size_t pairs = std::min<std::size_t>(bytes.size() / 2, 256);
    std::size_t littleEndian = 0;
    std::size_t bigEndian = 0;
    for (std::size_t i = 0; i < 2 * pairs; i += 2) {
        littleEndian += bytes[i] != '\0' && bytes[i + 1] == '\0' ? 1 : 0;
        bigEndian += bytes[i] == '\0' && bytes[i + 1] != '\0' ? 1 : 0;
    }
    if (2 * std::max(littleEndian, bigEndian) > pairs) {
        return WideEncoding{littleEndian > bigEndian ? "UTF-16LE" : "UTF-16BE", 2};
    }
    return std::nullopt;
}

/// Where the first byte is that UTF-8 does not allow, or npos.
std::size_t findInvalidUtf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        std::uint64_t eight = ~std::uint64_t{0};
        if (text.size() - at >= sizeof eight) {
            std::memcpy(&eight, text.data() + at, sizeof eight);
        }
        const bool allAscii = (eight & 0x8080808080808080U) == 0;
        const std::size_t size = allAscii ? sizeof eight : utf8CharacterSize(text.substr(at));
        if (size == 0) {
            return at;
        }
        at += size;
    }
    return std::string_view::npos;
}

/// Mends UTF-8 into which a few bytes of the Western code page have strayed. Nothing if they are more than a few.
std::optional<std::string> withStrayBytesConverted(std::string_view bytes) {
    std::ptrdiff_t soundOverStray = 0;
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::size_t size = utf8CharacterSize(rest);
        soundOverStray += size == 0 ? -1 : size > 1 ? 1 : 0;
        rest.remove_prefix(std::max<std::size_t>(size, 1));
    }
    if (soundOverStray <= 0) {
        return std::nullopt;
    }
    std::string text;
    for (std::size_t stray = 0; (stray = findInvalidUtf8(bytes)) != std::string_view::npos;) {
        text.append(bytes.substr(0, stray)).append(toUtf8(bytes.substr(stray, 1), kWesternCodePage).value_or("\uFFFD"));
        bytes.remove_prefix(stray + 1);
    }
    return text.append(bytes);
}

void decodeCodePage(std::string& text, std::size_t firstForeign, ProblemLog& log) {
    const std::string_view before = std::string_view(text).substr(0, firstForeign);
    const int line = 1 + static_cast<int>(std::ranges::count(before, '\n'));
    if (std::optional<std::string> mended = withStrayBytesConverted(text)) {
        text = std::move(*mended);
        log.warning(line, fmt::format("The text is UTF-8 but for some bytes, which were read as {}", kWesternCodePage));
        return;
    }
    // Every byte is valid in the last of these.
    for (const std::string& encoding : {guessCodePage(text), std::string(kWesternCodePage), std::string("LATIN1")}) {
        if (std::optional<std::string> converted = toUtf8(text, encoding)) {
            text = std::move(*converted);
            log.warning(line, fmt::format("The text is not UTF-8 and was read as {}. If letters look wrong, save the "
                                          "file as UTF-8",
                                          encoding));
            return;
        }
    }
    log.refuse(line, "The text is in an encoding that this system cannot convert. Save the file as UTF-8");
}

/// Drops the NULs and the Ctrl-Z with which old programs end a file.
void removePadding(std::string& text, const ProblemLog& log) {
    text.erase(text.find_last_not_of("\0\x1A"sv) + 1);
    if (text.find('\0') == std::string::npos) {
        return;
    }
    const auto isBinary = [](char byte) { return byte > '\0' && byte < '\t'; };
    if (std::ranges::any_of(text, isBinary)) {
        log.refuse(0, "This is not a text file");
    }
    std::ranges::replace(text, '\0', ' ');
}

/// CR, CRLF and the CRCRLF of a file that was converted twice all become LF.
void unifyLineEnds(std::string& text) {
    std::size_t written = text.find('\r');
    for (std::size_t at = written; at < text.size();) {
        const std::string_view rest = std::string_view(text).substr(at);
        at += rest.starts_with("\r\n") ? 2 : rest.starts_with("\r\r\n") ? 3 : 1;
        text[written++] = '\n';
        const std::size_t length = std::min(text.find('\r', at), text.size()) - at;
        std::memmove(text.data() + written, text.data() + at, length);
        written += length;
        at += length;
    }
    text.resize(std::min(written, text.size()));
}

void refuseIfTooLarge(std::uintmax_t bytes, const ProblemLog& log) {
    if (bytes > kMaxFileBytes) {
        log.refuse(0, fmt::format("The file is larger than the limit of {} MB", kMaxFileBytes >> 20));
    }
}

} // namespace

DecodedText decodeText(std::string bytes, const std::string& name) {
    ProblemLog log(name);
    refuseIfTooLarge(bytes.size(), log);
    if (const std::optional<WideEncoding> wide = wideEncodingOf(bytes)) {
        bytes.resize(bytes.size() - bytes.size() % wide->unit);
        std::optional<std::string> converted = toUtf8(bytes, wide->name);
        if (!converted) {
            log.refuse(0, fmt::format("The file starts as {} text, but is damaged or is not text", wide->name));
        }
        bytes = std::move(*converted);
    }
    std::size_t marks = 0;
    while (std::string_view(bytes).substr(marks).starts_with(kUtf8Mark)) {
        marks += kUtf8Mark.size();
    }
    bytes.erase(0, marks);
    removePadding(bytes, log);
    unifyLineEnds(bytes);
    if (const std::size_t foreign = findInvalidUtf8(bytes); foreign != std::string_view::npos) {
        decodeCodePage(bytes, foreign, log);
    }
    return {std::move(bytes), log.diagnostics()};
}

std::string readBytes(const std::filesystem::path& file) {
    const ProblemLog log(file.string());
    const auto refuseWithCause = [&] {
        log.refuse(0, "The file cannot be read: " + std::generic_category().message(errno));
    };
    const OwnedFile stream = openFile(file, "rb");
    if (!stream) {
        refuseWithCause();
    }
    std::error_code noSize; // A pipe has none, and is read until it ends or passes the limit.
    const std::uintmax_t size = std::filesystem::file_size(file, noSize);
    refuseIfTooLarge(noSize ? 0 : size, log);
    std::string bytes;
    for (std::size_t wanted = noSize ? 1 : size + 1; std::feof(stream.get()) == 0; wanted = std::size_t{1} << 20) {
        const std::size_t had = bytes.size();
        bytes.resize(had + wanted);
        bytes.resize(had + std::fread(bytes.data() + had, 1, wanted, stream.get()));
        if (std::ferror(stream.get()) != 0) {
            refuseWithCause();
        }
        refuseIfTooLarge(bytes.size(), log);
    }
    return bytes;
}

DecodedText readText(const std::filesystem::path& file) {
    return decodeText(readBytes(file), file.string());
}

} // namespace pipewright
