// The flags of the messages whose fields are options: JobSpec, ImportOptions
// and each kind's parameters. All of it comes from the .proto files.

#ifndef LODE_CLIENT_CLI_OPTIONS_H_
#define LODE_CLIENT_CLI_OPTIONS_H_

#include <initializer_list>
#include <vector>

#include <google/protobuf/message.h>

#include "client/cli/command.h"

namespace lode {

// A group for each section of `message`, which must outlive them.
std::vector<FlagGroup> OptionFlags(google::protobuf::Message& message);

// With "More options" last. The help shows groups of one title as one.
std::vector<FlagGroup> Joined(
    std::initializer_list<std::vector<FlagGroup>> lists);

}  // namespace lode

#endif  // LODE_CLIENT_CLI_OPTIONS_H_
