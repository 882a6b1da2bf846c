package org.lcal.engine.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/** Finds sectors that consume each other so much that no positive prices exist: a spectral radius of 1 or more. */
final class Cycles {
    /** As many demands as a reader can follow round a cycle. */
    private static final int NAMED_LINKS = 4;

    private Cycles() {}

    /** Judges by the demand that no price or substitute can lower, so what it finds is certain. */
    static Optional<Finding> certain(Scenario scenario) {
        return find(scenario, curve -> scenario.structure().governing(curve).isPresent() ? 0 : curve.least());
    }

    /** Judges by maximum demand, to explain prices that turned out negative. */
    static Optional<Finding> possible(Scenario scenario) {
        return find(scenario, DemandCurve::maximum);
    }

    private static Optional<Finding> find(Scenario scenario, ToDoubleFunction<DemandCurve> demand) {
        List<DemandCurve> curves = scenario.structure().demands();
        int sectors = scenario.sectorCount();
        double[] value = dominant(sectors, curves, demand, DemandCurve::good, DemandCurve::consumer);
        double[] volume = dominant(sectors, curves, demand, DemandCurve::consumer, DemandCurve::good);
        double own = Vectors.dot(value, volume);
        ToDoubleFunction<DemandCurve> part = c -> volume[c.consumer()] * demand.applyAsDouble(c) * value[c.good()];
        double passed = Vectors.sum(curves, part);
        if (!(own > 1e-12 && passed >= own * (1 - 1e-9))) {
            return Optional.empty();
        }
        List<Facts.Link> links = curves.stream()
                .filter(curve -> part.applyAsDouble(curve) > 1e-6 * own)
                .sorted(Comparator.comparingDouble(part).reversed())
                .limit(NAMED_LINKS)
                .map(curve -> new Facts.Link(curve.consumer(), curve.good(), demand.applyAsDouble(curve)))
                .toList();
        return Optional.of(new Finding(
                Finding.Cause.NO_POSITIVE_PRICES, Finding.ALL, Finding.ALL, new Facts.Cycle(passed / own, links)));
    }

    /** Power iteration on I + A, which converges for a cycle of any length. */
    private static double[] dominant(
            int sectors,
            List<DemandCurve> curves,
            ToDoubleFunction<DemandCurve> demand,
            ToIntFunction<DemandCurve> from,
            ToIntFunction<DemandCurve> to) {
        double[] amounts = Vectors.of(curves, demand);
        int[] source = curves.stream().mapToInt(from).toArray();
        int[] target = curves.stream().mapToInt(to).toArray();
        double[] vector = Vectors.filled(sectors, 1);
        for (int step = 0; step < 300; step++) {
            double[] next = vector.clone();
            for (int c = 0; c < amounts.length; c++) {
                next[target[c]] += amounts[c] * vector[source[c]];
            }
            Vectors.scale(next, 1 / Vectors.maxAbs(next));
            vector = next;
        }
        return vector;
    }
}
