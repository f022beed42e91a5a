// Each name of a release, as tests/releases/freeze.py found it. Never edit this
// file.
// clang-format off

#include <base/guard.h>
#include <base/mutex.h>
#include <base/quantities.h>
#include <base/status.h>
#include <base/utf8.h>
#include <base/words.h>
#include <client/cpp/channel.h>
#include <client/cpp/client.h>
#include <client/cpp/local_file.h>
#include <client/cpp/options.h>
#include <client/cpp/private_server.h>
#include <client/cpp/result_cursor.h>
#include <client/cpp/service.h>
#include <client/cpp/steps.h>
#include <client/cpp/tls.h>
#include <core/centrality/centrality.h>
#include <core/cohesion/advice.h>
#include <core/cohesion/census.h>
#include <core/cohesion/cohesion.h>
#include <core/cohesion/distances.h>
#include <core/cohesion/item_distances.h>
#include <core/cohesion/kernels.h>
#include <core/cohesion/matrix.h>
#include <core/cohesion/rules.h>
#include <core/cohesion/search.h>
#include <core/graph/builder.h>
#include <core/graph/components.h>
#include <core/graph/graph.h>
#include <core/graph/names.h>
#include <core/graph/needs.h>
#include <core/graph/planted.h>
#include <core/graph/random.h>
#include <core/graph/rows.h>
#include <core/graph/transactions.h>
#include <core/io/decode.h>
#include <core/io/delimiter.h>
#include <core/io/formats.h>
#include <core/io/frames.h>
#include <core/io/gzip.h>
#include <core/io/import.h>
#include <core/io/limits.h>
#include <core/io/numbers.h>
#include <core/io/options.h>
#include <core/io/progress.h>
#include <core/io/property_graph.h>
#include <core/io/readers.h>
#include <core/io/row_reader.h>
#include <core/io/table.h>
#include <core/io/text.h>
#include <core/io/vertex_matcher.h>
#include <core/io/vertex_table.h>
#include <core/io/workbook.h>
#include <core/io/xml.h>
#include <core/io/zip.h>
#include <core/quantitative/columns.h>
#include <core/quantitative/deltas.h>
#include <core/quantitative/dense_ranges.h>
#include <core/quantitative/part_search.h>
#include <core/quantitative/parts.h>
#include <core/quantitative/quantitative.h>
#include <core/quantitative/results.h>
#include <core/quantitative/symmetries.h>
#include <core/search/arena.h>
#include <core/search/bit_set.h>
#include <core/search/branch.h>
#include <core/search/buffer.h>
#include <core/search/checkpoint.h>
#include <core/search/collector.h>
#include <core/search/context.h>
#include <core/search/counter.h>
#include <core/search/memory.h>
#include <core/search/memory_pool.h>
#include <core/search/parallel.h>
#include <core/search/shard.h>
#include <core/search/threshold.h>
#include <core/sharing/bit_search.h>
#include <core/sharing/closure.h>
#include <core/sharing/coin.h>
#include <core/sharing/components.h>
#include <core/sharing/iss.h>
#include <core/sharing/item_lists.h>
#include <core/sharing/link.h>
#include <core/sharing/list_search.h>
#include <core/sharing/prefix_tree.h>
#include <core/sharing/reduce.h>
#include <core/sharing/robin.h>
#include <core/sharing/root_links.h>
#include <core/sharing/search.h>
#include <core/sharing/word_sets.h>
#include <core/subgraph/covering.h>
#include <core/subgraph/domains.h>
#include <core/subgraph/growths.h>
#include <core/subgraph/gspan.h>
#include <core/subgraph/images.h>
#include <core/subgraph/leg_list.h>
#include <core/subgraph/levels.h>
#include <core/subgraph/matcher.h>
#include <core/subgraph/min_code.h>
#include <core/subgraph/notation.h>
#include <core/subgraph/pattern.h>
#include <core/subgraph/ranked_graph.h>
#include <core/subgraph/reporter.h>
#include <core/subgraph/searches.h>
#include <core/subgraph/shard_group.h>
#include <core/subgraph/subgraphs.h>
#include <core/subgraph/thresholds.h>

#include "../uses.h"

// base/guard.h declares: Guarded
extern "C" void base_guard_h() {
  { using lode::Guarded; }
}

// base/mutex.h declares: Mutex MutexLock ConditionVariable
extern "C" void base_mutex_h() {
  static_assert(sizeof(lode::Mutex) > 0);
  GIVES((A<lode::Mutex&>().lock()), void);
  GIVES((A<lode::Mutex&>().unlock()), void);
  static_assert(sizeof(lode::MutexLock) > 0);
  static_cast<void>(lode::MutexLock(A<lode::Mutex&>()));
  Same<lode::ConditionVariable, std::condition_variable_any>();
}

// base/quantities.h declares: ParseBytes ParseSeconds
extern "C" void base_quantities_h() {
  GIVES((lode::ParseBytes(A<std::string_view>())), absl::StatusOr<uint64_t>);
  GIVES((lode::ParseSeconds(A<std::string_view>())), absl::StatusOr<double>);
}

// base/status.h declares: Message Error InvalidArgument FailedPrecondition NotFound LODE_RETURN_IF_ERROR LODE_ASSIGN_OR_RETURN LODE_ASSIGN_THROUGH LODE_JOIN LODE_JOIN_EXPANDED
extern "C" void base_status_h() {
  GIVES((lode::Message(A<const absl::Status&>())), std::string_view);
  { using lode::Error; }
  { using lode::InvalidArgument; }
  { using lode::FailedPrecondition; }
  { using lode::NotFound; }
}

// base/utf8.h declares: ValidUtf8Prefix IsUtf8 AsUtf8 Printable DisplayWidth FirstColumns
extern "C" void base_utf8_h() {
  GIVES((lode::ValidUtf8Prefix(A<std::string_view>())), uint64_t);
  GIVES((lode::IsUtf8(A<std::string_view>())), bool);
  GIVES((lode::AsUtf8(A<std::string_view>())), std::string);
  GIVES((lode::Printable(A<std::string_view>())), std::string);
  GIVES((lode::DisplayWidth(A<std::string_view>())), uint64_t);
  GIVES((lode::FirstColumns(A<std::string_view>(), A<uint64_t>())), std::string_view);
}

// base/words.h declares: Grouped Counted Bytes Quoted QuotedList
extern "C" void base_words_h() {
  GIVES((lode::Grouped(A<uint64_t>())), std::string);
  GIVES((lode::Counted(A<uint64_t>(), A<std::string_view>())), std::string);
  GIVES((lode::Counted(A<uint64_t>(), A<std::string_view>(), A<std::string_view>())), std::string);
  GIVES((lode::Bytes(A<double>())), std::string);
  GIVES((lode::Quoted(A<std::string_view>())), std::string);
  { using lode::QuotedList; }
}

// client/cpp/channel.h declares: Channel
extern "C" void client_cpp_channel_h() {
  static_assert(sizeof(lode::Channel) > 0);
  static_cast<void>(lode::Channel(A<std::string>(), A<lode::ClientOptions>(), A<const std::optional<lode::TlsFiles>&>()));
  GIVES((A<const lode::Channel&>().grpc()), const std::shared_ptr<grpc::Channel>&);
  GIVES((A<const lode::Channel&>().NewContext()), std::unique_ptr<grpc::ClientContext>);
  GIVES((A<const lode::Channel&>().NewContext(A<std::optional<std::chrono::duration<long>>>())), std::unique_ptr<grpc::ClientContext>);
  GIVES((A<lode::Channel&>().Once(A<absl::FunctionRef<grpc::Status ()>>())), absl::Status);
  GIVES((A<lode::Channel&>().Persist(A<absl::FunctionRef<grpc::Status (bool&)>>())), absl::Status);
  GIVES((A<const lode::Channel&>().Explain(A<const grpc::Status&>())), absl::Status);
}

// client/cpp/client.h declares: FileToUpload SilenceGrpcLog Client
extern "C" void client_cpp_client_h() {
  static_assert(sizeof(lode::FileToUpload) > 0);
  Same<decltype(lode::FileToUpload::role), lode::v1::FileRole>();
  Same<decltype(lode::FileToUpload::path), std::filesystem::path>();
  { using S = lode::FileToUpload; struct T { decltype(S::role) role; decltype(S::path) path; }; static_assert(offsetof(S, role) == offsetof(T, role) && offsetof(S, path) == offsetof(T, path)); }
  GIVES((lode::SilenceGrpcLog()), void);
  static_assert(sizeof(lode::Client) > 0);
  Same<lode::Client::UploadProgress, std::function<void (const lode::v1::ImportProgress&)>>();
  static_cast<void>(lode::Client(A<const std::string&>()));
  GIVES((lode::Client::Create(A<const std::string&>(), A<lode::ClientOptions>())), absl::StatusOr<lode::Client>);
  static_cast<void>(lode::Client(A<lode::Client&&>()));
  GIVES((A<lode::Client&>().operator=(A<lode::Client&&>())), lode::Client&);
  GIVES((A<const lode::Client&>().CheckHealth()), absl::Status);
  GIVES((A<const lode::Client&>().GetServer()), absl::StatusOr<lode::v1::Server>);
  GIVES((A<const lode::Client&>().CreateBackup()), absl::StatusOr<lode::v1::Backup>);
  GIVES((A<const lode::Client&>().ImportFiles(A<const lode::v1::ImportHeader&>(), A<const std::vector<lode::FileToUpload>&>())), absl::StatusOr<lode::v1::Dataset>);
  GIVES((A<const lode::Client&>().ImportFiles(A<const lode::v1::ImportHeader&>(), A<const std::vector<lode::FileToUpload>&>(), A<const std::function<void (const lode::v1::ImportProgress&)>&>())), absl::StatusOr<lode::v1::Dataset>);
  GIVES((A<const lode::Client&>().ImportElements(A<const std::string&>(), A<const lode::v1::Elements&>())), absl::StatusOr<lode::v1::Dataset>);
  GIVES((A<const lode::Client&>().ImportElements(A<const std::string&>(), A<std::span<const lode::v1::Elements>>())), absl::StatusOr<lode::v1::Dataset>);
  GIVES((A<const lode::Client&>().GetDataset(A<const std::string&>())), absl::StatusOr<lode::v1::Dataset>);
  GIVES((A<const lode::Client&>().ListDatasets()), absl::StatusOr<std::vector<lode::v1::Dataset>>);
  GIVES((A<const lode::Client&>().DeleteDataset(A<const std::string&>())), absl::Status);
  GIVES((A<const lode::Client&>().GetSubgraph(A<const std::string&>(), A<const std::vector<std::string>&>())), absl::StatusOr<lode::v1::Elements>);
  GIVES((A<const lode::Client&>().GetSubgraph(A<const std::string&>(), A<const std::vector<std::string>&>(), A<const std::string&>())), absl::StatusOr<lode::v1::Elements>);
  GIVES((A<const lode::Client&>().GenerateFiles(A<const lode::v1::GenerateFilesRequest&>(), A<absl::FunctionRef<bool (const lode::v1::File&)>>())), absl::Status);
  GIVES((A<const lode::Client&>().CreateJob(A<const lode::v1::JobSpec&>())), absl::StatusOr<lode::v1::Job>);
  GIVES((A<const lode::Client&>().CreateJob(A<const lode::v1::JobSpec&>(), A<const std::string&>())), absl::StatusOr<lode::v1::Job>);
  GIVES((A<const lode::Client&>().GetJob(A<const std::string&>())), absl::StatusOr<lode::v1::Job>);
  GIVES((A<const lode::Client&>().ListJobs()), absl::StatusOr<std::vector<lode::v1::Job>>);
  GIVES((A<const lode::Client&>().CancelJob(A<const std::string&>())), absl::StatusOr<lode::v1::Job>);
  GIVES((A<const lode::Client&>().DeleteJob(A<const std::string&>())), absl::Status);
  GIVES((A<const lode::Client&>().WatchJob(A<const std::string&>(), A<absl::FunctionRef<bool (const lode::v1::Job&)>>())), absl::Status);
  GIVES((A<const lode::Client&>().StreamResults(A<const lode::v1::StreamResultsRequest&>(), A<absl::FunctionRef<bool (const lode::v1::ResultBatch&)>>())), absl::Status);
  GIVES((A<const lode::Client&>().Mine(A<const lode::v1::JobSpec&>(), A<absl::FunctionRef<bool (const lode::v1::ResultBatch&)>>())), absl::Status);
}

// client/cpp/local_file.h declares: LocalFile
extern "C" void client_cpp_local_file_h() {
  static_assert(sizeof(lode::LocalFile) > 0);
  GIVES((lode::LocalFile::Open(A<const std::filesystem::path&>())), absl::StatusOr<lode::LocalFile>);
  GIVES((A<const lode::LocalFile&>().name()), std::string);
  GIVES((A<const lode::LocalFile&>().size()), std::optional<uint64_t>);
  GIVES((A<lode::LocalFile&>().Read(A<uint64_t>(), A<std::string&>())), absl::Status);
}

// client/cpp/options.h declares: ClientOptions
extern "C" void client_cpp_options_h() {
  static_assert(sizeof(lode::ClientOptions) > 0);
  Same<decltype(lode::ClientOptions::token), std::string>();
  Same<decltype(lode::ClientOptions::tls), bool>();
  Same<decltype(lode::ClientOptions::ca_cert), std::filesystem::path>();
  Same<decltype(lode::ClientOptions::client_cert), std::filesystem::path>();
  Same<decltype(lode::ClientOptions::client_key), std::filesystem::path>();
  Same<decltype(lode::ClientOptions::reconnect_for), std::chrono::duration<double>>();
  Same<decltype(lode::ClientOptions::on_lost), std::function<void ()>>();
  { using S = lode::ClientOptions; struct T { decltype(S::token) token; decltype(S::tls) tls; decltype(S::ca_cert) ca_cert; decltype(S::client_cert) client_cert; decltype(S::client_key) client_key; decltype(S::reconnect_for) reconnect_for; decltype(S::on_lost) on_lost; }; static_assert(offsetof(S, token) == offsetof(T, token) && offsetof(S, tls) == offsetof(T, tls) && offsetof(S, ca_cert) == offsetof(T, ca_cert) && offsetof(S, client_cert) == offsetof(T, client_cert) && offsetof(S, client_key) == offsetof(T, client_key) && offsetof(S, reconnect_for) == offsetof(T, reconnect_for) && offsetof(S, on_lost) == offsetof(T, on_lost)); }
}

// client/cpp/private_server.h declares: PrivateServer
extern "C" void client_cpp_private_server_h() {
  static_assert(sizeof(lode::PrivateServer) > 0);
  GIVES((lode::PrivateServer::FindProgram()), std::filesystem::path);
  GIVES((lode::PrivateServer::Start()), absl::StatusOr<std::unique_ptr<lode::PrivateServer>>);
  GIVES((lode::PrivateServer::Start(A<const std::filesystem::path&>(), A<int>())), absl::StatusOr<std::unique_ptr<lode::PrivateServer>>);
  GIVES((A<const lode::PrivateServer&>().address()), const std::string&);
  GIVES((A<lode::PrivateServer&>().Stop()), void);
}

// client/cpp/result_cursor.h declares: ResultCursor CheckSameJob
extern "C" void client_cpp_result_cursor_h() {
  static_assert(sizeof(lode::ResultCursor) > 0);
  static_cast<void>(lode::ResultCursor(A<lode::v1::StreamResultsRequest>()));
  GIVES((A<lode::ResultCursor&>().Restart()), lode::v1::StreamResultsRequest);
  GIVES((A<lode::ResultCursor&>().Take(A<lode::v1::ResultBatch&>())), absl::Status);
  GIVES((A<const lode::ResultCursor&>().has_reached_limit()), bool);
  GIVES((A<const lode::ResultCursor&>().job()), const lode::v1::Job&);
  GIVES((lode::CheckSameJob(A<const lode::v1::Job&>(), A<const lode::v1::Job&>())), absl::Status);
}

// client/cpp/service.h declares: kCallDeadline Service
extern "C" void client_cpp_service_h() {
  Same<decltype(lode::kCallDeadline), const std::chrono::duration<long>>();
  { using lode::Service; }
}

// client/cpp/steps.h declares: Send FileUpload SendElements
extern "C" void client_cpp_steps_h() {
  Same<lode::Send, absl::FunctionRef<bool (const lode::v1::ImportDatasetRequest&)>>();
  static_assert(sizeof(lode::FileUpload) > 0);
  GIVES((lode::FileUpload::Open(A<const std::vector<lode::FileToUpload>&>())), absl::StatusOr<lode::FileUpload>);
  GIVES((A<lode::FileUpload&>().SendAll(A<absl::FunctionRef<bool (const lode::v1::ImportDatasetRequest&)>>(), A<const std::function<void (const lode::v1::ImportProgress&)>&>())), absl::Status);
  GIVES((lode::SendElements(A<const lode::v1::Elements&>(), A<absl::FunctionRef<bool (const lode::v1::ImportDatasetRequest&)>>())), void);
}

// client/cpp/tls.h declares: TlsFiles ReadTlsFiles ExplainHandshake
extern "C" void client_cpp_tls_h() {
  static_assert(sizeof(lode::TlsFiles) > 0);
  Same<decltype(lode::TlsFiles::ca_cert), std::string>();
  Same<decltype(lode::TlsFiles::client_cert), std::string>();
  Same<decltype(lode::TlsFiles::client_key), std::string>();
  { using S = lode::TlsFiles; struct T { decltype(S::ca_cert) ca_cert; decltype(S::client_cert) client_cert; decltype(S::client_key) client_key; }; static_assert(offsetof(S, ca_cert) == offsetof(T, ca_cert) && offsetof(S, client_cert) == offsetof(T, client_cert) && offsetof(S, client_key) == offsetof(T, client_key)); }
  GIVES((lode::ReadTlsFiles(A<const lode::ClientOptions&>())), absl::StatusOr<std::optional<lode::TlsFiles>>);
  GIVES((lode::ExplainHandshake(A<std::string_view>(), A<const lode::ClientOptions&>())), std::string_view);
}

// core/centrality/centrality.h declares: Centrality kCentralityNames Abandoned Compute
extern "C" void core_centrality_centrality_h() {
  static_assert(static_cast<int>(lode::Centrality::kDegree) == 0);
  static_assert(static_cast<int>(lode::Centrality::kCloseness) == 1);
  static_assert(static_cast<int>(lode::Centrality::kBetweenness) == 2);
  static_assert(static_cast<int>(lode::Centrality::kPagerank) == 3);
  static_assert(static_cast<int>(lode::Centrality::kEigenvector) == 4);
  static_assert(static_cast<int>(lode::Centrality::kClustering) == 5);
  Same<decltype(lode::kCentralityNames), const std::array<std::string_view, 6>>();
  Same<lode::Abandoned, absl::FunctionRef<bool ()>>();
  GIVES((lode::Compute(A<lode::Centrality>(), A<const lode::Graph&>(), A<absl::FunctionRef<bool ()>>())), absl::StatusOr<std::vector<double>>);
}

