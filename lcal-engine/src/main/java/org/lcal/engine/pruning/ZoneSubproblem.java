package org.lcal.engine.pruning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.ZoneMarket;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.solver.ZoneConditions;

/**
 * The local goods of one zone. The goods that are not pruned go on meeting their own conditions, and a dropped good's
 * perceived price follows its price; both enter the least squares as heavily weighted residuals.
 */
final class ZoneSubproblem implements Subproblem, BoundedLeastSquares.Residuals {
    private static final double CONSTRAINT = 1e3;

    private final List<Candidate> candidates;
    private final ZoneConditions conditions;
    private final ZoneMarket market;
    private final int[] slots;
    private final int[] candidateAt;
    private final double[] observed;
    private final double size;
    private final double[] unit;
    private final double[] perceived;
    private final double[] price;
    private final boolean[] hasInputs;
    private boolean[] kept = new boolean[0];
    private int[] varying = new int[0];
    private int[] constrained = new int[0];

    ZoneSubproblem(List<Candidate> candidates, Targets targets, Consumption consumption, PricesAndQuantities state) {
        this.candidates = candidates;
        int zone = candidates.get(0).zone();
        conditions = new ZoneConditions(targets, consumption, zone, state.surroundings(zone));
        market = conditions.market();
        int[] goods = conditions.goods();
        slots = candidates.stream()
                .mapToInt(cell -> Arrays.binarySearch(goods, cell.sector()))
                .toArray();
        candidateAt = Arrays.stream(goods)
                .map(n -> candidates.indexOf(new Candidate(n, zone)))
                .toArray();
        observed = Vectors.of(candidates, cell -> targets.lower(cell.sector(), zone));
        size = Vectors.norm(observed);
        unit = conditions.unit();
        price = Vectors.of(goods, n -> state.price().at(n, zone));
        perceived = Vectors.of(goods, n -> state.perceived(n, zone));
        hasInputs = new boolean[goods.length];
        for (int k = 0; k < goods.length; k++) {
            hasInputs[k] = consumption.hasInputs(goods[k]);
        }
    }

    @Override
    public List<Candidate> candidates() {
        return candidates;
    }

    @Override
    public double[] fit(boolean[] keep, double[] start) {
        kept = keep;
        for (int c = 0; c < slots.length; c++) {
            perceived[slots[c]] = price[slots[c]] + (keep[c] ? start[c] : 0);
        }
        varying = IntStream.range(0, perceived.length)
                .filter(k -> candidateAt[k] < 0 || isKept(k) || hasInputs[k])
                .toArray();
        constrained = Arrays.stream(varying).filter(k -> !isKept(k)).toArray();
        double[] best = varying.length == 0
                ? new double[0]
                : new BoundedLeastSquares(1e-9, 40, 1e-7)
                        .minimise(
                                this, pick(perceived), pick(conditions.floor()), pick(conditions.ceiling()), pick(unit))
                        .point();
        at(best);
        return Vectors.of(slots.length, c -> keep[c] ? perceived[slots[c]] - market.price(slots[c]) : 0);
    }

    private boolean isKept(int slot) {
        return candidateAt[slot] >= 0 && kept[candidateAt[slot]];
    }

    private double[] pick(double[] byGood) {
        return Vectors.pick(byGood, varying);
    }

    @Override
    public double[] at(double[] x) {
        market.moveTo(Vectors.put(perceived, varying, x));
        double[] own = constrained.length == 0 ? x : conditions.at(perceived);
        double[] residuals = Arrays.copyOf(errors(), slots.length + constrained.length);
        Vectors.scale(residuals, 1 / size);
        for (int r = 0; r < constrained.length; r++) {
            int k = constrained[r];
            residuals[slots.length + r] =
                    CONSTRAINT * (candidateAt[k] < 0 ? own[k] : (market.price(k) - perceived[k]) / unit[k]);
        }
        return residuals;
    }

    @Override
    public double[][] jacobian(double[] x) {
        double[][] production = market.productionSlopes();
        double[][] own = constrained.length == 0 ? production : conditions.jacobian(perceived);
        double[][] jacobian = new double[slots.length + constrained.length][];
        for (int c = 0; c < slots.length; c++) {
            jacobian[c] = Vectors.scaled(pick(production[slots[c]]), 1 / size);
        }
        for (int r = 0; r < constrained.length; r++) {
            int k = constrained[r];
            double[] row = candidateAt[k] < 0 ? own[k] : market.priceSlopes(k);
            row[k] -= candidateAt[k] < 0 ? 0 : 1;
            Vectors.scale(row, candidateAt[k] < 0 ? CONSTRAINT : CONSTRAINT / unit[k]);
            jacobian[slots.length + r] = pick(row);
        }
        return jacobian;
    }

    @Override
    public double[] errors() {
        double[] errors = new double[slots.length];
        for (int c = 0; c < errors.length; c++) {
            errors[c] = market.production(slots[c]) - observed[c];
        }
        return errors;
    }

    @Override
    public Gains gains() {
        double[][] production = market.productionSlopes();
        double[][] slopes = new double[slots.length][slots.length];
        for (int by = 0; by < slots.length; by++) {
            for (int of = 0; of < slots.length; of++) {
                slopes[by][of] = production[slots[of]][slots[by]];
            }
        }
        return new ForwardSelection(slopes, errors());
    }

    @Override
    public int trials() {
        return slots.length <= 4 ? slots.length : 2;
    }
}
