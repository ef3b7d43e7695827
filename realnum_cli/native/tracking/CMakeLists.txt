# These gain nothing from fast instructions, so all builds of the tracker share them.
add_objects(tracker_bindings bindings.cpp elimination.cpp ${native}/runtime/thread.cpp)
target_compile_options(tracker_bindings PRIVATE -O1)
target_link_libraries(tracker_bindings PRIVATE nanobind-static)

function(add_tracker name)
  add_plain_module(${name} batches.cpp)
  # A fused multiply-add in the wrong place would undo the exact sums and products.
  target_compile_options(${name} PRIVATE -O2 -ffp-contract=off ${ARGN})
  # GCC's further passes take half as long again to compile, and gain 2% at most.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${name} PRIVATE -O1 -finline-small-functions -fstrict-aliasing)
  endif()
  target_link_libraries(${name} PRIVATE tracker_bindings)
endfunction()

add_tracker(_tracker)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_tracker(_tracker_avx2 -mavx2 -mfma)
  add_tracker(_tracker_avx512 -mavx512f -mavx512dq -mfma)
endif()