// core/cohesion/advice.h declares: CheckOptions CheckMemory TellScope WhyTooFewItems WhyNoItemsets
extern "C" void core_cohesion_advice_h() {
  GIVES((lode::cohesion::CheckOptions(A<const lode::Graph&>(), A<const lode::RuleOptions&>(), A<bool>())), absl::Status);
  GIVES((lode::cohesion::CheckMemory(A<const lode::cohesion::Census&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::cohesion::TellScope(A<const lode::Graph&>(), A<const lode::cohesion::Census&>(), A<const lode::RuleOptions&>(), A<lode::SearchContext&>())), void);
  GIVES((lode::cohesion::WhyTooFewItems(A<const lode::cohesion::Census&>(), A<const lode::ItemsetOptions&>())), std::string);
  GIVES((lode::cohesion::WhyNoItemsets(A<const lode::cohesion::Problem&>(), A<const lode::ItemsetOptions&>())), std::string);
}

// core/cohesion/census.h declares: Rank Census
extern "C" void core_cohesion_census_h() {
  Same<lode::cohesion::Rank, uint32_t>();
  static_assert(sizeof(lode::cohesion::Census) > 0);
  Same<decltype(lode::cohesion::Census::unreachable_distance), std::optional<uint32_t>>();
  Same<decltype(lode::cohesion::Census::vertices), std::vector<uint32_t>>();
  Same<decltype(lode::cohesion::Census::components_left_out), uint64_t>();
  Same<decltype(lode::cohesion::Census::has_leaves), bool>();
  Same<decltype(lode::cohesion::Census::share_base), uint64_t>();
  Same<decltype(lode::cohesion::Census::min_frequency), uint64_t>();
  Same<decltype(lode::cohesion::Census::items), std::vector<uint32_t>>();
  Same<decltype(lode::cohesion::Census::frequencies), std::vector<double>>();
  Same<decltype(lode::cohesion::Census::frequent_count), uint64_t>();
  { using S = lode::cohesion::Census; struct T { decltype(S::unreachable_distance) unreachable_distance; decltype(S::vertices) vertices; decltype(S::components_left_out) components_left_out; decltype(S::has_leaves) has_leaves; decltype(S::share_base) share_base; decltype(S::min_frequency) min_frequency; decltype(S::items) items; decltype(S::frequencies) frequencies; decltype(S::frequent_count) frequent_count; }; static_assert(offsetof(S, unreachable_distance) == offsetof(T, unreachable_distance) && offsetof(S, vertices) == offsetof(T, vertices) && offsetof(S, components_left_out) == offsetof(T, components_left_out) && offsetof(S, has_leaves) == offsetof(T, has_leaves) && offsetof(S, share_base) == offsetof(T, share_base) && offsetof(S, min_frequency) == offsetof(T, min_frequency) && offsetof(S, items) == offsetof(T, items) && offsetof(S, frequencies) == offsetof(T, frequencies) && offsetof(S, frequent_count) == offsetof(T, frequent_count)); }
  static_cast<void>(lode::cohesion::Census(A<const lode::Graph&>(), A<const lode::ItemsetOptions&>()));
  GIVES((A<const lode::cohesion::Census&>().frequent()), std::span<const double>);
}

// core/cohesion/cohesion.h declares: CohesiveItemset Rule DistanceStore ItemsetOptions RuleOptions CheckItemsets CheckRules MineItemsets MineRules
extern "C" void core_cohesion_cohesion_h() {
  static_assert(sizeof(lode::CohesiveItemset) > 0);
  Same<decltype(lode::CohesiveItemset::items), std::vector<uint32_t>>();
  Same<decltype(lode::CohesiveItemset::frequencies), std::vector<uint32_t>>();
  Same<decltype(lode::CohesiveItemset::cohesion), double>();
  { using S = lode::CohesiveItemset; struct T { decltype(S::items) items; decltype(S::frequencies) frequencies; decltype(S::cohesion) cohesion; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, frequencies) == offsetof(T, frequencies) && offsetof(S, cohesion) == offsetof(T, cohesion)); }
  GIVES((A<const lode::CohesiveItemset&>().score()), double);
  static_assert(sizeof(lode::Rule) > 0);
  Same<decltype(lode::Rule::body), std::vector<uint32_t>>();
  Same<decltype(lode::Rule::head), std::vector<uint32_t>>();
  Same<decltype(lode::Rule::confidence), double>();
  Same<decltype(lode::Rule::cohesion), double>();
  { using S = lode::Rule; struct T { decltype(S::body) body; decltype(S::head) head; decltype(S::confidence) confidence; decltype(S::cohesion) cohesion; }; static_assert(offsetof(S, body) == offsetof(T, body) && offsetof(S, head) == offsetof(T, head) && offsetof(S, confidence) == offsetof(T, confidence) && offsetof(S, cohesion) == offsetof(T, cohesion)); }
  GIVES((A<const lode::Rule&>().score()), double);
  static_assert(sizeof(lode::DistanceStore) > 0);
  GIVES((A<lode::DistanceStore&>().Load(A<std::optional<uint32_t>>(), A<lode::Matrix&>(), A<const lode::SearchContext&>())), bool);
  GIVES((A<lode::DistanceStore&>().Save(A<std::optional<uint32_t>>(), A<const lode::Matrix&>(), A<const lode::SearchContext&>())), absl::Status);
  static_assert(sizeof(lode::ItemsetOptions) > 0);
  Same<decltype(lode::ItemsetOptions::min_frequency), lode::Threshold>();
  Same<decltype(lode::ItemsetOptions::min_cohesion), std::optional<double>>();
  Same<decltype(lode::ItemsetOptions::min_size), uint32_t>();
  Same<decltype(lode::ItemsetOptions::max_size), std::optional<uint32_t>>();
  Same<decltype(lode::ItemsetOptions::unreachable_distance), std::optional<uint32_t>>();
  Same<decltype(lode::ItemsetOptions::store), lode::DistanceStore*>();
  { using S = lode::ItemsetOptions; struct T { decltype(S::min_frequency) min_frequency; decltype(S::min_cohesion) min_cohesion; decltype(S::min_size) min_size; decltype(S::max_size) max_size; decltype(S::unreachable_distance) unreachable_distance; decltype(S::store) store; }; static_assert(offsetof(S, min_frequency) == offsetof(T, min_frequency) && offsetof(S, min_cohesion) == offsetof(T, min_cohesion) && offsetof(S, min_size) == offsetof(T, min_size) && offsetof(S, max_size) == offsetof(T, max_size) && offsetof(S, unreachable_distance) == offsetof(T, unreachable_distance) && offsetof(S, store) == offsetof(T, store)); }
  static_assert(sizeof(lode::RuleOptions) > 0);
  Same<decltype(lode::RuleOptions::itemsets), lode::ItemsetOptions>();
  Same<decltype(lode::RuleOptions::min_confidence), double>();
  { using S = lode::RuleOptions; struct T { decltype(S::itemsets) itemsets; decltype(S::min_confidence) min_confidence; }; static_assert(offsetof(S, itemsets) == offsetof(T, itemsets) && offsetof(S, min_confidence) == offsetof(T, min_confidence)); }
  GIVES((lode::CheckItemsets(A<const lode::Graph&>(), A<const lode::ItemsetOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::CheckRules(A<const lode::Graph&>(), A<const lode::RuleOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::MineItemsets(A<const lode::Graph&>(), A<const lode::ItemsetOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::CohesiveItemset&)>&>())), absl::Status);
  GIVES((lode::MineRules(A<const lode::Graph&>(), A<const lode::RuleOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::Rule&)>&>())), absl::Status);
}

// core/cohesion/distances.h declares: kDistanceWork Network SumDistancesPlainly SumDistancesInBits BothWays DistanceMemory
extern "C" void core_cohesion_distances_h() {
  Same<decltype(lode::cohesion::kDistanceWork), const uint64_t>();
  static_assert(sizeof(lode::cohesion::Network) > 0);
  Same<decltype(lode::cohesion::Network::neighbors), lode::Rows<uint32_t>>();
  Same<decltype(lode::cohesion::Network::holders), lode::Rows<uint32_t>>();
  Same<decltype(lode::cohesion::Network::leaf_steps), double>();
  Same<decltype(lode::cohesion::Network::unreachable_distance), double>();
  { using S = lode::cohesion::Network; struct T { decltype(S::neighbors) neighbors; decltype(S::holders) holders; decltype(S::leaf_steps) leaf_steps; decltype(S::unreachable_distance) unreachable_distance; }; static_assert(offsetof(S, neighbors) == offsetof(T, neighbors) && offsetof(S, holders) == offsetof(T, holders) && offsetof(S, leaf_steps) == offsetof(T, leaf_steps) && offsetof(S, unreachable_distance) == offsetof(T, unreachable_distance)); }
  static_cast<void>(lode::cohesion::Network(A<const lode::Graph&>(), A<const lode::cohesion::Census&>()));
  GIVES((lode::cohesion::SumDistancesPlainly(A<const lode::cohesion::Network&>(), A<lode::Matrix&>(), A<lode::SearchContext&>())), void);
  GIVES((lode::cohesion::SumDistancesInBits(A<const lode::cohesion::Network&>(), A<lode::Matrix&>(), A<lode::SearchContext&>())), void);
  GIVES((lode::cohesion::BothWays(A<const lode::Matrix&>(), A<const lode::SearchContext&>())), lode::Matrix);
  GIVES((lode::cohesion::DistanceMemory(A<uint64_t>(), A<uint64_t>())), double);
}

// core/cohesion/item_distances.h declares: ItemDistances MeasureItemDistances
extern "C" void core_cohesion_item_distances_h() {
  static_assert(sizeof(lode::ItemDistances) > 0);
  Same<decltype(lode::ItemDistances::frequency), uint32_t>();
  Same<decltype(lode::ItemDistances::means), std::vector<double>>();
  { using S = lode::ItemDistances; struct T { decltype(S::frequency) frequency; decltype(S::means) means; }; static_assert(offsetof(S, frequency) == offsetof(T, frequency) && offsetof(S, means) == offsetof(T, means)); }
  GIVES((lode::MeasureItemDistances(A<const lode::Graph&>(), A<std::span<const std::string>>(), A<std::optional<uint32_t>>())), absl::StatusOr<std::vector<lode::ItemDistances>>);
}

// core/cohesion/kernels.h declares: Lanes Pull Merge AddUp Rival FindChildren
extern "C" void core_cohesion_kernels_h() {
  static_assert(sizeof(lode::cohesion::Lanes) > 0);
  Same<decltype(lode::cohesion::Lanes::bits), uint64_t*>();
  Same<decltype(lode::cohesion::Lanes::words), uint64_t>();
  { using S = lode::cohesion::Lanes; struct T { decltype(S::bits) bits; decltype(S::words) words; }; static_assert(offsetof(S, bits) == offsetof(T, bits) && offsetof(S, words) == offsetof(T, words)); }
  Same<decltype(lode::cohesion::Lanes::kMaxWords), const uint64_t>();
  GIVES((A<const lode::cohesion::Lanes&>().operator[](A<uint64_t>())), uint64_t*);
  GIVES((lode::cohesion::Pull(A<const lode::Rows<uint32_t>&>(), A<std::span<const uint32_t>>(), A<lode::cohesion::Lanes>(), A<lode::cohesion::Lanes>(), A<unsigned char*>())), void);
  GIVES((lode::cohesion::Merge(A<std::span<const uint32_t>>(), A<lode::cohesion::Lanes>(), A<lode::cohesion::Lanes>())), void);
  GIVES((lode::cohesion::AddUp(A<std::span<const uint32_t>>(), A<std::span<const lode::cohesion::Lanes>>(), A<double>(), A<double*>())), void);
  static_assert(sizeof(lode::cohesion::Rival) > 0);
  Same<decltype(lode::cohesion::Rival::row), const double*>();
  Same<decltype(lode::cohesion::Rival::g), double>();
  { using S = lode::cohesion::Rival; struct T { decltype(S::row) row; decltype(S::g) g; }; static_assert(offsetof(S, row) == offsetof(T, row) && offsetof(S, g) == offsetof(T, g)); }
  GIVES((lode::cohesion::FindChildren(A<const lode::cohesion::Problem&>(), A<const double*>(), A<const lode::cohesion::Stem&>(), A<lode::Arena&>())), std::span<uint32_t>);
}

// core/cohesion/matrix.h declares: Matrix
extern "C" void core_cohesion_matrix_h() {
  static_assert(sizeof(lode::Matrix) > 0);
  static_cast<void>(lode::Matrix(A<uint64_t>()));
  GIVES((A<const lode::Matrix&>().size()), uint64_t);
  GIVES((A<lode::Matrix&>().operator[](A<uint64_t>())), std::span<double>);
  GIVES((A<const lode::Matrix&>().operator[](A<uint64_t>())), std::span<const double>);
}

// core/cohesion/rules.h declares: RuleMaker
extern "C" void core_cohesion_rules_h() {
  static_assert(sizeof(lode::cohesion::RuleMaker) > 0);
  static_assert(sizeof(lode::cohesion::RuleMaker::Job) > 0);
  Same<decltype(lode::cohesion::RuleMaker::Job::census), const lode::cohesion::Census&>();
  Same<decltype(lode::cohesion::RuleMaker::Job::sums), const lode::Matrix&>();
  Same<decltype(lode::cohesion::RuleMaker::Job::min_confidence), double>();
  Same<decltype(lode::cohesion::RuleMaker::Job::context), const lode::SearchContext&>();
  Same<decltype(lode::cohesion::RuleMaker::Job::results), lode::Collector<lode::Rule>&>();
  static_cast<void>(lode::cohesion::RuleMaker(A<const lode::cohesion::RuleMaker::Job&>()));
  GIVES((A<lode::cohesion::RuleMaker&>().AddRulesOf(A<const lode::cohesion::Stem&>(), A<std::span<const uint32_t>>())), void);
}

// core/cohesion/search.h declares: Totals Problem Stem Reporter SearchInReverse IsChild SearchByFci
extern "C" void core_cohesion_search_h() {
  static_assert(sizeof(lode::cohesion::Totals) > 0);
  Same<decltype(lode::cohesion::Totals::size), double>();
  Same<decltype(lode::cohesion::Totals::frequency), double>();
  Same<decltype(lode::cohesion::Totals::distance), double>();
  { using S = lode::cohesion::Totals; struct T { decltype(S::size) size; decltype(S::frequency) frequency; decltype(S::distance) distance; }; static_assert(offsetof(S, size) == offsetof(T, size) && offsetof(S, frequency) == offsetof(T, frequency) && offsetof(S, distance) == offsetof(T, distance)); }
  GIVES((A<const lode::cohesion::Totals&>().score()), double);
  static_assert(sizeof(lode::cohesion::Problem) > 0);
  Same<decltype(lode::cohesion::Problem::frequencies), std::span<const double>>();
  Same<decltype(lode::cohesion::Problem::both_ways), const lode::Matrix&>();
  Same<decltype(lode::cohesion::Problem::min_cohesion), double>();
  Same<decltype(lode::cohesion::Problem::min_size), uint64_t>();
  Same<decltype(lode::cohesion::Problem::max_size), uint64_t>();
  static_assert(sizeof(lode::cohesion::Stem) > 0);
  Same<decltype(lode::cohesion::Stem::items), std::span<const uint32_t>>();
  Same<decltype(lode::cohesion::Stem::totals), lode::cohesion::Totals>();
  Same<decltype(lode::cohesion::Stem::frequencies), const double*>();
  Same<decltype(lode::cohesion::Stem::sums), double*>();
  { using S = lode::cohesion::Stem; struct T { decltype(S::items) items; decltype(S::totals) totals; decltype(S::frequencies) frequencies; decltype(S::sums) sums; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, totals) == offsetof(T, totals) && offsetof(S, frequencies) == offsetof(T, frequencies) && offsetof(S, sums) == offsetof(T, sums)); }
  GIVES((A<const lode::cohesion::Stem&>().With(A<uint32_t>())), lode::cohesion::Totals);
  static_assert(sizeof(lode::cohesion::Reporter) > 0);
  GIVES((A<const lode::cohesion::Reporter&>().Wants(A<double>())), bool);
  GIVES((A<lode::cohesion::Reporter&>().Report(A<const lode::cohesion::Stem&>(), A<std::span<const uint32_t>>())), void);
  GIVES((lode::cohesion::SearchInReverse(A<const lode::cohesion::Problem&>(), A<lode::Branch&>(), A<lode::SearchContext&>(), A<lode::cohesion::Reporter&>())), void);
  GIVES((lode::cohesion::IsChild(A<const lode::cohesion::Problem&>(), A<const lode::cohesion::Stem&>(), A<uint32_t>())), bool);
  GIVES((lode::cohesion::SearchByFci(A<const lode::cohesion::Problem&>(), A<lode::Branch&>(), A<lode::SearchContext&>(), A<lode::cohesion::Reporter&>())), void);
}

// core/graph/builder.h declares: GraphBuilder
extern "C" void core_graph_builder_h() {
  static_assert(sizeof(lode::GraphBuilder) > 0);
  static_cast<void>(lode::GraphBuilder());
  GIVES((A<lode::GraphBuilder&>().SelectGraph(A<uint32_t>())), void);
  GIVES((A<lode::GraphBuilder&>().NameGraph(A<std::string_view>())), void);
  GIVES((A<const lode::GraphBuilder&>().is_collection()), bool);
  GIVES((A<lode::GraphBuilder&>().AddVertex(A<std::string_view>())), uint32_t);
  GIVES((A<lode::GraphBuilder&>().FindVertex(A<std::string_view>())), std::optional<uint32_t>);
  GIVES((A<const lode::GraphBuilder&>().vertices()), const lode::NameInterner&);
  GIVES((A<lode::GraphBuilder&>().AddEdge(A<uint32_t>(), A<uint32_t>())), void);
  GIVES((A<lode::GraphBuilder&>().AddEdge(A<uint32_t>(), A<uint32_t>(), A<std::string_view>())), void);
  GIVES((A<lode::GraphBuilder&>().AddItem(A<uint32_t>(), A<std::string_view>())), void);
  GIVES((A<lode::GraphBuilder&>().SetLabel(A<uint32_t>(), A<std::string_view>())), void);
  GIVES((A<lode::GraphBuilder&>().SetAttribute(A<uint32_t>(), A<std::string_view>(), A<double>())), void);
  GIVES((A<const lode::GraphBuilder&>().has_items()), bool);
  GIVES((A<const lode::GraphBuilder&>().attribute_count()), uint64_t);
  GIVES((A<lode::GraphBuilder&>().ExpectRepeats()), void);
  GIVES((A<lode::GraphBuilder&>().MarkMolecular()), void);
  GIVES((A<const lode::GraphBuilder&>().CountEdgesAt(A<uint32_t>())), uint64_t);
  GIVES((A<lode::GraphBuilder&&>().Build(A<std::vector<std::string>&>())), lode::Graph);
}

