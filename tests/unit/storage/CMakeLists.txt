pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)

cutplan_unit_test(test_schema cutplan_storage PkgConfig::SQLITE)
cutplan_unit_test(test_import cutplan_storage)
cutplan_unit_test(test_plans cutplan_storage PkgConfig::SQLITE)
