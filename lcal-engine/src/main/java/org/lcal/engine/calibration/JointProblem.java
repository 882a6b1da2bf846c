package org.lcal.engine.calibration;

import java.util.List;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Location;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.PriceLevel;
import org.lcal.engine.solver.SolverState;
import org.lcal.engine.solver.Targets;

/**
 * The residuals of cost function (3.4) of Capelle et al. (2017) and their derivatives (Appendix A). The unknowns are
 * the shadow price of each fitted cell, then the price of each cell of a zone that hosts activity. The residuals are
 * production minus target in the same order, weighted cost minus price, and the mean shadow price of each market.
 */
final class JointProblem {
    private final SolverState state;
    private final Economy economy;
    private final Scenario scenario;
    private final double root;
    private final int[][] shadowAt;
    private final int[][] priceAt;
    private final List<PriceLevel> levels;
    private int unknowns;

    JointProblem(SolverState state, double priceWeight) {
        this.state = state;
        economy = state.economy;
        scenario = state.scenario;
        root = Math.sqrt(priceWeight);
        shadowAt = number(state.targets::isFitted);
        priceAt = number((n, z) -> scenario.zoning().isHost(z));
        levels = state.targets.levels();
    }

    private int[][] number(Targets.Selection cells) {
        int[][] index = new int[scenario.sectorCount()][scenario.zoneCount()];
        state.forEachCell((n, z) -> index[n][z] = cells.contains(n, z) ? unknowns++ : -1);
        return index;
    }

    int residualCount() {
        return unknowns + levels.size();
    }

    /** The unknowns as the state has them. */
    double[] point() {
        double[] point = new double[unknowns];
        state.forEachCell((n, z) -> {
            set(point, shadowAt[n][z], state.perceived[n][z] - state.price[n][z]);
            set(point, priceAt[n][z], state.price[n][z]);
        });
        return point;
    }

    private static void set(double[] vector, int index, double value) {
        if (index >= 0) {
            vector[index] = value;
        }
    }

    /** Moves the state to the point. */
    double[] residuals(double[] point) {
        state.forEachCell((n, z) -> {
            state.price[n][z] = priceAt[n][z] < 0 ? state.price[n][z] : point[priceAt[n][z]];
            state.perceived[n][z] = state.price[n][z] + (shadowAt[n][z] < 0 ? 0 : point[shadowAt[n][z]]);
        });
        economy.moveTo(state.perceived);
        double[][] production = economy.production(economy.demand(state.induced));
        state.paid = economy.consumptionCost(state.price);
        double[][] cost = economy.productionCost(state.paid);
        double[] residuals = new double[residualCount()];
        state.forEachCell((n, z) -> {
            set(residuals, shadowAt[n][z], production[n][z] - state.induced[n][z]);
            set(residuals, priceAt[n][z], root * (cost[n][z] - state.price[n][z]));
        });
        for (int k = 0; k < levels.size(); k++) {
            PriceLevel level = levels.get(k);
            residuals[unknowns + k] = level.mean(state.perceived[level.sector]) - level.home(state.price[level.sector]);
        }
        return residuals;
    }

    /** The derivatives at the point last given to {@link #residuals}, a row a residual. */
    double[][] jacobian() {
        double[][] jacobian = new double[residualCount()][unknowns];
        Consumption consumption = economy.consumption();
        double[][] disutility = economy.disutility();
        double[][] demand = economy.demand(state.induced);
        double[][] slopes = new double[consumption.curveCount()][scenario.sectorCount()];
        for (int i = 0; i < scenario.zoneCount(); i++) {
            if (scenario.zoning().isParent(i)) {
                continue;
            }
            double[] use = new double[slopes.length];
            if (scenario.zoning().isHost(i)) {
                use = consumption.use(i, Economy.column(disutility, i), slopes);
                addLocalEffects(jacobian, i, use, slopes);
            }
            for (int n : scenario.transportable()) {
                addLocationEffects(jacobian, n, i, demand[n][i], use);
            }
        }
        for (int k = 0; k < levels.size(); k++) {
            PriceLevel level = levels.get(k);
            int[] producing = state.targets.producing(level.sector, level.zones);
            for (int z : producing) {
                jacobian[unknowns + k][shadowAt[level.sector][z]] = 1.0 / producing.length;
            }
        }
        return jacobian;
    }

    private void addLocalEffects(double[][] jacobian, int zone, double[] use, double[][] slopes) {
        Consumption consumption = economy.consumption();
        for (int m = 0; m < scenario.sectorCount(); m++) {
            add(jacobian, priceAt[m][zone], priceAt[m][zone], -root);
        }
        for (int c = 0; c < use.length; c++) {
            int consumer = consumption.curve(c).consumer();
            int good = consumption.curve(c).good();
            if (scenario.isLocal(good)) {
                add(jacobian, priceAt[consumer][zone], priceAt[good][zone], root * use[c]);
                double volume = consumption.volume(c, zone, state.induced[consumer][zone]);
                for (int q = 0; q < slopes[c].length; q++) {
                    addPerceived(jacobian, shadowAt[good][zone], q, zone, volume * slopes[c][q]);
                    addPerceived(
                            jacobian, priceAt[consumer][zone], q, zone, root * slopes[c][q] * state.paid[good][zone]);
                }
            }
        }
    }

    private void addLocationEffects(double[][] jacobian, int good, int consuming, double demand, double[] use) {
        Location location = economy.location(good);
        int zones = scenario.zoneCount();
        double[] shares = new double[zones];
        location.shares(consuming, shares);
        scenario.zoning().clearParents(shares);
        float[] money = scenario.costs(good).money(consuming);
        double[] delivered = Vectors.of(zones, j -> state.price[good][j] + money[j]);
        for (int k = 0; k < zones; k++) {
            double[] direction = new double[zones];
            direction[k] = 1;
            double[] change = location.shareChange(consuming, direction);
            for (int j = 0; j < zones; j++) {
                addPerceived(jacobian, shadowAt[good][j], good, k, demand * change[j]);
            }
            double paidChange = Vectors.dot(change, delivered);
            for (int c = 0; c < use.length; c++) {
                DemandCurve curve = economy.consumption().curve(c);
                if (curve.good() == good) {
                    int row = priceAt[curve.consumer()][consuming];
                    addPerceived(jacobian, row, good, k, root * use[c] * paidChange);
                    add(jacobian, row, priceAt[good][k], root * use[c] * shares[k]);
                }
            }
        }
    }

    /** A perceived price moves with both the shadow price and the price. */
    private void addPerceived(double[][] jacobian, int row, int sector, int zone, double value) {
        add(jacobian, row, shadowAt[sector][zone], value);
        add(jacobian, row, priceAt[sector][zone], value);
    }

    private static void add(double[][] jacobian, int row, int column, double value) {
        if (row >= 0 && column >= 0) {
            jacobian[row][column] += value;
        }
    }
}
