pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET libuv)

# gRPC is loaded at run time (see rpc/grpc_library.h), under the name of the version found here.
find_path(GRPC_INCLUDE_DIR grpc/grpc.h REQUIRED)
find_library(GRPC_LIBRARY grpc REQUIRED)
file(REAL_PATH ${GRPC_LIBRARY} grpc_file)
string(REGEX MATCH "libgrpc\\.so\\.[0-9]+" grpc_soname ${grpc_file})
if(NOT grpc_soname)
  message(FATAL_ERROR "${GRPC_LIBRARY} is not a versioned shared library")
endif()

add_library(cutplan_server STATIC
  jobs/lane.c
  jobs/mailbox.c
  jobs/model_in.c
  jobs/model_out.c
  jobs/runner.c
  jobs/solve.c
  jobs/store.c
  log.c
  rpc/client.c
  rpc/exchange.c
  rpc/grpc_library.c
  rpc/listener.c
  rpc/local_client.c
  rpc/remote_client.c
  service/call.c
  service/cancel_job.c
  service/delete_job.c
  service/get_job.c
  service/get_problem.c
  service/list_jobs.c
  service/methods.c
  service/service.c
  service/submit_job.c
  service/watch_job.c)
cutplan_export_headers(cutplan_server server)
target_include_directories(cutplan_server SYSTEM PRIVATE ${GRPC_INCLUDE_DIR})
target_compile_definitions(cutplan_server PRIVATE CUTPLAN_GRPC_SONAME="${grpc_soname}")
target_link_libraries(cutplan_server
  PUBLIC cutplan_storage cutplan_solver PkgConfig::LIBUV Threads::Threads m
  PRIVATE ${CMAKE_DL_LIBS})

add_library(cutplan_cli STATIC
  cli/command.c
  cli/command_cancel.c
  cli/command_delete.c
  cli/command_get.c
  cli/command_list.c
  cli/command_solve.c
  cli/command_submit.c
  cli/command_watch.c
  cli/commands.c
  cli/flags.c
  cli/follow.c
  cli/report.c
  cli/settings.c
  cli/submission.c
  cli/table.c
  cli/witness.c
  cli/words.c)
target_link_libraries(cutplan_cli PUBLIC cutplan_server)

foreach(program cutplan cutpland)
  add_executable(${program} ${program}.c)
  target_link_libraries(${program} PRIVATE cutplan_cli)
endforeach()
