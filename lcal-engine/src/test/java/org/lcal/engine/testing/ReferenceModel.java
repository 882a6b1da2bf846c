package org.lcal.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.model.Zoning;

/**
 * The model's equations written a second time, as plainly as possible and sharing no arithmetic with the engine. It
 * judges the engine's solutions, and makes regions whose observations are known to be reachable.
 */
public final class ReferenceModel {
    public final double[][] production;
    public final double[][] cost;

    private final Scenario scenario;
    private final double[][] disutility;
    private final double[][] paid;

    /** Evaluates the model once. Arrays go by sector, then zone. */
    public ReferenceModel(
            Scenario scenario, double[][] attractor, double[][] induced, double[][] price, double[][] shadow) {
        this.scenario = scenario;
        int sectors = scenario.sectorCount();
        int zones = scenario.zoneCount();
        disutility = new double[sectors][zones];
        paid = new double[sectors][];
        double[][][] shares = new double[sectors][zones][];
        for (int n = 0; n < sectors; n++) {
            double[] perceived = new double[zones];
            for (int z = 0; z < zones; z++) {
                perceived[z] = price[n][z] + shadow[n][z];
            }
            disutility[n] = perceived.clone();
            paid[n] = price[n].clone();
            for (int i = 0; i < zones && scenario.isTransportable(n); i++) {
                shares[n][i] = locate(n, i, attractor[n], perceived);
                paid[n][i] = 0;
                for (int j = 0; j < zones; j++) {
                    paid[n][i] +=
                            shares[n][i][j] * (price[n][j] + scenario.costs(n).money(i, j));
                }
            }
        }
        production = new double[sectors][zones];
        cost = new double[sectors][zones];
        for (int i = 0; i < zones; i++) {
            if (scenario.zoning().isParent(i)) {
                continue;
            }
            double[][] use = scenario.zoning().isHost(i) ? use(i) : new double[sectors][sectors];
            for (int n = 0; n < sectors; n++) {
                double demand = offer(n, i) > 0 ? scenario.cell(n, i).exogenousDemand() : 0;
                cost[n][i] += scenario.cell(n, i).valueAdded();
                for (int m = 0; m < sectors; m++) {
                    demand += (scenario.cell(m, i).exogenousProduction() + induced[m][i]) * use[m][n];
                    cost[m][i] += use[m][n] * paid[n][i];
                }
                for (int j = 0; j < zones; j++) {
                    production[n][j] += demand * (scenario.isTransportable(n) ? shares[n][i][j] : i == j ? 1 : 0);
                }
            }
        }
    }

    private double offer(int good, int zone) {
        return scenario.isTransportable(good) ? 1 : scenario.cell(good, zone).weight();
    }

    private double[][] use(int zone) {
        double[][] unit = new double[paid.length][paid.length];
        double[][] use = new double[paid.length][paid.length];
        for (DemandCurve c : scenario.structure().demands()) {
            double above = (c.maximum() - c.minimum())
                    * Math.exp(c.elasticity() == 0 ? 0 : -c.elasticity() * disutility[c.good()][zone]);
            unit[c.consumer()][c.good()] = offer(c.good(), zone) > 0 ? c.minimum() + above : 0;
            use[c.consumer()][c.good()] = unit[c.consumer()][c.good()];
        }
        for (Substitution set : scenario.structure().substitutions()) {
            double[] spending = set.options().stream()
                    .mapToDouble(o -> o.penalty() * unit[set.consumer()][o.good()] * disutility[o.good()][zone])
                    .toArray();
            double[] weight = set.options().stream()
                    .mapToDouble(o -> offer(o.good(), zone))
                    .toArray();
            double[] shares = new double[weight.length];
            choose(spending, weight, set.dispersion(), set.logitScale(), shares);
            for (int k = 0; k < (set.firstOnly() ? 1 : shares.length); k++) {
                use[set.consumer()][set.options().get(k).good()] *= shares[k];
            }
        }
        return use;
    }

