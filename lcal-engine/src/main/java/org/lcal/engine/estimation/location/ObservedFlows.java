package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.List;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.model.Zoning;
import org.lcal.engine.numerics.Vectors;

/**
 * Observed flows of one sector, a row a consuming zone. They may be a sample, in any unit and at another rate in each
 * row.
 */
public final class ObservedFlows {
    /** With this little scatter, flows were made by a model, and a parameter is known as well as it is written. */
    private static final double LEAST_SCATTER = 1e-8;

    private final Scenario scenario;
    private final int sector;
    private final int zones;
    private final float[] flows;
    private final double[] rowTotals;
    private double impossible;

    /** Takes over the array, and leaves out the flows that the model rules out whatever its parameters. */
    public ObservedFlows(Scenario scenario, int sector, float[] flows) {
        this.scenario = scenario;
        this.sector = sector;
        this.flows = flows;
        zones = scenario.zoneCount();
        rowTotals = new double[zones];
        Zoning zoning = scenario.zoning();
        double[] attractors = Attractors.of(scenario, sector);
        zoning.clearParents(attractors);
        for (int i = 0; i < zones; i++) {
            boolean parent = zoning.isParent(i);
            for (int j = 0; j < zones; j++) {
                if (parent
                        || !(attractors[j] > 0)
                        || (zoning.isExternal(i) && zoning.isExternal(j))
                        || Costs.isUnreachable(scenario.costs(sector).disutility(i, j))) {
                    // A parent's column only repeats its sub-zones', as in Tranus's own files.
                    impossible += flows[i * zones + j] > 0 && !zoning.isParent(j) ? flows[i * zones + j] : 0;
                    flows[i * zones + j] = 0;
                }
                rowTotals[i] += flows[i * zones + j];
            }
        }
    }

    public double total() {
        return Vectors.sum(rowTotals);
    }

    /** The share of the flows that was left out. */
    public double impossibleShare() {
        return impossible / (impossible + total());
    }

    double[] rowTotals() {
        return rowTotals.clone();
    }

    /** The observed shares of one consuming zone. */
    void shares(int consuming, double[] shares) {
        Arrays.setAll(shares, j -> rowTotals[consuming] > 0 ? flows[consuming * zones + j] / rowTotals[consuming] : 0);
    }

    public double meanDisutility() {
        return Trips.of(scenario, sector, rowTotals, this::shares).meanDisutility();
    }

    private double[] modelled(Location location, int consuming, double[] shares) {
        location.shares(consuming, shares);
        scenario.zoning().clearParents(shares);
        return shares;
    }

    /** Of Poisson counts with a rate for each row. */
    double logLikelihood(Location location) {
        double[] shares = new double[zones];
        double sum = 0;
        for (int i = 0; i < zones; i++) {
            sum += rowTotals[i] > 0 ? logLikelihood(i, modelled(location, i, shares)) : 0;
        }
        return sum;
    }

    private double logLikelihood(int consuming, double[] shares) {
        double sum = 0;
        for (int j = 0; j < zones; j++) {
            float flow = flows[consuming * zones + j];
            sum += flow > 0 ? flow * StrictMath.log(Math.max(shares[j], Double.MIN_NORMAL)) : 0;
        }
        return sum;
    }

    /**
     * Adds the flows' score, and returns the overdispersion by which it is divided: how many times more the flows
     * scatter around the model than counts would.
     *
     * @param stepped the location after a slope's step in each unknown
     */
    double addScore(Score score, Location location, List<Location> stepped) {
        int unknowns = stepped.size();
        double[] gradient = new double[unknowns];
        double[][] information = new double[unknowns][unknowns];
        double[] shares = new double[zones];
        double[] errors = new double[zones];
        double[] weights = new double[zones];
        double[][] slopes = new double[unknowns][zones];
        double scatter = 0;
        double expected = 0;
        for (int i = 0; i < zones; i++) {
            if (rowTotals[i] == 0) {
                continue;
            }
            modelled(location, i, shares);
            shares(i, errors);
            Vectors.addScaled(errors, -1, shares);
            scatter += rowTotals[i] * rowTotals[i] * Vectors.dot(errors, errors);
            expected += rowTotals[i] * (1 - Vectors.dot(shares, shares));
            Arrays.setAll(weights, j -> shares[j] > 1e-200 ? 1 / shares[j] : 0);
            for (int k = 0; k < unknowns; k++) {
                slopes[k] = Likelihood.slope(shares, modelled(stepped.get(k), i, slopes[k]));
                double[] relative = Vectors.times(slopes[k], weights);
                gradient[k] += rowTotals[i] * Vectors.dot(relative, errors);
                for (int other = 0; other <= k; other++) {
                    information[k][other] += rowTotals[i] * Vectors.dot(relative, slopes[other]);
                    information[other][k] = information[k][other];
                }
            }
        }
        double overdispersion = Math.max(expected > 0 ? scatter / expected : 1, LEAST_SCATTER * total());
        score.add(Evidence.FLOWS, gradient, information, overdispersion);
        return overdispersion;
    }
}
