package org.lcal.engine.pruning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Gmres;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;

/**
 * One transportable sector at given demand and prices. Its Jacobian is dense, so beyond a few zones it is used through
 * its products alone.
 */
final class SectorSubproblem implements Subproblem, BoundedLeastSquares.Residuals {
    /** Up to so many zones, work that grows with their cube costs no more than products do. */
    private static final int LARGEST_DENSE = 100;

    /** The share of its price that a perceived price keeps at least. */
    private static final double FLOOR = 0.01;

    /** A fit by products ends with a step that removes less than this share of the errors. */
    private static final double STALL = 1e-3;

    private static final int MAX_STEPS = 12;

    /** Each step's linear solve removes all but this share of its residuals, in so many products at most. */
    private static final double FORCING = 0.03;

    private static final int MAX_PRODUCTS = 20;

    /** A step is halved until it helps, but not below this share. */
    private static final double SHORTEST_STEP = 0.01;

    private final List<Candidate> candidates;
    private final int[] zones;
    private final Location location;
    private final double[] demand;
    private final double[] price;
    private final double[] perceived;
    private final double[] observed;
    private final double size;
    private int[] varying = new int[0];
    private double[] production = new double[0];

    SectorSubproblem(List<Candidate> candidates, Targets targets, PricesAndQuantities state) {
        this.candidates = candidates;
        zones = candidates.stream().mapToInt(Candidate::zone).toArray();
        int sector = candidates.get(0).sector();
        location = new Location(targets.scenario(), sector, Workers.SERIAL);
        demand = state.demand().row(sector);
        price = state.price().row(sector);
        perceived = state.perceived(sector);
        observed = Vectors.of(zones, z -> targets.lower(sector, z));
        size = Vectors.norm(observed);
    }

    @Override
    public List<Candidate> candidates() {
        return candidates;
    }

    @Override
    public double[] fit(boolean[] kept, double[] start) {
        for (int c = 0; c < kept.length; c++) {
            perceived[zones[c]] = price[zones[c]] + (kept[c] ? start[c] : 0);
        }
        varying = IntStream.range(0, kept.length)
                .filter(c -> kept[c])
                .map(c -> zones[c])
                .toArray();
        location.moveTo(perceived);
        at(
                varying.length == 0
                        ? new double[0]
                        : candidates.size() > LARGEST_DENSE
                                ? fitByProducts()
                                : new BoundedLeastSquares(1e-9, 30, 1e-6)
                                        .minimise(
                                                this,
                                                byKept(z -> perceived[z]),
                                                byKept(z -> FLOOR * price[z]),
                                                byKept(z -> Double.MAX_VALUE),
                                                byKept(z -> 1 / location.steepness(z)))
                                        .point());
        return Vectors.of(zones, z -> perceived[z] - price[z]);
    }

    /** Gauss–Newton steps with a line search. */
    private double[] fitByProducts() {
        double[] best = byKept(z -> perceived[z]);
        double least = Vectors.norm(at(best));
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] direction = direction();
            double before = least;
            for (double length = 1; least == before && length > SHORTEST_STEP; length /= 2) {
                double[] trial = Vectors.plus(best, length, direction);
                Arrays.setAll(trial, v -> Math.max(trial[v], FLOOR * price[varying[v]]));
                double reached = Vectors.norm(at(trial));
                if (reached < least) {
                    least = reached;
                    best = trial;
                }
            }
            if (!(least < before * (1 - STALL))) {
                break;
            }
        }
        return best;
    }

    /** Solves the normal equations. The Jacobian stands in for its transpose, which it equals at logit scale 0. */
    private double[] direction() {
        double[] unit = byKept(z -> production[z] > 0 ? 1 / (location.steepness(z) * production[z]) : 0);
        UnaryOperator<double[]> back = errors -> Vectors.times(Vectors.pick(change(zones, errors), varying), unit);
        double[] slope = back.apply(errors());
        double[] step = new double[varying.length];
        Gmres.solve(
                scaled -> back.apply(Vectors.pick(change(varying, Vectors.times(scaled, unit)), zones)),
                slope,
                step,
                FORCING * Vectors.norm(slope),
                MAX_PRODUCTS);
        return Vectors.scaled(Vectors.times(step, unit), -1);
    }

    /** Of every zone's production, when the perceived prices of some zones move. */
    private double[] change(int[] moved, double[] amounts) {
        return location.productionChange(demand, production, Vectors.put(new double[price.length], moved, amounts));
    }

    private double[] byKept(IntToDoubleFunction ofZone) {
        return Vectors.of(varying, ofZone);
    }

    @Override
    public double[] at(double[] x) {
        location.moveTo(Vectors.put(perceived, varying, x));
        production = location.production(demand);
        return Vectors.scaled(errors(), 1 / size);
    }

    @Override
    public double[][] jacobian(double[] x) {
        double[][] columns = Arrays.stream(varying).mapToObj(this::slope).toArray(double[][]::new);
        return new Array2DRowRealMatrix(columns, false)
                .transpose()
                .scalarMultiply(1 / size)
                .getData();
    }

    private double[] slope(int zone) {
        return Vectors.pick(change(new int[] {zone}, new double[] {1}), zones);
    }

    @Override
    public double[] errors() {
        return Vectors.plus(Vectors.pick(production, zones), -1, observed);
    }

    @Override
    public Gains gains() {
        return candidates.size() > LARGEST_DENSE
                ? Gains.own(errors())
                : new ForwardSelection(
                        Arrays.stream(zones).mapToObj(this::slope).toArray(double[][]::new), errors());
    }

    @Override
    public int trials() {
        return 0;
    }
}
