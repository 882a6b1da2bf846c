package org.lcal.engine.solver;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Economy;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

/**
 * Calibrates one transportable sector at other parameters while every other sector keeps its flows, starting from a
 * calibration. Prices of all sectors follow. With logit scale 0, fixed demand and no free cell, flows do not depend on
 * prices and this is exact. Any number of trials may run at once.
 */
public final class SectorTrial {
    private static final int MAX_ROUNDS = 30;

    private final Economy economy;
    private final PricesAndQuantities base;

    /** One sector's prices and perceived prices, by zone. */
    public static final class Result {
        private final double[] price;
        private final double[] perceived;
        private final @Nullable Grid paid;

        public Result(double[] price, double[] perceived) {
            this(price, perceived, null);
        }

        private Result(double[] price, double[] perceived, @Nullable Grid paid) {
            this.price = price;
            this.perceived = perceived;
            this.paid = paid;
        }

        public static Result of(PricesAndQuantities state, int sector) {
            return new Result(state.price().row(sector), state.perceived(sector));
        }

        public Result withPerceived(double[] other) {
            return new Result(price, other, paid);
        }

        public double[] price() {
            return price.clone();
        }

        public double[] perceived() {
            return perceived.clone();
        }
    }

    public SectorTrial(Scenario scenario, PricesAndQuantities base, Workers workers) {
        this.base = base;
        economy = new Economy(scenario, workers);
        economy.moveTo(Grid.of(scenario, base::perceived).toArray());
    }

    /** Whether trials can serve the sector: the level of its shadow prices is ours to choose in every market. */
    public static boolean suits(Targets targets, int sector) {
        return targets.levels(sector).stream().noneMatch(level -> level.fixedByData);
    }

    /** Shifts perceived prices to the level that calibration would choose. */
    public static void placeLevel(Targets targets, int sector, double[] perceived, double[] price) {
        targets.levels(sector).forEach(level -> level.placeAtHome(perceived, price));
    }

    /** The result for targets whose scenario differs only in this sector's parameters; nothing if there is no fit. */
    public Optional<Result> solve(Targets targets, int sector, double tolerance) {
        return solve(targets, sector, tolerance, Result.of(base, sector));
    }

    /** The same from a start that is nearer than the calibration. */
    public Optional<Result> solve(Targets targets, int sector, double tolerance, Result start) {
        Economy own = economy.varying(targets.scenario(), sector);
        double[][] price = base.price().toArray();
        price[sector] = start.price();
        double[] perceived = start.perceived();
        double[] demand = base.demand().row(sector);
        double[][] paid =
                Objects.requireNonNullElse(start.paid, base.consumptionCost()).toArray();
        ShareFit fit = new ShareFit(targets, sector, own.location(sector), price[sector], perceived);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] before = price[sector].clone();
            if (!fit.solveAtHome(demand, tolerance)) {
                return Optional.empty();
            }
            own.refreshMoney(sector);
            if (!own.solvePrices(price, paid, 10 * tolerance)) {
                return Optional.empty();
            }
            double change = Vectors.maxAbs(Vectors.plus(price[sector], -1, before)) / Vectors.maxAbs(before);
            // Flows respond to the level so weakly that a last small shift of it needs no new solve.
            if (own.location(sector).ignoresLevel() || !(change > 300 * tolerance)) {
                placeLevel(targets, sector, perceived, price[sector]);
                return Optional.of(new Result(price[sector], perceived, new Grid(paid)));
            }
        }
        return Optional.empty();
    }
}
