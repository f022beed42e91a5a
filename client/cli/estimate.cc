// lode estimate.

#include <cmath>
#include <memory>

#include "base/status.h"
#include "base/words.h"
#include "client/cli/command.h"
#include "client/cli/kinds/kinds.h"
#include "client/cli/options.h"
#include "client/cli/output/terminal.h"
#include "client/cli/source.h"
#include "proto/json.h"

namespace lode {
namespace {

// To two digits.
std::string Roughly(double count) {
  if (count >= 1e15) return fmt::format("{:.1e}", count);
  const double unit = std::pow(10, std::floor(std::log10(count + 1)) - 1);
  return Grouped(
      std::llround(unit <= 1 ? count : std::round(count / unit) * unit));
}

std::string RoughTime(double seconds) {
  if (seconds < 10) return fmt::format("{:.2g} s", seconds);
  if (seconds < 100) return Roughly(seconds) + " s";
  if (seconds < 6000) return Roughly(seconds / 60) + " minutes";
  if (seconds < 172'800) return Roughly(seconds / 3600) + " hours";
  return Roughly(seconds / 86'400) + " days";
}

std::string Sentence(const v1::Estimate& estimate, const Kind& kind,
                     const v1::JobSpec& spec) {
  const std::string time = RoughTime(estimate.seconds());
  const std::string least = CountedResults(spec, std::llround(estimate.low()));
  if (estimate.basis() == v1::ESTIMATE_BASIS_EXACT)
    return fmt::format("Exactly {}, in {}.", least, time);
  if (estimate.has_results()) {
    return fmt::format("About {} {} (likely {} to {}), in about {}.",
                       Roughly(estimate.results()), kind.plural,
                       Roughly(estimate.low()), Roughly(estimate.high()), time);
  }
  return fmt::format("Cannot tell how many: {}. It takes {}{}.",
                     ForUser(estimate.remark()),
                     estimate.has_seconds() ? "about " + time : "more than 2 s",
                     estimate.low() > 0 ? ", and gives at least " + least : "");
}

class EstimateRun {
 public:
  explicit EstimateRun(const Kind& kind) : kind_(kind) {}

  static Command Describe(const std::shared_ptr<EstimateRun>& self) {
    const Kind& kind = self->kind_;
    const FlagGroup job = {"Job", {self->source_.DatasetFlag()}};
    const FlagGroup output = {
        "Output",
        {ChoiceFlag("--output", {"table", "jsonl"},
                    "A sentence, or the figures as JSON", self->format_)}};
    return {.name = std::string(kind.name),
            .summary = std::string(kind.summary),
            .example = {fmt::format("lode estimate {} {}", kind.name,
                                    kind.example)},
            .arguments = {self->source_.FileArgument()},
            .groups = Joined({OptionFlags(ParametersOf(kind, self->spec_)),
                              OptionFlags(self->spec_),
                              {job, output},
                              self->source_.Flags()}),
            .run = [self] { return self->Run(); }};
  }

 private:
  Outcome Run() {
    LODE_RETURN_IF_ERROR(source_.Check(fmt::format("estimate {}", kind_.name)));
    return source_.Run(/*needs_lasting=*/false, spec_.threads(),
                       [this](const Client& client) { return RunOn(client); });
  }

  Outcome RunOn(const Client& client) {
    LODE_ASSIGN_OR_RETURN(*spec_.mutable_dataset(), source_.Open(client));
    const absl::StatusOr<v1::Estimate> estimate = client.EstimateJob(spec_);
    source_.Discard(client, spec_.dataset());
    LODE_RETURN_IF_ERROR(estimate.status());
    std::string line;
    if (format_ == "jsonl") {
      AppendJson(*estimate, line);
    } else {
      line = Sentence(*estimate, kind_, spec_);
    }
    LODE_RETURN_IF_ERROR(Print(line + "\n"));
    return Exit::kDone;
  }

  const Kind& kind_;
  v1::JobSpec spec_;
  Source source_;
  std::string format_ = "table";
};

}  // namespace

Command EstimateCommand() {
  Command estimate = {
      .name = "estimate",
      .summary = "Foretell a job's results and time, in about two seconds"};
  for (const Kind& kind : Kinds()) {
    if (kind.field == "match") continue;
    estimate.subcommands.push_back(
        EstimateRun::Describe(std::make_shared<EstimateRun>(kind)));
  }
  estimate.example = estimate.subcommands.front().example;
  return estimate;
}

}  // namespace lode
