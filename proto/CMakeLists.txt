pkg_check_modules(PROTOBUF_C REQUIRED IMPORTED_TARGET libprotobuf-c)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(LIBCRYPTO REQUIRED IMPORTED_TARGET libcrypto)
find_program(PROTOC protoc REQUIRED)
find_path(WELL_KNOWN_PROTOS google/protobuf/timestamp.proto REQUIRED)

set(generated ${CMAKE_BINARY_DIR}/generated)
file(GLOB own_protos RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS cutplan/v1/*.proto)
set(protos ${own_protos} google/protobuf/empty.proto google/protobuf/timestamp.proto)
foreach(proto ${protos})
  string(REPLACE .proto .pb-c stem ${generated}/${proto})
  list(APPEND generated_files ${stem}.c ${stem}.h)
endforeach()
file(MAKE_DIRECTORY ${generated})
add_custom_command(
  OUTPUT ${generated_files}
  COMMAND ${PROTOC} -I ${CMAKE_CURRENT_SOURCE_DIR} -I ${WELL_KNOWN_PROTOS} --c_out=${generated} ${protos}
  DEPENDS ${own_protos}
  COMMENT "Generating C from the .proto files"
  VERBATIM)

add_library(cutplan_generated STATIC ${generated_files})
target_include_directories(cutplan_generated SYSTEM PUBLIC ${generated})
target_link_libraries(cutplan_generated PUBLIC PkgConfig::PROTOBUF_C)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(cutplan_proto STATIC ${sources})
cutplan_export_headers(cutplan_proto proto)
target_link_libraries(cutplan_proto PUBLIC cutplan_generated PRIVATE PkgConfig::JANSSON PkgConfig::LIBCRYPTO m)
