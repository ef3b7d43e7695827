// The work that is compiled once for each set of instructions. _tracker.pyi describes the arrays.
#pragma once

#include "tracking/elimination.hpp"

namespace realnum::tracking {

// Laid out as NumPy's complex numbers are.
struct Scalar {
    double re, im;
};

// Sizes of errors are relative to the bars.
struct Care {
    bool is_precise;   // whether numbers have 32 digits
    double step_error; // that a prediction aims for
    double noise;      // corrections below this are put down to rounding
    bool is_thorough;  // whether every step is corrected down to the noise, or only the last
    double nearest;    // a path stops once s is below this,
    double farthest;   // or the modulus of a coordinate is above this
};

struct Paths {
    const System& system;
    const Elimination& elimination;
    bool starts_from_products;
    const Scalar *start, *target;
    Care care;
    Scalar* points;
    double* reached;
};

struct Proofs {
    const System& system;
    const Elimination& elimination;
    const Scalar* parameters;
    const double* parameter_radii;
    Scalar* points;
    double *radii, *clearances;
};

class Queue {
  public:
    // The next row that no thread has taken, or -1.
    virtual int take() = 0;

  protected:
    ~Queue() = default;
};

int rows_at_once();
void follow(const Paths& paths, Queue& queue);
void prove(const Proofs& proofs, Queue& queue);

} // namespace realnum::tracking