// core/graph/components.h declares: ConnectedComponents
extern "C" void core_graph_components_h() {
  GIVES((lode::ConnectedComponents(A<const lode::Graph&>())), lode::Rows<uint32_t>);
}

// core/graph/graph.h declares: VertexId ItemId LabelId AttributeId kNoLabel Graph
extern "C" void core_graph_graph_h() {
  Same<lode::VertexId, uint32_t>();
  Same<lode::ItemId, uint32_t>();
  Same<lode::LabelId, uint32_t>();
  Same<lode::AttributeId, uint32_t>();
  Same<decltype(lode::kNoLabel), const uint32_t>();
  static_assert(sizeof(lode::Graph) > 0);
  static_assert(sizeof(lode::Graph::Arrays) > 0);
  Same<decltype(lode::Graph::Arrays::neighbors), lode::Rows<uint32_t>>();
  Same<decltype(lode::Graph::Arrays::edge_labels), std::vector<uint32_t>>();
  Same<decltype(lode::Graph::Arrays::vertex_labels), std::vector<uint32_t>>();
  Same<decltype(lode::Graph::Arrays::items), lode::Rows<uint32_t>>();
  Same<decltype(lode::Graph::Arrays::attributes), std::vector<double>>();
  Same<decltype(lode::Graph::Arrays::vertex_names), lode::NameTable>();
  Same<decltype(lode::Graph::Arrays::item_names), lode::NameTable>();
  Same<decltype(lode::Graph::Arrays::vertex_label_names), lode::NameTable>();
  Same<decltype(lode::Graph::Arrays::edge_label_names), lode::NameTable>();
  Same<decltype(lode::Graph::Arrays::attribute_names), lode::NameTable>();
  Same<decltype(lode::Graph::Arrays::molecular), std::vector<unsigned char>>();
  Same<decltype(lode::Graph::Arrays::graph_starts), std::vector<uint32_t>>();
  Same<decltype(lode::Graph::Arrays::graph_names), lode::NameTable>();
  { using S = lode::Graph::Arrays; struct T { decltype(S::neighbors) neighbors; decltype(S::edge_labels) edge_labels; decltype(S::vertex_labels) vertex_labels; decltype(S::items) items; decltype(S::attributes) attributes; decltype(S::vertex_names) vertex_names; decltype(S::item_names) item_names; decltype(S::vertex_label_names) vertex_label_names; decltype(S::edge_label_names) edge_label_names; decltype(S::attribute_names) attribute_names; decltype(S::molecular) molecular; decltype(S::graph_starts) graph_starts; decltype(S::graph_names) graph_names; }; static_assert(offsetof(S, neighbors) == offsetof(T, neighbors) && offsetof(S, edge_labels) == offsetof(T, edge_labels) && offsetof(S, vertex_labels) == offsetof(T, vertex_labels) && offsetof(S, items) == offsetof(T, items) && offsetof(S, attributes) == offsetof(T, attributes) && offsetof(S, vertex_names) == offsetof(T, vertex_names) && offsetof(S, item_names) == offsetof(T, item_names) && offsetof(S, vertex_label_names) == offsetof(T, vertex_label_names) && offsetof(S, edge_label_names) == offsetof(T, edge_label_names) && offsetof(S, attribute_names) == offsetof(T, attribute_names) && offsetof(S, molecular) == offsetof(T, molecular) && offsetof(S, graph_starts) == offsetof(T, graph_starts) && offsetof(S, graph_names) == offsetof(T, graph_names)); }
  { using S = lode::Graph::Arrays; struct T : S { using S::ForEach; }; }
  GIVES((lode::Graph::FromArrays(A<lode::Graph::Arrays>())), absl::StatusOr<lode::Graph>);
  GIVES((A<const lode::Graph&>().vertex_count()), uint32_t);
  GIVES((A<const lode::Graph&>().edge_count()), uint64_t);
  GIVES((A<const lode::Graph&>().item_count()), uint32_t);
  GIVES((A<const lode::Graph&>().graph_count()), uint32_t);
  GIVES((A<const lode::Graph&>().is_collection()), bool);
  GIVES((A<const lode::Graph&>().is_molecular()), bool);
  GIVES((A<const lode::Graph&>().vertices_of(A<uint32_t>())), std::ranges::iota_view<uint32_t, uint32_t>);
  GIVES((A<const lode::Graph&>().graph_of(A<uint32_t>())), uint32_t);
  GIVES((A<const lode::Graph&>().FindVertex(A<uint32_t>(), A<std::string_view>())), std::optional<uint32_t>);
  GIVES((A<const lode::Graph&>().neighbors(A<uint32_t>())), std::span<const uint32_t>);
  GIVES((A<const lode::Graph&>().items(A<uint32_t>())), std::span<const uint32_t>);
  GIVES((A<const lode::Graph&>().label(A<uint32_t>())), uint32_t);
  GIVES((A<const lode::Graph&>().edge_label(A<uint32_t>(), A<uint64_t>())), uint32_t);
  GIVES((A<const lode::Graph&>().attribute(A<uint32_t>())), std::span<const double>);
  GIVES((A<const lode::Graph&>().vertex_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().item_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().vertex_label_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().edge_label_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().attribute_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().graph_names()), const lode::NameTable&);
  GIVES((A<const lode::Graph&>().arrays()), const lode::Graph::Arrays&);
  GIVES((A<const lode::Graph&>().size_bytes()), uint64_t);
  GIVES((A<lode::Graph&&>().WithAttributes(A<std::map<std::string, std::vector<double>>>())), lode::Graph);
}

// core/graph/names.h declares: NameTable NameInterner
extern "C" void core_graph_names_h() {
  static_assert(sizeof(lode::NameTable) > 0);
  Same<decltype(lode::NameTable::text), lode::Rows<char>>();
  { using S = lode::NameTable; struct T { decltype(S::text) text; }; static_assert(offsetof(S, text) == offsetof(T, text)); }
  GIVES((A<const lode::NameTable&>().size()), uint32_t);
  GIVES((A<const lode::NameTable&>().operator[](A<uint32_t>())), std::string_view);
  GIVES((A<const lode::NameTable&>().Find(A<std::string_view>())), std::optional<uint32_t>);
  GIVES((A<const lode::NameTable&>().FindIn(A<std::string_view>(), A<uint32_t>(), A<uint32_t>())), std::optional<uint32_t>);
  GIVES((A<lode::NameTable&>().Add(A<std::string_view>())), void);
  static_assert(sizeof(lode::NameInterner) > 0);
  static_assert(sizeof(lode::NameInterner::Sorted) > 0);
  Same<decltype(lode::NameInterner::Sorted::table), lode::NameTable>();
  Same<decltype(lode::NameInterner::Sorted::ids), std::vector<uint32_t>>();
  { using S = lode::NameInterner::Sorted; struct T { decltype(S::table) table; decltype(S::ids) ids; }; static_assert(offsetof(S, table) == offsetof(T, table) && offsetof(S, ids) == offsetof(T, ids)); }
  GIVES((A<const lode::NameInterner&>().Prefetch(A<std::string_view>())), void);
  GIVES((A<lode::NameInterner&>().Intern(A<std::string_view>())), uint32_t);
  GIVES((A<const lode::NameInterner&>().Find(A<std::string_view>())), std::optional<uint32_t>);
  GIVES((A<const lode::NameInterner&>().size()), uint32_t);
  GIVES((A<const lode::NameInterner&>().Names()), std::vector<std::string_view>);
  GIVES((A<const lode::NameInterner&>().Sort()), lode::NameInterner::Sorted);
}

// core/graph/needs.h declares: RequireSingleGraph RequireItems RequireAttributes
extern "C" void core_graph_needs_h() {
  GIVES((lode::RequireSingleGraph(A<const lode::Graph&>())), absl::Status);
  GIVES((lode::RequireItems(A<const lode::Graph&>())), absl::Status);
  GIVES((lode::RequireAttributes(A<const lode::Graph&>())), absl::Status);
}

// core/graph/planted.h declares: PlantedOptions PlantedSet PlantedGraph GeneratePlanted
extern "C" void core_graph_planted_h() {
  static_assert(sizeof(lode::PlantedOptions) > 0);
  Same<decltype(lode::PlantedOptions::vertices), uint32_t>();
  Same<decltype(lode::PlantedOptions::edges), std::optional<uint32_t>>();
  Same<decltype(lode::PlantedOptions::items), uint32_t>();
  Same<decltype(lode::PlantedOptions::noise_items), uint32_t>();
  Same<decltype(lode::PlantedOptions::sets), std::optional<uint32_t>>();
  Same<decltype(lode::PlantedOptions::set_items), uint32_t>();
  Same<decltype(lode::PlantedOptions::set_subgraphs), uint32_t>();
  Same<decltype(lode::PlantedOptions::subgraph_edges), uint32_t>();
  Same<decltype(lode::PlantedOptions::seed), uint64_t>();
  { using S = lode::PlantedOptions; struct T { decltype(S::vertices) vertices; decltype(S::edges) edges; decltype(S::items) items; decltype(S::noise_items) noise_items; decltype(S::sets) sets; decltype(S::set_items) set_items; decltype(S::set_subgraphs) set_subgraphs; decltype(S::subgraph_edges) subgraph_edges; decltype(S::seed) seed; }; static_assert(offsetof(S, vertices) == offsetof(T, vertices) && offsetof(S, edges) == offsetof(T, edges) && offsetof(S, items) == offsetof(T, items) && offsetof(S, noise_items) == offsetof(T, noise_items) && offsetof(S, sets) == offsetof(T, sets) && offsetof(S, set_items) == offsetof(T, set_items) && offsetof(S, set_subgraphs) == offsetof(T, set_subgraphs) && offsetof(S, subgraph_edges) == offsetof(T, subgraph_edges) && offsetof(S, seed) == offsetof(T, seed)); }
  static_assert(sizeof(lode::PlantedSet) > 0);
  Same<decltype(lode::PlantedSet::items), std::vector<uint32_t>>();
  Same<decltype(lode::PlantedSet::subgraphs), std::vector<std::vector<uint32_t>>>();
  { using S = lode::PlantedSet; struct T { decltype(S::items) items; decltype(S::subgraphs) subgraphs; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, subgraphs) == offsetof(T, subgraphs)); }
  static_assert(sizeof(lode::PlantedGraph) > 0);
  Same<decltype(lode::PlantedGraph::graph), lode::Graph>();
  Same<decltype(lode::PlantedGraph::sets), std::vector<lode::PlantedSet>>();
  { using S = lode::PlantedGraph; struct T { decltype(S::graph) graph; decltype(S::sets) sets; }; static_assert(offsetof(S, graph) == offsetof(T, graph) && offsetof(S, sets) == offsetof(T, sets)); }
  GIVES((lode::GeneratePlanted(A<const lode::PlantedOptions&>())), absl::StatusOr<lode::PlantedGraph>);
}

// core/graph/random.h declares: Random
extern "C" void core_graph_random_h() {
  static_assert(sizeof(lode::Random) > 0);
  static_cast<void>(lode::Random(A<uint64_t>()));
  GIVES((A<lode::Random&>().Below(A<uint32_t>())), uint32_t);
  GIVES((A<lode::Random&>().Fraction()), double);
  GIVES((A<lode::Random&>().Exponential()), double);
  GIVES((A<lode::Random&>().Poisson(A<double>())), uint32_t);
  GIVES((A<lode::Random&>().Sample(A<uint32_t>(), A<uint32_t>())), std::vector<uint32_t>);
}

// core/graph/rows.h declares: Rows
extern "C" void core_graph_rows_h() {
  { using lode::Rows; }
  { using S = lode::Rows<int>; struct T : S { using S::Group; using S::size; using S::operator[]; using S::EndRow; using S::Clear; using S::IsWellFormed; using S::operator==; using S::starts; using S::values; }; }
}

// core/graph/transactions.h declares: CollectionOptions GenerateCollection
extern "C" void core_graph_transactions_h() {
  static_assert(sizeof(lode::CollectionOptions) > 0);
  Same<decltype(lode::CollectionOptions::graphs), uint32_t>();
  Same<decltype(lode::CollectionOptions::edges), uint32_t>();
  Same<decltype(lode::CollectionOptions::seed_edges), uint32_t>();
  Same<decltype(lode::CollectionOptions::seeds), uint32_t>();
  Same<decltype(lode::CollectionOptions::vertex_labels), uint32_t>();
  Same<decltype(lode::CollectionOptions::edge_labels), uint32_t>();
  Same<decltype(lode::CollectionOptions::seed), uint64_t>();
  { using S = lode::CollectionOptions; struct T { decltype(S::graphs) graphs; decltype(S::edges) edges; decltype(S::seed_edges) seed_edges; decltype(S::seeds) seeds; decltype(S::vertex_labels) vertex_labels; decltype(S::edge_labels) edge_labels; decltype(S::seed) seed; }; static_assert(offsetof(S, graphs) == offsetof(T, graphs) && offsetof(S, edges) == offsetof(T, edges) && offsetof(S, seed_edges) == offsetof(T, seed_edges) && offsetof(S, seeds) == offsetof(T, seeds) && offsetof(S, vertex_labels) == offsetof(T, vertex_labels) && offsetof(S, edge_labels) == offsetof(T, edge_labels) && offsetof(S, seed) == offsetof(T, seed)); }
  GIVES((lode::GenerateCollection(A<const lode::CollectionOptions&>())), absl::StatusOr<lode::Graph>);
}

// core/io/decode.h declares: InputFile Decode
extern "C" void core_io_decode_h() {
  static_assert(sizeof(lode::InputFile) > 0);
  Same<decltype(lode::InputFile::name), std::string>();
  Same<decltype(lode::InputFile::bytes), std::string>();
  { using S = lode::InputFile; struct T { decltype(S::name) name; decltype(S::bytes) bytes; }; static_assert(offsetof(S, name) == offsetof(T, name) && offsetof(S, bytes) == offsetof(T, bytes)); }
  GIVES((lode::Decode(A<lode::InputFile>())), absl::StatusOr<lode::Text>);
  GIVES((lode::Decode(A<lode::InputFile>(), A<std::string_view>())), absl::StatusOr<lode::Text>);
}

// core/io/delimiter.h declares: ChooseDelimiter
extern "C" void core_io_delimiter_h() {
  GIVES((lode::ChooseDelimiter(A<lode::Text&>(), A<std::string_view>(), A<std::string_view>())), absl::StatusOr<char>);
}

// core/io/formats.h declares: RefuseForeignBytes FindGraphFormat FindItemsFormat RefuseOtherThanTable
extern "C" void core_io_formats_h() {
  GIVES((lode::RefuseForeignBytes(A<const lode::Text&>())), absl::Status);
  GIVES((lode::FindGraphFormat(A<const lode::Text&>(), A<const lode::ImportOptions&>())), absl::StatusOr<lode::GraphFormat>);
  GIVES((lode::FindItemsFormat(A<const lode::Text&>(), A<const lode::ImportOptions&>())), absl::StatusOr<lode::ItemsFormat>);
  GIVES((lode::RefuseOtherThanTable(A<const lode::Text&>())), absl::Status);
}

// core/io/frames.h declares: TimedEdges Derive
extern "C" void core_io_frames_h() {
  static_assert(sizeof(lode::TimedEdges) > 0);
  GIVES((A<lode::TimedEdges&>().Add(A<std::string_view>(), A<std::string_view>(), A<std::string_view>(), A<double>())), void);
  GIVES((A<const lode::TimedEdges&>().vertices()), const lode::NameInterner&);
  GIVES((A<lode::TimedEdges&>().Cut(A<const lode::ImportOptions&>(), A<lode::Text&>())), absl::Status);
  GIVES((A<const lode::TimedEdges&>().Fill(A<uint32_t>(), A<lode::GraphBuilder&>())), void);
  GIVES((lode::Derive(A<lode::Graph>(), A<const lode::TimedEdges*>(), A<const lode::ImportOptions&>(), A<lode::ImportProgress&>())), absl::StatusOr<lode::Graph>);
}

// core/io/gzip.h declares: IsGzip Gunzip
extern "C" void core_io_gzip_h() {
  GIVES((lode::IsGzip(A<std::string_view>())), bool);
  GIVES((lode::Gunzip(A<std::string_view>(), A<uint64_t>())), absl::StatusOr<std::string>);
}

// core/io/import.h declares: ImportFiles FileReport Imported Import
extern "C" void core_io_import_h() {
  static_assert(sizeof(lode::ImportFiles) > 0);
  Same<decltype(lode::ImportFiles::graph), std::vector<lode::InputFile>>();
  Same<decltype(lode::ImportFiles::items), std::optional<lode::InputFile>>();
  Same<decltype(lode::ImportFiles::attributes), std::optional<lode::InputFile>>();
  Same<decltype(lode::ImportFiles::labels), std::optional<lode::InputFile>>();
  { using S = lode::ImportFiles; struct T { decltype(S::graph) graph; decltype(S::items) items; decltype(S::attributes) attributes; decltype(S::labels) labels; }; static_assert(offsetof(S, graph) == offsetof(T, graph) && offsetof(S, items) == offsetof(T, items) && offsetof(S, attributes) == offsetof(T, attributes) && offsetof(S, labels) == offsetof(T, labels)); }
  static_assert(sizeof(lode::FileReport) > 0);
  Same<decltype(lode::FileReport::name), std::string>();
  Same<decltype(lode::FileReport::format), std::string>();
  Same<decltype(lode::FileReport::encoding), std::string>();
  Same<decltype(lode::FileReport::details), std::vector<std::string>>();
  { using S = lode::FileReport; struct T { decltype(S::name) name; decltype(S::format) format; decltype(S::encoding) encoding; decltype(S::details) details; }; static_assert(offsetof(S, name) == offsetof(T, name) && offsetof(S, format) == offsetof(T, format) && offsetof(S, encoding) == offsetof(T, encoding) && offsetof(S, details) == offsetof(T, details)); }
  static_assert(sizeof(lode::Imported) > 0);
  Same<decltype(lode::Imported::graph), lode::Graph>();
  Same<decltype(lode::Imported::files), std::vector<lode::FileReport>>();
  Same<decltype(lode::Imported::warnings), std::vector<std::string>>();
  { using S = lode::Imported; struct T { decltype(S::graph) graph; decltype(S::files) files; decltype(S::warnings) warnings; }; static_assert(offsetof(S, graph) == offsetof(T, graph) && offsetof(S, files) == offsetof(T, files) && offsetof(S, warnings) == offsetof(T, warnings)); }
  GIVES((lode::Import(A<lode::ImportFiles>(), A<const lode::ImportOptions&>())), absl::StatusOr<lode::Imported>);
  GIVES((lode::Import(A<lode::ImportFiles>(), A<const lode::ImportOptions&>(), A<lode::ImportProgress*>())), absl::StatusOr<lode::Imported>);
}

