version: v2
modules:
  - path: .
    excludes: [grpc]
lint:
  use:
    - STANDARD
    - COMMENTS
  # Calls return the resource itself, as Google's API guide has it.
  except:
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_RESPONSE_STANDARD_NAME
