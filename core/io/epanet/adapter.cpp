#include "io/epanet/adapter.h"

#include "io/epanet/kept.h"
#include "io/names.h"
#include "model/uses.h"
#include "model/valves.h"

#include <algorithm>
#include <fmt/core.h>
#include <unordered_map>
#include <unordered_set>

namespace pipewright {
namespace {

constexpr std::size_t kLongestEpanetId = 31; // Bytes.
constexpr double kSmoothest = 1e-9;          // EPANET refuses a roughness of zero.

std::string readableId(std::string_view id) {
    std::string readable(firstBytes(id, kLongestEpanetId));
    std::ranges::replace_if(
        readable, [](unsigned char letter) { return letter <= ' ' || letter == ';' || letter == '"'; }, '_');
    if (readable.empty() || readable.front() == '[' || readable.front() == '*') {
        readable.replace(0, 1, "_");
    }
    return readable;
}

/// The IDs of one kind of element, and what each becomes in the exported file.
class ExportedIds {
public:
    template <class Element> explicit ExportedIds(const std::vector<Element>& elements) {
        std::unordered_set<std::string> taken;
        for (const Element& element : elements) {
            taken.insert(element.id);
        }
        std::size_t suffix = 1;
        for (const Element& element : elements) {
            const std::string readable = readableId(element.id);
            std::string id = readable;
            while (id != element.id && !taken.insert(id).second) {
                const std::string ending = fmt::format("~{}", ++suffix);
                id = std::string(firstBytes(readable, kLongestEpanetId - ending.size())) + ending;
            }
            if (id != element.id) {
                changes_.push_back(fmt::format("{} is written as {}", inQuotes(element.id), id));
            }
            ids_.emplace(element.id, std::move(id));
        }
    }

    bool contains(std::string_view id) const { return ids_.contains(std::string(id)); }
    const std::vector<std::string>& changes() const { return changes_; }

    void apply(std::string& id) const {
        if (const auto found = changes_.empty() ? ids_.end() : ids_.find(id); found != ids_.end()) {
            id = found->second;
        }
    }

private:
    std::unordered_map<std::string, std::string> ids_;
    std::vector<std::string> changes_;
};

class EpanetAdapter {
public:
    explicit EpanetAdapter(Network& network)
        : network_(network), nodes_(network.nodes), links_(network.links), curves_(network.curves),
          patterns_(network.patterns) {}

    std::vector<Diagnostic> adapt() {
        adaptDefaultPattern();
        adaptIds();
        for (const ExportedIds* ids : {&nodes_, &links_, &curves_, &patterns_}) {
            warn("EPANET reads IDs of up to 31 bytes without blanks, so", ids->changes());
        }
        adaptKeptSections();
        takeKeptUnits();
        adaptValues();
        return std::move(warnings_);
    }

private:
    /// One warning for many cases, which gives the first few.
    void warn(std::string_view opening, const std::vector<std::string>& cases) {
        constexpr std::size_t kShown = 5;
        std::string message(opening);
        for (std::size_t i = 0; i < std::min(cases.size(), kShown); ++i) {
            message.append(i == 0 ? " " : ", ").append(cases[i]);
        }
        message += cases.size() > kShown ? fmt::format(", and {} more likewise", cases.size() - kShown) : "";
        if (!cases.empty()) {
            warnings_.push_back({.severity = Severity::Warning, .message = message + '.'});
        }
    }

    /// EPANET says "no default pattern" only by naming one that does not exist.
    void adaptDefaultPattern() {
        std::string& id = network_.settings.hydraulics.defaultPattern;
        if (patterns_.contains(id)) {
            patterns_.apply(id);
        } else if (readableId(id) != id) {
            id = "none";
            while (patterns_.contains(id)) {
                id += '_';
            }
        }
    }

    void adaptIds() {
        for (Note& note : network_.notes) {
            note.anchorNode = nodes_.contains(note.anchorNode) ? note.anchorNode : "";
        }
        changeNodeIds(network_, [&](std::string& id) { nodes_.apply(id); });
        changeLinkIds(network_, [&](std::string& id) { links_.apply(id); });
        changePatternIds(network_, [&](std::string& id) { patterns_.apply(id); });
        for (Curve& curve : network_.curves) {
            curves_.apply(curve.id);
        }
        forEachCurveUse(network_, [&](std::string& id, CurveKind /*kind*/) { curves_.apply(id); });
        for (Rule& rule : network_.settings.rules) {
            rule.id = readableId(rule.id);
        }
    }

