#include "brief/catalog_editor.h"

#include "charts/chart_view.h"
#include "document/document.h"
#include "editing/brief_editing.h"
#include "editing/renaming.h"
#include "editing/starter.h"
#include "editing/starter_catalogs.h"
#include "forms/grid_view.h"
#include "model/naming.h"
#include "widgets/number_text.h"
#include "widgets/remark.h"

#include <QHeaderView>
#include <QMenu>
#include <algorithm>

namespace pipewright {
namespace {

std::vector<RecordRow> sizeRecords(const Catalog& catalog) {
    std::vector<RecordRow> records;
    records.reserve(catalog.size());
    for (const PipeSize& size : catalog) {
        records.push_back({size.name, size.diameter, size.costPerMetre, numberOrBlank(size.roughness),
                           numberOrBlank(size.maxPressure)});
    }
    return records;
}

/// A size that keeps its place and its bore under a name that is new is the same size.
SizeNames renamedSizes(const Catalog& before, const Catalog& after) {
    const auto lacks = [](const Catalog& catalog, const PipeSize& size) {
        return std::ranges::count(catalog, size.name, &PipeSize::name) == 0;
    };
    SizeNames renamed;
    for (std::size_t i = 0; before.size() == after.size() && i < before.size(); ++i) {
        if (before[i].diameter == after[i].diameter && lacks(after, before[i]) && lacks(before, after[i])) {
            renamed[before[i].name] = after[i].name;
        }
    }
    return renamed;
}

class CatalogEditor : public ListEditor {
    Q_DECLARE_TR_FUNCTIONS(CatalogEditor)

public:
    explicit CatalogEditor(ElementAccess& access)
        : ListEditor(access, kColumns, kGridPercent,
                     tr("There are no catalogs yet. Add a starter one, or an empty one for your own price list.")),
          document_(access.document()) {
        setObjectName("catalogs");
        grid().horizontalHeader()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
        grid()
            .addCommand(tr("Sort by bore"), {},
                        [this] {
                            Catalog sorted = catalog();
                            std::ranges::stable_sort(sorted, {}, &PipeSize::diameter);
                            store(tr("Sort a catalog"), sizeRecords(sorted));
                        })
            ->setObjectName("sortByBore");
        connect(&addMenu(), &QMenu::aboutToShow, this, &CatalogEditor::offerCatalogs);
    }

private:
    static constexpr int kColumns = 5;
    static constexpr int kGridPercent = 70;

    const Catalog& catalog() const { return document_.brief().catalogs.at(chosen()); }

    const Catalog* catalogInBase() const {
        const Scenario* base = access().view().base();
        return base && base->brief.catalogs.contains(chosen()) ? &base->brief.catalogs.at(chosen()) : nullptr;
    }

    void offerCatalogs() {
        addMenu().clear();
        offerToAdd(tr("Empty catalog"), [this] { return add(tr("Catalog").toStdString(), {}); });
        addMenu().addSection(tr("With placeholder prices"));
        for (const StarterCatalog& starter :
             starterCatalogs(document_.flowUnit(), document_.network().settings.hydraulics.formula)) {
            offerToAdd(QString("%1 (%2)").arg(toQt(starter.name), toQt(starter.standard)),
                       [this, starter] { return add(starter.name, starter.sizes); });
        }
    }

    std::string add(const std::string& wish, const Catalog& sizes) {
        std::string name =
            unusedName(wish, [this](const std::string& each) { return document_.brief().catalogs.contains(each); });
        document_.edit(tr("Add a catalog"), [&](Scenario& scenario) {
            scenario.brief.catalogs[name] = sizes;
            if (scenario.brief.pipeDefault.catalog.empty()) {
                scenario.brief.pipeDefault.catalog = name;
            }
        });
        return name;
    }

    std::vector<std::string> names(const Scenario& scenario) const override {
        std::vector<std::string> all;
        for (const auto& [name, sizes] : scenario.brief.catalogs) {
            all.push_back(name);
        }
        return all;
    }

    std::string firstChoice() const override { return document_.brief().pipeDefault.catalog; }

