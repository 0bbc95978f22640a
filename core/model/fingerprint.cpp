#include "model/brief_fields.h"
#include "model/network_fields.h"
#include "model/project.h"

#include "model/units.h"

#include <algorithm>
#include <bit>

namespace pipewright {
namespace {

/// FNV-1a over 64-bit words. std::hash will not do, since it may differ between platforms.
class Hasher {
public:
    std::uint64_t value() const { return hash_; }

    void add(std::string_view text) {
        addWord(text.size());
        for (const char letter : text) {
            addWord(static_cast<unsigned char>(letter));
        }
    }

    void add(const std::string& text) { add(std::string_view(text)); }

    // Single precision hides the last digits, which a change of units in a file may disturb.
    void add(double number) { addWord(std::bit_cast<std::uint32_t>(static_cast<float>(number) + 0.0F)); }

    template <class T> void add(const std::optional<T>& optional) {
        if (optional) {
            add(*optional);
        }
    }

    // It says something even with every field at its default.
    void add(const BurstInEach& bursts) { add(bursts.pipes); }

    template <class T> void add(const std::vector<T>& items) {
        addWord(items.size());
        for (const T& item : items) {
            add(item);
        }
    }

    template <class T> void add(const std::map<std::string, T>& items) {
        for (const auto& [key, item] : items) {
            add(key);
            add(item);
        }
    }

    // A field at its default adds nothing, so that a new field leaves saved fingerprints valid.
    template <HasFields T> void add(const T& object) {
        [[maybe_unused]] static const T defaults{};
        forEachField<T>([&](const auto& each) {
            if (!each.affectsDesign || object.*each.member == defaults.*each.member) {
                return;
            }
            Hasher part;
            part.add(object.*each.member);
            if (part.hash_ != kEmpty) {
                add(each.key);
                addWord(part.hash_);
            }
        });
    }

    template <class T>
    requires std::is_integral_v<T> || std::is_enum_v<T>
    void add(T number) { addWord(static_cast<std::uint64_t>(number)); }

private:
    static constexpr std::uint64_t kEmpty = 0xcbf29ce484222325;

    void addWord(std::uint64_t word) { hash_ = std::rotl((hash_ ^ word) * 0x100000001b3, 23); }

    std::uint64_t hash_ = kEmpty;
};

} // namespace

std::uint64_t fingerprint(const Scenario& scenario) {
    Hasher hasher;
    hasher.add(scenario.network);
    hasher.add(scenario.brief);
    // The peak is sought over the whole duration.
    const auto seeksPeak = [](const Loading& loading) { return loading.demandAt.basis == DemandBasis::Peak; };
    if (std::ranges::any_of(scenario.brief.loadings, seeksPeak)) {
        hasher.add(std::max(scenario.network.settings.times.duration, kSecondsPerDay));
    }
    return hasher.value();
}

} // namespace pipewright
