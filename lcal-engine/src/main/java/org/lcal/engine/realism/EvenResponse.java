package org.lcal.engine.realism;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.ZoneResponses;

/**
 * How far more homes everywhere move each occupant in each zone, from the zones' own responses alone. The zones are tied
 * together by one shift in each sector's weights, which keeps its regional total as it is. That spares a fit the whole
 * forecast, which has the last word.
 */
final class EvenResponse {
    private final List<Integer> occupants;
    private final Year year;

    /**
     * The responses of one zone's occupants, in their order.
     *
     * @param toHomes to its own new homes
     * @param toWeights to the weight of each of them
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nothing changes its arrays.
    record Zone(int zone, double[] toHomes, double[][] toWeights) {}

    EvenResponse(Year year, List<Integer> occupants) {
        this.year = year;
        this.occupants = occupants;
    }

    /** The supply and the weights are those of 1% more homes, by sector. */
    Zone of(int z, ZoneResponses.Zone zone, double[] supply, double[] weights) {
        double[] none = new double[supply.length];
        return new Zone(
                z,
                Vectors.of(occupants, zone.to(supply, weights)::production),
                occupants.stream()
                        .map(m -> zone.to(none, Vectors.of(none.length, n -> n == m ? 1 : 0)))
                        .map(response -> Vectors.of(occupants, response::production))
                        .toArray(double[][]::new));
    }

    /** None if no shifts keep the totals. */
    List<Measurement> measurements(List<Zone> zones) {
        int count = occupants.size();
        double[] gained = new double[count];
        double[][] byShift = new double[count][count];
        for (Zone zone : zones) {
            double[] people = Vectors.of(occupants, n -> year.induced().at(n, zone.zone()));
            Vectors.addProducts(gained, people, zone.toHomes());
            IntStream.range(0, count).forEach(m -> Vectors.addProducts(byShift[m], people, zone.toWeights()[m]));
        }
        IntStream.range(0, count).filter(m -> Vectors.maxAbs(byShift[m]) == 0).forEach(m -> byShift[m][m] = 1);
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(byShift).transpose(), Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            return List.of();
        }
        double[] shifts = solver.solve(new ArrayRealVector(gained)).toArray();
        List<Measurement> found = new ArrayList<>();
        for (Zone zone : zones) {
            double[] moves = zone.toHomes().clone();
            IntStream.range(0, count).forEach(m -> Vectors.addScaled(moves, -shifts[m], zone.toWeights()[m]));
            IntStream.range(0, count)
                    .filter(k -> year.induced().at(occupants.get(k), zone.zone()) > 0)
                    .forEach(k -> found.add(
                            new Measurement(Measurement.Test.EVEN_CHANGE, occupants.get(k), zone.zone(), moves[k])));
        }
        return found;
    }
}
