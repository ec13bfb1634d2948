version: v2
lint:
  use:
    - STANDARD
  # Calls return the resource itself (Job, Problem), as Google's API guidelines ask.
  except:
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_RESPONSE_STANDARD_NAME
  # gRPC fixes the names in its own protocols.
  ignore:
    - grpc
breaking:
  use:
    - FILE
