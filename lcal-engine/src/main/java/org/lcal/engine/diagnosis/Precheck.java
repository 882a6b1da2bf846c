package org.lcal.engine.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.solver.Markets;
import org.lcal.engine.solver.Targets;

/** Finds, without solving, what will keep a scenario from fitting. */
public final class Precheck {
    /** More cells than this with one obstacle are one finding for their sector. */
    private static final int NAMED_CELLS = 3;

    private final Targets targets;
    private final Scenario scenario;
    private final List<Finding> findings = new ArrayList<>();

    private Precheck(Targets targets) {
        this.targets = targets;
        scenario = targets.scenario();
    }

    public static List<Finding> of(Targets targets) {
        List<Finding> findings = ofCells(targets);
        findings.addAll(Cycles.certain(targets.scenario()).stream().toList());
        List<Finding> absent = findings.stream()
                .filter(finding -> finding.cause() == Finding.Cause.NO_PRODUCTION)
                .toList();
        DemandBounds.check(targets.scenario()).stream()
                .filter(finding -> absent.stream().noneMatch(cause -> cause.sector() == finding.sector()))
                .forEach(findings::add);
        findings.sort(Comparator.comparingInt(Precheck::depth));
        return findings;
    }

    /** Lost rows upset everything else, and a cycle every price. */
    static int depth(Finding finding) {
        return finding.cause().isMissingData() ? 0 : finding.cause() == Finding.Cause.NO_POSITIVE_PRICES ? 1 : 2;
    }

    /** Whether any shadow price has an observation or a fixed import to reproduce. */
    public static boolean hasAnythingToFit(Scenario scenario) {
        return scenario.sectorsWhere(scenario::isConsumed)
                .anyMatch(n -> IntStream.range(0, scenario.zoneCount())
                        .mapToObj(z -> scenario.cell(n, z))
                        .anyMatch(cell -> cell.observed() > 0
                                || (cell.isFree() && cell.floor() > 0 && cell.floor() == cell.ceiling())));
    }

    /** The findings about single cells, which include all that are warnings. */
    static List<Finding> ofCells(Targets targets) {
        Precheck check = new Precheck(targets);
        check.findings.addAll(MissingData.check(check.scenario));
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
                    Facts.Obstacle.NOT_CONSUMED);
            return;
        }
        add(Finding.Cause.NO_ATTRACTOR, n, idle.and(unweighted), Facts.Obstacle.NO_WEIGHT);
        add(Finding.Cause.EXOGENOUS_ONLY, n, z -> targets.isExogenousOnly(n, z), Facts.Obstacle.OPEN_TO_DEMAND);
        if (!scenario.isTransportable(n)) {
            return;
        }
        Markets markets = targets.markets(n);
        IntPredicate open = idle.and(z -> !markets.isClosed(z));
        add(
                Finding.Cause.NO_ATTRACTOR,
                n,
                idle.and(unweighted.negate()).and(markets::isClosed),
                Facts.Obstacle.NOTHING_ATTRACTS);
        add(Finding.Cause.UNREACHABLE, n, open.and(z -> markets.of(z) == Markets.NONE), Facts.Obstacle.NO_PATH);
        add(
                Finding.Cause.PRICE_HAS_NO_EFFECT,
                n,
                open.and(z -> markets.of(z) != Markets.NONE),
                Facts.Obstacle.IGNORES_PRICES);
        if (IntStream.range(0, scenario.zoneCount()).anyMatch(z -> !markets.isClosed(z))) {
            for (int z : markets.stranded()) {
                findings.add(new Finding(Finding.Cause.STRANDED_DEMAND, n, z, new Facts.None()));
            }
        }
    }

    /** One finding for each zone that meets the condition, or one for the sector if many do. */
    private void add(Finding.Cause cause, int sector, IntPredicate condition, Facts.Obstacle obstacle) {
        int[] zones = scenario.zonesWhere(condition).toArray();
        if (zones.length > NAMED_CELLS) {
            double total =
                    Arrays.stream(zones).mapToDouble(z -> wanted(sector, z)).sum();
            findings.add(new Finding(
                    cause, sector, Finding.ALL, new Facts.Obstructed(obstacle, zones.length, zones[0], total)));
            return;
        }
        for (int z : zones) {
            findings.add(new Finding(cause, sector, z, new Facts.Obstructed(obstacle, 1, z, wanted(sector, z))));
        }
    }

    private double wanted(int sector, int zone) {
        Cell cell = scenario.cell(sector, zone);
        return cell.floor() - cell.exogenousProduction();
    }
}
