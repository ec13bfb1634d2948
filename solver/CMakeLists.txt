find_library(GLPK_LIBRARY glpk REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(cutplan_solver STATIC ${sources})
cutplan_export_headers(cutplan_solver solver)
# With no errno to set, the compiler can inline square roots and rounding.
target_compile_options(cutplan_solver PRIVATE -fno-math-errno)
target_link_libraries(cutplan_solver PRIVATE ${GLPK_LIBRARY} PUBLIC Threads::Threads m)
