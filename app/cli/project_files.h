#pragma once

#include "model/project.h"

// What the commands share in opening FILE and saving OUT.
namespace pipewright::cli {

struct Input {
    Project project;
    std::size_t variant = 0;
    Scenario scenario; // Of that variant.
};

/// Opens a file, prints its warnings and throws its errors. An empty name picks the base.
Input openInput(const std::string& file, const std::string& variantName);

/// Gives the variant the brief in `file`, unless that name is empty.
void useBrief(Input& input, const std::string& file);

/// The variant's design, which may be empty. Warns if it is out of date or breaks the limits.
Design storedDesign(const Input& input);

/// The variant's network with its design built into it, without the copies that openInput() makes of a large one.
Network openBuiltNetwork(const std::string& file, const std::string& variantName);

bool isInpName(const std::string& file);

/// Throws unless the name is empty, or ends in .pwn or .inp in a folder that exists. Call it before the work.
void checkOutput(const std::string& file);

/// Saves the whole project to a .pwn file, or the network as built to an .inp file.
void saveOutput(const Input& input, const std::string& file);

} // namespace pipewright::cli
