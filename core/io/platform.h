#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>

// All that Pipewright asks of the operating system beyond the standard library. A port replaces platform.cpp.
namespace pipewright {

using OwnedFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// As std::fopen, which cannot take every path on every system. Null, with errno set, if it fails.
OwnedFile openFile(const std::filesystem::path& file, const char* mode);

/// Waits until what has been flushed from `file` is on the disk. False, with errno set, if it fails.
bool syncFile(std::FILE* file);
/// Makes the names in a folder outlast a power cut, where the file system can.
void syncFolder(const std::filesystem::path& folder);

/// Gives `file` the owner and group of `model`, as far as the user may.
void copyOwner(const std::filesystem::path& model, std::FILE* file);

/// A new, empty file that only the user can read, and that is removed with this object. Throws a std::system_error.
class TemporaryFile {
public:
    TemporaryFile();
    ~TemporaryFile();
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;

    std::filesystem::path path() const { return name_; }

private:
    std::string name_;
};

/// Runs `work` with the C library writing decimal points on this thread, whatever the user's locale.
void inClassicLocale(const std::function<void()>& work);

/// The running program's own file. Empty if it cannot be told.
std::filesystem::path programFile();

/// Loads a module for the rest of the program's life, and finds a function in it. Throws a std::runtime_error.
void* functionOfModule(const std::filesystem::path& module, const char* name);

} // namespace pipewright
