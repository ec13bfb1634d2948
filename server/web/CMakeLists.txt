add_library(cutplan_web STATIC no_assets.c)
cutplan_export_headers(cutplan_web server)
