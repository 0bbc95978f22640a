#pragma once

#include <string>
#include <vector>

namespace pipewright::test {

/// One text in which to look for words, with a line for each sentence.
inline std::string joined(const std::vector<std::string>& sentences) {
    std::string text;
    for (const std::string& sentence : sentences) {
        text += sentence + '\n';
    }
    return text;
}

} // namespace pipewright::test