    private double[] locate(int n, int i, double[] attractor, double[] perceived) {
        Sector sector = scenario.sector(n);
        Zoning zoning = scenario.zoning();
        float[] transport = scenario.costs(n).disutility(i);
        int zones = zoning.size();
        double[] costs = new double[zones];
        double[] weight = new double[zones];
        double[] within = new double[zones];
        for (int j = 0; j < zones; j++) {
            costs[j] =
                    transport[j] + (zoning.isSubZone(j) ? sector.second() : sector.first()).priceScale() * perceived[j];
            weight[j] = zoning.isSubZone(j) || (zoning.isExternal(i) && zoning.isExternal(j)) ? 0 : attractor[j];
        }
        for (Zoning.Nest nest : zoning.nests()) {
            double[] part = new double[nest.to() - nest.from()];
            costs[nest.parent()] = choose(
                    Arrays.copyOfRange(costs, nest.from(), nest.to()),
                    Arrays.copyOfRange(attractor, nest.from(), nest.to()),
                    sector.second().dispersion(),
                    sector.logitScale(),
                    part);
            System.arraycopy(part, 0, within, nest.from(), part.length);
        }
        double[] shares = new double[zones];
        disutility[n][i] = choose(costs, weight, sector.first().dispersion(), sector.logitScale(), shares);
        for (Zoning.Nest nest : zoning.nests()) {
            for (int j = nest.from(); j < nest.to(); j++) {
                shares[j] = shares[nest.parent()] * within[j];
            }
            shares[nest.parent()] = 0;
        }
        return shares;
    }

    /** Fills in the shares and returns the composite cost. */
    private static double choose(double[] costs, double[] weight, double dispersion, double scale, double[] shares) {
        int[] open = IntStream.range(0, costs.length).filter(k -> weight[k] > 0).toArray();
        double least = Arrays.stream(open).mapToDouble(k -> costs[k]).min().orElse(0);
        double slope = dispersion / Math.pow(least > 0 ? least : 1, scale);
        double total = 0;
        double logNone = 0;
        for (int k : open) {
            shares[k] = dispersion == 0 ? 1 : weight[k] * Math.exp(-slope * (costs[k] - least));
            total += shares[k];
            logNone += Math.log1p(-Math.exp(-slope * costs[k]));
        }
        for (int k : open) {
            shares[k] /= total;
        }
        return open.length < 2 ? least : -(scale > 0 ? least : 1) * Math.log(-Math.expm1(logNone)) / dispersion;
    }

    /** Asserts that the state reproduces itself: production meets demand, and price equals cost. */
    public static void assertEquilibrium(Equilibrium state, double tolerance) {
        Scenario scenario = state.scenario();
        double[][] attractors = IntStream.range(0, scenario.sectorCount())
                .mapToObj(n -> Attractors.of(scenario, n))
                .toArray(double[][]::new);
        ReferenceModel model = new ReferenceModel(
                scenario,
                attractors,
                state.induced().toArray(),
                state.price().toArray(),
                state.shadowPrice().toArray());
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                assertClose(
                        state.induced().at(n, z),
                        model.production[n][z],
                        tolerance,
                        "production of " + scenario.describe(n, z));
                assertClose(state.price().at(n, z), model.cost[n][z], tolerance, "price of " + scenario.describe(n, z));
                assertThat(state.price().at(n, z) + state.shadowPrice().at(n, z))
                        .isNotNegative();
            }
        }
    }

    /** Asserts an equilibrium that meets every observation and bound, with no shadow price where none binds. */
    public static void assertCalibrated(Calibration calibration, double fit) {
        assertThat(calibration.findings()).noneMatch(Finding::isError);
        Equilibrium state = calibration.equilibrium();
        Scenario scenario = state.scenario();
        assertEquilibrium(state, 1e-8);
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                Cell cell = scenario.cell(n, z);
                double total = state.total(n, z);
                if (!scenario.zoning().isParent(z)) {
                    assertClose(
                            total,
                            Math.max(cell.floor(), Math.min(cell.ceiling(), total)),
                            fit,
                            scenario.describe(n, z));
                }
                if (total > cell.floor() * 1.001 && total < cell.ceiling() * 0.999 && cell.isFree()) {
                    assertThat(state.shadowPrice().at(n, z))
                            .as(scenario.describe(n, z))
                            .isZero();
                }
            }
        }
    }

    public static void assertClose(double actual, double expected, double tolerance, String what) {
        assertThat(actual).as(what).isCloseTo(expected, within(tolerance * Math.abs(expected) + 1e-12));
    }
}
