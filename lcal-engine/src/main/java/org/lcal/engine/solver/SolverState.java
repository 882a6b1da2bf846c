package org.lcal.engine.solver;

import java.util.Arrays;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/** The unknowns of a solve, by sector and zone. Solvers change them in place. */
public final class SolverState {
    public final Economy economy;
    public final Targets targets;
    public final Scenario scenario;

    /** Price plus shadow price, φ in equation (3.8) of Capelle et al. (2017). */
    public final double[][] perceived;

    public final double[][] price;
    public double[][] paid;
    public double[][] induced;

    /** Whether flows and consumption can be found without knowing the prices, as in the paper's model. */
    final boolean decoupled;

    /** Starts from the given shadow prices, on rough prices and with the targets as production. */
    public SolverState(Targets targets, Grid start, Workers workers) {
        this.targets = targets;
        scenario = targets.scenario();
        economy = new Economy(scenario, workers);
        price = economy.newGrid();
        perceived = Grid.of(scenario, (n, z) -> Math.max(0, scenario.cell(n, z).valueAdded()))
                .toArray();
        induced = Grid.of(scenario, (n, z) -> targets.role(n, z) == Targets.Role.IDLE ? 0 : targets.lower(n, z))
                .toArray();
        paid = economy.newGrid();
        decoupled = isDecoupled();
        for (int pass = decoupled ? 1 : 2; pass > 0; pass--) {
            economy.moveTo(perceived);
            estimateProduction();
            economy.solvePrices(price, paid, 1e-2 * Math.sqrt(scenario.zoneCount()));
            forEachCell((n, z) -> perceived[n][z] = targets.heldPrice(n, z, price[n][z]));
        }

        forEachCell((n, z) -> {
            if (targets.isFitted(n, z)) {
                perceived[n][z] = Math.max(targets.floor(n, z, price[n][z]), price[n][z] + start.at(n, z));
            }
        });
    }

    /** Work on one cell. */
    public interface CellWork {
        void run(int sector, int zone);
    }

    public void forEachCell(CellWork work) {
        for (int n = 0; n < price.length; n++) {
            for (int z = 0; z < price[n].length; z++) {
                work.run(n, z);
            }
        }
    }

    private boolean isDecoupled() {
        for (int n = 0; n < price.length; n++) {
            if (scenario.isTransportable(n)
                    && (scenario.isResponsive(n) || !economy.location(n).ignoresLevel())) {
                return false;
            }
            for (int z = 0; z < price[n].length; z++) {
                if (targets.role(n, z) == Targets.Role.FLEXIBLE
                        && (scenario.isTransportable(n) || economy.consumption().hasInputs(n))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Gives cells without a target what the model makes of them, and scales the others to the demand for them. */
    private void estimateProduction() {
        double[][] demand = economy.demand(induced);
        double[][] modelled = decoupled ? demand : economy.production(demand);
        forEachCell((n, z) -> {
            if (targets.role(n, z) == Targets.Role.FLEXIBLE) {
                induced[n][z] = Vectors.clamp(modelled[n][z], targets.lower(n, z), targets.upper(n, z));
            } else if (targets.role(n, z) == Targets.Role.IDLE && !(decoupled && scenario.isTransportable(n))) {
                induced[n][z] = modelled[n][z];
            }
        });
        if (decoupled) {
            balanceTotals(induced);
        }
    }

    /**
     * Scales the production of the transportable sectors until each meets the total demand for it. Rounds of the
     * solver would arrive at the same totals, at the cost of O(zones²) work each.
     */
    public void balanceTotals(double[][] production) {
        int[] sectors = Arrays.stream(scenario.transportable())
                .filter(n -> Vectors.sum(production[n]) > 0)
                .toArray();
        double[] demand = Arrays.stream(economy.demand(production))
                .mapToDouble(Vectors::sum)
                .toArray();
        double[] totals = Arrays.stream(production).mapToDouble(Vectors::sum).toArray();
        double[] purchases = economy.purchases(production);
        double[] growth = new double[production.length];
        for (int sweep = 0; sweep < 100; sweep++) {
            double[] needed = demand.clone();
            for (int c = 0; c < purchases.length; c++) {
                DemandCurve curve = economy.consumption().curve(c);
                needed[curve.good()] += growth[curve.consumer()] * purchases[c];
            }
            for (int n : sectors) {
                growth[n] = Vectors.clamp(needed[n] / totals[n] - 1, -0.99, 99);
            }
        }
        for (int n : sectors) {
            Arrays.setAll(production[n], z -> feedback(n, z, production[n][z] * (1 + growth[n])));
        }
    }

    /** The production on which the next demand is based: as modelled, unless a gross misfit would then grow forever. */
    double feedback(int sector, int zone, double modelled) {
        if (targets.isFitted(sector, zone) && scenario.isTransportable(sector)) {
            return Vectors.clamp(modelled, targets.lower(sector, zone) / 2, targets.lower(sector, zone) * 2);
        }
        return Vectors.clamp(modelled, 0, 1e30);
    }

    /** The state as a result. The economy must be at the perceived prices. */
    public Equilibrium settle() {
        double[][] shadow = economy.newGrid();
        forEachCell((n, z) -> {
            double gap = perceived[n][z] - price[n][z];
            double held = targets.held(n, z);
            boolean holds = targets.role(n, z) == Targets.Role.IDLE
                    || (targets.role(n, z) == Targets.Role.FLEXIBLE && Math.abs(gap - held) <= 1e-8 * price[n][z]);
            shadow[n][z] = holds ? Math.max(held, -price[n][z]) : gap;
        });
        return economy.settle(induced, price, shadow);
    }
}
