#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Each command is a function of a plain request. main.cpp fills that in from the arguments, and is the only file that
// has to compile the command-line parser.
namespace pipewright::cli {

enum class ExitCode { Done = 0, NoSolution = 1, BadInput = 2 };

struct AnalyzeRequest {
    std::string file;
    std::string variant;
    std::optional<double> hours;
    bool json = false;
};

struct DesignRequest {
    std::string file;
    std::string variant;
    std::string brief;
    std::string method = "auto";
    std::string effort = "normal";
    std::optional<double> timeLimit;
    std::uint64_t seed = 1;
    std::uint64_t threads = 0;
    bool fresh = false;
    bool json = false;
    std::string output;
};

struct CheckRequest {
    std::string file;
    std::string variant;
    std::string brief;
    bool json = false;
};

struct FireRequest : CheckRequest {
    std::string loading;
    std::optional<double> minPressure;
};

struct CompareRequest {
    std::vector<std::string> files;
    std::vector<std::string> variants;
    std::string reference;
    bool json = false;
};

struct SolveRequest {
    std::string file;
    std::string variant;
    std::string brief;
    std::string targets;
    std::string output;
    bool json = false;
};

struct ConvertRequest {
    std::string input;
    std::string output;
    std::string variant;
    std::string brief;
};

/// An InputError that one of these throws is printed, and gives BadInput.
ExitCode runAnalyze(const AnalyzeRequest& request);
ExitCode runDesign(const DesignRequest& request);
ExitCode runCheck(const CheckRequest& request);
ExitCode runFire(const FireRequest& request);
ExitCode runCompare(const CompareRequest& request);
ExitCode runSolve(const SolveRequest& request);
ExitCode runConvert(const ConvertRequest& request);

} // namespace pipewright::cli
