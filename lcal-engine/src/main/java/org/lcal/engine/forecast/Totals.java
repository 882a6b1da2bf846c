package org.lcal.engine.forecast;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lcal.engine.model.Balance;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The factors on fixed demand coefficients with which a later year is solved at its observed regional totals.
 *
 * <p>They need no solution. If every sector has its observed total, the demand for each follows from the coefficients
 * alone, also around a loop of sectors, and the factor is that total over that demand. What the year does not observe is
 * expected to grow in step: imports and unobserved cells with their sector, and an unobserved sector with its consumers.
 * A demand that responds to prices keeps its curve, so its total stays a prediction.
 */
final class Totals {
    /** Each pass follows demand one link along a chain of unobserved sectors, or once around a loop of them. */
    private static final int MAX_PASSES = 200;

    /** A growth that moves by less than this in a pass has settled. */
    private static final double SETTLED = 1e-12;

    private final Year previous;
    private final Scenario planned;
    private final Grid observed;

    /** By what factor each sector's induced production grows. */
    private final double[] growth;

    /**
     * Takes note of what is known of a later year.
     *
     * @param planned the later year's cells, with the coefficients that are to be scaled
     * @param observed its induced production in the zones that host activity
     */
    Totals(Year previous, Scenario planned, Grid observed) {
        this.previous = previous;
        this.planned = planned;
        this.observed = observed;
        growth = Vectors.of(planned.sectorCount(), n -> {
            double was = Vectors.sum(Vectors.of(planned.zoneCount(), z -> isOpen(n, z) ? 0 : before(n, z)));
            return isObserved(n) && was > 0 ? total(observed.row(n)) / was : 1;
        });
        followConsumers();
    }

    /** A sum that is the same to the last bit wherever its terms are. */
    static double total(double[] byZone) {
        return Vectors.sum(Arrays.stream(byZone).sorted().toArray());
    }

    private double before(int sector, int zone) {
        return previous.induced().at(sector, zone);
    }

    private boolean isObserved(int sector) {
        return planned.isConsumed(sector) && Vectors.sum(observed.row(sector)) > 0;
    }

    /** Whether a cell's production is the model's to decide, and no part of its sector's observed total. */
    private boolean isOpen(int sector, int zone) {
        return planned.zoning().isExternal(zone)
                || (planned.cell(sector, zone).isFree() && observed.at(sector, zone) == 0);
    }

    private void followConsumers() {
        int[] unobserved = planned.sectorsWhere(n -> planned.isConsumed(n) && !isObserved(n))
                .toArray();
        double[] was = Vectors.of(unobserved, n -> Balance.demand(previous.scenario(), n, previous.induced()));
        for (int pass = 0; pass < MAX_PASSES && unobserved.length > 0; pass++) {
            Grid induced = expected();
            double[] next = Vectors.of(
                    unobserved.length, k -> was[k] > 0 ? Balance.demand(planned, unobserved[k], induced) / was[k] : 1);
            double change = Vectors.maxAbs(Vectors.plus(next, -1, Vectors.pick(growth, unobserved)));
            Vectors.put(growth, unobserved, next);
            if (change < SETTLED) {
                return;
            }
        }
    }

    /** The induced production at the later year's totals. Activity is where it was, and supply where it is. */
    private Grid expected() {
        return new Grid(IntStream.range(0, growth.length)
                .mapToObj(n -> {
                    boolean isSupply = planned.isLocal(n) && isObserved(n);
                    return Vectors.of(planned.zoneCount(), z -> expected(n, z, isSupply));
                })
                .toArray(double[][]::new));
    }

    private double expected(int sector, int zone, boolean isSupply) {
        Cell cell = planned.cell(sector, zone);
        if (!planned.isConsumed(sector)) {
            return planned.zoning().isHost(zone) && cell.weight() > 0 ? cell.exogenousDemand() : 0;
        }
        double grown = growth[sector] * before(sector, zone);
        if (!isOpen(sector, zone)) {
            return isSupply ? observed.at(sector, zone) : grown;
        }
        double own = cell.exogenousProduction();
        return Math.max(0, Vectors.clamp(own + grown, cell.minimum(), cell.maximum()) - own);
    }

    /** The factor of each of some observed goods whose demand is fixed and out of balance. */
    Map<Integer, Double> factors(Collection<Integer> goods) {
        Grid induced = expected();
        Scenario pinned = planned.withCells((n, z) -> planned.cell(n, z)
                .withProduction(planned.cell(n, z).exogenousProduction(), induced.at(n, z))
                .withBounds(0, 0));
        Map<Integer, Double> factors = new TreeMap<>();
        for (int good : goods) {
            double factor =
                    isObserved(good) ? Balance.factor(pinned, good, induced).orElse(1) : 1;
            if (Balance.matters(factor)) {
                factors.put(good, factor);
            }
        }
        return factors;
    }
}
