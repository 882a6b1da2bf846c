package org.lcal.engine.estimation.location;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Score;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;

/**
 * The likelihood of one sector's observed flows. They may be a sample, at another rate in each row, and in any unit
 * unless small counts are withheld.
 */
public final class ObservedFlows {
    /** With this little scatter, flows were made by a model, and a parameter is known as well as it is written. */
    private static final double LEAST_SCATTER = 1e-8;

    /** Consuming zones with this share of the demand can be missing before a table's mean is not the region's. */
    private static final double FEW_ROWS = 0.05;

    private final Scenario scenario;
    private final int sector;
    private final FlowTable table;
    private final Districts districts;
    private final double[] rowTotals;
    private final double[] demand;

    /** No part of the evidence, so that other headings or another file name do not repeat an estimation. */
    private final transient List<String> account;

    /** Takes over an array with the flow of every pair of zones. */
    public ObservedFlows(Scenario scenario, int sector, float[] flows) {
        this(
                scenario,
                sector,
                new FlowTable(scenario, sector, Districts.zones(scenario.zoneCount()), flows),
                List.of());
    }

    /** Takes over the table. The account says how it was read. */
    public ObservedFlows(Scenario scenario, int sector, FlowTable table, List<String> account) {
        this(scenario, sector, table, account, table.rowTotals(), observedDemand(scenario, sector));
    }

    private ObservedFlows(
            Scenario scenario, int sector, FlowTable table, List<String> account, double[] rowTotals, double[] demand) {
        this.scenario = scenario;
        this.sector = sector;
        this.table = table;
        this.account = account;
        this.rowTotals = rowTotals;
        this.demand = demand;
        districts = table.districts();
    }

    /** What the observed consumers demand before prices are known. It is exact where their coefficients are fixed. */
    public static double[] observedDemand(Scenario scenario, int sector) {
        double[] demand = Vectors.of(scenario.zoneCount(), z -> {
            Cell own = scenario.cell(sector, z);
            return own.exogenousDemand()
                    + Vectors.sum(
                            scenario.structure().demands(),
                            curve -> curve.good() == sector && scenario.zoning().isHost(z)
                                    ? curve.at(own.valueAdded())
                                            * scenario.cell(curve.consumer(), z).total()
                                    : 0);
        });
        scenario.zoning().clearParents(demand);
        return demand;
    }

    /** The same flows, with the zones of each district weighted by the demand of a calibration. */
    ObservedFlows withDemand(double[] calibrated) {
        return new ObservedFlows(scenario, sector, table, account, rowTotals, calibrated);
    }

    public List<String> account() {
        return account;
    }

    /** Of the published flows. */
    public double total() {
        return Vectors.sum(rowTotals);
    }

    FlowTable table() {
        return table;
    }

    double[] rowTotals() {
        return rowTotals.clone();
    }

    /** Whether the table's mean disutility can stand beside the model's over all pairs of zones. */
    boolean coversAllPairs() {
        return table.isWhole()
                && Vectors.sum(Vectors.of(demand.length, z -> rowTotals[z] > 0 ? 0 : demand[z]))
                        <= FEW_ROWS * Vectors.sum(demand);
    }

    /** The observed shares of one consuming zone, in a table with a number for every pair of zones. */
    void shares(int consuming, double[] shares) {
        Arrays.setAll(shares, j -> rowTotals[consuming] > 0 ? table.flow(consuming, j) / rowTotals[consuming] : 0);
    }

    /** Of such a table. */
    public double meanDisutility() {
        return Trips.of(scenario, sector, rowTotals, this::shares).meanDisutility();
    }

    /**
     * Fills in one row of the table's shape from the model's rows for zones. A district's is the mean over its zones,
     * by their demand.
     */
    double[] modelled(BiConsumer<Integer, double[]> model, int row, double[] values) {
        if (districts.areZones()) {
            model.accept(row, values);
            scenario.zoning().clearParents(values);
            return values;
        }
        int[] members = districts.members(row);
        double all = Vectors.sum(Vectors.pick(demand, members));
        double[] own = new double[demand.length];
        Arrays.fill(values, 0);
        for (int zone : members) {
            model.accept(zone, own);
            districts.add(values, all > 0 ? demand[zone] / all : 1.0 / members.length, own);
        }
        return values;
    }

    /** Of Poisson counts with a rate for each row. */
    double logLikelihood(Location location) {
        FlowRow row = new FlowRow(table);
        double[] shares = new double[rowTotals.length];
        double sum = 0;
        for (int i = 0; i < rowTotals.length; i++) {
            sum += rowTotals[i] > 0 ? row.logLikelihood(i, rowTotals[i], modelled(location::shares, i, shares)) : 0;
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
        FlowRow row = new FlowRow(table);
        double[] shares = new double[rowTotals.length];
        double[] inverse = new double[shares.length];
        double[] weighted = new double[shares.length];
        double[][] slopes = new double[unknowns][shares.length];
        double scatter = 0;
        double ofCounts = 0;
        for (int i = 0; i < rowTotals.length; i++) {
            if (rowTotals[i] == 0) {
                continue;
            }
            row.fit(i, rowTotals[i], modelled(location::shares, i, shares));
            double expected = Vectors.sum(row.expected);
            double weight = Vectors.sum(row.weights);
            if (!(weight > 0)) {
                continue;
            }
            // What the weights lack is the variance of the withheld counts, which their errors do not show.
            scatter += Vectors.dot(row.errors, row.errors) + (expected - weight);
            ofCounts += expected - Vectors.dot(row.expected, row.expected) / expected;
            for (int j = 0; j < shares.length; j++) {
                inverse[j] = shares[j] > FlowRow.LEAST_SHARE ? 1 / (Likelihood.SLOPE_STEP * shares[j]) : 0;
            }
            for (int k = 0; k < unknowns; k++) {
                // The slopes of the shares' logarithms, less their mean, which the row's rate takes up.
                double[] slope = modelled(stepped.get(k)::shares, i, slopes[k]);
                Vectors.addScaled(slope, -1, shares);
                Vectors.multiply(slope, inverse);
                double mean = Vectors.dot(slope, row.weights) / weight;
                for (int j = 0; j < slope.length; j++) {
                    slope[j] -= mean;
                    weighted[j] = slope[j] * row.weights[j];
                }
                gradient[k] += Vectors.dot(slope, row.errors);
                for (int other = 0; other <= k; other++) {
                    information[k][other] += Vectors.dot(weighted, slopes[other]);
                    information[other][k] = information[k][other];
                }
            }
        }
        // What is expected of a withheld cell is right for counts, so the estimate is no surer than counts make it.
        double least = Math.max(LEAST_SCATTER * total(), table.withheldBelow() > 0 ? 1 : 0);
        double overdispersion = Math.max(ofCounts > LEAST_SCATTER * total() ? scatter / ofCounts : 1, least);
        score.add(Evidence.FLOWS, gradient, information, overdispersion);
        return overdispersion;
    }
}
