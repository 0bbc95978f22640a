#include "editing/starter_catalogs.h"

#include "model/units.h"
#include "model/uses.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>
#include <numbers>
#include <span>

namespace pipewright {
namespace {

constexpr double kMetresPerBar = 10.197;

struct Material {
    std::string_view label;
    std::array<double, 3> roughness; // Of pipe in service, in the order of HeadLossFormula.
    double pricePerWallVolume;
};

constexpr Material kPolyethylene{"PE", {140, 0.03, 0.009}, 4500};
constexpr Material kPvc{"PVC", {140, 0.03, 0.009}, 5000};
constexpr Material kDuctileIron{"DI", {130, 0.1, 0.011}, 16000};

struct PlasticSize {
    double outside;
    double wall;
};

struct StandardSize {
    int nominal;
    double outside;
    double wall;
    double lining;
    double pressureClass;
};

// clang-format off
// Millimetres and bar.
constexpr auto kPeSdr17 = std::to_array<PlasticSize>({
    {32, 2.0}, {40, 2.4}, {50, 3.0}, {63, 3.8}, {75, 4.5}, {90, 5.4},
    {110, 6.6}, {125, 7.4}, {160, 9.5}, {180, 10.7}, {200, 11.9}, {225, 13.4},
    {250, 14.8}, {315, 18.7}, {355, 21.1}, {400, 23.7}, {500, 29.7}, {630, 37.4}});
constexpr auto kPeSdr11 = std::to_array<PlasticSize>({
    {32, 3.0}, {40, 3.7}, {50, 4.6}, {63, 5.8}, {75, 6.8}, {90, 8.2},
    {110, 10.0}, {125, 11.4}, {160, 14.6}, {180, 16.4}, {200, 18.2}, {225, 20.5},
    {250, 22.7}, {315, 28.6}, {355, 32.2}, {400, 36.3}, {500, 45.4}, {630, 57.2}});
constexpr auto kPvcPn10 = std::to_array<PlasticSize>({
    {40, 1.9}, {50, 2.4}, {63, 3.0}, {75, 3.6}, {90, 4.3}, {110, 4.2},
    {125, 4.8}, {140, 5.4}, {160, 6.2}, {180, 6.9}, {200, 7.7}, {225, 8.6},
    {250, 9.6}, {280, 10.7}, {315, 12.1}, {355, 13.6}, {400, 15.3}, {500, 19.1}});
constexpr auto kMetricIron = std::to_array<StandardSize>({
    {80, 98, 4.4, 3, 40}, {100, 118, 4.4, 3, 40}, {125, 144, 4.5, 3, 40}, {150, 170, 4.5, 3, 40},
    {200, 222, 4.7, 3, 40}, {250, 274, 5.5, 3, 40}, {300, 326, 6.2, 3, 40}, {350, 378, 6.3, 5, 30},
    {400, 429, 6.5, 5, 30}, {450, 480, 6.9, 5, 30}, {500, 532, 7.5, 5, 30}, {600, 635, 8.7, 5, 30},
    {700, 738, 8.8, 6, 25}, {800, 842, 9.6, 6, 25}, {900, 945, 10.6, 6, 25}, {1000, 1048, 11.6, 6, 25}});
// Inches and psi. American PVC and PE mains share these outside diameters.
constexpr auto kAmericanIron = std::to_array<StandardSize>({
    {4, 4.80, 0.25, 0.0625, 350}, {6, 6.90, 0.25, 0.0625, 350}, {8, 9.05, 0.25, 0.0625, 350}, {10, 11.10, 0.26, 0.0625, 350},
    {12, 13.20, 0.28, 0.0625, 350}, {14, 15.30, 0.28, 0.09375, 250}, {16, 17.40, 0.30, 0.09375, 250}, {18, 19.50, 0.31, 0.09375, 250},
    {20, 21.60, 0.33, 0.09375, 250}, {24, 25.80, 0.37, 0.09375, 250}, {30, 32.00, 0.42, 0.125, 250}, {36, 38.30, 0.47, 0.125, 250}});
// clang-format on

double roundedTo(double value, double stepsPerUnit) {
    return std::round(value * stepsPerUnit) / stepsPerUnit;
}

/// Made up, but of the right shape: a trench that widens with the pipe, and the material in its wall.
double placeholderPrice(const Material& material, double outside, double wall) {
    return 15 + 90 * outside + material.pricePerWallVolume * std::numbers::pi * (outside - wall) * wall;
}

PipeSize metricSize(const Material& material, const StandardSize& size, HeadLossFormula formula) {
    return {.name = fmt::format("{} {} PN{}", material.label, size.nominal, size.pressureClass),
            .diameter = roundedTo(size.outside - 2 * (size.wall + size.lining), 10) / 1000,
            .costPerMetre = roundedTo(placeholderPrice(material, size.outside / 1000, size.wall / 1000), 2),
            .roughness = material.roughness.at(static_cast<std::size_t>(formula)),
            .maxPressure = std::round(size.pressureClass * kMetresPerBar)};
}

PipeSize americanSize(const Material& material, const StandardSize& size, HeadLossFormula formula) {
    const double price = placeholderPrice(material, size.outside * kMetresPerInch, size.wall * kMetresPerInch);
    return {.name = fmt::format("{} {} in", material.label, size.nominal),
            .diameter = roundedTo(size.outside - 2 * (size.wall + size.lining), 100) * kMetresPerInch,
            .costPerMetre = roundedTo(price * kMetresPerFoot, 2) / kMetresPerFoot,
            .roughness = material.roughness.at(static_cast<std::size_t>(formula)),
            .maxPressure = size.pressureClass * kMetresPerPsi};
}

std::vector<StarterCatalog> metricCatalogs(HeadLossFormula formula) {
    const auto plastic = [formula](const Material& material, std::span<const PlasticSize> sizes, double bar) {
        Catalog catalog;
        for (const auto [outside, wall] : sizes) {
            catalog.push_back(metricSize(material, {static_cast<int>(outside), outside, wall, 0, bar}, formula));
        }
        return catalog;
    };
    Catalog iron;
    for (const StandardSize& size : kMetricIron) {
        iron.push_back(metricSize(kDuctileIron, size, formula));
        iron.back().name = fmt::format("DI {} C{}", size.nominal, size.pressureClass);
    }
    return {{"PE100 PN10", "ISO 4427, SDR 17", plastic(kPolyethylene, kPeSdr17, 10)},
            {"PE100 PN16", "ISO 4427, SDR 11", plastic(kPolyethylene, kPeSdr11, 16)},
            {"PVC-U PN10", "ISO 1452", plastic(kPvc, kPvcPn10, 10)},
            {"Ductile iron", "ISO 2531, cement-lined", iron}};
}

std::vector<StarterCatalog> americanCatalogs(HeadLossFormula formula) {
    const auto plastic = [formula](const Material& material, double dimensionRatio, double psi) {
        Catalog catalog;
        for (const StandardSize& size : kAmericanIron) {
            const double wall = size.outside / dimensionRatio;
            catalog.push_back(americanSize(material, {size.nominal, size.outside, wall, 0, psi}, formula));
        }
        return catalog;
    };
    Catalog iron;
    for (const StandardSize& size : kAmericanIron) {
        iron.push_back(americanSize(kDuctileIron, size, formula));
    }
    return {{"PVC DR 18", "AWWA C900", plastic(kPvc, 18, 235)},
            {"PE4710 DR 11", "AWWA C906, DIPS", plastic(kPolyethylene, 11, 200)},
            {"Ductile iron", "AWWA C151, cement-lined", iron}};
}

std::map<std::string, double> allPlaceholderPrices() {
    std::map<std::string, double> prices;
    for (const FlowUnit family : {FlowUnit::Lps, FlowUnit::Gpm}) {
        for (const StarterCatalog& catalog : starterCatalogs(family, HeadLossFormula::HazenWilliams)) {
            for (const PipeSize& size : catalog.sizes) {
                prices[size.name] = size.costPerMetre;
            }
        }
    }
    return prices;
}

} // namespace

std::vector<StarterCatalog> starterCatalogs(FlowUnit flowUnit, HeadLossFormula formula) {
    return isUsCustomary(flowUnit) ? americanCatalogs(formula) : metricCatalogs(formula);
}

int countPlaceholderPrices(const Catalog& catalog) {
    static const std::map<std::string, double> prices = allPlaceholderPrices();
    return static_cast<int>(std::count_if(catalog.begin(), catalog.end(), [](const PipeSize& size) {
        const auto starter = prices.find(size.name);
        return starter != prices.end() && std::abs(starter->second - size.costPerMetre) < 1e-6;
    }));
}

bool usesPlaceholderPrices(const Brief& brief) {
    const std::set<std::string> used = usedCatalogs(brief);
    return std::ranges::any_of(brief.catalogs, [&](const auto& catalog) {
        return used.contains(catalog.first) && countPlaceholderPrices(catalog.second) > 0;
    });
}

} // namespace pipewright
