#include "io/gis/import_run.h"

#include "editing/auto_layout.h"
#include "io/gis/gis_library.h"
#include "io/problem_log.h"
#include "io/tables/headings.h"
#include "io/text/text.h"
#include "model/edit.h"
#include "model/geometry.h"
#include "model/median.h"

#include <algorithm>
#include <fmt/core.h>

namespace pipewright {
namespace {

/// What people and programs write for no value.
bool meansNoValue(const std::string& text) {
    return text.empty() || isOneOf(upperCase(text), {"-", "–", "—", "N/A", "NA", "NULL", "<NULL>"});
}

bool flagOf(const std::string& text, const Property& property) {
    const std::string word = foldedWord(text);
    const bool yes = isOneOf(word, {"yes", "y", "true", "t", "1", "x", "cv", "ja", "si", "oui", "wahr"});
    if (!yes && !isOneOf(word, {"no", "n", "false", "f", "0", "nein", "non", "falsch"})) {
        throw InputError(fmt::format("{}: {} is neither yes nor no.", property.name, inQuotes(text)));
    }
    return yes;
}

/// The key of the choice that the text names in any letter case, or else the text, for setProperty to refuse.
std::string choiceOf(const std::string& text, const std::vector<Choice>& choices) {
    if (std::ranges::find(choices, text, &Choice::key) != choices.end()) {
        return text;
    }
    const auto found = std::ranges::find_if(choices, [&](const Choice& choice) {
        return choice.name != nullptr &&
               (equalsIgnoringCase(text, choice.key) || equalsIgnoringCase(text, choice.name));
    });
    return found == choices.end() ? text : found->key;
}

} // namespace

ImportRun::ImportRun(const Project& project, std::size_t variant, const Records& records, const ImportOptions& options,
                     std::stop_token stop)
    : project_(project), records_(records), options_(options),
      stop_(std::move(stop)), proposal_{resolve(project, variant)}, fields_(importFields(options.target, network())),
      ids_(project), mayRename_(project.variants.size() == 1 && !project.variants.front().result) {
    const Network& whole = network();
    probe_ = {{.settings = whole.settings, .curves = whole.curves, .patterns = whole.patterns},
              proposal_.scenario.brief};
    probe_.network.nodes.resize(1);
    probe_.network.links.resize(1);
    prepareNumberColumns();
    for (std::size_t row = 0; row < records.rows.size(); ++row) {
        writtenIds_.insert({text(row, "id"), text(row, "from"), text(row, "to")});
    }
}

void ImportRun::prepareNumberColumns() {
    std::vector<std::size_t> columns;
    for (const ImportField& field : fields_) {
        const auto use = options_.columns.find(field.key);
        if (use == options_.columns.end() || !field.isNumber) {
            continue;
        }
        const std::optional<Unit>& unit = use->second.unit;
        if (!unit) {
            throw InputError(fmt::format("The unit in the heading {} is not known. Choose the column's unit.",
                                         inQuotes(records_.headings.at(use->second.column))));
        }
        columns.push_back(use->second.column);
        numberColumns_[field.key] = {field.quantity, unit->factor, options_.decimalMark, records_.commaSeparated};
    }
    // The whole table speaks first, as it has the most evidence. Where its columns disagree, each speaks for itself.
    const DecimalMark ofTable = provenDecimalMark(records_, columns);
    for (auto& [key, column] : numberColumns_) {
        if (column.mark == DecimalMark::Unknown) {
            const std::size_t own = options_.columns.at(key).column;
            column.mark = ofTable != DecimalMark::Unknown ? ofTable : provenDecimalMark(records_, {&own, 1});
        }
    }
}

void ImportRun::forEachRow(const std::function<void(std::size_t)>& read) {
    for (std::size_t row = 0; row < records_.rows.size() && !stopped(); ++row) {
        if (!records_.rows[row].fault.empty()) {
            reject(row, records_.rows[row].fault);
            continue;
        }
        try {
            read(row);
        } catch (const InputError& error) {
            reject(row, error.what());
        }
    }
}

void ImportRun::reject(std::size_t row, const std::string& why) {
    proposal_.problems.push_back({.message = why, .line = records_.rows[row].number});
}

void ImportRun::warn(const std::string& message) {
    proposal_.problems.push_back({.severity = Severity::Warning, .message = message});
}

bool ImportRun::hasShapes() const {
    return std::ranges::any_of(records_.rows, [](const Record& row) { return !row.shape.empty(); });
}

std::string ImportRun::text(std::size_t row, const std::string& field) const {
    const auto use = options_.columns.find(field);
    if (use == options_.columns.end()) {
        return "";
    }
    return std::string(trimmed(cellText(records_.rows[row].cells.at(use->second.column))));
}

std::optional<double> ImportRun::number(std::size_t row, const std::string& field) const {
    if (meansNoValue(text(row, field))) {
        return std::nullopt;
    }
    const std::size_t column = options_.columns.at(field).column;
    try {
        return readNumber(records_.rows[row].cells[column], numberColumns_.at(field));
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}.", records_.headings[column], error.what()));
    }
}

