package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;

/** Finds, without solving, what will keep a scenario from fitting. */
final class Precheck {
    private final Targets targets;
    private final Scenario scenario;
    private final List<Finding> findings = new ArrayList<>();

    private Precheck(Targets targets) {
        this.targets = targets;
        scenario = targets.scenario();
    }

    static List<Finding> of(Targets targets) {
        List<Finding> findings =
                new ArrayList<>(Cycles.certain(targets.scenario()).stream().toList());
        findings.addAll(ofCells(targets));
        findings.addAll(DemandBounds.check(targets.scenario()));
        return findings;
    }

    /** The findings about single cells, which include all that are warnings. */
    static List<Finding> ofCells(Targets targets) {
        Precheck check = new Precheck(targets);
        for (int n = 0; n < check.scenario.sectorCount(); n++) {
            check.sector(n);
        }
        return check.findings;
    }

    private void sector(int n) {
        if (scenario.isConsumed(n) && targets.isOrdinary(n)) {
            return;
        }
        IntPredicate needed = z -> !scenario.zoning().isParent(z)
                && (scenario.cell(n, z).observed() > 0 || (scenario.cell(n, z).isFree() && targets.lower(n, z) > 0));
        IntPredicate idle = needed.and(z -> targets.role(n, z) == Targets.Role.IDLE);
        IntPredicate unweighted = z -> scenario.cell(n, z).weight() == 0;
        if (!scenario.isConsumed(n)) {
            add(
                    Finding.Cause.TOO_LITTLE_DEMAND,
                    n,
                    z -> scenario.zoning().isHost(z)
                            && scenario.cell(n, z).observed() * (1 - Fit.MISMATCH_LIMIT)
                                    > scenario.cell(n, z).exogenousDemand(),
                    "but no sector consumes it. Move it to the exogenous column of L0E 1.1, or add a demand in L1E 2.2.");
            return;
        }
        add(
                Finding.Cause.NO_ATTRACTOR,
                n,
                idle.and(unweighted),
                "but its attractor weight is 0, so no demand goes there. Give it a positive weight in L0E 1.1, such as 1.");
        add(
                Finding.Cause.EXOGENOUS_ONLY,
                n,
                z -> targets.isExogenousOnly(n, z),
                "but has exogenous production and an attractor weight, so only a very large shadow price keeps demand away. Set the weight to 0 in L0E 1.1.");
        if (!scenario.isTransportable(n)) {
            return;
        }
        Markets markets = targets.markets(n);
        IntPredicate open = idle.and(z -> !markets.isClosed(z));
        add(
                Finding.Cause.NO_ATTRACTOR,
                n,
                idle.and(unweighted.negate()).and(markets::isClosed),
                "but none of the sectors that attract it is there, so its attractor is 0. Add a row to L1E 3.2 by which the sector attracts itself, at each zone level.");
        add(
                Finding.Cause.UNREACHABLE,
                n,
                open.and(z -> markets.of(z) == Markets.NONE),
                "but no demand can reach it: every zone that consumes the sector has a cost of 999999 or 9e9 to there. Connect the zone in the transport model, or move the production.");
        add(
                Finding.Cause.PRICE_HAS_NO_EFFECT,
                n,
                open.and(z -> markets.of(z) != Markets.NONE),
                "but its dispersion or price scale at that zone level is 0, so no shadow price can steer it. Make both positive in L1E 2.1.");
        if (IntStream.range(0, scenario.zoneCount()).anyMatch(z -> !markets.isClosed(z))) {
            for (int z : markets.stranded()) {
                findings.add(
                        new Finding(
                                Finding.Cause.STRANDED_DEMAND,
                                n,
                                z,
                                "Demand for " + scenario.describe(n, z)
                                        + " can reach no producer, and pays the cost of an unreachable pair. Connect the zone in the transport model."));
            }
        }
    }

    /** One finding for each zone that meets the condition, or one for the sector if many do. */
    private void add(Finding.Cause cause, int sector, IntPredicate condition, String explanation) {
        int[] zones = IntStream.range(0, scenario.zoneCount()).filter(condition).toArray();
        if (zones.length > 3) {
            double total =
                    Arrays.stream(zones).mapToDouble(z -> wanted(sector, z)).sum();
            findings.add(new Finding(
                    cause,
                    sector,
                    Finding.ALL,
                    "In %s zones (the first is zone %s), %s should produce %s in all, %s"
                            .formatted(
                                    zones.length,
                                    scenario.zoning().label(zones[0]),
                                    scenario.describe(sector),
                                    Numbers.amount(total),
                                    explanation)));
            return;
        }
        for (int z : zones) {
            findings.add(new Finding(
                    cause,
                    sector,
                    z,
                    "In zone %s, %s should produce %s, %s"
                            .formatted(
                                    scenario.zoning().label(z),
                                    scenario.describe(sector),
                                    Numbers.amount(wanted(sector, z)),
                                    explanation)));
        }
    }

    private double wanted(int sector, int zone) {
        Cell cell = scenario.cell(sector, zone);
        return cell.floor() - cell.exogenousProduction();
    }
}
