pkg_check_modules(cppunit REQUIRED IMPORTED_TARGET cppunit)
find_package(rapidcheck REQUIRED)

add_executable(coop_tests EXCLUDE_FROM_ALL main.cc)
target_include_directories(coop_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(coop_tests PRIVATE coop_objects PkgConfig::cppunit rapidcheck)
# Tests spend longer in the compiler than running.
target_compile_options(coop_tests PRIVATE -O1)

set(environment
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}"
    "PATH=${PROJECT_BINARY_DIR}/bin:$ENV{PATH}"
    "GRC_BLOCKS_PATH=${PROJECT_SOURCE_DIR}/grc"
    "PYTHONDONTWRITEBYTECODE=1")
foreach(folder lib python grc examples)
    file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
         "${PROJECT_SOURCE_DIR}/${folder}/qa_*.py")
    foreach(script ${scripts})
        add_test(NAME ${script} COMMAND ${PYTHON_EXECUTABLE} -P ${PROJECT_SOURCE_DIR}/${script})
        set_tests_properties(${script} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
    endforeach()
endforeach()