PropertyValue ImportRun::valueOf(std::size_t row, const std::string& field, const Property& property) const {
    if (property.kind == PropertyKind::Number) {
        return numberOrBlank(number(row, field));
    }
    std::string written = text(row, field);
    if (meansNoValue(written)) {
        return {};
    }
    if (property.kind == PropertyKind::Flag) {
        return flagOf(written, property);
    }
    std::ranges::replace(written, '\n', ' ');
    return property.kind == PropertyKind::Choice ? choiceOf(written, property.choices(probe_)) : written;
}

PropertyValues ImportRun::values(std::size_t row, ElementType type) {
    if (kindOf(type) == ElementKind::Node) {
        probe_.network.nodes.front().type = static_cast<NodeType>(type);
    }
    PropertyValues values;
    for (const ImportField& field : fields_) {
        // A list of nodes has one column of heights, which for a reservoir is its water level.
        const bool level = type == ElementType::Reservoir && field.key == "elevation" && text(row, "head").empty();
        const Property* property = maps(field.key) ? findProperty(type, level ? "head" : field.key) : nullptr;
        if (property == nullptr) {
            continue;
        }
        if (PropertyValue value = valueOf(row, field.key, *property); !std::holds_alternative<std::monostate>(value)) {
            setProperty(*property, probe_, 0, value);
            values.emplace_back(property, std::move(value));
        }
    }
    return values;
}

void ImportRun::apply(const PropertyValues& values, std::size_t element) {
    for (const auto& [property, value] : values) {
        if (property->appliesTo(proposal_.scenario, element)) {
            property->set(proposal_.scenario, element, value);
        }
    }
}

void ImportRun::claimId(std::size_t row, const std::string& id) {
    const int number = records_.rows[row].number;
    if (const int first = claimedIds_.try_emplace(id, number).first->second; first != number && !id.empty()) {
        throw InputError(fmt::format("{} is already given in row {}.", inQuotes(id), first));
    }
}

void ImportRun::requireElementRow(std::size_t row, const std::string& id) const {
    if (std::ranges::any_of(id, [](unsigned char letter) { return letter < ' '; })) {
        throw InputError("An ID or a name cannot hold a line break, a tab or another control character.");
    }
    const Record& record = records_.rows[row];
    if (!record.shape.empty()) {
        return;
    }
    if (isOneOf(foldedWord(id), {"total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt"})) {
        throw InputError(inQuotes(id) + " looks like a sum of the other rows.");
    }
    if (record.cells.size() > 1 && std::ranges::count_if(record.cells, isBlank) + 1 == std::ssize(record.cells)) {
        throw InputError(fmt::format("It holds nothing but {}.", inQuotes(id)));
    }
}

IdSource ImportRun::laterIds() const {
    // What the base alone has is kept as the changes of one more variant.
    Project whole{.base = proposal_.scenario, .variants = project_.variants};
    whole.variants.push_back({.changes = std::make_shared<const Edit>(difference({}, project_.base))});
    return IdSource(whole);
}

Placement ImportRun::place(std::vector<Path> shapes) {
    Placement placed = placeOnMap(network(), std::move(shapes), options_.frame);
    network().settings.map = placed.map;
    metresPerUnit_ = typicalMetresPerUnit(network());
    const auto shape = std::ranges::find_if_not(placed.shapes, &Path::empty);
    if (!placed.map.metresPerUnit && !placed.map.coordinateSystem.empty() && shape != placed.shapes.end()) {
        constexpr double kStep = 1e-3; // The map is in degrees.
        const Path northwards{shape->front(), shape->front() + Point{0, kStep}};
        metresPerUnit_ = gisLibrary().groundLengths({northwards}, placed.map.coordinateSystem).front() / kStep;
    }
    for (const std::string& warning : placed.warnings) {
        warn(warning);
    }
    return placed;
}

void ImportRun::layOutTheRest() {
    if (const int count = layOutMissing(network()); count > 0) {
        warn(fmt::format("Positions are made up for {} without coordinates.", countOf(count, "node")));
    }
}

void ImportRun::doubtDiameters(std::vector<double> diameters) {
    if (diameters.empty() || !maps("diameter")) {
        return;
    }
    constexpr double kNarrowest = 0.0125;
    constexpr double kWidest = 2.5;
    if (const double typical = medianOf(std::move(diameters)); typical < kNarrowest || typical > kWidest) {
        warn(fmt::format("A typical diameter is read as {}. Check the unit of its column.",
                         withUnit(typical, Quantity::Diameter, network().settings.flowUnit)));
    }
}

} // namespace pipewright
