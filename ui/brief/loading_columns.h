#pragma once

#include "forms/value_format.h"

// The columns of the table of loadings: what each shows of a loading, and how it is typed.
namespace pipewright {

struct LoadingColumn {
    template <class T> using Query = std::function<T(const Scenario&, const Loading&)>;

    std::string_view key; // Only where a command needs to find the column.
    QString name;
    QString help;
    ValueFormat format; // Before the project's units and the choices.
    Query<PropertyValue> get;
    /// Empty for a result. It throws an InputError if the value is refused.
    std::function<void(const Scenario&, Loading&, const PropertyValue&)> set;
    // Each of these may be empty.
    Query<bool> condition;
    Query<QString> placeholder; // What a blank means.
    Query<std::vector<NamedChoice>> choices;

    bool appliesTo(const Scenario& scenario, const Loading& loading) const {
        return !condition || condition(scenario, loading);
    }

    Q_DECLARE_TR_FUNCTIONS(LoadingColumn)
};

std::vector<LoadingColumn> loadingColumns();

/// IDs as a cell lists them.
std::string idListText(const std::vector<std::string>& ids);

} // namespace pipewright