    void showChosen() override {
        const FlowUnit unit = document_.flowUnit();
        const QString priceUnit = toQt(document_.brief().currency) + unitSymbol(Quantity::CostPerLength, unit);
        const Quantity roughness = roughnessQuantity(document_.network().settings.hydraulics.formula);
        records().show(
            {{tr("Size"), {.kind = PropertyKind::Text}},
             {tr("Bore"), {.quantity = Quantity::Diameter, .flowUnit = unit, .range = kPositive}},
             {tr("Price"),
              {.quantity = Quantity::CostPerLength, .flowUnit = unit, .range = kNotNegative, .unit = priceUnit}},
             {tr("Roughness"),
              {.quantity = roughness, .flowUnit = unit, .range = kPositive, .mayBeBlank = true},
              tr("pipe's")},
             {tr("Class"),
              {.quantity = Quantity::Pressure, .flowUnit = unit, .range = kPositive, .mayBeBlank = true},
              tr("none")}},
            sizeRecords(catalog()), catalogInBase() ? std::optional(sizeRecords(*catalogInBase())) : std::nullopt);

        ChartSeries prices{.style = SeriesStyle::MarkedLine};
        for (const PipeSize& size : catalog()) {
            prices.points.push_back({.x = size.diameter, .y = size.costPerMetre, .label = toQt(size.name)});
        }
        std::ranges::stable_sort(prices.points, {}, &ChartPoint::x);
        ChartAxis priceAxis = quantityAxis(tr("Price"), Quantity::CostPerLength, unit);
        priceAxis.unit = priceUnit;
        chart().setChart({.title = toQt(chosen()),
                          .x = quantityAxis(tr("Bore"), Quantity::Diameter, unit),
                          .y = priceAxis,
                          .series = {prices},
                          .emptyText = tr("Type or paste the sizes.")});
        remark().say(Tone::Warning, warning());
    }

    QString warning() const {
        if (const int placeholders = countPlaceholderPrices(catalog()); placeholders > 0) {
            return placeholders == std::ssize(catalog())
                       ? tr("These prices are placeholders. Type or paste your own, with laying included.")
                       : tr("Prices that are still placeholders: %1 of %2.").arg(placeholders).arg(catalog().size());
        }
        const auto unpriced = std::ranges::find(catalog(), 0.0, &PipeSize::costPerMetre);
        return unpriced == catalog().end() ? QString() : tr("%1 costs nothing.").arg(toQt(unpriced->name));
    }

    bool chosenDiffersFromBase() const override { return catalogInBase() && *catalogInBase() != catalog(); }

    void store(const QString& undoText, const std::vector<RecordRow>& rows) override {
        Catalog sizes;
        for (const RecordRow& row : rows) {
            sizes.push_back({std::get<std::string>(row[0]), std::get<double>(row[1]), std::get<double>(row[2]),
                             numberIn(row[3]), numberIn(row[4])});
        }
        const SizeNames renamed = renamedSizes(catalog(), sizes);
        document_.editProject(undoText, [&](Project& project) {
            if (!renamed.empty()) {
                renameSizes(project, chosen(), renamed);
            }
            Scenario scenario = resolve(project, document_.activeVariant());
            setCatalogSizes(scenario.brief, chosen(), sizes);
            setScenario(project, document_.activeVariant(), std::move(scenario));
        });
    }

    /// It starts as a copy of the last size, so that a half-typed row is never the cheapest.
    RecordRow newRecord(const std::vector<RecordRow>& rows) const override {
        RecordRow row = rows.empty() ? RecordRow{std::string(), 0.1, 0.0, {}, {}} : rows.back();
        row[0] = unusedName(tr("Size %1").arg(rows.size() + 1).toStdString(), [&](const std::string& name) {
            return std::ranges::any_of(rows, [&](const RecordRow& each) { return each[0] == PropertyValue(name); });
        });
        return row;
    }

    void rename(const std::string& name) override {
        document_.editProject(tr("Rename a catalog"),
                              [&](Project& project) { renameCatalog(project, chosen(), name); });
    }

    std::string duplicate() override { return add(chosen(), catalog()); }

    void remove() override {
        document_.edit(tr("Remove a catalog"), [&](Scenario& scenario) { removeCatalog(scenario.brief, chosen()); });
    }

    void revert() override {
        document_.edit(tr("Revert to the base"),
                       [&](Scenario& s) { setCatalogSizes(s.brief, chosen(), *catalogInBase()); });
    }

    Document& document_;
};

} // namespace

ListEditor* makeCatalogEditor(ElementAccess& access) {
    return new CatalogEditor(access);
}

} // namespace pipewright