// core/io/limits.h declares: kMaxFileBytes kMaxNameBytes kMaxCellsInRow kMaxAttributeCells CheckAttributeCells kMaxFileNameBytes kMaxNesting kMaxKeyDefaults kMaxAtoms kMaxRings
extern "C" void core_io_limits_h() {
  Same<decltype(lode::kMaxFileBytes), const uint64_t>();
  Same<decltype(lode::kMaxNameBytes), const uint64_t>();
  Same<decltype(lode::kMaxCellsInRow), const uint64_t>();
  Same<decltype(lode::kMaxAttributeCells), const uint64_t>();
  GIVES((lode::CheckAttributeCells(A<uint64_t>(), A<uint64_t>())), absl::Status);
  Same<decltype(lode::kMaxFileNameBytes), const uint64_t>();
  Same<decltype(lode::kMaxNesting), const int>();
  Same<decltype(lode::kMaxKeyDefaults), const uint64_t>();
  Same<decltype(lode::kMaxAtoms), const uint32_t>();
  Same<decltype(lode::kMaxRings), const int>();
}

// core/io/numbers.h declares: IsMissing NumberReader ReadTime
extern "C" void core_io_numbers_h() {
  GIVES((lode::IsMissing(A<std::string_view>())), bool);
  static_assert(sizeof(lode::NumberReader) > 0);
  static_cast<void>(lode::NumberReader());
  static_cast<void>(lode::NumberReader(A<char>()));
  GIVES((A<lode::NumberReader&>().Read(A<std::string_view>())), std::optional<double>);
  GIVES((A<const lode::NumberReader&>().is_in_doubt()), bool);
  GIVES((lode::ReadTime(A<std::string_view>(), A<lode::NumberReader&>())), std::optional<double>);
}

// core/io/options.h declares: GraphFormat ItemsFormat TableOptions ImportOptions
extern "C" void core_io_options_h() {
  static_assert(static_cast<int>(lode::GraphFormat::kTable) == 0);
  static_assert(static_cast<int>(lode::GraphFormat::kSif) == 1);
  static_assert(static_cast<int>(lode::GraphFormat::kGspan) == 2);
  static_assert(static_cast<int>(lode::GraphFormat::kGraphml) == 3);
  static_assert(static_cast<int>(lode::GraphFormat::kGml) == 4);
  static_assert(static_cast<int>(lode::GraphFormat::kTu) == 5);
  static_assert(static_cast<int>(lode::GraphFormat::kSdf) == 6);
  static_assert(static_cast<int>(lode::GraphFormat::kSmiles) == 7);
  static_assert(static_cast<int>(lode::ItemsFormat::kPairs) == 0);
  static_assert(static_cast<int>(lode::ItemsFormat::kLists) == 1);
  static_assert(static_cast<int>(lode::ItemsFormat::kGmt) == 2);
  static_assert(static_cast<int>(lode::ItemsFormat::kGaf) == 3);
  static_assert(static_cast<int>(lode::ItemsFormat::kJson) == 4);
  static_assert(static_cast<int>(lode::ItemsFormat::kMatrix) == 5);
  static_assert(sizeof(lode::TableOptions) > 0);
  Same<decltype(lode::TableOptions::header), std::optional<bool>>();
  Same<decltype(lode::TableOptions::delimiter), std::string>();
  Same<decltype(lode::TableOptions::sheet), std::string>();
  { using S = lode::TableOptions; struct T { decltype(S::header) header; decltype(S::delimiter) delimiter; decltype(S::sheet) sheet; }; static_assert(offsetof(S, header) == offsetof(T, header) && offsetof(S, delimiter) == offsetof(T, delimiter) && offsetof(S, sheet) == offsetof(T, sheet)); }
  static_assert(sizeof(lode::ImportOptions) > 0);
  Same<decltype(lode::ImportOptions::encoding), std::string>();
  Same<decltype(lode::ImportOptions::format), std::optional<lode::GraphFormat>>();
  Same<decltype(lode::ImportOptions::table), lode::TableOptions>();
  Same<decltype(lode::ImportOptions::source_column), std::string>();
  Same<decltype(lode::ImportOptions::target_column), std::string>();
  Same<decltype(lode::ImportOptions::edge_label_column), std::string>();
  Same<decltype(lode::ImportOptions::weight_column), std::string>();
  Same<decltype(lode::ImportOptions::min_weight), std::optional<double>>();
  Same<decltype(lode::ImportOptions::name_attribute), std::string>();
  Same<decltype(lode::ImportOptions::label_attribute), std::string>();
  Same<decltype(lode::ImportOptions::items_attribute), std::string>();
  Same<decltype(lode::ImportOptions::items_format), std::optional<lode::ItemsFormat>>();
  Same<decltype(lode::ImportOptions::items_table), lode::TableOptions>();
  Same<decltype(lode::ImportOptions::vertex_column), std::string>();
  Same<decltype(lode::ImportOptions::item_column), std::string>();
  Same<decltype(lode::ImportOptions::item_separator), std::string>();
  Same<decltype(lode::ImportOptions::above), std::optional<double>>();
  Same<decltype(lode::ImportOptions::below), std::optional<double>>();
  Same<decltype(lode::ImportOptions::attributes_table), lode::TableOptions>();
  Same<decltype(lode::ImportOptions::columns), std::vector<std::string>>();
  Same<decltype(lode::ImportOptions::labels_table), lode::TableOptions>();
  Same<decltype(lode::ImportOptions::label_column), std::string>();
  Same<decltype(lode::ImportOptions::derive), std::vector<lode::Centrality>>();
  Same<decltype(lode::ImportOptions::time_column), std::string>();
  Same<decltype(lode::ImportOptions::frame), std::string>();
  Same<decltype(lode::ImportOptions::frames), std::optional<uint32_t>>();
  { using S = lode::ImportOptions; struct T { decltype(S::encoding) encoding; decltype(S::format) format; decltype(S::table) table; decltype(S::source_column) source_column; decltype(S::target_column) target_column; decltype(S::edge_label_column) edge_label_column; decltype(S::weight_column) weight_column; decltype(S::min_weight) min_weight; decltype(S::name_attribute) name_attribute; decltype(S::label_attribute) label_attribute; decltype(S::items_attribute) items_attribute; decltype(S::items_format) items_format; decltype(S::items_table) items_table; decltype(S::vertex_column) vertex_column; decltype(S::item_column) item_column; decltype(S::item_separator) item_separator; decltype(S::above) above; decltype(S::below) below; decltype(S::attributes_table) attributes_table; decltype(S::columns) columns; decltype(S::labels_table) labels_table; decltype(S::label_column) label_column; decltype(S::derive) derive; decltype(S::time_column) time_column; decltype(S::frame) frame; decltype(S::frames) frames; }; static_assert(offsetof(S, encoding) == offsetof(T, encoding) && offsetof(S, format) == offsetof(T, format) && offsetof(S, table) == offsetof(T, table) && offsetof(S, source_column) == offsetof(T, source_column) && offsetof(S, target_column) == offsetof(T, target_column) && offsetof(S, edge_label_column) == offsetof(T, edge_label_column) && offsetof(S, weight_column) == offsetof(T, weight_column) && offsetof(S, min_weight) == offsetof(T, min_weight) && offsetof(S, name_attribute) == offsetof(T, name_attribute) && offsetof(S, label_attribute) == offsetof(T, label_attribute) && offsetof(S, items_attribute) == offsetof(T, items_attribute) && offsetof(S, items_format) == offsetof(T, items_format) && offsetof(S, items_table) == offsetof(T, items_table) && offsetof(S, vertex_column) == offsetof(T, vertex_column) && offsetof(S, item_column) == offsetof(T, item_column) && offsetof(S, item_separator) == offsetof(T, item_separator) && offsetof(S, above) == offsetof(T, above) && offsetof(S, below) == offsetof(T, below) && offsetof(S, attributes_table) == offsetof(T, attributes_table) && offsetof(S, columns) == offsetof(T, columns) && offsetof(S, labels_table) == offsetof(T, labels_table) && offsetof(S, label_column) == offsetof(T, label_column) && offsetof(S, derive) == offsetof(T, derive) && offsetof(S, time_column) == offsetof(T, time_column) && offsetof(S, frame) == offsetof(T, frame) && offsetof(S, frames) == offsetof(T, frames)); }
}

// core/io/progress.h declares: ImportProgress
extern "C" void core_io_progress_h() {
  static_assert(sizeof(lode::ImportProgress) > 0);
  Same<decltype(lode::ImportProgress::abandoned), std::function<bool ()>>();
  Same<decltype(lode::ImportProgress::stage), std::atomic<const char*>>();
  Same<decltype(lode::ImportProgress::done), std::atomic<double>>();
  { using S = lode::ImportProgress; struct T { decltype(S::abandoned) abandoned; decltype(S::stage) stage; decltype(S::done) done; }; static_assert(offsetof(S, abandoned) == offsetof(T, abandoned) && offsetof(S, stage) == offsetof(T, stage) && offsetof(S, done) == offsetof(T, done)); }
  GIVES((A<lode::ImportProgress&>().Begin(A<const char*>())), void);
}

// core/io/property_graph.h declares: Property PropertyGraph
extern "C" void core_io_property_graph_h() {
  static_assert(sizeof(lode::Property) > 0);
  Same<decltype(lode::Property::key), std::string_view>();
  Same<decltype(lode::Property::value), std::string_view>();
  Same<decltype(lode::Property::is_number), bool>();
  { using S = lode::Property; struct T { decltype(S::key) key; decltype(S::value) value; decltype(S::is_number) is_number; }; static_assert(offsetof(S, key) == offsetof(T, key) && offsetof(S, value) == offsetof(T, value) && offsetof(S, is_number) == offsetof(T, is_number)); }
  static_assert(sizeof(lode::PropertyGraph) > 0);
  Same<lode::PropertyGraph::Properties, std::vector<lode::Property>>();
  static_cast<void>(lode::PropertyGraph(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>()));
  GIVES((A<lode::PropertyGraph&>().BeginGraph(A<std::string_view>())), absl::Status);
  GIVES((A<lode::PropertyGraph&>().AddVertex(A<uint64_t>(), A<std::string_view>(), A<std::string_view>(), A<const std::vector<lode::Property>&>())), absl::Status);
  GIVES((A<lode::PropertyGraph&>().AddEdge(A<uint64_t>(), A<std::string_view>(), A<std::string_view>(), A<bool>(), A<const std::vector<lode::Property>&>())), absl::Status);
  GIVES((A<lode::PropertyGraph&>().Finish()), absl::Status);
}

