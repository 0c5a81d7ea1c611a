# How a folder of lib/ joins the build, and where the build tree keeps what users run.

set(COOP_PYTHON_BUILD_DIR "${PROJECT_BINARY_DIR}/python/gnuradio/coop")
set(COOP_PYTHON_INSTALL_DIR "${GR_PYTHON_DIR}/gnuradio/coop")

# Adds sources to a target as one unit of the unity build.
function(coop_add_unit target unit)
    target_sources(${target} PRIVATE ${ARGN})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${COOP_UNITY} UNITY_BUILD_MODE GROUP)
    # Highway includes a *_simd.cc file in itself once for each instruction set, so it stays apart.
    list(FILTER ARGN EXCLUDE REGEX "_simd\\.cc$")
    set_source_files_properties(${ARGN} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${unit})
endfunction()

# Compiles all below lib/<folder> into the library, but its qa_*.cc into the test program.
function(coop_add_folder folder)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cc")
    set(tests ${sources})
    list(FILTER sources EXCLUDE REGEX "/qa_[^/]*$")
    list(FILTER tests INCLUDE REGEX "/qa_[^/]*$")
    coop_add_unit(coop_objects ${folder} ${sources})
    if(COOP_TESTS AND tests)
        coop_add_unit(coop_tests ${folder} ${tests})
        add_test(NAME kernels/${folder} COMMAND coop_tests ${folder})
    endif()
endfunction()

# Lets a target installed in `directory` find the library under any prefix.
function(coop_find_library_from target directory)
    cmake_path(ABSOLUTE_PATH directory BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
    file(RELATIVE_PATH to_library "${directory}" "${CMAKE_INSTALL_FULL_LIBDIR}")
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
endfunction()
