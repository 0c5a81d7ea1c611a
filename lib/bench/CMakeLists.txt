find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cc)
add_executable(coop_bench)
coop_add_unit(coop_bench bench ${sources})
target_link_libraries(coop_bench PRIVATE
    coop_objects benchmark::benchmark gnuradio::gnuradio-blocks gnuradio::gnuradio-channels
    gnuradio::gnuradio-trellis)
set_target_properties(coop_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${COOP_PYTHON_BUILD_DIR})
install(TARGETS coop_bench DESTINATION ${COOP_PYTHON_INSTALL_DIR})
