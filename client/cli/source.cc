#include "client/cli/source.h"

#include "base/status.h"
#include "base/utf8.h"

namespace lode {

Flag Source::FileArgument() {
  Flag file = upload_.FileArgument();
  file.required = false;
  return file;
}

Flag Source::DatasetFlag() {
  return TextFlag("--dataset", "NAME",
                  "Mine one that a server has, in place of FILE", dataset_);
}

std::vector<FlagGroup> Source::Flags() {
  std::vector<FlagGroup> groups = upload_.Flags();
  groups.push_back(connection_.Flags());
  return groups;
}

absl::Status Source::Check(std::string_view command) const {
  if (upload_.has_graph() == !dataset_.empty()) {
    return InvalidArgument(
        "give either a FILE or --dataset (see lode {} --help)", command);
  }
  if (!upload_.has_graph() && upload_.has_flags()) {
    return InvalidArgument(
        "a dataset never changes, so import flags such as --items need a FILE");
  }
  return absl::OkStatus();
}

std::vector<std::string> Source::Words() const {
  std::vector<std::string> words = upload_.Words();
  if (!upload_.has_graph()) words = {"--dataset", dataset_};
  for (std::string& word : connection_.Words())
    words.push_back(std::move(word));
  return words;
}

Outcome Source::Run(bool needs_lasting, uint32_t threads,
                    Connection::Work work) {
  is_lasting_ = needs_lasting || connection_.is_named() || !upload_.has_graph();
  return is_lasting_ ? connection_.RunOnLasting(work)
                     : Connection::RunOnPrivate(threads, work);
}

absl::StatusOr<std::string> Source::Open(const Client& client) const {
  if (!upload_.has_graph()) return AsUtf8(dataset_);
  LODE_ASSIGN_OR_RETURN(const v1::Dataset dataset, upload_.Send(client, ""));
  return dataset.name();
}

void Source::Discard(const Client& client, const std::string& dataset) const {
  if (is_lasting_ && upload_.has_graph())
    client.DeleteDataset(dataset).IgnoreError();
}

}  // namespace lode
