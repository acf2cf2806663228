#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace drillpath {

/// Base of every error that the library reports. `what()` is a whole message, fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The options contradict each other or the job. The message names them as the command line spells them.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// The input cannot be read or used. `what()` is "FILE:LINE: cause", or "FILE: cause" when `line` is 0.
class InputError : public Error {
 public:
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : Error((line == 0 ? file : file + ":" + std::to_string(line)) + ": " + cause) {}
};

/// The input is sound, but the chosen solver cannot take it. The message names one that can.
class UnsupportedError : public InputError {
 public:
  using InputError::InputError;
};

/// The output cannot be written. What was at its path before is still there.
class OutputError : public Error {
 public:
  using Error::Error;
};

}  // namespace drillpath
