#ifndef LODE_CLIENT_CPP_SERVICE_H_
#define LODE_CLIENT_CPP_SERVICE_H_

#include <chrono>
#include <memory>
#include <optional>

#include <google/protobuf/arena.h>
#include <grpcpp/support/sync_stream.h>

#include "base/status.h"
#include "client/cpp/channel.h"

namespace lode {

// Long, as a call may have to load a large graph on a busy server.
constexpr std::chrono::seconds kCallDeadline(300);

// A stub, and the ways to call it.
template <typename Stub>
struct Service {
  template <typename Request, typename Response>
  using Unary = grpc::Status (Stub::*)(grpc::ClientContext*, const Request&,
                                       Response*);
  template <typename Request, typename Message>
  using Streaming = std::unique_ptr<grpc::ClientReader<Message>> (Stub::*)(
      grpc::ClientContext*, const Request&);

  explicit Service(Channel& channel) : channel(channel), stub(channel.grpc()) {}

  template <typename Request, typename Response>
  absl::StatusOr<Response> Call(Unary<Request, Response> method,
                                const Request& request) {
    Response response;
    LODE_RETURN_IF_ERROR(channel.Persist([&](bool&) {
      return (stub.*method)(channel.NewContext(kCallDeadline).get(), request,
                            &response);
    }));
    return response;
  }

  template <typename Request, typename Response>
  absl::StatusOr<Response> CallOnce(
      Unary<Request, Response> method, const Request& request,
      std::optional<std::chrono::seconds> deadline = kCallDeadline) {
    Response response;
    LODE_RETURN_IF_ERROR(channel.Once([&] {
      return (stub.*method)(channel.NewContext(deadline).get(), request,
                            &response);
    }));
    return response;
  }

  // Calls `take(page)` for each page.
  template <typename Method, typename Request, typename Take>
  absl::Status ForEachPage(Method method, Request request, Take take) {
    do {
      LODE_ASSIGN_OR_RETURN(const auto page, Call(method, request));
      take(page);
      request.set_page_token(page.next_page_token());
    } while (!request.page_token().empty());
    return absl::OkStatus();
  }

  // Calls `read(message)` for each message, until it returns false.
  template <typename Request, typename Message, typename Read>
  grpc::Status ReadStream(Streaming<Request, Message> method,
                          const Request& request, Read read) {
    const auto context = channel.NewContext();
    const auto stream = (stub.*method)(context.get(), request);
    for (bool wanted = true;;) {
      google::protobuf::Arena arena;
      auto* message = Message::default_instance().New(&arena);
      if (!stream->Read(message)) {
        const grpc::Status ended = stream->Finish();
        return wanted ? ended : grpc::Status::OK;
      }
      if (wanted && !read(*message)) {
        wanted = false;
        context->TryCancel();
      }
    }
  }

  Channel& channel;
  Stub stub;
};

}  // namespace lode

#endif  // LODE_CLIENT_CPP_SERVICE_H_
