// One build of the tracker. The bindings are compiled once for all builds.
#include <nanobind/nanobind.h>

namespace realnum::tracking {
void bind(nanobind::module_& module);
}

NB_MODULE(REALNUM_MODULE, module) { realnum::tracking::bind(module); }
