#pragma once

#include "editing/id_source.h"
#include "io/gis/import.h"
#include "io/tables/numbers.h"
#include "properties/properties.h"

#include <set>
#include <unordered_map>

namespace pipewright {

using PropertyValues = std::vector<std::pair<const Property*, PropertyValue>>;

/// What the imports of nodes, pipes and prices share: reading cells through the mapping, and noting bad rows.
class ImportRun {
public:
    ImportRun(const Project& project, std::size_t variant, const Records& records, const ImportOptions& options,
              std::stop_token stop);

    const Records& records() const { return records_; }
    const ImportOptions& options() const { return options_; }
    Proposal& proposal() { return proposal_; }
    Network& network() { return proposal_.scenario.network; }
    /// Whether IDs can change without leaving a variant or a design behind.
    bool mayRename() const { return mayRename_; }
    bool stopped() const { return stop_.stop_requested(); }

    /// Calls `read` with the position of each record. An InputError makes it a bad row, so `read` must throw before
    /// it changes anything.
    void forEachRow(const std::function<void(std::size_t)>& read);
    void reject(std::size_t row, const std::string& why);
    void warn(const std::string& message);

    /// Whether the records are the features of a layer, and not the rows of a table.
    bool hasShapes() const;
    bool maps(const std::string& field) const { return options_.columns.contains(field); }
    /// Empty where the field has no column or the cell is blank.
    std::string text(std::size_t row, const std::string& field) const;
    std::optional<double> number(std::size_t row, const std::string& field) const;
    /// The row's values for an element of this type, checked against the property table.
    PropertyValues values(std::size_t row, ElementType type);
    void apply(const PropertyValues& values, std::size_t element);

    /// Throws if an earlier good row had this ID.
    void claimId(std::size_t row, const std::string& id);
    /// Throws for a total or a footnote, which would otherwise become an element.
    void requireElementRow(std::size_t row, const std::string& id) const;
    /// One that neither the project nor the records have.
    template <class NodeOrLinkType> std::string newId(NodeOrLinkType type) {
        std::string id = ids_.next(type);
        while (writtenIds_.contains(id)) {
            id = ids_.next(type);
        }
        return id;
    }
    /// For the editor's operations, once every row has been written.
    IdSource laterIds() const;

    /// Puts the shapes on the map, which may give it a coordinate system.
    Placement place(std::vector<Path> shapes);
    /// In map units. Call it after place().
    double mapDistance(double metres) const { return metres / metresPerUnit_; }
    /// Gives positions to the nodes that have none, and says so.
    void layOutTheRest();
    /// Warns if most of these bores are unlikely, as when inches were read as millimetres.
    void doubtDiameters(std::vector<double> diameters);

private:
    void prepareNumberColumns();
    PropertyValue valueOf(std::size_t row, const std::string& field, const Property& property) const;

    const Project& project_;
    const Records& records_;
    const ImportOptions& options_;
    std::stop_token stop_;
    Proposal proposal_;
    Scenario probe_; // The scenario with one node and one link, on which values are tried out.
    std::vector<ImportField> fields_;
    std::map<std::string, NumberColumn> numberColumns_;
    IdSource ids_;
    std::set<std::string> writtenIds_;
    std::unordered_map<std::string, int> claimedIds_;
    double metresPerUnit_ = 1;
    bool mayRename_;
};

constexpr const char* kOutsideSystem = "Its coordinates lie outside the coordinate system.";

void importNodes(ImportRun& run);
void importPipes(ImportRun& run);
void importPrices(ImportRun& run);

/// Where one of `ends` lies within `reach` of a pipe that the network had before, splits that pipe and joins the end to
/// it.
void joinBranches(ImportRun& run, std::set<std::string> ends, double reach);

} // namespace pipewright
