package org.lcal.engine.testing;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.numerics.Vectors;

/** Made-up travel surveys. */
public final class Surveys {
    private Surveys() {}

    /** About so many trips, drawn from an equilibrium's flows. */
    public static float[] counts(Equilibrium state, int sector, int trips, RandomGenerator random) {
        int zones = state.scenario().zoneCount();
        double rate = trips / Vectors.sum(state.demand().row(sector));
        float[] counts = new float[zones * zones];
        double[] shares = new double[zones];
        for (int i = 0; i < zones; i++) {
            if (state.scenario().zoning().isParent(i)) {
                continue;
            }
            state.flows().shares(sector, i, shares);
            for (int j = 0; j < zones; j++) {
                double mean = state.scenario().zoning().isParent(j)
                        ? 0
                        : rate * state.demand().at(sector, i) * shares[j];
                counts[i * zones + j] =
                        mean > 0 ? new PoissonDistribution(random, mean, 1e-12, 10_000_000).sample() : 0;
            }
        }
        return counts;
    }

    public static ObservedFlows sample(Equilibrium state, int sector, int trips, RandomGenerator random) {
        return new ObservedFlows(state.scenario(), sector, counts(state, sector, trips, random));
    }

    /** The flows themselves. */
    public static ObservedFlows census(Equilibrium state, int sector) {
        int zones = state.scenario().zoneCount();
        float[] flows = new float[zones * zones];
        double[] shares = new double[zones];
        IntStream.range(0, zones)
                .filter(i -> !state.scenario().zoning().isParent(i))
                .forEach(i -> {
                    state.flows().shares(sector, i, shares);
                    IntStream.range(0, zones)
                            .forEach(j -> flows[i * zones + j] =
                                    (float) (state.demand().at(sector, i) * shares[j]));
                });
        return new ObservedFlows(state.scenario(), sector, flows);
    }
}
