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
set(opens_uhd "qa_(uhd_device|air_engines|node|schemes|two_senders|examples)\\.py$")
foreach(folder lib python grc examples)
    file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
         "${PROJECT_SOURCE_DIR}/${folder}/qa_*.py")
    foreach(script ${scripts})
        set(command ${PYTHON_EXECUTABLE} -P ${PROJECT_SOURCE_DIR}/${script})
        if(script MATCHES ${opens_uhd})
            if(NOT COOP_UHD)
                continue()
            endif()
            list(PREPEND command ${CMAKE_CURRENT_SOURCE_DIR}/offline)
        endif()
        add_test(NAME ${script} COMMAND ${command})
        set_tests_properties(${script} PROPERTIES
            ENVIRONMENT "${environment}" TIMEOUT 600 SKIP_RETURN_CODE 77)
    endforeach()
endforeach()
