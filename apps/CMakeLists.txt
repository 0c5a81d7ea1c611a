# The first python3 on PATH may lack GNU Radio, so the command and ./run both use GNU Radio's own.
set(COOP_PYTHON_PATH "../python")
set(COOP_DOCTOR_PATH ${CMAKE_CURRENT_SOURCE_DIR}/doctor.py)
set(COOP_BLOCKS_PATH ${PROJECT_SOURCE_DIR}/grc)
set(COOP_LIBRARY_PATH "../lib")
configure_file(gr_coop.in ${PROJECT_BINARY_DIR}/bin/gr_coop @ONLY)
configure_file(python3.in ${PROJECT_BINARY_DIR}/bin/python3 @ONLY)

cmake_path(ABSOLUTE_PATH GR_PYTHON_DIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
           OUTPUT_VARIABLE python_dir)
file(RELATIVE_PATH COOP_PYTHON_PATH ${CMAKE_INSTALL_FULL_BINDIR} ${python_dir})
file(RELATIVE_PATH to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
file(RELATIVE_PATH COOP_LIBRARY_PATH ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(COOP_DOCTOR_PATH ${to_data}/gr-coop/doctor.py)
set(COOP_BLOCKS_PATH ${to_data}/gnuradio/grc/blocks)
configure_file(gr_coop.in gr_coop @ONLY)
install(FILES doctor.py DESTINATION ${CMAKE_INSTALL_DATADIR}/gr-coop)
install(FILES gr_coop.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/gr_coop TYPE BIN)
