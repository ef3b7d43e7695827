#include "tracking/batches.hpp"

#include "tracking/parameter_homotopy.hpp"
#include "tracking/path.hpp"
#include "tracking/product_homotopy.hpp"
#include "tracking/proof.hpp"

namespace realnum::tracking {
namespace {

template <class Real> void follow_in(const Paths& paths, const Take& take) {
    if (paths.starts_from_products) {
        ProductHomotopy<Real> homotopy(paths.system, paths.start, paths.target);
        PathTracker<Real>(paths, homotopy).run(take);
    } else {
        ParameterHomotopy<Real> homotopy(paths.system, paths.start, paths.target);
        PathTracker<Real>(paths, homotopy).run(take);
    }
}

} // namespace

int rows_at_once() { return lanes; }

void follow(const Paths& paths, const Take& take) {
    if (paths.care.is_precise) follow_in<DoubleDouble>(paths, take);
    else follow_in<Doubles>(paths, take);
}

void prove(const Proofs& proofs, const Take& take) { Prover(proofs).run(take); }

} // namespace realnum::tracking
