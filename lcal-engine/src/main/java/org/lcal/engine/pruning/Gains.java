package org.lcal.engine.pruning;

import org.lcal.engine.numerics.Vectors;

/** What keeping each further shadow price would remove of the squared errors, to first order. */
interface Gains {
    double of(int candidate);

    void keep(int candidate);

    double sumOfSquares();

    /** As if each shadow price mended its own cell alone, which is nearly so among many zones. */
    static Gains own(double[] errors) {
        double[] left = errors.clone();
        return new Gains() {
            @Override
            public double of(int candidate) {
                return left[candidate] * left[candidate];
            }

            @Override
            public void keep(int candidate) {
                left[candidate] = 0;
            }

            @Override
            public double sumOfSquares() {
                return Vectors.dot(left, left);
            }
        };
    }
}
