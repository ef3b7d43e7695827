// Tells Python which build of the kernels this processor can run.
#include <Python.h>

PyMODINIT_FUNC PyInit__cpu() {
    static PyModuleDef definition = {
        PyModuleDef_HEAD_INIT, "_cpu", nullptr, 0, nullptr, nullptr, nullptr, nullptr, nullptr};
#ifdef REALNUM_HAS_AVX2_BUILD
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#else
    const bool avx2 = false;
#endif
    PyObject* module = PyModule_Create(&definition);
    if (module && PyModule_AddIntConstant(module, "RUNS_AVX2_BUILD", avx2) < 0) Py_CLEAR(module);
    return module;
}
