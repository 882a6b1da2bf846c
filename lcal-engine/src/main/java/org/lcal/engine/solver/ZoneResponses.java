package org.lcal.engine.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * How each zone of a solved year responds to a small change of its own, with its premises at a fixed supply and all other
 * zones as they are. Changes and responses are relative: they are derivatives of logarithms.
 */
public final class ZoneResponses {
    /** The relative change of a weight from which its slope is taken. */
    private static final double WEIGHT_STEP = 1e-6;

    /** In units of each cell's own size, a smaller pivot shows a market that no price moves. */
    private static final double SINGULAR = 1e-9;

    private final MarketPoint at;
    private final ZoneSlopes slopes;
    private final List<Integer> premises;
    private final int sectors;

    /** Consumption with the weights of one good a step larger, for the goods whose weights may change. */
    private final Map<Integer, Consumption> reweighed = new TreeMap<>();

    /** What moves in a zone, by sector. */
    public interface Response {
        double production(int sector);

        double price(int sector);
    }

    /** The last are the local goods whose weights may change. */
    public ZoneResponses(
            Scenario scenario, Grid induced, Grid price, Grid shadowPrice, Workers workers, List<Integer> weighted) {
        at = new MarketPoint(new Economy(scenario, workers), shadowPrice, induced.toArray(), price.toArray());
        slopes = new ZoneSlopes(at);
        premises = Premises.of(scenario).goods();
        sectors = scenario.sectorCount();
        weighted.forEach(good -> reweighed.put(
                good,
                new Consumption(scenario.withCells((n, z) -> n == good
                        ? scenario.cell(n, z)
                                .withWeight(
                                        (1 + WEIGHT_STEP) * scenario.cell(n, z).weight())
                        : scenario.cell(n, z)))));
    }

    /** Nothing for a zone in which a derivative cannot tell, since some rent there moves no demand. */
    public Optional<Zone> of(int zone) {
        return Optional.of(new Zone(zone)).filter(own -> own.solver.isNonSingular());
    }

    /** One zone's linear system. Its unknowns are the productions and then the prices. */
    public final class Zone {
        private final int zone;
        private final double[][] cost = new double[sectors][2 * sectors];
        private final double[] unit;
        private final DecompositionSolver solver;

        private Zone(int zone) {
            this.zone = zone;
            double[][] wanted = new double[sectors][2 * sectors];
            slopes.fill(zone, wanted, cost);
            unit = Vectors.of(2 * sectors, k -> k < sectors ? at.induced[k][zone] : at.price[k - sectors][zone]);
            Arrays.setAll(unit, k -> unit[k] > 0 ? unit[k] : 1);
            double[][] matrix = new double[2 * sectors][];
            for (int n = 0; n < sectors; n++) {
                matrix[n] = Vectors.scaled(Vectors.times(wanted[n], unit), -1 / unit[n]);
                matrix[n][n] += 1;
                matrix[sectors + n] =
                        Vectors.scaled(Vectors.times(cost[n], unit), isFixed(n) ? 0 : -1 / unit[sectors + n]);
                matrix[sectors + n][isFixed(n) ? n : sectors + n] += 1;
            }
            solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), SINGULAR).getSolver();
        }

        /** Whether the good is among the zone's premises, and has a rent that can respond. */
        public boolean isFixed(int good) {
            return premises.contains(good) && at.induced[good][zone] > 0 && at.price[good][zone] > 0;
        }

        /** By how much what a unit of a sector pays for its premises changes when all their rents rise alike, in money. */
        public double spendingSlope(int sector) {
            return Vectors.sum(premises, good -> cost[sector][sectors + good] * at.price[good][zone]);
        }

        /** The response to relative changes of supply and of attractor weights, each by sector. */
        public Response to(double[] supply, double[] weights) {
            double[] shift = Vectors.of(2 * sectors, k -> k < sectors ? slopes.mobile[k][zone] * weights[k] : 0);
            reweighed.forEach((good, consumption) -> {
                if (weights[good] != 0) {
                    addSubstitution(shift, consumption, weights[good] / WEIGHT_STEP);
                }
            });
            RealVector moved = solver.solve(new ArrayRealVector(
                    Vectors.of(
                            shift.length,
                            k -> k >= sectors && isFixed(k - sectors) ? supply[k - sectors] : shift[k] / unit[k]),
                    false));
            return new Response() {
                @Override
                public double production(int sector) {
                    return moved.getEntry(sector);
                }

                @Override
                public double price(int sector) {
                    return moved.getEntry(sectors + sector);
                }
            };
        }

        /** Adds what another choice among substitutes does to the zone's demands and costs. */
        private void addSubstitution(double[] shift, Consumption changed, double factor) {
            double[] disutility = Economy.column(slopes.disutility, zone);
            double[] change = Vectors.plus(
                    changed.use(zone, disutility), -1, at.economy.consumption().use(zone, disutility));
            for (int c = 0; c < change.length; c++) {
                DemandCurve curve = changed.curve(c);
                if (at.scenario.isLocal(curve.good())) {
                    shift[curve.good()] +=
                            factor * change[c] * changed.volume(c, zone, at.induced[curve.consumer()][zone]);
                    shift[sectors + curve.consumer()] += factor * change[c] * at.paid[curve.good()][zone];
                }
            }
        }
    }
}
