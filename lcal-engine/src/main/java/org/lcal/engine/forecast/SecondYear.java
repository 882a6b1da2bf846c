package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcal.engine.model.Balance;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * A later observed year, split into what a prediction may know of it and what it is scored on.
 *
 * <p>It may know what a planner would put into a scenario: exogenous production and demand, trade, the supply of local
 * goods, costs and regional totals. It never sees where induced activity went, nor that year's rents, weights or
 * parameters. It is solved at its {@link Totals}.
 */
public final class SecondYear {
    private final Scenario year;

    /** The year must have the zones and sectors of the base year, in its order. */
    public SecondYear(Scenario year) {
        this.year = year;
    }

    /** The sectors whose place is predicted: the transportable ones or, in a model of land alone, the local ones. */
    public List<Integer> scored(Scenario base) {
        return base.sectorsWhere(n -> (base.transportable().length > 0 ? base.isTransportable(n) : base.isLocal(n))
                        && Vectors.sum(observed(n)) > 0)
                .boxed()
                .toList();
    }

    /** The induced production of each zone that hosts activity. */
    public double[] observed(int sector) {
        return year.zoning().onHosts(z -> year.cell(sector, z).observed());
    }

    /** The value added of a cell that hosts some of a good, else 0. It is for scoring alone. */
    double rent(int good, int zone) {
        Cell cell = year.cell(good, zone);
        return year.zoning().isHost(zone) && cell.total() > 0 ? cell.valueAdded() : 0;
    }

    boolean isSupply(Scenario base, int sector) {
        return base.isLocal(sector)
                && base.transportable().length > 0
                && year.zoning().hosts().anyMatch(z -> year.cell(sector, z).observed() > 0);
    }

    /**
     * The base year with this year's costs, and with bounds on supply alone: any on activity would give the base year
     * back.
     */
    Scenario start(Scenario base) {
        Scenario open = base.withCosts(year.costs())
                .withCells((n, z) -> base.zoning().isHost(z) && !base.cell(n, z).isFree()
                        ? base.cell(n, z).withBounds(0, Cell.UNBOUNDED)
                        : base.cell(n, z));
        return Supply.fix(open, n -> isSupply(base, n));
    }

    /** What has changed, as far as a prediction may know it. */
    public List<Increment> increments(Year calibrated, SupplyTies ties) {
        return outset(calibrated, ties).increments();
    }

    /** The way to this year from a calibrated base year. Throws {@link Obstacle.Met} if its changes have no meaning. */
    public Outset outset(Year calibrated, SupplyTies ties) {
        Scenario base = calibrated.scenario();
        Year start = calibrated.with(start(base));
        return outset(base, start, plan(base, start.scenario(), new Plan(start, ties)));
    }

    /**
     * The way to this year from the prediction of an earlier one, as from one scenario of a chain to the next.
     *
     * @param solved the solution of the earlier year's outset
     */
    public Outset after(Scenario base, SecondYear earlier, Outset outset, Year solved) {
        Scenario reached = solved.scenario().withCosts(year.costs());
        // The plan takes the seeds of newly opened zones out by itself.
        Scenario stated = reached.withCells((n, z) -> reached.cell(n, z)
                .withProduction(
                        earlier.year.cell(n, z).exogenousProduction(),
                        reached.cell(n, z).observed()));
        return outset(base, solved.with(reached), plan(base, stated, outset.plan()));
    }

    private Outset outset(Scenario base, Year start, Plan plan) {
        Scenario planned = Increment.applyByZone(start.scenario().withStructure(base.structure()), plan.increments());
        Grid observed = Grid.of(
                base, (n, z) -> base.zoning().isHost(z) ? year.cell(n, z).observed() : 0);
        List<Integer> goods = Stream.concat(
                        scored(base).stream(),
                        Arrays.stream(base.transportable())
                                .flatMap(n -> Arrays.stream(base.localInputs(n)))
                                .boxed())
                .distinct()
                .toList();
        Map<Integer, Double> factors = new Totals(start, planned, observed).factors(goods);
        return new Outset(start, Balance.scaled(base.structure(), factors, value -> value), plan, factors);
    }

    /** The changes since a year with the given cells and plan. */
    private Plan plan(Scenario base, Scenario start, Plan previous) {
        List<Increment> increments = new ArrayList<>();
        List<Change> supply = new ArrayList<>();
        for (int n = 0; n < base.sectorCount(); n++) {
            boolean isSupply = isSupply(base, n);
            for (int z = 0; z < base.zoneCount(); z++) {
                Cell was = start.cell(n, z);
                Cell is = year.cell(n, z);
                boolean external = base.zoning().isExternal(z);
                if (base.zoning().isParent(z)) {
                    continue;
                }
                increments.add(Increment.of(
                        external ? Increment.Kind.EXPORTS : Increment.Kind.EXOGENOUS_DEMAND,
                        n,
                        z,
                        is.exogenousDemand() - was.exogenousDemand()));
                increments.add(
                        external
                                ? Increment.of(
                                        Increment.Kind.IMPORTS,
                                        n,
                                        z,
                                        is.minimum() - was.minimum(),
                                        is.maximum() - was.maximum(),
                                        was.weight() == 0 && is.maximum() > 0 ? 1 : 0)
                                : Increment.of(
                                        Increment.Kind.EXOGENOUS_PRODUCTION,
                                        n,
                                        z,
                                        is.exogenousProduction() - was.exogenousProduction()));
                if (isSupply && !external && !base.cell(n, z).isFree()) {
                    supply.add(new Change(Change.Kind.FLOORSPACE, n, z, is.total() - Supply.of(was), false));
                }
            }
        }
        increments.removeIf(each -> each.amounts().stream().allMatch(amount -> amount == 0));
        return previous.next(base.structure(), increments, supply);
    }

    /** By what factor the supply of the local goods that a sector consumes has grown in each zone. */
    public double[] supplyGrowth(Scenario base, int sector) {
        return Supply.growth(
                start(base),
                sector,
                (good, z) -> isSupply(base, good) && !base.cell(good, z).isFree()
                        ? year.cell(good, z).total()
                        : Supply.of(base.cell(good, z)));
    }

    /** The production of each sector in this year, as the model has it. Throws {@link Obstacle.Met} if it has none. */
    public Forecaster.Forecast predict(Year base, SupplyTies ties, Forecaster forecaster) {
        return outset(base, ties).solve(forecaster);
    }

    /**
     * The values in the zones that host activity, scaled to this year's regional total, which does not depend on where
     * anything went.
     */
    public double[] scaled(int sector, double[] values) {
        double[] inside = year.zoning().onHosts(z -> values[z]);
        double sum = Vectors.sum(inside);
        return Vectors.scaled(inside, sum > 0 ? Totals.total(observed(sector)) / sum : 0);
    }
}
