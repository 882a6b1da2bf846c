package org.lcal.engine.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.PriceLevel;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;

/** Explains a solution: every cell that does not fit gets a cause, and what was decided for the modeller a note. */
public final class Diagnosis {
    /** A mismatch below this is the rounding of the input, and not worth a warning. */
    private static final double ROUNDING = 1e-5;

    private final Targets targets;
    private final Scenario scenario;
    private final Solution solution;
    private final Equilibrium state;
    private final Fit fit;

    /** Whether a cell that misses is known to be as close as it can come. */
    private final boolean bestFit;

    private final Partition substitutes;
    private final List<Finding> findings = new ArrayList<>();

    private Diagnosis(boolean bestFit, Targets targets, Solution solution, Fit fit) {
        this.bestFit = bestFit;
        this.targets = targets;
        this.solution = solution;
        this.fit = fit;
        scenario = targets.scenario();
        state = solution.equilibrium();
        substitutes = scenario.substitutes();
    }

    /**
     * The findings, most serious first.
     *
     * @param bestFit whether the method leaves a cell that misses as close as it can come
     */
    public static List<Finding> of(boolean bestFit, Targets targets, Solution solution, Fit fit) {
        Diagnosis diagnosis = new Diagnosis(bestFit, targets, solution, fit);
        boolean fits = !diagnosis.misfits(fit.largestError());
        (fits && solution.pricesPositive() ? Precheck.ofCells(targets) : Precheck.of(targets))
                .stream().filter(diagnosis::isBorneOut).forEach(diagnosis.findings::add);
        diagnosis.prices();
        boolean foreseen = diagnosis.hasError();
        for (int n = 0; n < diagnosis.scenario.sectorCount(); n++) {
            diagnosis.totals(n);
        }
        if (diagnosis.bestFit && !fits) {
            diagnosis.cells();
        }
        // What an unsettled state suggests may be false, so that comes first unless the data are known to be at fault.
        if (!diagnosis.hasError() || !(foreseen || solution.settled())) {
            diagnosis.progress();
        }
        if (diagnosis.hasError()) {
            diagnosis.blameEmptySectors();
        }
        diagnosis.findings.sort(Comparator.comparing(Finding::severity)
                .thenComparing(finding -> !finding.cause().isMissingData()));
        return diagnosis.findings;
    }

    /** An exogenous sector without rows is harmless in itself, but is the likeliest cause of whatever does not fit. */
    private void blameEmptySectors() {
        findings.replaceAll(
                finding -> finding.cause() == Finding.Cause.EMPTY_SECTOR && !scenario.isConsumed(finding.sector())
                        ? new Finding(Finding.Cause.NO_PRODUCTION, finding.sector(), finding.zone(), finding.facts())
                        : finding);
    }

    /** One wrong total also upsets the bounds of what that sector consumes, which may fit after all. */
    private boolean isBorneOut(Finding finding) {
        if (finding.cause() == Finding.Cause.NO_POSITIVE_PRICES) {
            return !solution.pricesPositive();
        }
        return !finding.isError()
                || finding.cause().isMissingData()
                || anyCell((n, z) -> concerns(finding, n, z) && misfits(fit.error(n, z)))
                        .isPresent();
    }

    private boolean concerns(Finding finding, int sector, int zone) {
        return finding.covers(sector, zone)
                || (finding.covers(finding.sector(), zone)
                        && substitutes.groupOf(sector) == substitutes.groupOf(finding.sector()));
    }

    private boolean hasError() {
        return findings.stream().anyMatch(Finding::isError);
    }

    private boolean isExplained(int sector, int zone) {
        return findings.stream().anyMatch(finding -> finding.isError() && concerns(finding, sector, zone));
    }

    private boolean misfits(double error) {
        return !(error <= solution.tolerance());
    }

    /** Rounds that did not settle leave small errors everywhere, which say nothing about the cell. */
    private boolean isTelling(double error) {
        return !(error
                        <= 100
                                * solution.rounds()
                                        .get(solution.rounds().size() - 1)
                                        .change())
                || solution.settled()
                || error > 0.05;
    }

