cmake_minimum_required(VERSION 3.20)
project(gr-coop VERSION 0.1.0 LANGUAGES CXX C
        DESCRIPTION "Cooperative relaying blocks for GNU Radio")

option(COOP_TESTS "Configure the tests (target coop_tests)" ON)
option(COOP_BENCHMARKS "Build the program behind gr_coop bench" ON)
option(COOP_UNITY "Compile each folder as one unit, so heavy headers are parsed once" ON)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra)

include(GNUInstallDirs)

# GNU Radio's package also names the Python that it was built for, as PYTHON_EXECUTABLE.
find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fft filter analog channels)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
find_package(Microsoft.GSL REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(fftw3f REQUIRED IMPORTED_TARGET fftw3f)

include(cmake/Folders.cmake)
if(COOP_TESTS)
    enable_testing()
    add_subdirectory(testing)
endif()
add_subdirectory(lib)
add_subdirectory(python/coop)
add_subdirectory(apps)
include(cmake/Install.cmake)
