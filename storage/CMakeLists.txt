pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3>=3.37)

add_library(cutplan_storage STATIC
  db/db.c
  db/job_list.c
  db/jobs.c
  db/problems.c
  db/queue.c
  db/results.c
  db/schema.c
  db/sql.c
  formats/problem_file.c
  formats/text_file.c)
cutplan_export_headers(cutplan_storage storage)
target_link_libraries(cutplan_storage PUBLIC cutplan_proto PRIVATE PkgConfig::SQLITE)