    private Optional<int[]> anyCell(Targets.Selection condition) {
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                if (!scenario.zoning().isParent(z) && condition.contains(n, z)) {
                    return Optional.of(new int[] {n, z});
                }
            }
        }
        return Optional.empty();
    }

    private void prices() {
        if (solution.pricesPositive() || isExplained(Finding.ALL, Finding.ALL)) {
            return;
        }
        Optional<Finding> negative = anyCell((n, z) ->
                        scenario.cell(n, z).valueAdded() < 0 && state.price().at(n, z) <= 0)
                .map(cell -> new Finding(
                        Finding.Cause.NO_POSITIVE_PRICES,
                        Finding.ALL,
                        Finding.ALL,
                        new Facts.NegativeValueAdded(
                                cell[0],
                                cell[1],
                                scenario.cell(cell[0], cell[1]).valueAdded())));
        findings.add(negative.or(() -> Cycles.possible(scenario))
                .orElse(new Finding(Finding.Cause.NO_POSITIVE_PRICES, Finding.ALL, Finding.ALL, new Facts.None())));
    }

    private void totals(int n) {
        if (!scenario.isTransportable(n)) {
            int worst =
                    worst(z -> Math.abs(fit.mismatch(n, z)) <= Fit.MISMATCH_LIMIT ? Math.abs(fit.mismatch(n, z)) : 0);
            double gap = Math.abs(fit.mismatch(n, worst));
            if (gap > ROUNDING && gap <= Fit.MISMATCH_LIMIT) {
                add(Finding.Cause.SMALL_MISMATCH, n, worst, miss(n, worst));
            }
            return;
        }
        ForcedFlows.find(targets, state, n)
                .filter(found -> !isExplained(n, found.zone()))
                .ifPresent(findings::add);
        List<PriceLevel> levels = targets.levels(n);
        for (PriceLevel level : levels) {
            int where = levels.size() == 1 ? Finding.ALL : level.zones[0];
            OptionalInt atFloor = Arrays.stream(level.zones)
                    .filter(z -> perceived(n, z)
                            <= level.floor(z, state.price().at(n, z))
                                    + 1e-9 * state.price().at(n, z))
                    .findFirst();
            mismatch(level, where, atFloor);
            double mean = level.mean(state.shadowPrice().row(n));
            if (atFloor.isPresent()
                    && !level.fixedByData
                    && scenario.levels().isEmpty()
                    && mean > 1e-9 * level.mean(state.price().row(n))) {
                add(Finding.Cause.LEVEL_RAISED, n, atFloor.getAsInt(), new Facts.RaisedLevel(where, mean));
            }
        }
    }

    private void mismatch(PriceLevel level, int where, OptionalInt atFloor) {
        int n = level.sector;
        double gap = fit.mismatch(n, level.zones[0]);
        boolean explained =
                findings.stream().anyMatch(f -> f.isError() && (f.sector() == n || concerns(f, n, Finding.ALL)));
        if (Math.abs(gap) <= Math.max(ROUNDING, solution.tolerance())
                || explained
                || !(bestFit || solution.settled())) {
            return;
        }
        double observed =
                Arrays.stream(level.zones).mapToDouble(z -> targets.lower(n, z)).sum();
        double elsewhere = Vectors.sum(state.induced().row(n)) - observed * (1 + gap);
        add(
                Math.abs(gap) <= Fit.MISMATCH_LIMIT ? Finding.Cause.SMALL_MISMATCH : Finding.Cause.TOTALS_DISAGREE,
                n,
                Finding.ALL,
                new Facts.Totals(
                        where,
                        observed,
                        gap,
                        where == Finding.ALL && elsewhere > 1e-6 * observed ? elsewhere : 0,
                        level.fixedByData ? atFloor.orElse(Finding.ALL) : Finding.ALL));
    }

    private void cells() {
        for (int sector = 0; sector < scenario.sectorCount(); sector++) {
            int n = sector;
            if (!scenario.isTransportable(n)) {
                scenario.zonesWhere(z ->
                                misfits(fit.shareError(n, z)) && isTelling(fit.shareError(n, z)) && !isExplained(n, z))
                        .forEach(z -> local(n, z));
            } else if (findings.stream()
                    .noneMatch(f -> f.isError() && (f.sector() == n || f.sector() == Finding.ALL))) {
                int z = worst(each -> fit.shareError(n, each));
                if (misfits(fit.shareError(n, z)) && isTelling(fit.shareError(n, z))) {
                    add(Finding.Cause.NOT_FITTED, n, z, miss(n, z));
                }
            }
        }
    }

    /** Names the zone's worst substitute, since all of them miss together. */
    private void local(int first, int z) {

        int[] group = scenario.sectorsWhere(
                        n -> substitutes.groupOf(n) == substitutes.groupOf(first) && misfits(fit.error(n, z)))
                .toArray();
        for (int n : group) {
            double floor = targets.floor(n, z, state.price().at(n, z));
            if (targets.role(n, z) != Targets.Role.IDLE
                    && perceived(n, z) <= floor + 1e-9 * state.price().at(n, z)) {
                add(Finding.Cause.PRICE_AT_FLOOR, n, z, new Facts.AtFloor(miss(n, z), floor));
                return;
            }
        }
        int n = Vectors.argMax(Arrays.stream(group), m -> fit.error(m, z)).orElse(first);
        add(Finding.Cause.NOT_FITTED, n, z, miss(n, z));
    }

    /** Whatever else is wrong, a state that is no equilibrium never goes without an error. */
    private void progress() {
        boolean sound = solution.settled()
                && anyCell((n, z) -> misfits(fit.error(n, z))
                                || !(fit.priceError(n, z) <= Math.max(1e-7, 10 * solution.tolerance()))
                                || !(perceived(n, z) >= 0))
                        .isEmpty();
        if (sound) {
            return;
        }
        int[] worstZone = new int[scenario.sectorCount()];
        Arrays.setAll(worstZone, n -> worst(z -> fit.error(n, z)));
        int n = Vectors.argMax(worstZone.length, m -> fit.error(m, worstZone[m]));
        boolean fits = !misfits(fit.error(n, worstZone[n]));
        findings.add(
                0,
                new Finding(
                        Finding.Cause.NOT_SETTLED,
                        fits ? Finding.ALL : n,
                        fits ? Finding.ALL : worstZone[n],
                        new Facts.Unsettled(solution.rounds().size(), fits ? null : miss(n, worstZone[n]), bestFit)));
    }

    private int worst(IntToDoubleFunction badness) {
        return Vectors.argMax(scenario.zoneCount(), badness);
    }

    private double perceived(int sector, int zone) {
        return state.price().at(sector, zone) + state.shadowPrice().at(sector, zone);
    }

    private Facts.Miss miss(int sector, int zone) {
        return new Facts.Miss(fit.aim(sector, zone), state.induced().at(sector, zone));
    }

    private void add(Finding.Cause cause, int sector, int zone, Facts facts) {
        findings.add(new Finding(cause, sector, zone, facts));
    }
}
