package org.lcal.engine.diagnosis;

import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.PriceLevel;
import org.lcal.engine.solver.Targets;

/**
 * How well a solution reproduces its targets, judged from the solution alone and so the same for every method.
 *
 * <p>Where nothing can absorb a gap between total demand and total production, shares are fitted and the gap is a
 * mismatch. Up to {@link #MISMATCH_LIMIT} it does not count as an error of fit.
 */
public final class Fit {
    /** The mismatch above which Tranus complains too. */
    public static final double MISMATCH_LIMIT = 0.01;

    private final Targets targets;
    private final Equilibrium equilibrium;
    private final double[][] mismatch;
    private final double[][] errors;

    public Fit(Targets targets, Equilibrium equilibrium) {
        this.targets = targets;
        this.equilibrium = equilibrium;
        Scenario scenario = targets.scenario();
        mismatch = new double[scenario.sectorCount()][scenario.zoneCount()];
        for (PriceLevel level : targets.levels()) {
            double gap = StrictMath.expm1(level.mismatch(equilibrium.induced().row(level.sector)));
            for (int z : level.zones) {
                mismatch[level.sector][z] = gap;
            }
        }
        boolean[] elastic = new boolean[mismatch.length];
        scenario.structure().demands().forEach(curve -> elastic[curve.good()] |= curve.isElastic());
        for (int n = 0; n < mismatch.length; n++) {
            if (!scenario.isTransportable(n) && !elastic[n]) {
                for (int z = 0; z < scenario.zoneCount(); z++) {
                    boolean observed =
                            scenario.zoning().isHost(z) && scenario.cell(n, z).observed() > 0;
                    mismatch[n][z] = observed
                            ? StrictMath.expm1(
                                    targets.excess(n, z, equilibrium.induced().at(n, z)))
                            : 0;
                }
            }
        }
        errors = Grid.of(scenario, (n, z) -> error(n, z, Math.abs(mismatch[n][z]) <= MISMATCH_LIMIT))
                .toArray();
    }

    /** The largest of all errors; NaN if there is one. */
    public double largestError() {
        return Vectors.maxAbs(Vectors.flatten(errors));
    }

    /** Modelled over observed production minus 1, for the market or the inelastic local cell as a whole. */
    public double mismatch(int sector, int zone) {
        return mismatch[sector][zone];
    }

    /** The relative gap between the cell's total production and its target or bounds, net of a small mismatch. */
    public double error(int sector, int zone) {
        return errors[sector][zone];
    }

    /** The same net of any mismatch, which leaves the error in the cell's share. */
    double shareError(int sector, int zone) {
        return error(sector, zone, targets.scenario().isTransportable(sector) || error(sector, zone) == 0);
    }

    private double error(int sector, int zone, boolean net) {
        Scenario scenario = targets.scenario();
        if (scenario.zoning().isParent(zone)) {
            return 0;
        }
        double induced = equilibrium.induced().at(sector, zone);
        double aim = aim(sector, zone) * (net ? 1 + mismatch[sector][zone] : 1);
        double gap = Math.abs(induced - aim);
        return gap <= 1e-14 * aim
                ? 0
                : gap / Math.max(scenario.cell(sector, zone).exogenousProduction() + aim, 1e-9);
    }

    /** The induced production nearest to the modelled one that the cell may have. */
    double aim(int sector, int zone) {
        double induced = equilibrium.induced().at(sector, zone);
        Cell cell = targets.scenario().cell(sector, zone);
        if (!targets.scenario().isConsumed(sector) && cell.observed() == 0) {
            return induced;
        }
        return Vectors.clamp(induced, targets.lower(sector, zone), targets.upper(sector, zone));
    }

    /** The relative gap between the price and the cost of a cell that produces. */
    double priceError(int sector, int zone) {
        double cost = equilibrium.productionCost().at(sector, zone);
        double gap = Math.abs(equilibrium.price().at(sector, zone) - cost);
        return gap == 0 || equilibrium.total(sector, zone) == 0 ? 0 : gap / Math.abs(cost);
    }
}
