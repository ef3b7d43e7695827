#include "tracking/batches.hpp"

#include "tracking/parameter_homotopy.hpp"
#include "tracking/path.hpp"
#include "tracking/product_homotopy.hpp"
#include "tracking/proof.hpp"

namespace realnum::tracking {
namespace {

template <class Real> void follow_in(const Paths& paths, Queue& queue) {
    if (paths.starts_from_products) {
        ProductHomotopy<Real> homotopy(paths.system, paths.start, paths.target);
        PathTracker<Real>(paths, homotopy).run(queue);
    } else {
        ParameterHomotopy<Real> homotopy(paths.system, paths.start, paths.target);
        PathTracker<Real>(paths, homotopy).run(queue);
    }
}

} // namespace

int rows_at_once() { return lanes; }

void follow(const Paths& paths, Queue& queue) {
    if (paths.care.is_precise) follow_in<DoubleDouble>(paths, queue);
    else follow_in<Doubles>(paths, queue);
}

void prove(const Proofs& proofs, Queue& queue) { Prover(proofs).run(queue); }

} // namespace realnum::tracking
