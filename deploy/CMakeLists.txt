include(GNUInstallDirs)

install(TARGETS cutplan cutpland)
# protoc searches the include folder beside its own, so under /usr these import with no -I.
install(DIRECTORY ../proto/cutplan TYPE INCLUDE FILES_MATCHING PATTERN *.proto PATTERN worker EXCLUDE)
# Not with the documentation, which slim systems leave out.
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/cutplan)
install(FILES ../README.md ../LICENSE TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)

configure_file(install.cmake.in install.cmake @ONLY)
install(SCRIPT ${CMAKE_CURRENT_BINARY_DIR}/install.cmake)
