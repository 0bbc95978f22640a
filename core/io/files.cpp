#include "io/files.h"

#include "io/epanet/inp_file.h"
#include "io/json/brief.h"
#include "io/text/decoding.h"
#include "io/text/text.h"

namespace pipewright {

OpenedProject openProject(const std::filesystem::path& file) {
    const std::string name = file.string();
    const std::string extension = upperCase(file.extension().string());
    std::string bytes = readBytes(file);
    if (firstBytes(bytes, 16).find("<EPANET2>") != std::string_view::npos) {
        ProblemLog(name).refuse(0, "This is EPANET's own project format. In EPANET, choose File, Export, Network, and "
                                   "open the .inp file that it writes");
    }
    const DecodedText decoded = decodeText(std::move(bytes), name);
    OpenedProject opened;
    if (extension == ".PWN" || trimmed(decoded.text).starts_with('{')) {
        opened = projectFromText(decoded.text, name);
    } else {
        InpNetwork read = networkFromInp(decoded.text, name);
        opened.project.base.network = std::move(read.network);
        opened.diagnostics = std::move(read.diagnostics);
    }
    opened.diagnostics.insert(opened.diagnostics.begin(), decoded.warnings.begin(), decoded.warnings.end());
    return opened;
}

OpenedBrief openBrief(const std::filesystem::path& file, const Network& network) {
    DecodedText decoded = readText(file);
    return {briefFromText(decoded.text, file.string(), network), std::move(decoded.warnings)};
}

void saveProject(const Project& project, const std::filesystem::path& file) {
    saveBytes(projectToText(project), file);
}

void saveBrief(const Brief& brief, const std::filesystem::path& file) {
    saveBytes(jsonText(briefJson(brief)), file);
}

std::vector<Diagnostic> saveInp(const Network& network, const std::filesystem::path& file) {
    InpText inp = networkToInp(network);
    saveBytes(inp.text, file);
    for (Diagnostic& warning : inp.warnings) {
        warning.file = file.string();
    }
    return std::move(inp.warnings);
}

} // namespace pipewright
