set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/fuzz)

# The standard services are compiled in, so that the fuzzer needs neither the solver nor the database.
file(GLOB standard CONFIGURE_DEPENDS ${CMAKE_SOURCE_DIR}/server/rpc/standard/*.c)
add_library(request_harness OBJECT fuzz_request.c ${standard})
cutplan_export_headers(request_harness server)
target_link_libraries(request_harness PUBLIC cutplan_proto)

if(CUTPLAN_FUZZ)
  add_executable(fuzz_request)
  target_link_libraries(fuzz_request PRIVATE request_harness)
  target_link_options(fuzz_request PRIVATE -fsanitize=fuzzer)

  add_executable(fuzz_import fuzz_import.c)
  target_link_libraries(fuzz_import PRIVATE cutplan_storage)
  target_link_options(fuzz_import PRIVATE -fsanitize=fuzzer)
endif()

if(CUTPLAN_TESTS)
  add_executable(replay_import replay.c fuzz_import.c)
  target_link_libraries(replay_import PRIVATE cutplan_storage)
  file(GLOB seeds CONFIGURE_DEPENDS seeds/*)
  file(GLOB regressions CONFIGURE_DEPENDS regressions/*)
  add_test(NAME fuzz_seeds COMMAND replay_import --must-accept ${seeds})
  add_test(NAME fuzz_regressions COMMAND replay_import ${regressions})

  add_executable(replay_request replay.c)
  target_link_libraries(replay_request PRIVATE request_harness)
  file(GLOB requests CONFIGURE_DEPENDS requests/*)
  add_test(NAME fuzz_requests COMMAND replay_request --must-accept ${requests})
endif()
