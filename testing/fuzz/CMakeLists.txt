# Only what the parsers need, so that a build with Clang stays short.
if(COOP_SANITIZE MATCHES fuzzer)
    set(lib ${PROJECT_SOURCE_DIR}/lib)
    get_target_property(definitions coop_objects INTERFACE_COMPILE_DEFINITIONS)
    get_target_property(libraries coop_objects INTERFACE_LINK_LIBRARIES)
    file(GLOB kernels ${lib}/dsp/*.cc)
    list(FILTER kernels EXCLUDE REGEX "/qa_|alamouti|trellis")
    add_executable(coop_fuzz EXCLUDE_FROM_ALL packets.cc ${lib}/radio/packet_codec.cc)
    foreach(name alignment band_input coding demapper drift_tracker filter_bank header mbofdm_format
                 modulator packet_receiver preamble_search scrambler sequences slot_note tone_reader
                 tones_simd)
        list(APPEND modem ${lib}/mbofdm/${name}.cc)
    endforeach()
    coop_add_unit(coop_fuzz dsp ${kernels})
    coop_add_unit(coop_fuzz modem ${modem})
    target_include_directories(coop_fuzz PRIVATE ${lib} ${PROJECT_SOURCE_DIR}/include)
    target_compile_definitions(coop_fuzz PRIVATE ${definitions})
    target_link_libraries(coop_fuzz PRIVATE ${libraries})
    target_link_options(coop_fuzz PRIVATE -fsanitize=fuzzer)
else()
    # So that the linters see it.
    add_library(coop_fuzz OBJECT EXCLUDE_FROM_ALL packets.cc)
    target_link_libraries(coop_fuzz PRIVATE coop_objects)
endif()
