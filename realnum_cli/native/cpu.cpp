// Tells Python which builds of the kernels and of the tracker this processor can run.
#include <Python.h>

PyMODINIT_FUNC PyInit__cpu() {
    static PyModuleDef definition = {
        PyModuleDef_HEAD_INIT, "_cpu", nullptr, 0, nullptr, nullptr, nullptr, nullptr, nullptr};
#ifdef REALNUM_HAS_AVX2_BUILD
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
    const bool fma = avx2 && __builtin_cpu_supports("fma");
    const bool avx512 =
        fma && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
#else
    const bool avx2 = false, fma = false, avx512 = false;
#endif
    PyObject* module = PyModule_Create(&definition);
    const auto tell = [&](const char* name, bool truth) {
        if (module && PyModule_AddIntConstant(module, name, truth) < 0) Py_CLEAR(module);
    };
    tell("RUNS_AVX2_BUILD", avx2);
    tell("RUNS_AVX2_TRACKER", fma);
    tell("RUNS_AVX512_TRACKER", avx512);
    return module;
}
