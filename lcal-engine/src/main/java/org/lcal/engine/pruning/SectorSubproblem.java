package org.lcal.engine.pruning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.numerics.BoundedLeastSquares;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Targets;

/** One transportable sector at given demand and prices. Its Jacobian is dense, so a fit costs the cube of the zones. */
final class SectorSubproblem implements Subproblem, BoundedLeastSquares.Residuals {
    private final List<Candidate> candidates;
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
        int sector = candidates.get(0).sector();
        location = new Location(targets.scenario(), sector, Workers.SERIAL);
        demand = state.demand().row(sector);
        price = state.price().row(sector);
        perceived = Vectors.plus(price, 1, state.shadowPrice().row(sector));
        observed = candidates.stream()
                .mapToDouble(cell -> targets.lower(sector, cell.zone()))
                .toArray();
        size = Vectors.norm(observed);
    }

    @Override
    public List<Candidate> candidates() {
        return candidates;
    }

    @Override
    public double[] fit(boolean[] kept, double[] start) {
        for (int c = 0; c < kept.length; c++) {
            int zone = candidates.get(c).zone();
            perceived[zone] = price[zone] + (kept[c] ? start[c] : 0);
        }
        varying = IntStream.range(0, kept.length)
                .filter(c -> kept[c])
                .map(c -> candidates.get(c).zone())
                .toArray();
        location.moveTo(perceived);
        at(
                varying.length == 0
                        ? new double[0]
                        : new BoundedLeastSquares(1e-9, 30, 1e-6)
                                .minimise(
                                        this,
                                        byKept(z -> perceived[z]),
                                        byKept(z -> 0.01 * price[z]),
                                        byKept(z -> Double.MAX_VALUE),
                                        byKept(z -> 1 / location.steepness(z)))
                                .point());
        return candidates.stream()
                .mapToDouble(cell -> perceived[cell.zone()] - price[cell.zone()])
                .toArray();
    }

    private double[] byKept(IntToDoubleFunction ofZone) {
        return Arrays.stream(varying).mapToDouble(ofZone).toArray();
    }

    @Override
    public double[] at(double[] x) {
        for (int v = 0; v < x.length; v++) {
            perceived[varying[v]] = x[v];
        }
        location.moveTo(perceived);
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
        double[] direction = new double[price.length];
        direction[zone] = 1;
        return ofCandidates(location.productionChange(demand, production, direction));
    }

    private double[] ofCandidates(double[] byZone) {
        return candidates.stream().mapToDouble(cell -> byZone[cell.zone()]).toArray();
    }

    @Override
    public double[] errors() {
        return Vectors.plus(ofCandidates(production), -1, observed);
    }

    @Override
    public double[][] slopes() {
        return candidates.stream().map(cell -> slope(cell.zone())).toArray(double[][]::new);
    }

    @Override
    public int trials() {
        return 0;
    }
}
