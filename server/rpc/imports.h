#ifndef LODE_SERVER_RPC_IMPORTS_H_
#define LODE_SERVER_RPC_IMPORTS_H_

#include "server/datasets/catalog.h"
#include "server/datasets/import_board.h"
#include "server/rpc/raw_call.h"

namespace lode {

// The two calls that make a dataset. Thread-safe.
class Imports {
 public:
  // The arguments must outlive it.
  Imports(const Gate& gate, Catalog& catalog, ImportBoard& board)
      : gate_(gate), catalog_(catalog), board_(board) {}

  grpc::Status ImportDataset(RawCall& call) const;
  grpc::Status CreateDataset(RawCall& call) const;

 private:
  absl::Status AwaitTurn(RawCall& call, size_t bytes) const;

  const Gate& gate_;
  Catalog& catalog_;
  ImportBoard& board_;
};

}  // namespace lode

#endif  // LODE_SERVER_RPC_IMPORTS_H_
