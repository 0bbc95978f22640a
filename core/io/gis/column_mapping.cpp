#include "io/gis/column_mapping.h"

#include "io/tables/headings.h"
#include "properties/property_builders.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>
#include <sstream>

namespace pipewright {
namespace {

using property_table::translate;

/// What people call the entries of the property table, the most telling first. Their own keys and names also match.
const std::map<std::string_view, std::string_view> kUsualHeadings{
    {"elevation", "elevation elev groundelevation groundlevel ground altitude level height hohe gelandehohe cota "
                  "cote quota z"},
    {"head", "head totalhead waterlevel"},
    {"demand", "demand basedemand basedem consumption q verbrauch bedarf demanda demande"},
    {"pattern", "pattern demandpattern"},
    {"min_pressure", "minimumpressure requiredpressure pmin"},
    {"max_pressure", "maximumpressure pmax"},
    {"length", "length pipelength len l lange longitud longueur lunghezza comprimento"},
    {"diameter", "bore innerdiameter insidediameter internaldiameter innendurchmesser diameter pipediameter "
                 "diam dia di d durchmesser diametro diametre dn nominaldiameter size pipesize"},
    {"roughness", "roughness rough c cfactor cvalue hwc chw hazenwilliams hazenwilliamsc ks k rauheit rauigkeit "
                  "rugosidad rugosite scabrezza"},
    {"minor_loss", "minorloss losscoefficient losscoeff"},
    {"tag", "tag material"},
    {"comment", "comment description note notes remark remarks comments"}};

std::vector<std::string> wordsOf(std::string_view text) {
    std::istringstream stream{std::string(text)};
    return {std::istream_iterator<std::string>(stream), std::istream_iterator<std::string>()};
}

ImportField textField(const char* key, const char* name, std::string_view headings) {
    return {.key = key, .name = name, .headings = wordsOf(headings)};
}

ImportField numberField(const char* key, const char* name, Quantity quantity, std::string_view headings) {
    return {.key = key, .name = name, .isNumber = true, .quantity = quantity, .headings = wordsOf(headings)};
}

void addPropertyFields(std::vector<ImportField>& fields, ElementType type, const Network& network) {
    const bool isSource = type == ElementType::Reservoir || type == ElementType::Tank;
    for (const Property* property : propertiesOf(type)) {
        const std::string key(property->key);
        if ((isSource && property->group == PropertyGroup::Design) ||
            std::ranges::find(fields, key, &ImportField::key) != fields.end()) {
            continue;
        }
        ImportField field{.key = key,
                          .name = property->name,
                          .isNumber = property->kind == PropertyKind::Number,
                          .quantity = quantityOf(*property, network),
                          .isCommon = !isSource && property->group == PropertyGroup::Main,
                          .headings = {foldedWord(key), foldedWord(property->name)}};
        if (type == ElementType::Tank && key == "diameter") {
            field.name = translate("Property", "Tank diameter");
            field.headings = {"tankdiameter"}; // A plain diameter at a node is more often a valve's or a hydrant's.
        } else if (key == "group") {
            field.headings = {"sizegroup"}; // A layer's plain group is more often a zone or a contract.
        } else if (const auto usual = kUsualHeadings.find(key); usual != kUsualHeadings.end()) {
            const std::vector<std::string> words = wordsOf(usual->second);
            field.headings.insert(field.headings.begin(), words.begin(), words.end());
        }
        fields.push_back(std::move(field));
    }
}

std::vector<ImportField> nodeFields(const Network& network) {
    std::vector<ImportField> fields{
        textField("id", translate("Property", "ID"),
                  "nodeid junctionid id node junction name label pointid point knoten nudo noeud no nr number text"),
        textField("type", translate("Property", "Type"), "nodetype type kind typ tipo"),
        numberField("x", translate("Property", "X or longitude"), Quantity::Number,
                    "x xm xft xcoord xcoordinate coordx easting eastingm east rechtswert longitude lon long lng"),
        numberField("y", translate("Property", "Y or latitude"), Quantity::Number,
                    "y ym yft ycoord ycoordinate coordy northing northingm north hochwert latitude lat")};
    for (const ElementType type : {ElementType::Junction, ElementType::Reservoir, ElementType::Tank}) {
        addPropertyFields(fields, type, network);
    }
    return fields;
}

std::vector<ImportField> pipeFields(const Network& network) {
    std::vector<ImportField> fields{
        textField("id", translate("Property", "ID"),
                  "pipeid linkid id pipe link name label facilityid assetid rohr leitung tuberia no nr number"),
        textField("from", translate("Property", "From node"),
                  "from fromnode startnode node1 start fromid upstream upstreamnode usnode von desde"),
        textField("to", translate("Property", "To node"),
                  "to tonode endnode node2 end toid downstream downstreamnode dsnode nach bis hasta"),
        textField("type", translate("Property", "Type"), "linktype type")};
    fields.back().isCommon = false;
    addPropertyFields(fields, ElementType::Pipe, network);
    return fields;
}

std::vector<ImportField> priceFields(const Network& network) {
    return {textField("name", translate("Property", "Name"),
                      "name sizename size designation pipe product item article label description bezeichnung nombre"),
            numberField("diameter", translate("Property", "Bore"), Quantity::Diameter, kUsualHeadings.at("diameter")),
            numberField("cost", translate("Property", "Price"), Quantity::CostPerLength,
                        "cost price unitcost unitprice installedcost rate preis kosten precio costo coste prix cout "
                        "prezzo preco"),
            numberField("roughness", translate("Property", "Roughness"),
                        roughnessQuantity(network.settings.hydraulics.formula), kUsualHeadings.at("roughness")),
            numberField("max_pressure", translate("Property", "Pressure class"), Quantity::Pressure,
                        "maxpressure maximumpressure pressureclass pressurerating pn pressure rating"),
            numberField("outside", translate("Property", "Outside diameter"), Quantity::Diameter,
                        "outsidediameter outerdiameter externaldiameter od da ausendurchmesser aussendurchmesser"),
            numberField("wall", translate("Property", "Wall thickness"), Quantity::Diameter,
                        "wallthickness wall thickness wandstarke wanddicke")};
}

} // namespace

std::vector<ImportField> importFields(ImportTarget target, const Network& network) {
    if (target == ImportTarget::Prices) {
        return priceFields(network);
    }
    return target == ImportTarget::Nodes ? nodeFields(network) : pipeFields(network);
}

ColumnUse useColumn(const Records& records, std::size_t column, const ImportField& field, FlowUnit flowUnit) {
    const std::string& heading = records.headings[column];
    std::optional<HeadingMatch> match = matchHeading(heading, field.headings, field.quantity);
    if (!match) {
        match = matchHeading(heading, {}, field.quantity);
    }
    if (match && (match->unit || match->unknownUnit)) {
        return {column, match->unit};
    }
    if (field.quantity == Quantity::Pressure && foldedWord(heading) == "pn") {
        return {column, unitNamed("bar", field.quantity)};
    }
    const bool nominal = field.quantity == Quantity::Diameter && foldedWord(heading) == "dn";
    return {column, unitOf(field.quantity, nominal ? FlowUnit::Lps : flowUnit)};
}

ColumnMapping guessMapping(const Records& records, ImportTarget target, const Network& network) {
    constexpr std::size_t kMostColumns = 500;
    const std::vector<ImportField> fields = importFields(target, network);
    std::set<std::array<std::size_t, 3>> candidates; // The heading's rank, the field and the column.
    for (std::size_t column = 0; column < std::min(records.headings.size(), kMostColumns); ++column) {
        if (std::ranges::all_of(records.rows, [&](const Record& row) { return isBlank(row.cells[column]); })) {
            continue;
        }
        for (std::size_t field = 0; field < fields.size(); ++field) {
            if (const auto match =
                    matchHeading(records.headings[column], fields[field].headings, fields[field].quantity)) {
                candidates.insert({match->name, field, column});
            }
        }
    }
    ColumnMapping mapping;
    std::set<std::size_t> taken;
    for (const auto& [rank, position, column] : candidates) {
        const ImportField& field = fields[position];
        if (!mapping.contains(field.key) && taken.insert(column).second) {
            mapping[field.key] = useColumn(records, column, field, network.settings.flowUnit);
        }
    }
    return mapping;
}

ImportTarget guessTarget(const Records& records, const Network& network) {
    const ColumnMapping asPipes = guessMapping(records, ImportTarget::Pipes, network);
    if (asPipes.contains("from") && asPipes.contains("to")) {
        return ImportTarget::Pipes;
    }
    if (guessMapping(records, ImportTarget::Prices, network).contains("cost") && !asPipes.contains("length")) {
        return ImportTarget::Prices;
    }
    const bool morePipeColumns = asPipes.size() > guessMapping(records, ImportTarget::Nodes, network).size();
    return morePipeColumns ? ImportTarget::Pipes : ImportTarget::Nodes;
}

bool mapsLongitudeAndLatitude(const Records& records, const ColumnMapping& mapping) {
    const auto y = mapping.find("y");
    return y != mapping.end() && foldedWord(records.headings[y->second.column]).starts_with("lat");
}

} // namespace pipewright
