# The hot loops of `realnum search`. They only choose what to count.
add_plain_module(_search bindings.cpp fan_base.cpp features.cpp fingerprint.cpp moves.cpp)