// core/io/readers.h declares: Reader ReadEdgeTable ReadSif ReadGspan ReadGraphml ReadGml ReadSdf ReadSmiles ReadItemPairs ReadItemLists ReadGmt ReadGaf ReadJsonItems ReadMatrix ReadAttributes ReadLabels ReadTimedEdges ReadTu LooksLikeSif LooksLikeGspan LooksLikeSmilesTable LooksLikeLists
extern "C" void core_io_readers_h() {
  Same<lode::Reader, absl::Status (lode::Text&, const lode::ImportOptions&, lode::GraphBuilder&)>();
  GIVES((lode::ReadEdgeTable(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadSif(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadGspan(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadGraphml(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadGml(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadSdf(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadSmiles(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadItemPairs(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadItemLists(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadGmt(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadGaf(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadJsonItems(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadMatrix(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadAttributes(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadLabels(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::ReadTimedEdges(A<lode::Text&>(), A<const lode::ImportOptions&>(), A<lode::TimedEdges&>())), absl::Status);
  GIVES((lode::ReadTu(A<std::vector<lode::InputFile>>(), A<const lode::ImportOptions&>(), A<lode::Text&>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::LooksLikeSif(A<const lode::Text&>())), bool);
  GIVES((lode::LooksLikeGspan(A<const lode::Text&>())), bool);
  GIVES((lode::LooksLikeSmilesTable(A<const lode::Text&>())), bool);
  GIVES((lode::LooksLikeLists(A<const lode::Text&>())), bool);
}

// core/io/row_reader.h declares: kBlanks Row RowReader
extern "C" void core_io_row_reader_h() {
  Same<decltype(lode::kBlanks), const char>();
  static_assert(sizeof(lode::Row) > 0);
  Same<decltype(lode::Row::line), uint64_t>();
  Same<decltype(lode::Row::cells), std::vector<std::string_view>>();
  Same<decltype(lode::Row::width), uint64_t>();
  Same<decltype(lode::Row::commented), bool>();
  Same<decltype(lode::Row::quoted), bool>();
  { using S = lode::Row; struct T { decltype(S::line) line; decltype(S::cells) cells; decltype(S::width) width; decltype(S::commented) commented; decltype(S::quoted) quoted; }; static_assert(offsetof(S, line) == offsetof(T, line) && offsetof(S, cells) == offsetof(T, cells) && offsetof(S, width) == offsetof(T, width) && offsetof(S, commented) == offsetof(T, commented) && offsetof(S, quoted) == offsetof(T, quoted)); }
  GIVES((A<const lode::Row&>().operator[](A<uint64_t>())), std::string_view);
  static_assert(sizeof(lode::RowReader) > 0);
  static_cast<void>(lode::RowReader(A<const lode::Text&>(), A<char>()));
  GIVES((A<lode::RowReader&>().ForEach(A<absl::FunctionRef<absl::Status (const lode::Row&)>>())), absl::Status);
  GIVES((A<lode::RowReader&>().Sample(A<uint64_t>())), std::vector<lode::Row>);
  GIVES((A<const lode::RowReader&>().long_rows()), const lode::Occurrences&);
}

// core/io/table.h declares: RE2 ColumnRole ColumnKey FindKey IsEdgeLabelKey IsWeightKey AddItems NameIn Table
extern "C" void core_io_table_h() {
  static_assert(sizeof(lode::ColumnRole) > 0);
  Same<decltype(lode::ColumnRole::field), std::string_view>();
  Same<decltype(lode::ColumnRole::chosen), std::string_view>();
  { using S = lode::ColumnRole; struct T { decltype(S::field) field; decltype(S::chosen) chosen; }; static_assert(offsetof(S, field) == offsetof(T, field) && offsetof(S, chosen) == offsetof(T, chosen)); }
  GIVES((lode::ColumnKey(A<std::string_view>())), std::string);
  GIVES((lode::FindKey(A<std::span<const std::string>>(), A<const re2::RE2&>())), std::optional<uint64_t>);
  GIVES((lode::IsEdgeLabelKey(A<const std::string&>())), bool);
  GIVES((lode::IsWeightKey(A<const std::string&>())), bool);
  GIVES((lode::AddItems(A<const lode::Text&>(), A<const lode::Row&>(), A<uint64_t>(), A<std::string_view>(), A<uint32_t>(), A<lode::GraphBuilder&>())), absl::Status);
  GIVES((lode::NameIn(A<const lode::Text&>(), A<const lode::Row&>(), A<uint64_t>())), absl::StatusOr<std::string_view>);
  static_assert(sizeof(lode::Table) > 0);
  Same<lode::Table::Keys, std::span<const std::string>>();
  static_assert(sizeof(lode::Table::Request) > 0);
  Same<decltype(lode::Table::Request::options), const lode::TableOptions&>();
  Same<decltype(lode::Table::Request::prefix), std::string_view>();
  Same<decltype(lode::Table::Request::roles), std::span<const lode::ColumnRole>>();
  Same<decltype(lode::Table::Request::recognizes), std::function<bool (const lode::Row&, std::span<const std::string>)>>();
  Same<decltype(lode::Table::Request::may_head), std::function<bool (const lode::Row&)>>();
  Same<decltype(lode::Table::Request::is_ragged), bool>();
  GIVES((lode::Table::Open(A<lode::Text&>(), A<const lode::Table::Request&>())), absl::StatusOr<lode::Table>);
  GIVES((A<const lode::Table&>().delimiter()), char);
  GIVES((A<const lode::Table&>().starts()), const std::vector<std::array<std::string, 2>>&);
  GIVES((A<const lode::Table&>().header()), const std::vector<std::string>&);
  GIVES((A<const lode::Table&>().keys()), const std::vector<std::string>&);
  GIVES((A<const lode::Table&>().header_line()), uint64_t);
  GIVES((A<const lode::Table&>().header_is_guess()), bool);
  GIVES((A<const lode::Table&>().width()), uint64_t);
  GIVES((A<const lode::Table&>().first_column()), uint64_t);
  GIVES((A<const lode::Table&>().Find(A<const lode::ColumnRole&>())), absl::StatusOr<std::optional<uint64_t>>);
  GIVES((A<lode::Table&>().ForEachRow(A<absl::FunctionRef<absl::Status (const lode::Row&)>>())), absl::Status);
}

// core/io/text.h declares: Occurrences Text kMissingMarks Lower Trimmed IsNumber Composed CleanName SplitItems
extern "C" void core_io_text_h() {
  static_assert(sizeof(lode::Occurrences) > 0);
  Same<decltype(lode::Occurrences::count), uint64_t>();
  Same<decltype(lode::Occurrences::first_line), uint64_t>();
  { using S = lode::Occurrences; struct T { decltype(S::count) count; decltype(S::first_line) first_line; }; static_assert(offsetof(S, count) == offsetof(T, count) && offsetof(S, first_line) == offsetof(T, first_line)); }
  GIVES((A<lode::Occurrences&>().Add(A<uint64_t>())), void);
  static_assert(sizeof(lode::Text) > 0);
  Same<decltype(lode::Text::name), std::string>();
  Same<decltype(lode::Text::content), std::string>();
  Same<decltype(lode::Text::encoding), std::string>();
  Same<decltype(lode::Text::delimiter), std::optional<char>>();
  Same<decltype(lode::Text::not_delimiter), std::string>();
  Same<decltype(lode::Text::doubt), std::string>();
  Same<decltype(lode::Text::details), std::vector<std::string>>();
  Same<decltype(lode::Text::warnings), std::vector<std::string>>();
  Same<decltype(lode::Text::progress), lode::ImportProgress*>();
  { using S = lode::Text; struct T { decltype(S::name) name; decltype(S::content) content; decltype(S::encoding) encoding; decltype(S::delimiter) delimiter; decltype(S::not_delimiter) not_delimiter; decltype(S::doubt) doubt; decltype(S::details) details; decltype(S::warnings) warnings; decltype(S::progress) progress; }; static_assert(offsetof(S, name) == offsetof(T, name) && offsetof(S, content) == offsetof(T, content) && offsetof(S, encoding) == offsetof(T, encoding) && offsetof(S, delimiter) == offsetof(T, delimiter) && offsetof(S, not_delimiter) == offsetof(T, not_delimiter) && offsetof(S, doubt) == offsetof(T, doubt) && offsetof(S, details) == offsetof(T, details) && offsetof(S, warnings) == offsetof(T, warnings) && offsetof(S, progress) == offsetof(T, progress)); }
  { using S = lode::Text; struct T : S { using S::Error; using S::ErrorAt; using S::Warn; using S::Detail; }; }
  GIVES((A<lode::Text&>().WarnOf(A<const lode::Occurrences&>(), A<std::string_view>(), A<std::string_view>())), void);
  GIVES((A<const lode::Text&>().Start()), std::string_view);
  GIVES((A<const lode::Text&>().LineAt(A<uint64_t>())), uint64_t);
  GIVES((A<const lode::Text&>().Reached(A<uint64_t>())), absl::Status);
  GIVES((A<const lode::Text&>().ForEachLine(A<absl::FunctionRef<void (uint64_t, std::string_view)>>())), absl::Status);
  GIVES((A<const lode::Text&>().Extension()), std::string);
  Same<decltype(lode::kMissingMarks), const std::array<std::string_view, 8>>();
  GIVES((lode::Lower(A<std::string_view>())), std::string);
  GIVES((lode::Trimmed(A<std::string_view>())), std::string_view);
  GIVES((lode::IsNumber(A<std::string_view>())), bool);
  GIVES((lode::Composed(A<std::string_view>())), std::optional<std::string>);
  GIVES((lode::CleanName(A<std::string_view>())), std::optional<std::string>);
  GIVES((lode::SplitItems(A<std::string_view>(), A<std::string_view>())), std::vector<std::string_view>);
}

// core/io/vertex_matcher.h declares: VertexMatcher
extern "C" void core_io_vertex_matcher_h() {
  static_assert(sizeof(lode::VertexMatcher) > 0);
  static_cast<void>(lode::VertexMatcher(A<const lode::NameInterner&>()));
  GIVES((A<lode::VertexMatcher&>().Match(A<std::string_view>(), A<uint64_t>())), std::optional<uint32_t>);
  GIVES((A<const lode::VertexMatcher&>().Report(A<lode::Text&>())), absl::Status);
}

// core/io/vertex_table.h declares: FindVertexKey VertexTable
extern "C" void core_io_vertex_table_h() {
  GIVES((lode::FindVertexKey(A<std::span<const std::string>>())), std::optional<uint64_t>);
  static_assert(sizeof(lode::VertexTable) > 0);
  static_assert(sizeof(lode::VertexTable::Request) > 0);
  Same<decltype(lode::VertexTable::Request::options), const lode::TableOptions&>();
  Same<decltype(lode::VertexTable::Request::prefix), std::string_view>();
  Same<decltype(lode::VertexTable::Request::vertex_column), std::string_view>();
  Same<decltype(lode::VertexTable::Request::roles), std::span<const lode::ColumnRole>>();
  Same<decltype(lode::VertexTable::Request::is_ragged), bool>();
  GIVES((lode::VertexTable::Open(A<lode::Text&>(), A<const lode::VertexTable::Request&>(), A<const lode::GraphBuilder&>())), absl::StatusOr<lode::VertexTable>);
  GIVES((A<const lode::VertexTable&>().table()), const lode::Table&);
  GIVES((A<const lode::VertexTable&>().vertex_column()), uint64_t);
  GIVES((A<const lode::VertexTable&>().others()), const std::vector<uint64_t>&);
  GIVES((A<const lode::VertexTable&>().NameOf(A<uint64_t>())), std::string);
  GIVES((A<lode::VertexTable&>().ForEachRow(A<absl::FunctionRef<absl::Status (const lode::Row&, std::optional<uint32_t>)>>())), absl::Status);
}

// core/io/workbook.h declares: IsWorkbook ReadWorkbook
extern "C" void core_io_workbook_h() {
  GIVES((lode::IsWorkbook(A<const lode::InputFile&>())), bool);
  GIVES((lode::ReadWorkbook(A<const lode::InputFile&>(), A<std::string_view>(), A<std::string_view>())), absl::StatusOr<lode::Text>);
}

// core/io/xml.h declares: ParseXml LocalName Child TextWithin
extern "C" void core_io_xml_h() {
  GIVES((lode::ParseXml(A<const lode::Text&>(), A<pugi::xml_document&>())), absl::Status);
  GIVES((lode::LocalName(A<const pugi::xml_node&>())), std::string_view);
  GIVES((lode::Child(A<const pugi::xml_node&>(), A<std::string_view>())), pugi::xml_node);
  GIVES((lode::TextWithin(A<const pugi::xml_node&>())), std::string);
}

// core/io/zip.h declares: IsZip Unzip
extern "C" void core_io_zip_h() {
  GIVES((lode::IsZip(A<std::string_view>())), bool);
  GIVES((lode::Unzip(A<const lode::InputFile&>(), A<absl::FunctionRef<bool (std::string_view)>>())), absl::StatusOr<std::vector<lode::InputFile>>);
}

// core/quantitative/columns.h declares: Line Columns
extern "C" void core_quantitative_columns_h() {
  static_assert(sizeof(lode::quantitative::Line) > 0);
  Same<decltype(lode::quantitative::Line::points), std::vector<lode::quantitative::Point>>();
  Same<decltype(lode::quantitative::Line::ranges), std::vector<lode::quantitative::Range>>();
  Same<decltype(lode::quantitative::Line::is_dense), bool>();
  { using S = lode::quantitative::Line; struct T { decltype(S::points) points; decltype(S::ranges) ranges; decltype(S::is_dense) is_dense; }; static_assert(offsetof(S, points) == offsetof(T, points) && offsetof(S, ranges) == offsetof(T, ranges) && offsetof(S, is_dense) == offsetof(T, is_dense)); }
  static_assert(sizeof(lode::quantitative::Columns) > 0);
  Same<decltype(lode::quantitative::Columns::graph), const lode::subgraph::RankedGraph&>();
  static_cast<void>(lode::quantitative::Columns(A<const lode::subgraph::RankedGraph&>(), A<std::span<const double>>(), A<uint32_t>()));
  GIVES((A<const lode::quantitative::Columns&>().size()), uint64_t);
  GIVES((A<const lode::quantitative::Columns&>().Measure(A<const lode::quantitative::Part&>(), A<uint32_t>(), A<uint64_t>(), A<uint64_t>(), A<lode::quantitative::Line&>())), void);
}

// core/quantitative/deltas.h declares: ResolveDeltas
extern "C" void core_quantitative_deltas_h() {
  GIVES((lode::quantitative::ResolveDeltas(A<const lode::Graph&>(), A<std::span<const std::string>>())), absl::StatusOr<std::vector<double>>);
}

// core/quantitative/dense_ranges.h declares: Point Range FindDenseRanges
extern "C" void core_quantitative_dense_ranges_h() {
  static_assert(sizeof(lode::quantitative::Point) > 0);
  Same<decltype(lode::quantitative::Point::value), double>();
  Same<decltype(lode::quantitative::Point::vertex), uint32_t>();
  Same<decltype(lode::quantitative::Point::weight), uint32_t>();
  { using S = lode::quantitative::Point; struct T { decltype(S::value) value; decltype(S::vertex) vertex; decltype(S::weight) weight; }; static_assert(offsetof(S, value) == offsetof(T, value) && offsetof(S, vertex) == offsetof(T, vertex) && offsetof(S, weight) == offsetof(T, weight)); }
  static_assert(sizeof(lode::quantitative::Range) > 0);
  Same<decltype(lode::quantitative::Range::begin), uint32_t>();
  Same<decltype(lode::quantitative::Range::end), uint32_t>();
  { using S = lode::quantitative::Range; struct T { decltype(S::begin) begin; decltype(S::end) end; }; static_assert(offsetof(S, begin) == offsetof(T, begin) && offsetof(S, end) == offsetof(T, end)); }
  GIVES((A<const lode::quantitative::Range&>().size()), uint32_t);
  GIVES((lode::quantitative::FindDenseRanges(A<std::span<const lode::quantitative::Point>>(), A<double>(), A<uint64_t>(), A<std::vector<lode::quantitative::Range>&>())), void);
}

// core/quantitative/part_search.h declares: Intervals PartJob PartVisitor SearchParts AddReach
extern "C" void core_quantitative_part_search_h() {
  Same<lode::quantitative::Intervals, std::vector<std::vector<lode::Interval>>>();
  static_assert(sizeof(lode::quantitative::PartJob) > 0);
  Same<decltype(lode::quantitative::PartJob::columns), const lode::quantitative::Columns&>();
  Same<decltype(lode::quantitative::PartJob::pattern), const lode::Pattern&>();
  Same<decltype(lode::quantitative::PartJob::cutter), lode::quantitative::Cutter&>();
  Same<decltype(lode::quantitative::PartJob::context), lode::SearchContext&>();
  Same<decltype(lode::quantitative::PartJob::least_support), absl::FunctionRef<uint64_t ()>>();
  Same<lode::quantitative::PartVisitor, absl::FunctionRef<void (const lode::quantitative::Part&, const std::vector<std::vector<lode::Interval>>&)>>();
  GIVES((lode::quantitative::SearchParts(A<const lode::quantitative::PartJob&>(), A<const lode::quantitative::Part&>(), A<const lode::Stretch&>(), A<absl::FunctionRef<void (const lode::quantitative::Part&, const std::vector<std::vector<lode::Interval>>&)>>())), void);
  GIVES((lode::quantitative::AddReach(A<const lode::quantitative::PartJob&>(), A<const lode::quantitative::Part&>(), A<lode::subgraph::Domains&>())), void);
}

// core/quantitative/parts.h declares: Part Cutter DomainCutter ListCutter
extern "C" void core_quantitative_parts_h() {
  static_assert(sizeof(lode::quantitative::Part) > 0);
  Same<decltype(lode::quantitative::Part::images), lode::subgraph::Domains>();
  Same<decltype(lode::quantitative::Part::support), uint32_t>();
  Same<decltype(lode::quantitative::Part::members), std::vector<uint32_t>>();
  Same<decltype(lode::quantitative::Part::weights), std::vector<std::vector<uint32_t>>>();
  { using S = lode::quantitative::Part; struct T { decltype(S::images) images; decltype(S::support) support; decltype(S::members) members; decltype(S::weights) weights; }; static_assert(offsetof(S, images) == offsetof(T, images) && offsetof(S, support) == offsetof(T, support) && offsetof(S, members) == offsetof(T, members) && offsetof(S, weights) == offsetof(T, weights)); }
  static_assert(sizeof(lode::quantitative::Cutter) > 0);
  GIVES((A<lode::quantitative::Cutter&>().Cut(A<const lode::quantitative::Part&>(), A<uint32_t>(), A<std::span<const lode::quantitative::Point>>(), A<uint64_t>())), lode::quantitative::Part);
  GIVES((A<lode::quantitative::Cutter&>().Locate(A<const lode::quantitative::Part&>(), A<std::vector<uint32_t>&>())), void);
  static_assert(sizeof(lode::quantitative::DomainCutter) > 0);
  static_assert(sizeof(lode::quantitative::DomainCutter::Worker) > 0);
  Same<decltype(lode::quantitative::DomainCutter::Worker::counter), lode::subgraph::ImageCounter>();
  Same<decltype(lode::quantitative::DomainCutter::Worker::pattern), lode::Pattern>();
  { using S = lode::quantitative::DomainCutter::Worker; struct T { decltype(S::counter) counter; decltype(S::pattern) pattern; }; static_assert(offsetof(S, counter) == offsetof(T, counter) && offsetof(S, pattern) == offsetof(T, pattern)); }
  static_cast<void>(lode::quantitative::DomainCutter::Worker(A<const lode::subgraph::RankedGraph&>(), A<const lode::SearchContext&>()));
  static_cast<void>(lode::quantitative::DomainCutter(A<const lode::subgraph::RankedGraph&>(), A<const lode::SearchContext&>(), A<const lode::Pattern&>(), A<lode::WorkerLocal<lode::quantitative::DomainCutter::Worker>&>()));
  GIVES((A<lode::quantitative::DomainCutter&>().Whole(A<const lode::subgraph::Domains&>(), A<uint64_t>())), lode::quantitative::Part);
  GIVES((A<lode::quantitative::DomainCutter&>().Cut(A<const lode::quantitative::Part&>(), A<uint32_t>(), A<std::span<const lode::quantitative::Point>>(), A<uint64_t>())), lode::quantitative::Part);
  GIVES((A<lode::quantitative::DomainCutter&>().Locate(A<const lode::quantitative::Part&>(), A<std::vector<uint32_t>&>())), void);
  static_assert(sizeof(lode::quantitative::ListCutter) > 0);
  static_cast<void>(lode::quantitative::ListCutter(A<const lode::subgraph::RankedGraph&>(), A<const lode::SearchContext&>(), A<const lode::subgraph::Listed&>(), A<bool>()));
  GIVES((A<const lode::quantitative::ListCutter&>().Whole()), lode::quantitative::Part);
  GIVES((A<lode::quantitative::ListCutter&>().Cut(A<const lode::quantitative::Part&>(), A<uint32_t>(), A<std::span<const lode::quantitative::Point>>(), A<uint64_t>())), lode::quantitative::Part);
  GIVES((A<lode::quantitative::ListCutter&>().Locate(A<const lode::quantitative::Part&>(), A<std::vector<uint32_t>&>())), void);
}

// core/quantitative/quantitative.h declares: Interval QuantitativePattern Density QuantitativeOptions CheckQuantitative MineQuantitative Notation
extern "C" void core_quantitative_quantitative_h() {
  static_assert(sizeof(lode::Interval) > 0);
  Same<decltype(lode::Interval::attribute), uint32_t>();
  Same<decltype(lode::Interval::min), double>();
  Same<decltype(lode::Interval::max), double>();
  { using S = lode::Interval; struct T { decltype(S::attribute) attribute; decltype(S::min) min; decltype(S::max) max; }; static_assert(offsetof(S, attribute) == offsetof(T, attribute) && offsetof(S, min) == offsetof(T, min) && offsetof(S, max) == offsetof(T, max)); }
  static_assert(sizeof(lode::QuantitativePattern) > 0);
  Same<decltype(lode::QuantitativePattern::subgraph), lode::FrequentSubgraph>();
  Same<decltype(lode::QuantitativePattern::intervals), std::vector<std::vector<lode::Interval>>>();
  { using S = lode::QuantitativePattern; struct T { decltype(S::subgraph) subgraph; decltype(S::intervals) intervals; }; static_assert(offsetof(S, subgraph) == offsetof(T, subgraph) && offsetof(S, intervals) == offsetof(T, intervals)); }
  GIVES((A<const lode::QuantitativePattern&>().score()), double);
  static_assert(static_cast<int>(lode::Density::kVertices) == 0);
  static_assert(static_cast<int>(lode::Density::kOccurrences) == 1);
  static_assert(sizeof(lode::QuantitativeOptions) > 0);
  Same<decltype(lode::QuantitativeOptions::patterns), lode::PatternOptions>();
  Same<decltype(lode::QuantitativeOptions::deltas), std::vector<std::string>>();
  Same<decltype(lode::QuantitativeOptions::min_points), uint32_t>();
  Same<decltype(lode::QuantitativeOptions::density), lode::Density>();
  { using S = lode::QuantitativeOptions; struct T { decltype(S::patterns) patterns; decltype(S::deltas) deltas; decltype(S::min_points) min_points; decltype(S::density) density; }; static_assert(offsetof(S, patterns) == offsetof(T, patterns) && offsetof(S, deltas) == offsetof(T, deltas) && offsetof(S, min_points) == offsetof(T, min_points) && offsetof(S, density) == offsetof(T, density)); }
  GIVES((lode::CheckQuantitative(A<const lode::Graph&>(), A<const lode::QuantitativeOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::MineQuantitative(A<const lode::Graph&>(), A<const lode::QuantitativeOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::QuantitativePattern&)>&>())), absl::Status);
  GIVES((lode::Notation(A<const lode::Graph&>(), A<const lode::QuantitativePattern&>())), std::string);
}

// core/quantitative/results.h declares: Report
extern "C" void core_quantitative_results_h() {
  GIVES((lode::quantitative::Report(A<const lode::quantitative::PartJob&>(), A<const lode::quantitative::Part&>(), A<const std::vector<std::vector<lode::Interval>>&>(), A<bool>(), A<lode::Collector<lode::QuantitativePattern>&>())), void);
}

// core/quantitative/symmetries.h declares: RankVertices Symmetries
extern "C" void core_quantitative_symmetries_h() {
  { using lode::quantitative::RankVertices; }
  static_assert(sizeof(lode::quantitative::Symmetries) > 0);
  static_cast<void>(lode::quantitative::Symmetries(A<const lode::Pattern&>()));
  GIVES((A<const lode::quantitative::Symmetries&>().some()), std::span<const std::vector<uint32_t>>);
  GIVES((A<const lode::quantitative::Symmetries&>().IsLeast(A<std::span<const uint32_t>>(), A<std::span<const uint32_t>>())), bool);
}

// core/search/arena.h declares: Arena
extern "C" void core_search_arena_h() {
  static_assert(sizeof(lode::Arena) > 0);
  { using S = lode::Arena; struct T : S { using S::Allocate; }; }
  static_assert(sizeof(lode::Arena::Scope) > 0);
  static_cast<void>(lode::Arena::Scope(A<lode::Arena&>()));
  static_cast<void>(lode::Arena());
}

// core/search/bit_set.h declares: BitSet
extern "C" void core_search_bit_set_h() {
  { using lode::BitSet; }
  { using S = lode::BitSet<2>; struct T : S { using S::kCapacity; using S::Has; using S::Add; using S::Any; using S::Count; using S::ForEach; using S::Hash; using S::operator&=; using S::operator|=; using S::operator-=; using S::words; }; }
}

// core/search/branch.h declares: Branch
extern "C" void core_search_branch_h() {
  static_assert(sizeof(lode::Branch) > 0);
  { using S = lode::Branch; struct T : S { using S::Explore; }; }
  static_cast<void>(lode::Branch(A<lode::SearchContext&>()));
  static_cast<void>(lode::Branch(A<lode::SearchContext&>(), A<uint64_t>()));
  static_cast<void>(lode::Branch(A<lode::SearchContext&>(), A<const lode::Stretch&>()));
  GIVES((A<const lode::Branch&>().owned()), bool);
}

// core/search/buffer.h declares: Buffer
extern "C" void core_search_buffer_h() {
  { using lode::Buffer; }
  { using S = lode::Buffer<int>; struct T : S { using S::Room; using S::Add; using S::Resize; using S::size; using S::data; using S::operator[]; using S::view; }; }
}

// core/search/checkpoint.h declares: Checkpoint
extern "C" void core_search_checkpoint_h() {
  static_assert(sizeof(lode::Checkpoint) > 0);
  static_cast<void>(lode::Checkpoint());
  static_cast<void>(lode::Checkpoint(A<absl::flat_hash_set<uint64_t, absl::hash_internal::Hash<uint64_t>, std::equal_to<uint64_t>>>()));
  GIVES((A<const lode::Checkpoint&>().WasFinished(A<uint64_t>())), bool);
  GIVES((A<lode::Checkpoint&>().Finish(A<uint64_t>())), void);
  GIVES((A<lode::Checkpoint&>().TakeFresh()), std::vector<uint64_t>);
}

// core/search/collector.h declares: Sink Collector
extern "C" void core_search_collector_h() {
  { using lode::Sink; }
  { using lode::Collector; }
  { using S = lode::Collector<lode::Iss>; struct T : S { using S::Wants; using S::floor; using S::keeps_results; using S::context; using S::Add; using S::CountAtOnce; using S::Finish; }; }
}

// core/search/context.h declares: Method StopReason SearchOptions SearchContext
extern "C" void core_search_context_h() {
  static_assert(static_cast<int>(lode::Method::kFast) == 0);
  static_assert(static_cast<int>(lode::Method::kPublished) == 1);
  static_assert(static_cast<int>(lode::StopReason::kNone) == 0);
  static_assert(static_cast<int>(lode::StopReason::kCancelled) == 1);
  static_assert(static_cast<int>(lode::StopReason::kFailed) == 2);
  static_assert(static_cast<int>(lode::StopReason::kSuspended) == 3);
  static_assert(static_cast<int>(lode::StopReason::kTimeout) == 4);
  static_assert(static_cast<int>(lode::StopReason::kMaxResults) == 5);
  static_assert(sizeof(lode::SearchOptions) > 0);
  Same<decltype(lode::SearchOptions::method), lode::Method>();
  Same<decltype(lode::SearchOptions::shard), lode::Shard>();
  Same<decltype(lode::SearchOptions::top), uint64_t>();
  Same<decltype(lode::SearchOptions::max_results), uint64_t>();
  Same<decltype(lode::SearchOptions::memory_bytes), uint64_t>();
  Same<decltype(lode::SearchOptions::checkpoint), lode::Checkpoint*>();
  Same<decltype(lode::SearchOptions::earlier_results), uint64_t>();
  { using S = lode::SearchOptions; struct T { decltype(S::method) method; decltype(S::shard) shard; decltype(S::top) top; decltype(S::max_results) max_results; decltype(S::memory_bytes) memory_bytes; decltype(S::checkpoint) checkpoint; decltype(S::earlier_results) earlier_results; }; static_assert(offsetof(S, method) == offsetof(T, method) && offsetof(S, shard) == offsetof(T, shard) && offsetof(S, top) == offsetof(T, top) && offsetof(S, max_results) == offsetof(T, max_results) && offsetof(S, memory_bytes) == offsetof(T, memory_bytes) && offsetof(S, checkpoint) == offsetof(T, checkpoint) && offsetof(S, earlier_results) == offsetof(T, earlier_results)); }
  static_assert(sizeof(lode::SearchContext) > 0);
  Same<decltype(lode::SearchContext::kAllWork), const uint64_t>();
  static_cast<void>(lode::SearchContext());
  static_cast<void>(lode::SearchContext(A<const lode::SearchOptions&>(), A<const lode::SearchContext*>()));
  GIVES((A<const lode::SearchContext&>().options()), const lode::SearchOptions&);
  GIVES((A<lode::SearchContext&>().Stop(A<lode::StopReason>())), void);
  GIVES((A<const lode::SearchContext&>().stop_reason()), lode::StopReason);
  GIVES((A<const lode::SearchContext&>().stopped()), bool);
  GIVES((A<lode::SearchContext&>().AdmitResult()), bool);
  GIVES((A<lode::SearchContext&>().AddResults(A<uint64_t>())), void);
  GIVES((A<const lode::SearchContext&>().results()), uint64_t);
  GIVES((A<lode::SearchContext&>().AddCandidates(A<uint64_t>())), void);
  GIVES((A<const lode::SearchContext&>().candidates()), uint64_t);
  GIVES((A<lode::SearchContext&>().AddProgress(A<uint64_t>())), void);
  GIVES((A<const lode::SearchContext&>().progress()), double);
  GIVES((A<const lode::SearchContext&>().EndedEmpty()), bool);
  GIVES((A<lode::SearchContext&>().SetStage(A<std::string>())), void);
  GIVES((A<const lode::SearchContext&>().stage()), std::string);
  GIVES((A<lode::SearchContext&>().MarkIncomplete()), void);
  GIVES((A<const lode::SearchContext&>().incomplete()), bool);
  GIVES((A<lode::SearchContext&>().Warn(A<std::string>())), void);
  GIVES((A<lode::SearchContext&>().Note(A<std::string>())), void);
  GIVES((A<const lode::SearchContext&>().warnings()), std::vector<std::string>);
  GIVES((A<const lode::SearchContext&>().notes()), std::vector<std::string>);
}

// core/search/counter.h declares: Counter
extern "C" void core_search_counter_h() {
  static_assert(sizeof(lode::Counter) > 0);
  GIVES((A<lode::Counter&>().Add(A<uint64_t>())), void);
  GIVES((A<const lode::Counter&>().Total()), uint64_t);
}

// core/search/memory.h declares: DefaultMemoryBudget MemoryBudget
extern "C" void core_search_memory_h() {
  GIVES((lode::DefaultMemoryBudget()), uint64_t);
  static_assert(sizeof(lode::MemoryBudget) > 0);
  static_assert(sizeof(lode::MemoryBudget::Claim) > 0);
  static_cast<void>(lode::MemoryBudget::Claim(A<lode::MemoryBudget&>()));
  GIVES((A<lode::MemoryBudget::Claim&>().Resize(A<uint64_t>())), bool);
  static_cast<void>(lode::MemoryBudget(A<uint64_t>()));
}

// core/search/memory_pool.h declares: MemoryAccount MemoryPool
extern "C" void core_search_memory_pool_h() {
  static_assert(sizeof(lode::MemoryPool) > 0);
  static_cast<void>(lode::MemoryPool(A<uint64_t>()));
  GIVES((A<const lode::MemoryPool&>().size()), uint64_t);
  GIVES((A<const lode::MemoryPool&>().used()), uint64_t);
  static_assert(sizeof(lode::MemoryAccount) > 0);
  static_assert(sizeof(lode::MemoryAccount::Scope) > 0);
  static_cast<void>(lode::MemoryAccount::Scope(A<lode::MemoryAccount*>()));
  static_cast<void>(lode::MemoryAccount(A<lode::MemoryPool&>()));
  GIVES((lode::MemoryAccount::Current()), lode::MemoryAccount*);
  GIVES((lode::MemoryAccount::Count(A<long>())), bool);
  GIVES((A<lode::MemoryAccount&>().Add(A<long>())), bool);
  GIVES((A<const lode::MemoryAccount&>().overdrawn()), bool);
  GIVES((A<lode::MemoryAccount&>().Exempt()), void);
}

// core/search/parallel.h declares: ThreadPool ParallelFor WorkerCount WorkerIndex WorkerLocal
extern "C" void core_search_parallel_h() {
  static_assert(sizeof(lode::ThreadPool) > 0);
  Same<decltype(lode::ThreadPool::kStackBytes), const uint64_t>();
  static_cast<void>(lode::ThreadPool(A<int>()));
  GIVES((lode::ThreadPool::DefaultSize()), int);
  GIVES((A<const lode::ThreadPool&>().size()), int);
  GIVES((A<const lode::ThreadPool&>().Run(A<int>(), A<absl::FunctionRef<void ()>>())), void);
  GIVES((lode::ParallelFor(A<uint64_t>(), A<absl::FunctionRef<void (uint64_t)>>())), void);
  GIVES((lode::WorkerCount()), uint64_t);
  GIVES((lode::WorkerIndex()), uint64_t);
  { using lode::WorkerLocal; }
  { using S = lode::WorkerLocal<int>; struct T : S { using S::Get; }; }
}

// core/search/shard.h declares: MixKey PartOf Shard Stretch
extern "C" void core_search_shard_h() {
  GIVES((lode::MixKey(A<uint64_t>(), A<uint64_t>())), uint64_t);
  GIVES((lode::PartOf(A<uint64_t>(), A<uint64_t>(), A<uint64_t>())), uint64_t);
  static_assert(sizeof(lode::Shard) > 0);
  Same<decltype(lode::Shard::index), uint32_t>();
  Same<decltype(lode::Shard::count), uint32_t>();
  { using S = lode::Shard; struct T { decltype(S::index) index; decltype(S::count) count; }; static_assert(offsetof(S, index) == offsetof(T, index) && offsetof(S, count) == offsetof(T, count)); }
  GIVES((A<const lode::Shard&>().Owns(A<uint64_t>())), bool);
  static_assert(sizeof(lode::Stretch) > 0);
  static_cast<void>(lode::Stretch(A<const lode::Shard&>(), A<uint64_t>()));
  GIVES((A<const lode::Stretch&>().is_undivided()), bool);
  GIVES((A<const lode::Stretch&>().StartsInShard()), bool);
  GIVES((A<const lode::Stretch&>().TouchesShard()), bool);
  GIVES((A<const lode::Stretch&>().Part(A<uint64_t>(), A<uint64_t>(), A<uint64_t>())), lode::Stretch);
}

// core/search/threshold.h declares: Threshold kTolerance Lenient
extern "C" void core_search_threshold_h() {
  static_assert(sizeof(lode::Threshold) > 0);
  static_cast<void>(lode::Threshold(A<uint64_t>()));
  GIVES((lode::Threshold::Parse(A<std::string_view>(), A<std::string_view>())), absl::StatusOr<lode::Threshold>);
  GIVES((A<const lode::Threshold&>().is_share()), bool);
  GIVES((A<const lode::Threshold&>().Of(A<uint64_t>())), uint64_t);
  Same<decltype(lode::kTolerance), const double>();
  GIVES((lode::Lenient(A<double>())), double);
}

// core/sharing/bit_search.h declares: BitSearch
extern "C" void core_sharing_bit_search_h() {
  { using lode::sharing::BitSearch; }
  { using S = lode::sharing::BitSearch<2>; struct T : S { using S::Extend; }; }
}

// core/sharing/closure.h declares: FindIssByClosure FindIssSetsByClosure
extern "C" void core_sharing_closure_h() {
  GIVES((lode::FindIssByClosure(A<const lode::Graph&>(), A<const lode::IssOptions&>(), A<lode::SearchContext&>(), A<lode::Collector<lode::Iss>&>())), void);
  GIVES((lode::FindIssSetsByClosure(A<const lode::Graph&>(), A<const lode::IssSetsOptions&>(), A<lode::SearchContext&>(), A<lode::Collector<lode::IssSet>&>())), void);
}

// core/sharing/coin.h declares: FindIssByCoin
extern "C" void core_sharing_coin_h() {
  GIVES((lode::FindIssByCoin(A<const lode::Graph&>(), A<const lode::IssOptions&>(), A<lode::Branch&>(), A<lode::SearchContext&>(), A<lode::Collector<lode::Iss>&>())), void);
}

// core/sharing/components.h declares: NodeSets Component Components Splitter
extern "C" void core_sharing_components_h() {
  static_assert(sizeof(lode::sharing::NodeSets) > 0);
  static_cast<void>(lode::sharing::NodeSets(A<uint64_t>()));
  GIVES((A<lode::sharing::NodeSets&>().Reset(A<uint32_t>())), void);
  GIVES((A<lode::sharing::NodeSets&>().Find(A<uint32_t>())), uint32_t);
  GIVES((A<lode::sharing::NodeSets&>().Attach(A<uint32_t>(), A<uint32_t>())), void);
  static_assert(sizeof(lode::sharing::Component) > 0);
  Same<decltype(lode::sharing::Component::links), std::span<const uint32_t>>();
  Same<decltype(lode::sharing::Component::weight), uint64_t>();
  { using S = lode::sharing::Component; struct T { decltype(S::links) links; decltype(S::weight) weight; }; static_assert(offsetof(S, links) == offsetof(T, links) && offsetof(S, weight) == offsetof(T, weight)); }
  static_assert(sizeof(lode::sharing::Components) > 0);
  Same<decltype(lode::sharing::Components::links), std::span<const uint32_t>>();
  Same<decltype(lode::sharing::Components::weight), uint64_t>();
  Same<decltype(lode::sharing::Components::parts), std::span<const lode::sharing::Component>>();
  { using S = lode::sharing::Components; struct T { decltype(S::links) links; decltype(S::weight) weight; decltype(S::parts) parts; }; static_assert(offsetof(S, links) == offsetof(T, links) && offsetof(S, weight) == offsetof(T, weight) && offsetof(S, parts) == offsetof(T, parts)); }
  GIVES((A<const lode::sharing::Components&>().Only(A<uint64_t>())), lode::sharing::Components);
  static_assert(sizeof(lode::sharing::Splitter) > 0);
  { using S = lode::sharing::Splitter; struct T : S { using S::Split; }; }
  static_cast<void>(lode::sharing::Splitter(A<uint64_t>()));
}

// core/sharing/iss.h declares: Iss IssSet IssOptions IssSetsOptions CheckIss CheckIssSets MineIss MineIssSets
extern "C" void core_sharing_iss_h() {
  static_assert(sizeof(lode::Iss) > 0);
  Same<decltype(lode::Iss::items), std::vector<uint32_t>>();
  Same<decltype(lode::Iss::vertices), std::vector<uint32_t>>();
  Same<decltype(lode::Iss::edge_count), uint64_t>();
  { using S = lode::Iss; struct T { decltype(S::items) items; decltype(S::vertices) vertices; decltype(S::edge_count) edge_count; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, vertices) == offsetof(T, vertices) && offsetof(S, edge_count) == offsetof(T, edge_count)); }
  GIVES((A<const lode::Iss&>().score()), double);
  static_assert(sizeof(lode::IssSet) > 0);
  Same<decltype(lode::IssSet::items), std::vector<uint32_t>>();
  Same<decltype(lode::IssSet::subgraphs), std::vector<lode::Iss>>();
  { using S = lode::IssSet; struct T { decltype(S::items) items; decltype(S::subgraphs) subgraphs; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, subgraphs) == offsetof(T, subgraphs)); }
  GIVES((A<const lode::IssSet&>().score()), double);
  GIVES((A<const lode::IssSet&>().edge_count()), uint64_t);
  GIVES((A<const lode::IssSet&>().is_explicit()), bool);
  GIVES((A<lode::IssSet&>().SortSubgraphs()), void);
  static_assert(sizeof(lode::IssOptions) > 0);
  Same<decltype(lode::IssOptions::min_items), uint32_t>();
  Same<decltype(lode::IssOptions::min_edges), uint32_t>();
  { using S = lode::IssOptions; struct T { decltype(S::min_items) min_items; decltype(S::min_edges) min_edges; }; static_assert(offsetof(S, min_items) == offsetof(T, min_items) && offsetof(S, min_edges) == offsetof(T, min_edges)); }
  static_assert(sizeof(lode::IssSetsOptions) > 0);
  Same<decltype(lode::IssSetsOptions::subgraphs), lode::IssOptions>();
  Same<decltype(lode::IssSetsOptions::min_subgraphs), uint32_t>();
  { using S = lode::IssSetsOptions; struct T { decltype(S::subgraphs) subgraphs; decltype(S::min_subgraphs) min_subgraphs; }; static_assert(offsetof(S, subgraphs) == offsetof(T, subgraphs) && offsetof(S, min_subgraphs) == offsetof(T, min_subgraphs)); }
  GIVES((lode::CheckIss(A<const lode::Graph&>(), A<const lode::IssOptions&>())), absl::Status);
  GIVES((lode::CheckIss(A<const lode::Graph&>(), A<const lode::IssOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::CheckIssSets(A<const lode::Graph&>(), A<const lode::IssSetsOptions&>())), absl::Status);
  GIVES((lode::CheckIssSets(A<const lode::Graph&>(), A<const lode::IssSetsOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::MineIss(A<const lode::Graph&>(), A<const lode::IssOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::Iss&)>&>())), absl::Status);
  GIVES((lode::MineIssSets(A<const lode::Graph&>(), A<const lode::IssSetsOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::IssSet&)>&>())), absl::Status);
}

// core/sharing/item_lists.h declares: KeepCommon
extern "C" void core_sharing_item_lists_h() {
  GIVES((lode::KeepCommon(A<std::vector<uint32_t>&>(), A<std::span<const uint32_t>>())), void);
}

// core/sharing/link.h declares: NodeId Origin Link ListLink BitLink Selection
extern "C" void core_sharing_link_h() {
  Same<lode::sharing::NodeId, uint32_t>();
  static_assert(sizeof(lode::sharing::Origin) > 0);
  Same<decltype(lode::sharing::Origin::left), const lode::sharing::Origin*>();
  Same<decltype(lode::sharing::Origin::right), const lode::sharing::Origin*>();
  Same<decltype(lode::sharing::Origin::u), uint32_t>();
  Same<decltype(lode::sharing::Origin::v), uint32_t>();
  { using S = lode::sharing::Origin; struct T { decltype(S::left) left; decltype(S::right) right; decltype(S::u) u; decltype(S::v) v; }; static_assert(offsetof(S, left) == offsetof(T, left) && offsetof(S, right) == offsetof(T, right) && offsetof(S, u) == offsetof(T, u) && offsetof(S, v) == offsetof(T, v)); }
  GIVES((A<const lode::sharing::Origin&>().is_leaf()), bool);
  { using lode::sharing::Link; }
  { using S = lode::sharing::Link<int>; struct T : S { using S::u; using S::v; using S::weight; using S::origin; using S::items; }; }
  Same<lode::sharing::ListLink, lode::sharing::Link<std::span<const uint32_t>>>();
  { using lode::sharing::BitLink; }
  Same<lode::sharing::Selection, std::span<const uint32_t>>();
}

// core/sharing/list_search.h declares: SearchFromRoot
extern "C" void core_sharing_list_search_h() {
  GIVES((lode::sharing::SearchFromRoot(A<lode::sharing::Search&>(), A<lode::Branch&>(), A<std::span<const lode::sharing::Link<std::span<const uint32_t>>>>(), A<uint32_t>())), void);
}

// core/sharing/prefix_tree.h declares: PrefixTree
extern "C" void core_sharing_prefix_tree_h() {
  static_assert(sizeof(lode::sharing::PrefixTree) > 0);
  static_cast<void>(lode::sharing::PrefixTree(A<std::span<const lode::Iss>>()));
  GIVES((A<const lode::sharing::PrefixTree&>().FindSupersets(A<std::span<const uint32_t>>(), A<std::vector<uint32_t>&>())), void);
}

// core/sharing/reduce.h declares: Reducer
extern "C" void core_sharing_reduce_h() {
  static_assert(sizeof(lode::sharing::Reducer) > 0);
  { using S = lode::sharing::Reducer; struct T : S { using S::Reduce; }; }
  static_cast<void>(lode::sharing::Reducer(A<uint64_t>()));
}

// core/sharing/robin.h declares: FindIssSetsByRobin
extern "C" void core_sharing_robin_h() {
  GIVES((lode::FindIssSetsByRobin(A<const lode::Graph&>(), A<const lode::IssSetsOptions&>(), A<lode::SearchContext&>(), A<lode::Collector<lode::IssSet>&>())), void);
}

// core/sharing/root_links.h declares: RootLinks MakeRootLinks
extern "C" void core_sharing_root_links_h() {
  static_assert(sizeof(lode::sharing::RootLinks) > 0);
  Same<decltype(lode::sharing::RootLinks::node_count), uint64_t>();
  Same<decltype(lode::sharing::RootLinks::links), std::vector<lode::sharing::Link<std::span<const uint32_t>>>>();
  Same<decltype(lode::sharing::RootLinks::blocks), std::vector<lode::sharing::RootLinks::Block>>();
  { using S = lode::sharing::RootLinks; struct T { decltype(S::node_count) node_count; decltype(S::links) links; decltype(S::blocks) blocks; }; static_assert(offsetof(S, node_count) == offsetof(T, node_count) && offsetof(S, links) == offsetof(T, links) && offsetof(S, blocks) == offsetof(T, blocks)); }
  static_assert(sizeof(lode::sharing::RootLinks::Block) > 0);
  Same<decltype(lode::sharing::RootLinks::Block::origins), std::vector<lode::sharing::Origin>>();
  Same<decltype(lode::sharing::RootLinks::Block::items), lode::Rows<uint32_t>>();
  { using S = lode::sharing::RootLinks::Block; struct T { decltype(S::origins) origins; decltype(S::items) items; }; static_assert(offsetof(S, origins) == offsetof(T, origins) && offsetof(S, items) == offsetof(T, items)); }
  GIVES((lode::sharing::MakeRootLinks(A<const lode::Graph&>(), A<uint32_t>(), A<bool>(), A<const lode::SearchContext&>())), lode::sharing::RootLinks);
}

// core/sharing/search.h declares: Goal Alphabet Finding Describe Reporter ItemUse Workspace ComesFirst Search
extern "C" void core_sharing_search_h() {
  static_assert(sizeof(lode::sharing::Goal) > 0);
  Same<decltype(lode::sharing::Goal::min_items), uint32_t>();
  Same<decltype(lode::sharing::Goal::min_weight), uint64_t>();
  Same<decltype(lode::sharing::Goal::min_components), uint32_t>();
  Same<decltype(lode::sharing::Goal::together), bool>();
  { using S = lode::sharing::Goal; struct T { decltype(S::min_items) min_items; decltype(S::min_weight) min_weight; decltype(S::min_components) min_components; decltype(S::together) together; }; static_assert(offsetof(S, min_items) == offsetof(T, min_items) && offsetof(S, min_weight) == offsetof(T, min_weight) && offsetof(S, min_components) == offsetof(T, min_components) && offsetof(S, together) == offsetof(T, together)); }
  GIVES((A<const lode::sharing::Goal&>().min_total_weight()), uint64_t);
  GIVES((A<const lode::sharing::Goal&>().ItemsNeeded(A<uint64_t>())), uint64_t);
  static_assert(sizeof(lode::sharing::Alphabet) > 0);
  Same<decltype(lode::sharing::Alphabet::shared), std::span<const uint32_t>>();
  Same<decltype(lode::sharing::Alphabet::items), std::span<const uint32_t>>();
  { using S = lode::sharing::Alphabet; struct T { decltype(S::shared) shared; decltype(S::items) items; }; static_assert(offsetof(S, shared) == offsetof(T, shared) && offsetof(S, items) == offsetof(T, items)); }
  static_assert(sizeof(lode::sharing::Finding) > 0);
  Same<decltype(lode::sharing::Finding::items), std::vector<uint32_t>>();
  Same<decltype(lode::sharing::Finding::components), lode::Rows<const lode::sharing::Origin*>>();
  { using S = lode::sharing::Finding; struct T { decltype(S::items) items; decltype(S::components) components; }; static_assert(offsetof(S, items) == offsetof(T, items) && offsetof(S, components) == offsetof(T, components)); }
  Same<lode::sharing::Describe, absl::FunctionRef<void (lode::sharing::Finding&)>>();
  static_assert(sizeof(lode::sharing::Reporter) > 0);
  GIVES((A<const lode::sharing::Reporter&>().Wants(A<uint64_t>())), bool);
  GIVES((A<lode::sharing::Reporter&>().Report(A<absl::FunctionRef<void (lode::sharing::Finding&)>>())), void);
  static_assert(sizeof(lode::sharing::ItemUse) > 0);
  Same<decltype(lode::sharing::ItemUse::item), uint32_t>();
  Same<decltype(lode::sharing::ItemUse::links), uint32_t>();
  Same<decltype(lode::sharing::ItemUse::weight), uint64_t>();
  { using S = lode::sharing::ItemUse; struct T { decltype(S::item) item; decltype(S::links) links; decltype(S::weight) weight; }; static_assert(offsetof(S, item) == offsetof(T, item) && offsetof(S, links) == offsetof(T, links) && offsetof(S, weight) == offsetof(T, weight)); }
  static_assert(sizeof(lode::sharing::Workspace) > 0);
  Same<decltype(lode::sharing::Workspace::arena), lode::Arena>();
  Same<decltype(lode::sharing::Workspace::splitter), lode::sharing::Splitter>();
  Same<decltype(lode::sharing::Workspace::reducer), lode::sharing::Reducer>();
  Same<decltype(lode::sharing::Workspace::uses), std::vector<lode::sharing::ItemUse>>();
  Same<decltype(lode::sharing::Workspace::numbers), std::vector<uint32_t>>();
  { using S = lode::sharing::Workspace; struct T { decltype(S::arena) arena; decltype(S::splitter) splitter; decltype(S::reducer) reducer; decltype(S::uses) uses; decltype(S::numbers) numbers; }; static_assert(offsetof(S, arena) == offsetof(T, arena) && offsetof(S, splitter) == offsetof(T, splitter) && offsetof(S, reducer) == offsetof(T, reducer) && offsetof(S, uses) == offsetof(T, uses) && offsetof(S, numbers) == offsetof(T, numbers)); }
  static_cast<void>(lode::sharing::Workspace(A<uint64_t>(), A<uint64_t>()));
  GIVES((lode::sharing::ComesFirst(A<const lode::sharing::ItemUse&>(), A<const lode::sharing::ItemUse&>())), bool);
  static_assert(sizeof(lode::sharing::Search) > 0);
  { using S = lode::sharing::Search; struct T : S { using S::ForEachItem; using S::ForEachGroup; using S::Offer; }; }
  static_cast<void>(lode::sharing::Search(A<uint64_t>(), A<uint64_t>(), A<const lode::sharing::Goal&>(), A<lode::SearchContext&>(), A<lode::sharing::Reporter&>()));
  GIVES((A<const lode::sharing::Search&>().goal()), const lode::sharing::Goal&);
  GIVES((A<lode::sharing::Search&>().workspace()), lode::sharing::Workspace&);
}

// core/sharing/word_sets.h declares: Words ConstWords WordsFor AddBit Includes CountCommon Intersect ForEachBit
extern "C" void core_sharing_word_sets_h() {
  Same<lode::sharing::Words, std::span<uint64_t>>();
  Same<lode::sharing::ConstWords, std::span<const uint64_t>>();
  GIVES((lode::sharing::WordsFor(A<uint64_t>())), uint64_t);
  GIVES((lode::sharing::AddBit(A<std::span<uint64_t>>(), A<uint64_t>())), void);
  GIVES((lode::sharing::Includes(A<std::span<const uint64_t>>(), A<std::span<const uint64_t>>())), bool);
  GIVES((lode::sharing::CountCommon(A<std::span<const uint64_t>>(), A<std::span<const uint64_t>>())), uint32_t);
  GIVES((lode::sharing::Intersect(A<std::span<const uint64_t>>(), A<std::span<const uint64_t>>(), A<std::span<uint64_t>>())), void);
  { using lode::sharing::ForEachBit; }
}

// core/subgraph/covering.h declares: CoverCheck
extern "C" void core_subgraph_covering_h() {
  static_assert(sizeof(lode::subgraph::CoverCheck) > 0);
  static_cast<void>(lode::subgraph::CoverCheck(A<const lode::subgraph::RankedGraph&>(), A<const lode::PatternOptions&>(), A<lode::subgraph::Matcher&>()));
  GIVES((A<lode::subgraph::CoverCheck&>().IsCovered(A<const lode::Pattern&>(), A<std::span<const uint32_t>>(), A<uint64_t>())), bool);
}

// core/subgraph/domains.h declares: VertexSet Domains
extern "C" void core_subgraph_domains_h() {
  { using lode::subgraph::VertexSet; }
  { using S = lode::subgraph::VertexSet<uint64_t>; struct T : S { using S::Has; using S::Add; using S::Remove; using S::KeepCommon; using S::AddAll; using S::HasAll; using S::Count; using S::ForEach; using S::Bit; using S::words; using S::first; }; }
  static_assert(sizeof(lode::subgraph::Domains) > 0);
  static_cast<void>(lode::subgraph::Domains(A<const lode::subgraph::RankedGraph&>(), A<const lode::Pattern&>()));
  static_cast<void>(lode::subgraph::Domains(A<const lode::subgraph::RankedGraph&>(), A<const lode::Pattern&>(), A<std::span<const uint32_t>>()));
  GIVES((A<const lode::subgraph::Domains&>().size()), uint32_t);
  GIVES((A<const lode::subgraph::Domains&>().owner(A<uint32_t>())), uint32_t);
  GIVES((A<lode::subgraph::Domains&>().operator[](A<uint32_t>())), lode::subgraph::VertexSet<uint64_t>);
  GIVES((A<const lode::subgraph::Domains&>().operator[](A<uint32_t>())), lode::subgraph::VertexSet<const uint64_t>);
  GIVES((A<const lode::subgraph::Domains&>().LeastCount()), uint32_t);
  GIVES((A<lode::subgraph::Domains&>().AddAll(A<const lode::subgraph::Domains&>())), void);
  GIVES((A<const lode::subgraph::Domains&>().HasAll(A<const lode::subgraph::Domains&>())), bool);
  GIVES((A<lode::subgraph::Domains&>().Clear()), void);
  GIVES((A<const lode::subgraph::Domains&>().words()), std::span<const uint64_t>);
}

// core/subgraph/growths.h declares: RightmostGrowths AllGrowths
extern "C" void core_subgraph_growths_h() {
  GIVES((lode::subgraph::RightmostGrowths(A<const lode::subgraph::RankedGraph&>(), A<const lode::Pattern&>(), A<const lode::subgraph::Bounds&>(), A<const lode::PatternOptions&>())), std::vector<lode::Growth>);
  GIVES((lode::subgraph::AllGrowths(A<const lode::subgraph::RankedGraph&>(), A<const lode::Pattern&>(), A<const lode::PatternOptions&>())), std::vector<lode::Growth>);
}

// core/subgraph/gspan.h declares: Listed ListedVisitor WalkByGspan
extern "C" void core_subgraph_gspan_h() {
  static_assert(sizeof(lode::subgraph::Listed) > 0);
  Same<decltype(lode::subgraph::Listed::pattern), lode::Pattern>();
  Same<decltype(lode::subgraph::Listed::support), uint32_t>();
  Same<decltype(lode::subgraph::Listed::images), std::vector<uint32_t>>();
  { using S = lode::subgraph::Listed; struct T { decltype(S::pattern) pattern; decltype(S::support) support; decltype(S::images) images; }; static_assert(offsetof(S, pattern) == offsetof(T, pattern) && offsetof(S, support) == offsetof(T, support) && offsetof(S, images) == offsetof(T, images)); }
  GIVES((A<const lode::subgraph::Listed&>().count()), uint64_t);
  GIVES((A<const lode::subgraph::Listed&>().operator[](A<uint64_t>())), std::span<const uint32_t>);
  static_assert(sizeof(lode::subgraph::ListedVisitor) > 0);
  GIVES((A<const lode::subgraph::ListedVisitor&>().Wants(A<uint64_t>())), bool);
  GIVES((A<lode::subgraph::ListedVisitor&>().Visit(A<const lode::subgraph::Listed&>(), A<absl::FunctionRef<bool (uint64_t)>>())), void);
  GIVES((lode::subgraph::WalkByGspan(A<const lode::subgraph::RankedGraph&>(), A<const lode::PatternOptions&>(), A<lode::SearchContext&>(), A<lode::subgraph::ListedVisitor&>(), A<std::string_view>())), absl::Status);
}

// core/subgraph/images.h declares: ImageCounter
extern "C" void core_subgraph_images_h() {
  static_assert(sizeof(lode::subgraph::ImageCounter) > 0);
  Same<decltype(lode::subgraph::ImageCounter::kAllImages), const uint32_t>();
  static_cast<void>(lode::subgraph::ImageCounter(A<const lode::subgraph::RankedGraph&>(), A<const lode::SearchContext&>()));
  GIVES((A<lode::subgraph::ImageCounter&>().SetPattern(A<const lode::Pattern&>())), void);
  GIVES((A<lode::subgraph::ImageCounter&>().Count(A<lode::subgraph::Domains&>(), A<uint64_t>(), A<uint32_t>())), uint32_t);
  GIVES((A<lode::subgraph::ImageCounter&>().Recount(A<lode::subgraph::Domains&>(), A<uint32_t>(), A<uint64_t>())), uint32_t);
  GIVES((A<lode::subgraph::ImageCounter&>().List(A<const lode::subgraph::Domains&>(), A<uint64_t>(), A<std::vector<uint32_t>&>())), bool);
  GIVES((A<lode::subgraph::ImageCounter&>().Locate(A<const lode::subgraph::Domains&>(), A<std::vector<uint32_t>&>())), void);
}

// core/subgraph/leg_list.h declares: Candidate Inheritance LegList
extern "C" void core_subgraph_leg_list_h() {
  static_assert(sizeof(lode::subgraph::Candidate) > 0);
  Same<decltype(lode::subgraph::Candidate::growth), lode::Growth>();
  Same<decltype(lode::subgraph::Candidate::type), uint32_t>();
  Same<decltype(lode::subgraph::Candidate::is_tried), bool>();
  Same<decltype(lode::subgraph::Candidate::support), uint32_t>();
  Same<decltype(lode::subgraph::Candidate::last_graph), uint32_t>();
  { using S = lode::subgraph::Candidate; struct T { decltype(S::growth) growth; decltype(S::type) type; decltype(S::is_tried) is_tried; decltype(S::support) support; decltype(S::last_graph) last_graph; }; static_assert(offsetof(S, growth) == offsetof(T, growth) && offsetof(S, type) == offsetof(T, type) && offsetof(S, is_tried) == offsetof(T, is_tried) && offsetof(S, support) == offsetof(T, support) && offsetof(S, last_graph) == offsetof(T, last_graph)); }
  static_assert(sizeof(lode::subgraph::Inheritance) > 0);
  Same<decltype(lode::subgraph::Inheritance::fates), std::vector<std::array<uint32_t, 2>>>();
  Same<decltype(lode::subgraph::Inheritance::arrivals), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::Inheritance::first_type), uint32_t>();
  { using S = lode::subgraph::Inheritance; struct T { decltype(S::fates) fates; decltype(S::arrivals) arrivals; decltype(S::first_type) first_type; }; static_assert(offsetof(S, fates) == offsetof(T, fates) && offsetof(S, arrivals) == offsetof(T, arrivals) && offsetof(S, first_type) == offsetof(T, first_type)); }
  Same<lode::subgraph::Inheritance::Fate, std::array<uint32_t, 2>>();
  Same<decltype(lode::subgraph::Inheritance::kApart), const uint64_t>();
  Same<decltype(lode::subgraph::Inheritance::kMeeting), const uint64_t>();
  static_assert(sizeof(lode::subgraph::LegList) > 0);
  Same<decltype(lode::subgraph::LegList::candidates), std::vector<lode::subgraph::Candidate>>();
  Same<decltype(lode::subgraph::LegList::unlisted), std::vector<uint32_t>>();
  static_assert(sizeof(lode::subgraph::LegList::Scratch) > 0);
  Same<decltype(lode::subgraph::LegList::Scratch::taken), lode::Buffer<uint32_t>>();
  Same<decltype(lode::subgraph::LegList::Scratch::table), std::vector<uint32_t>>();
  { using S = lode::subgraph::LegList::Scratch; struct T { decltype(S::taken) taken; decltype(S::table) table; }; static_assert(offsetof(S, taken) == offsetof(T, taken) && offsetof(S, table) == offsetof(T, table)); }
  static_assert(sizeof(lode::subgraph::LegList::Filling) > 0);
  Same<decltype(lode::subgraph::LegList::Filling::graph), const lode::subgraph::RankedGraph&>();
  Same<decltype(lode::subgraph::LegList::Filling::context), const lode::SearchContext&>();
  Same<decltype(lode::subgraph::LegList::Filling::inheritance), lode::subgraph::Inheritance&>();
  Same<decltype(lode::subgraph::LegList::Filling::scratch), lode::subgraph::LegList::Scratch&>();
  GIVES((A<lode::subgraph::LegList&>().FillWithVertices(A<uint32_t>(), A<const lode::subgraph::LegList::Filling&>())), void);
  GIVES((A<lode::subgraph::LegList&>().FillFrom(A<const lode::subgraph::LegList&>(), A<uint32_t>(), A<const lode::subgraph::LegList::Filling&>())), void);
  GIVES((A<const lode::subgraph::LegList&>().ListGraphs(A<uint32_t>(), A<std::vector<uint32_t>&>())), void);
  GIVES((A<const lode::subgraph::LegList&>().leg_count()), uint64_t);
}

// core/subgraph/levels.h declares: Frequent LevelVisitor WalkByLevels
extern "C" void core_subgraph_levels_h() {
  static_assert(sizeof(lode::subgraph::Frequent) > 0);
  Same<decltype(lode::subgraph::Frequent::pattern), lode::Pattern>();
  Same<decltype(lode::subgraph::Frequent::domains), lode::subgraph::Domains>();
  Same<decltype(lode::subgraph::Frequent::support), uint32_t>();
  Same<decltype(lode::subgraph::Frequent::stretch), lode::Stretch>();
  Same<decltype(lode::subgraph::Frequent::is_crowded), bool>();
  Same<decltype(lode::subgraph::Frequent::bounds), lode::subgraph::Bounds>();
  Same<decltype(lode::subgraph::Frequent::best_child), std::atomic<uint32_t>>();
  { using S = lode::subgraph::Frequent; struct T { decltype(S::pattern) pattern; decltype(S::domains) domains; decltype(S::support) support; decltype(S::stretch) stretch; decltype(S::is_crowded) is_crowded; decltype(S::bounds) bounds; decltype(S::best_child) best_child; }; static_assert(offsetof(S, pattern) == offsetof(T, pattern) && offsetof(S, domains) == offsetof(T, domains) && offsetof(S, support) == offsetof(T, support) && offsetof(S, stretch) == offsetof(T, stretch) && offsetof(S, is_crowded) == offsetof(T, is_crowded) && offsetof(S, bounds) == offsetof(T, bounds) && offsetof(S, best_child) == offsetof(T, best_child)); }
  GIVES((A<const lode::subgraph::Frequent&>().is_owned()), bool);
  static_assert(sizeof(lode::subgraph::LevelVisitor) > 0);
  GIVES((A<const lode::subgraph::LevelVisitor&>().LeastSupport()), uint64_t);
  GIVES((A<lode::subgraph::LevelVisitor&>().Visit(A<lode::subgraph::Frequent&>(), A<lode::subgraph::ImageCounter&>())), bool);
  GIVES((A<lode::subgraph::LevelVisitor&>().Leave(A<const lode::subgraph::Frequent&>(), A<bool>(), A<lode::subgraph::ImageCounter&>())), void);
  GIVES((lode::subgraph::WalkByLevels(A<const lode::subgraph::RankedGraph&>(), A<const lode::PatternOptions&>(), A<bool>(), A<lode::SearchContext&>(), A<lode::subgraph::LevelVisitor&>())), absl::Status);
}

// core/subgraph/matcher.h declares: Matcher
extern "C" void core_subgraph_matcher_h() {
  static_assert(sizeof(lode::subgraph::Matcher) > 0);
  Same<decltype(lode::subgraph::Matcher::kNoLimit), const uint64_t>();
  static_assert(static_cast<int>(lode::subgraph::Matcher::Outcome::kFound) == 0);
  static_assert(static_cast<int>(lode::subgraph::Matcher::Outcome::kNone) == 1);
  static_assert(static_cast<int>(lode::subgraph::Matcher::Outcome::kGaveUp) == 2);
  static_assert(sizeof(lode::subgraph::Matcher::Neighbor) > 0);
  Same<decltype(lode::subgraph::Matcher::Neighbor::vertex), uint32_t>();
  Same<decltype(lode::subgraph::Matcher::Neighbor::type), uint32_t>();
  { using S = lode::subgraph::Matcher::Neighbor; struct T { decltype(S::vertex) vertex; decltype(S::type) type; }; static_assert(offsetof(S, vertex) == offsetof(T, vertex) && offsetof(S, type) == offsetof(T, type)); }
  static_cast<void>(lode::subgraph::Matcher(A<const lode::subgraph::RankedGraph&>(), A<const lode::SearchContext&>()));
  GIVES((A<lode::subgraph::Matcher&>().SetPattern(A<const lode::Pattern&>())), void);
  GIVES((A<lode::subgraph::Matcher&>().SetPattern(A<const lode::Pattern&>(), A<const lode::subgraph::Domains*>())), void);
  GIVES((A<lode::subgraph::Matcher&>().SetDomains(A<const lode::subgraph::Domains*>())), void);
  GIVES((A<const lode::subgraph::Matcher&>().neighbors(A<uint32_t>())), std::span<const lode::subgraph::Matcher::Neighbor>);
  GIVES((A<lode::subgraph::Matcher&>().Find(A<uint32_t>(), A<uint32_t>())), lode::subgraph::Matcher::Outcome);
  GIVES((A<lode::subgraph::Matcher&>().Find(A<uint32_t>(), A<uint32_t>(), A<uint64_t>())), lode::subgraph::Matcher::Outcome);
  GIVES((A<lode::subgraph::Matcher&>().FindIn(A<uint32_t>())), lode::subgraph::Matcher::Outcome);
  GIVES((A<lode::subgraph::Matcher&>().ForEachIn(A<uint32_t>(), A<uint64_t>(), A<absl::FunctionRef<bool ()>>())), lode::subgraph::Matcher::Outcome);
  GIVES((A<const lode::subgraph::Matcher&>().images()), std::span<const uint32_t>);
  GIVES((A<const lode::subgraph::Matcher&>().preimage(A<uint32_t>())), uint32_t);
}

// core/subgraph/min_code.h declares: ForwardKey KeyOf kNoForwardEdge Bounds CodeTester
extern "C" void core_subgraph_min_code_h() {
  Same<lode::subgraph::ForwardKey, uint64_t>();
  GIVES((lode::subgraph::KeyOf(A<uint32_t>(), A<uint32_t>())), uint64_t);
  Same<decltype(lode::subgraph::kNoForwardEdge), const uint64_t>();
  static_assert(sizeof(lode::subgraph::Bounds) > 0);
  Same<decltype(lode::subgraph::Bounds::forward), std::vector<uint64_t>>();
  Same<decltype(lode::subgraph::Bounds::lasting), std::vector<uint64_t>>();
  { using S = lode::subgraph::Bounds; struct T { decltype(S::forward) forward; decltype(S::lasting) lasting; }; static_assert(offsetof(S, forward) == offsetof(T, forward) && offsetof(S, lasting) == offsetof(T, lasting)); }
  GIVES((lode::subgraph::Bounds::None()), lode::subgraph::Bounds);
  GIVES((A<const lode::subgraph::Bounds&>().Allows(A<const lode::Pattern&>(), A<const lode::Growth&>())), bool);
  static_assert(sizeof(lode::subgraph::CodeTester) > 0);
  static_cast<void>(lode::subgraph::CodeTester(A<const lode::SearchContext&>()));
  GIVES((A<lode::subgraph::CodeTester&>().IsLeast(A<const lode::Pattern&>())), bool);
  GIVES((A<lode::subgraph::CodeTester&>().Canonicalize(A<lode::Pattern&>())), std::span<const uint32_t>);
  GIVES((A<lode::subgraph::CodeTester&>().Orbits()), std::span<const uint32_t>);
  GIVES((A<lode::subgraph::CodeTester&>().BoundsBy(A<lode::Extension>())), const lode::subgraph::Bounds&);
}

// core/subgraph/notation.h declares: Notation Smarts NotationWord
extern "C" void core_subgraph_notation_h() {
  GIVES((lode::Notation(A<const lode::Graph&>(), A<const lode::Pattern&>())), std::string);
  GIVES((lode::Notation(A<const lode::Graph&>(), A<const lode::Pattern&>(), A<std::span<const std::string>>())), std::string);
  GIVES((lode::Smarts(A<const lode::Graph&>(), A<const lode::Pattern&>())), std::string);
  GIVES((lode::NotationWord(A<std::string_view>())), std::string);
}

// core/subgraph/pattern.h declares: PatternEdge Growth Pattern
extern "C" void core_subgraph_pattern_h() {
  static_assert(sizeof(lode::PatternEdge) > 0);
  Same<decltype(lode::PatternEdge::from), uint32_t>();
  Same<decltype(lode::PatternEdge::to), uint32_t>();
  Same<decltype(lode::PatternEdge::label), uint32_t>();
  { using S = lode::PatternEdge; struct T { decltype(S::from) from; decltype(S::to) to; decltype(S::label) label; }; static_assert(offsetof(S, from) == offsetof(T, from) && offsetof(S, to) == offsetof(T, to) && offsetof(S, label) == offsetof(T, label)); }
  GIVES((A<const lode::PatternEdge&>().is_forward()), bool);
  static_assert(sizeof(lode::Growth) > 0);
  Same<decltype(lode::Growth::edge), lode::PatternEdge>();
  Same<decltype(lode::Growth::to_label), uint32_t>();
  { using S = lode::Growth; struct T { decltype(S::edge) edge; decltype(S::to_label) to_label; }; static_assert(offsetof(S, edge) == offsetof(T, edge) && offsetof(S, to_label) == offsetof(T, to_label)); }
  static_assert(sizeof(lode::Pattern) > 0);
  Same<decltype(lode::Pattern::labels), std::vector<uint32_t>>();
  Same<decltype(lode::Pattern::edges), std::vector<lode::PatternEdge>>();
  { using S = lode::Pattern; struct T { decltype(S::labels) labels; decltype(S::edges) edges; }; static_assert(offsetof(S, labels) == offsetof(T, labels) && offsetof(S, edges) == offsetof(T, edges)); }
  GIVES((A<const lode::Pattern&>().size()), uint32_t);
  GIVES((A<lode::Pattern&>().Grow(A<const lode::Growth&>())), void);
}

// core/subgraph/ranked_graph.h declares: EdgeType Arc RankedGraph
extern "C" void core_subgraph_ranked_graph_h() {
  static_assert(sizeof(lode::subgraph::EdgeType) > 0);
  Same<decltype(lode::subgraph::EdgeType::from), uint32_t>();
  Same<decltype(lode::subgraph::EdgeType::label), uint32_t>();
  Same<decltype(lode::subgraph::EdgeType::to), uint32_t>();
  { using S = lode::subgraph::EdgeType; struct T { decltype(S::from) from; decltype(S::label) label; decltype(S::to) to; }; static_assert(offsetof(S, from) == offsetof(T, from) && offsetof(S, label) == offsetof(T, label) && offsetof(S, to) == offsetof(T, to)); }
  static_assert(sizeof(lode::subgraph::Arc) > 0);
  Same<decltype(lode::subgraph::Arc::type), uint32_t>();
  Same<decltype(lode::subgraph::Arc::target), uint32_t>();
  { using S = lode::subgraph::Arc; struct T { decltype(S::type) type; decltype(S::target) target; }; static_assert(offsetof(S, type) == offsetof(T, type) && offsetof(S, target) == offsetof(T, target)); }
  static_assert(sizeof(lode::subgraph::RankedGraph) > 0);
  Same<decltype(lode::subgraph::RankedGraph::source), const lode::Graph&>();
  Same<decltype(lode::subgraph::RankedGraph::is_collection), const bool>();
  Same<decltype(lode::subgraph::RankedGraph::min_support), const uint64_t>();
  Same<decltype(lode::subgraph::RankedGraph::originals), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::graphs), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::labels), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::arcs), lode::Rows<lode::subgraph::Arc>>();
  Same<decltype(lode::subgraph::RankedGraph::holders), lode::Rows<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::label_supports), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::types), std::vector<lode::subgraph::EdgeType>>();
  Same<decltype(lode::subgraph::RankedGraph::reverses), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::first_types), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::vertex_label_ids), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::edge_label_ids), std::vector<uint32_t>>();
  Same<decltype(lode::subgraph::RankedGraph::kRare), const uint32_t>();
  static_cast<void>(lode::subgraph::RankedGraph(A<const lode::Graph&>(), A<bool>(), A<uint64_t>()));
  GIVES((A<const lode::subgraph::RankedGraph&>().label_count()), uint32_t);
  GIVES((A<const lode::subgraph::RankedGraph&>().TypesFrom(A<uint32_t>())), std::ranges::iota_view<uint32_t, uint32_t>);
  GIVES((A<const lode::subgraph::RankedGraph&>().TypeOf(A<const lode::Pattern&>(), A<const lode::PatternEdge&>())), uint32_t);
  GIVES((A<const lode::subgraph::RankedGraph&>().Earlier(A<uint32_t>())), uint32_t);
  GIVES((A<const lode::subgraph::RankedGraph&>().ArcsOfType(A<uint32_t>(), A<uint32_t>())), std::span<const lode::subgraph::Arc>);
}

// core/subgraph/reporter.h declares: Locate ToSourceLabels Reporter
extern "C" void core_subgraph_reporter_h() {
  Same<lode::subgraph::Locate, absl::FunctionRef<void (std::vector<uint32_t>&)>>();
  GIVES((lode::subgraph::ToSourceLabels(A<const lode::subgraph::RankedGraph&>(), A<lode::subgraph::CodeTester&>(), A<lode::Pattern&>())), std::span<const uint32_t>);
  static_assert(sizeof(lode::subgraph::Reporter) > 0);
  static_cast<void>(lode::subgraph::Reporter(A<const lode::subgraph::RankedGraph&>(), A<const lode::SubgraphOptions&>(), A<lode::Collector<lode::FrequentSubgraph>&>()));
  GIVES((A<const lode::subgraph::Reporter&>().Wants(A<uint64_t>())), bool);
  GIVES((A<const lode::subgraph::Reporter&>().LeastSupport()), uint64_t);
  GIVES((A<const lode::subgraph::Reporter&>().Considers(A<const lode::Pattern&>(), A<uint64_t>())), bool);
  GIVES((A<const lode::subgraph::Reporter&>().CoveringSupport(A<uint64_t>())), uint64_t);
  GIVES((A<lode::subgraph::Reporter&>().Report(A<const lode::Pattern&>(), A<uint32_t>(), A<absl::FunctionRef<void (std::vector<uint32_t>&)>>())), void);
}

// core/subgraph/searches.h declares: Job SearchCollection SearchSingleGraph SearchByGspan
extern "C" void core_subgraph_searches_h() {
  static_assert(sizeof(lode::subgraph::Job) > 0);
  Same<decltype(lode::subgraph::Job::graph), const lode::subgraph::RankedGraph&>();
  Same<decltype(lode::subgraph::Job::options), const lode::SubgraphOptions&>();
  Same<decltype(lode::subgraph::Job::context), lode::SearchContext&>();
  Same<decltype(lode::subgraph::Job::reporter), lode::subgraph::Reporter&>();
  GIVES((lode::subgraph::SearchCollection(A<const lode::subgraph::Job&>())), absl::Status);
  GIVES((lode::subgraph::SearchSingleGraph(A<const lode::subgraph::Job&>())), absl::Status);
  GIVES((lode::subgraph::SearchByGspan(A<const lode::subgraph::Job&>())), absl::Status);
}

// core/subgraph/shard_group.h declares: Frequent ShardGroup
extern "C" void core_subgraph_shard_group_h() {
  static_assert(sizeof(lode::subgraph::ShardGroup) > 0);
  static_cast<void>(lode::subgraph::ShardGroup(A<const lode::Shard&>()));
  GIVES((A<const lode::subgraph::ShardGroup&>().is_alone()), bool);
  GIVES((A<const lode::subgraph::ShardGroup&>().has_all()), bool);
  GIVES((A<const lode::subgraph::ShardGroup&>().StretchOf(A<const lode::Pattern&>())), lode::Stretch);
  GIVES((A<lode::subgraph::ShardGroup&>().Take(A<std::span<const std::unique_ptr<lode::subgraph::Frequent>>>(), A<absl::FunctionRef<uint64_t (const lode::subgraph::Frequent&)>>())), std::vector<lode::subgraph::Frequent*>);
  GIVES((A<const lode::subgraph::ShardGroup&>().IsForeign(A<const lode::Pattern&>())), bool);
}

// core/subgraph/subgraphs.h declares: FrequentSubgraph Extension PatternOptions SubgraphOptions CheckSubgraphs MineSubgraphs
extern "C" void core_subgraph_subgraphs_h() {
  static_assert(sizeof(lode::FrequentSubgraph) > 0);
  Same<decltype(lode::FrequentSubgraph::pattern), lode::Pattern>();
  Same<decltype(lode::FrequentSubgraph::support), uint32_t>();
  Same<decltype(lode::FrequentSubgraph::occurrences), std::vector<uint32_t>>();
  { using S = lode::FrequentSubgraph; struct T { decltype(S::pattern) pattern; decltype(S::support) support; decltype(S::occurrences) occurrences; }; static_assert(offsetof(S, pattern) == offsetof(T, pattern) && offsetof(S, support) == offsetof(T, support) && offsetof(S, occurrences) == offsetof(T, occurrences)); }
  GIVES((A<const lode::FrequentSubgraph&>().score()), double);
  static_assert(static_cast<int>(lode::Extension::kSymmetry) == 0);
  static_assert(static_cast<int>(lode::Extension::kRightmost) == 1);
  static_assert(static_cast<int>(lode::Extension::kHalfPath) == 2);
  static_assert(sizeof(lode::PatternOptions) > 0);
  Same<decltype(lode::PatternOptions::min_support), std::optional<lode::Threshold>>();
  Same<decltype(lode::PatternOptions::min_edges), uint32_t>();
  Same<decltype(lode::PatternOptions::max_edges), uint32_t>();
  Same<decltype(lode::PatternOptions::max_vertices), uint32_t>();
  Same<decltype(lode::PatternOptions::ignore_labels), bool>();
  Same<decltype(lode::PatternOptions::where), bool>();
  Same<decltype(lode::PatternOptions::extension), lode::Extension>();
  { using S = lode::PatternOptions; struct T { decltype(S::min_support) min_support; decltype(S::min_edges) min_edges; decltype(S::max_edges) max_edges; decltype(S::max_vertices) max_vertices; decltype(S::ignore_labels) ignore_labels; decltype(S::where) where; decltype(S::extension) extension; }; static_assert(offsetof(S, min_support) == offsetof(T, min_support) && offsetof(S, min_edges) == offsetof(T, min_edges) && offsetof(S, max_edges) == offsetof(T, max_edges) && offsetof(S, max_vertices) == offsetof(T, max_vertices) && offsetof(S, ignore_labels) == offsetof(T, ignore_labels) && offsetof(S, where) == offsetof(T, where) && offsetof(S, extension) == offsetof(T, extension)); }
  Same<decltype(lode::PatternOptions::kNoLimit), const uint32_t>();
  GIVES((A<const lode::PatternOptions&>().HasRoom(A<const lode::Pattern&>(), A<bool>())), bool);
  static_assert(sizeof(lode::SubgraphOptions) > 0);
  Same<decltype(lode::SubgraphOptions::patterns), lode::PatternOptions>();
  Same<decltype(lode::SubgraphOptions::keep), lode::SubgraphOptions::Keep>();
  Same<decltype(lode::SubgraphOptions::exact_support), bool>();
  { using S = lode::SubgraphOptions; struct T { decltype(S::patterns) patterns; decltype(S::keep) keep; decltype(S::exact_support) exact_support; }; static_assert(offsetof(S, patterns) == offsetof(T, patterns) && offsetof(S, keep) == offsetof(T, keep) && offsetof(S, exact_support) == offsetof(T, exact_support)); }
  static_assert(static_cast<int>(lode::SubgraphOptions::Keep::kAll) == 0);
  static_assert(static_cast<int>(lode::SubgraphOptions::Keep::kClosed) == 1);
  static_assert(static_cast<int>(lode::SubgraphOptions::Keep::kMaximal) == 2);
  GIVES((lode::CheckSubgraphs(A<const lode::Graph&>(), A<const lode::SubgraphOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  GIVES((lode::MineSubgraphs(A<const lode::Graph&>(), A<const lode::SubgraphOptions&>(), A<lode::SearchContext&>(), A<const std::function<void (const lode::FrequentSubgraph&)>&>())), absl::Status);
}

// core/subgraph/thresholds.h declares: CheckPatternOptions Search SearchWithThreshold LeastAbove
extern "C" void core_subgraph_thresholds_h() {
  GIVES((lode::subgraph::CheckPatternOptions(A<const lode::PatternOptions&>(), A<const lode::SearchOptions&>())), absl::Status);
  Same<lode::subgraph::Search, absl::FunctionRef<absl::Status (uint64_t, lode::SearchContext&)>>();
  GIVES((lode::subgraph::SearchWithThreshold(A<const lode::Graph&>(), A<const lode::PatternOptions&>(), A<bool>(), A<lode::SearchContext&>(), A<absl::FunctionRef<absl::Status (uint64_t, lode::SearchContext&)>>())), absl::Status);
  GIVES((lode::subgraph::LeastAbove(A<double>(), A<uint64_t>())), uint64_t);
}
