pkg_check_modules(LIBUV REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(LIBCRYPTO REQUIRED IMPORTED_TARGET libcrypto)

# gRPC is loaded at run time (see rpc/grpc_library.h), under the name of the version found here.
find_path(GRPC_INCLUDE_DIR grpc/grpc.h REQUIRED)
find_library(GRPC_LIBRARY grpc REQUIRED)
file(REAL_PATH ${GRPC_LIBRARY} grpc_file)
string(REGEX MATCH "libgrpc\\.so\\.[0-9]+" grpc_soname ${grpc_file})
if(NOT grpc_soname)
  message(FATAL_ERROR "${GRPC_LIBRARY} is not a versioned shared library")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS jobs/*.c rpc/*.c service/*.c)
add_library(cutplan_server STATIC log.c ${sources})
cutplan_export_headers(cutplan_server server)
target_include_directories(cutplan_server SYSTEM PRIVATE ${GRPC_INCLUDE_DIR})
target_compile_definitions(cutplan_server PRIVATE CUTPLAN_GRPC_SONAME="${grpc_soname}")
target_link_libraries(cutplan_server
  PUBLIC cutplan_storage cutplan_solver PkgConfig::LIBUV Threads::Threads m
  PRIVATE PkgConfig::LIBCRYPTO ${CMAKE_DL_LIBS})

file(GLOB sources CONFIGURE_DEPENDS cli/*.c)
add_library(cutplan_cli STATIC ${sources})
target_link_libraries(cutplan_cli PUBLIC cutplan_server)
add_executable(cutplan cutplan.c)
target_link_libraries(cutplan PRIVATE cutplan_cli)

# Only the daemon links the libraries of its other fronts, so that the command line starts quickly.
pkg_check_modules(FRONTS REQUIRED IMPORTED_TARGET libmicrohttpd gnutls libnats)
add_subdirectory(web)
file(GLOB sources CONFIGURE_DEPENDS daemon/*.c http/*.c nats/*.c)
add_executable(cutpland cutpland.c ${sources})
target_link_libraries(cutpland PRIVATE cutplan_cli cutplan_web PkgConfig::FRONTS)
