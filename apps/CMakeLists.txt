# The first python3 on PATH may lack GNU Radio, so the command and ./run both use GNU Radio's own.
set(COOP_PYTHON_PATH "../python")
configure_file(gr_coop.in ${PROJECT_BINARY_DIR}/bin/gr_coop @ONLY)
configure_file(python3.in ${PROJECT_BINARY_DIR}/bin/python3 @ONLY)

cmake_path(ABSOLUTE_PATH GR_PYTHON_DIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
           OUTPUT_VARIABLE python_dir)
file(RELATIVE_PATH COOP_PYTHON_PATH ${CMAKE_INSTALL_FULL_BINDIR} ${python_dir})
configure_file(gr_coop.in gr_coop @ONLY)
install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/gr_coop TYPE BIN)
