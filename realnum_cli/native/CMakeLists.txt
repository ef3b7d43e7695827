cmake_minimum_required(VERSION 3.18)
project(realnum LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
option(REALNUM_WERROR "Treat compiler warnings as errors" OFF)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB kernel_sources CONFIGURE_DEPENDS base_case/*.cpp batch/*.cpp large/*.cpp small/*.cpp)

function(finish_module name)
  target_compile_options(${name} PRIVATE -Wall -Wextra $<$<BOOL:${REALNUM_WERROR}>:-Werror>)
  install(TARGETS ${name} LIBRARY DESTINATION realnum_cli/native)
endfunction()

function(add_kernels name)
  nanobind_add_module(${name} NOMINSIZE LTO NB_SUPPRESS_WARNINGS bindings.cpp ${kernel_sources})
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE REALNUM_MODULE=${name})
  target_compile_options(${name} PRIVATE ${ARGN})
  target_link_libraries(${name} PRIVATE Threads::Threads)
  finish_module(${name})
endfunction()

Python_add_library(_cpu MODULE WITH_SOABI cpu.cpp)
finish_module(_cpu)

# The same sources, once for any processor and once more with fast instructions. The choice
# between them is made at import, so a wheel runs anywhere.
add_kernels(_kernels)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_kernels(_kernels_avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  target_compile_definitions(_cpu PRIVATE REALNUM_HAS_AVX2_BUILD)
endif()

# pip puts these under the environment's share/, where man and the shells look.
if(SKBUILD)
  set(top ${CMAKE_CURRENT_SOURCE_DIR}/../..)
  set(share ${SKBUILD_DATA_DIR}/share)
  install(DIRECTORY ${top}/man/ DESTINATION ${share}/man/man1)
  install(FILES ${top}/completions/realnum.bash DESTINATION ${share}/bash-completion/completions
          RENAME realnum)
  install(FILES ${top}/completions/_realnum DESTINATION ${share}/zsh/site-functions)
  install(FILES ${top}/completions/realnum.fish DESTINATION ${share}/fish/vendor_completions.d)
endif()
