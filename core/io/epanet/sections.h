#pragma once

#include "io/epanet/cursor.h"

#include <map>

namespace pipewright {

/// All the lines under one heading, which a file may give more than once.
struct InpSection {
    std::string name; // In capitals, without brackets, and in full where the file shortens it.
    int headingLine = 0;
    std::size_t dataLines = 0;
    std::vector<TextBlock> blocks;
};

bool isEpanetSection(std::string_view name);

/// An .inp file cut into sections, so that they can be read in the order in which they depend on one another.
class InpSections {
public:
    /// The text must outlive this object. Text with no section of EPANET's is refused.
    InpSections(std::string_view text, ProblemLog& log);

    /// An empty section where the file has none.
    const InpSection& operator[](std::string_view name) const;
    /// In the order in which they first appear.
    const std::vector<InpSection>& all() const { return sections_; }

private:
    InpSection& open(const std::string& name, int line);

    std::vector<InpSection> sections_;
    std::map<std::string, std::size_t, std::less<>> positions_;
};

} // namespace pipewright
