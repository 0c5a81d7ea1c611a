# Only pybind11's headers are wanted: GNU Radio has already chosen the Python.
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 REQUIRED)

file(GLOB headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/gnuradio/coop/*.h")
set(extractor ${PROJECT_SOURCE_DIR}/cmake/extract_docstrings.py)
add_custom_command(OUTPUT docstrings.h
    COMMAND ${PYTHON_EXECUTABLE} ${extractor} docstrings.h ${headers}
    DEPENDS ${extractor} ${headers})

file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cc)
add_library(_native MODULE docstrings.h)
coop_add_unit(_native bindings ${bindings})
target_include_directories(_native PRIVATE ${PROJECT_SOURCE_DIR}/lib ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(_native PRIVATE
    gnuradio-coop gnuradio::gnuradio-digital Microsoft.GSL::GSL pybind11::headers Python::Module)
target_compile_options(_native PRIVATE -O1)
set_target_properties(_native PROPERTIES
    PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${COOP_PYTHON_BUILD_DIR})
target_compile_definitions(_native PRIVATE
    COOP_VERSION="${PROJECT_VERSION}" COOP_UHD=$<BOOL:${COOP_UHD}>)
coop_find_library_from(_native ${COOP_PYTHON_INSTALL_DIR})
install(TARGETS _native DESTINATION ${COOP_PYTHON_INSTALL_DIR})

# The build tree links to the modules, so that an edit needs no rebuild.
file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.py *.yaml)
list(FILTER modules EXCLUDE REGEX "(^|/)qa_")
foreach(module ${modules})
    cmake_path(GET module PARENT_PATH folder)
    file(MAKE_DIRECTORY ${COOP_PYTHON_BUILD_DIR}/${folder})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${COOP_PYTHON_BUILD_DIR}/${module} SYMBOLIC)
    install(FILES ${module} DESTINATION ${COOP_PYTHON_INSTALL_DIR}/${folder})
endforeach()

# With this the build tree comes before an installed copy, which the tests would otherwise import.
file(WRITE ${COOP_PYTHON_BUILD_DIR}/../__init__.py
     "import pkgutil\n__path__ = pkgutil.extend_path(__path__, __name__)\n")
