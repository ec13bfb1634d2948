# The dashboard is bundled with Node.js from this folder and the npm packages that package-lock.json pins.
set(CUTPLAN_DASHBOARD AUTO CACHE STRING "Embed the dashboard: ON, OFF, or AUTO to go without it if npm fails")
set_property(CACHE CUTPLAN_DASHBOARD PROPERTY STRINGS AUTO ON OFF)
set(work ${CMAKE_CURRENT_BINARY_DIR})

# Sets `failure` to the reason if it cannot. It runs while configuring, so that AUTO can choose.
function(fetch_packages)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS package.json package-lock.json)
  find_program(NPM npm)
  if(NOT NPM)
    set(failure "npm is not installed (deploy/install-deps npm)" PARENT_SCOPE)
    return()
  endif()
  file(COPY package.json package-lock.json DESTINATION ${work})
  file(SHA256 ${CMAKE_CURRENT_SOURCE_DIR}/package-lock.json digest)
  set(stamp ${work}/node_modules/.${digest})
  if(EXISTS ${stamp})
    return()
  endif()
  message(STATUS "Fetching the dashboard's packages")
  execute_process(
    COMMAND ${NPM} ci --omit=dev --ignore-scripts --prefer-offline --no-audit --no-fund --fetch-retries=1
    WORKING_DIRECTORY ${work} RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
  if(status EQUAL 0)
    file(TOUCH ${stamp})
  else()
    set(failure "npm could not fetch its packages:\n${errors}" PARENT_SCOPE)
  endif()
endfunction()

set(table no_assets.c)
if(CUTPLAN_DASHBOARD)
  fetch_packages()
  if(NOT failure)
    set(table ${work}/dist/assets.c)
  elseif(CUTPLAN_DASHBOARD STREQUAL AUTO)
    message(WARNING "cutpland will have no dashboard, because ${failure}")
  else()
    message(FATAL_ERROR "The dashboard cannot be built, because ${failure}")
  endif()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*)
file(GLOB protos CONFIGURE_DEPENDS ${CMAKE_SOURCE_DIR}/proto/cutplan/v1/*.proto)
# It works on a copy, beside the packages, so that nothing is written among the sources.
add_custom_command(
  OUTPUT ${work}/dist/assets.c
  COMMAND ${CMAKE_COMMAND} -E rm -rf src
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/src src
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/build.js ${CMAKE_CURRENT_SOURCE_DIR}/tsconfig.json .
  COMMAND ${CMAKE_COMMAND} -E env PROTOS=${CMAKE_SOURCE_DIR}/proto ${NPM} run --silent build
  DEPENDS ${sources} ${protos} build.js tsconfig.json package.json package-lock.json
  WORKING_DIRECTORY ${work}
  COMMENT "Bundling the dashboard"
  VERBATIM)

add_library(cutplan_web STATIC ${table})
cutplan_export_headers(cutplan_web server)