    /// Returns false if the line names an element that is gone. A list in [REPORT] just loses that name.
    bool adaptKeptLine(std::string_view section, std::string& text) const {
        InpLine line;
        line.split(text);
        std::vector<std::string> words(line.words.begin(), line.words.end());
        for (const KeptReference& reference : referencesOf(section, line)) {
            const ExportedIds& ids = reference.kind == ElementKind::Node   ? nodes_
                                     : reference.kind == ElementKind::Link ? links_
                                                                           : patterns_;
            std::string& word = words[reference.word];
            if (!ids.contains(word) && section != "REPORT") {
                return false;
            }
            word = ids.contains(word) ? word : "";
            ids.apply(word);
        }
        if (std::ranges::equal(words, line.words)) {
            return true;
        }
        std::erase(words, "");
        if (words.size() < 2) {
            return false;
        }
        std::string rewritten;
        for (const std::string& word : words) {
            rewritten += inpWord(word) + ' ';
        }
        text = line.comment.empty() ? std::string(trimmed(rewritten)) : fmt::format("{};{}", rewritten, line.comment);
        return true;
    }

    void adaptKeptSections() {
        std::vector<std::string> dropped;
        for (KeptSection& section : network_.settings.keptSections) {
            for (std::string& line : section.lines) {
                if (!adaptKeptLine(section.name, line)) {
                    dropped.push_back(fmt::format("{} in [{}]", inQuotes(line), section.name));
                    line.insert(0, ";");
                }
            }
        }
        warn("Lines that name an element which no longer exists are written as comments:", dropped);
    }

    /// Takes out the Units line that the reader kept to say what units the other kept lines are in.
    void takeKeptUnits() {
        const std::string now = "Units " + upperCase(nameOf(network_.settings.flowUnit));
        for (KeptSection& section : network_.settings.keptSections) {
            const auto units =
                std::ranges::find_if(section.lines, [](const std::string& line) { return line.starts_with("Units "); });
            if (section.name == "OPTIONS" && units != section.lines.end()) {
                if (*units != now) {
                    warn("Wall reaction coefficients, HEADERROR and FLOWCHANGE are not converted. They were given for",
                         {*units});
                }
                section.lines.erase(units);
            }
        }
    }

    void adaptValues() {
        std::vector<std::string> closedChecks;
        std::vector<std::string> atSources;
        std::unordered_set<std::string_view> sources;
        for (Node& node : network_.nodes) {
            if (node.type != NodeType::Junction) {
                sources.insert(node.id);
            }
            // With a volume curve the diameter is not used, but without one EPANET takes the tank for a reservoir.
            node.tank.diameter = node.tank.diameter == 0 && !node.tank.volumeCurve.empty() ? 1 : node.tank.diameter;
        }
        const bool darcy = network_.settings.hydraulics.formula == HeadLossFormula::DarcyWeisbach;
        for (Link& link : network_.links) {
            link.roughness = darcy && link.roughness == 0 ? kSmoothest : link.roughness;
            if (link.type == LinkType::Pipe && link.checkValve && link.status == LinkStatus::Closed) {
                link.checkValve = false;
                closedChecks.push_back(link.id);
            }
            if (link.type == LinkType::Valve && regulates(link.valve.type) &&
                (sources.contains(link.from) || sources.contains(link.to))) {
                atSources.push_back(link.id);
            }
        }
        warn("EPANET cannot close a pipe that has a check valve, so the check valve is left out of", closedChecks);
        warn("EPANET refuses a PRV, PSV or FCV that joins a tank or reservoir. Put a short pipe next to", atSources);
    }

    Network& network_;
    ExportedIds nodes_;
    ExportedIds links_;
    ExportedIds curves_;
    ExportedIds patterns_;
    std::vector<Diagnostic> warnings_;
};

} // namespace

std::vector<Diagnostic> adaptForEpanet(Network& network) {
    return EpanetAdapter(network).adapt();
}

} // namespace pipewright
