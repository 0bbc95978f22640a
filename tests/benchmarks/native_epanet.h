#pragma once

#include <dlfcn.h>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>

namespace pipewright::test {

/// One model in an EPANET 2.2 or 2.3 library that is loaded at run time. Values are in the units of the model's file.
class NativeEpanet {
public:
    // The toolkit's codes.
    static constexpr int kDiameter = 0;
    static constexpr int kBaseDemand = 1;
    static constexpr int kHead = 10;

    /// Loading is apart from opening, so that it stays out of the timings.
    class Library {
    public:
        explicit Library(const std::string& file) : handle_(dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL)) {
            if (handle_ == nullptr) {
                throw std::runtime_error(dlerror());
            }
        }
        Library(const Library&) = delete;
        Library& operator=(const Library&) = delete;
        ~Library() { dlclose(handle_); }

        template <class... Args> auto function(const char* name) const {
            void* address = dlsym(handle_, name);
            if (address == nullptr) {
                throw std::runtime_error(std::string("The library has no ") + name);
            }
            return reinterpret_cast<int (*)(Args...)>(address);
        }

    private:
        void* handle_;
    };

    /// Reads the file and readies its hydraulics, with all reporting off.
    NativeEpanet(const Library& library, const std::filesystem::path& file, double accuracy, long duration)
        : library_(library), initH_(library.function<void*, int>("EN_initH")),
          runH_(library.function<void*, long*>("EN_runH")), nextH_(library.function<void*, long*>("EN_nextH")),
          setLinkValue_(library.function<void*, int, int, double>("EN_setlinkvalue")),
          setNodeValue_(library.function<void*, int, int, double>("EN_setnodevalue")),
          getNodeValue_(library.function<void*, int, int, double*>("EN_getnodevalue")) {
        constexpr int kTrials = 0;
        constexpr int kAccuracy = 1;
        constexpr int kDuration = 0;
        check(library.function<void**>("EN_createproject")(&project_));
        call("EN_open", file.c_str(), "/dev/null", "");
        call("EN_setstatusreport", 0);
        call("EN_setreport", "MESSAGES NO");
        call("EN_setoption", kTrials, 400.0);
        call("EN_setoption", kAccuracy, accuracy);
        call("EN_settimeparam", kDuration, duration);
        call("EN_openH");
        check(initH_(project_, 0));
    }
    NativeEpanet(const NativeEpanet&) = delete;
    NativeEpanet& operator=(const NativeEpanet&) = delete;
    ~NativeEpanet() { library_.function<void*>("EN_deleteproject")(project_); }

    int nodeIndex(const std::string& id) const { return indexOf("EN_getnodeindex", id); }
    int linkIndex(const std::string& id) const { return indexOf("EN_getlinkindex", id); }
    void setDiameter(int link, double diameter) { check(setLinkValue_(project_, link, kDiameter, diameter)); }

    void setBaseDemand(int node, double demand) { check(setNodeValue_(project_, node, kBaseDemand, demand)); }

    double head(int node) const { return valueAt(node, kHead); }
    double baseDemand(int node) const { return valueAt(node, kBaseDemand); }

    /// Solves time zero from the last flows.
    void solveAgain() {
        long time = 0;
        check(initH_(project_, 0));
        check(runH_(project_, &time));
    }

    /// `solved` is given the time of each hydraulic step, while its heads can be read.
    void solvePeriod(const std::function<void(long)>& solved = {}) {
        long time = 0;
        long step = 0;
        do {
            check(runH_(project_, &time));
            if (solved) {
                solved(time);
            }
            check(nextH_(project_, &step));
        } while (step > 0);
    }

private:
    static void check(int code) {
        if (code > 100) { // Lower codes are warnings.
            throw std::runtime_error("EPANET error " + std::to_string(code));
        }
    }

    template <class... Args> void call(const char* name, Args... args) const {
        check(library_.function<void*, Args...>(name)(project_, args...));
    }

    double valueAt(int node, int code) const {
        double value = 0;
        check(getNodeValue_(project_, node, code, &value));
        return value;
    }

    int indexOf(const char* name, const std::string& id) const {
        int index = 0;
        call(name, id.c_str(), &index);
        return index;
    }

    const Library& library_;
    void* project_ = nullptr;
    int (*initH_)(void*, int);
    int (*runH_)(void*, long*);
    int (*nextH_)(void*, long*);
    int (*setLinkValue_)(void*, int, int, double);
    int (*setNodeValue_)(void*, int, int, double);
    int (*getNodeValue_)(void*, int, int, double*);
};

} // namespace pipewright::test
