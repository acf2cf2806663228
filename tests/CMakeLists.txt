find_package(Catch2 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(drillpath_tests ${test_sources} support/jobs.cpp support/oracle.cpp)
target_include_directories(drillpath_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(drillpath_tests PRIVATE DRILLPATH_DATA="${PROJECT_SOURCE_DIR}/data")
target_link_libraries(drillpath_tests PRIVATE drillpath test_main fmt::fmt)
# Catch2's macros take long to optimise and gain nothing from it; the brute-force oracle does.
set_source_files_properties(${test_sources} support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

include(Catch)
catch_discover_tests(drillpath_tests)

file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS command_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli/${name} PROPERTIES
    ENVIRONMENT "DRILLPATH=$<TARGET_FILE:drillpath_command>;DRILLPATH_SANITIZE=${DRILLPATH_SANITIZE}")
endforeach()

if(NOT DRILLPATH_SANITIZE)
  add_test(NAME package COMMAND Python3::Interpreter -B -m unittest test_package
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/package)
  set_tests_properties(package PROPERTIES ENVIRONMENT DRILLPATH_BUILD=${PROJECT_BINARY_DIR})
endif()
