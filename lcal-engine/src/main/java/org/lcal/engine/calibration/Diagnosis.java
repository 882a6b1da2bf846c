package org.lcal.engine.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Partition;
import org.lcal.engine.numerics.Vectors;

/** Explains a solution: every cell that does not fit gets a cause, and what was decided for the modeller a note. */
final class Diagnosis {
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

    private Diagnosis(Method method, Targets targets, Solution solution, Fit fit) {
        bestFit = method == Method.NEWTON;
        this.targets = targets;
        this.solution = solution;
        this.fit = fit;
        scenario = targets.scenario();
        state = solution.equilibrium();
        substitutes = scenario.substitutes();
    }

    /** The findings, most serious first. */
    static List<Finding> of(Method method, Targets targets, Solution solution, Fit fit) {
        Diagnosis diagnosis = new Diagnosis(method, targets, solution, fit);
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
        diagnosis.findings.sort(Comparator.comparing(Finding::severity));
        return diagnosis.findings;
    }

    /** One wrong total also upsets the bounds of what that sector consumes, which may fit after all. */
    private boolean isBorneOut(Finding finding) {
        if (finding.cause() == Finding.Cause.NO_POSITIVE_PRICES) {
            return !solution.pricesPositive();
        }
        return !finding.isError()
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
                        "No positive prices exist: the value added of %s is %s, more than its inputs make up for. Raise it in L0E 1.1."
                                .formatted(
                                        scenario.describe(cell[0], cell[1]),
                                        Numbers.amount(
                                                scenario.cell(cell[0], cell[1]).valueAdded()))));
        findings.add(negative.or(() -> Cycles.possible(scenario))
                .orElse(new Finding(
                        Finding.Cause.NO_POSITIVE_PRICES,
                        Finding.ALL,
                        Finding.ALL,
                        "No positive prices exist. Look for negative value added in L0E 1.1.")));
    }

    private void totals(int n) {
        if (!scenario.isTransportable(n)) {
            int worst =
                    worst(z -> Math.abs(fit.mismatch(n, z)) <= Fit.MISMATCH_LIMIT ? Math.abs(fit.mismatch(n, z)) : 0);
            double gap = Math.abs(fit.mismatch(n, worst));
            if (gap > ROUNDING && gap <= Fit.MISMATCH_LIMIT) {
                add(
                        Finding.Cause.SMALL_MISMATCH,
                        n,
                        worst,
                        amounts(n, worst)
                                + ", the largest gap of the sector. Its demand is fixed, so no shadow price can close the gap.");
            }
            return;
        }
        ForcedFlows.find(targets, state, n)
                .filter(found -> !isExplained(n, found.zone()))
                .ifPresent(findings::add);
        List<int[]> markets = targets.fittedByMarket(n);
        for (int[] market : markets) {
            Level level = new Level(targets, n, market);
            String where = markets.size() == 1
                    ? scenario.describe(n)
                    : scenario.describe(n) + " in the zones connected to zone "
                            + scenario.zoning().label(market[0]);
            OptionalInt atFloor = Arrays.stream(market)
                    .filter(z -> perceived(n, z)
                            <= level.floor(z, state.price().at(n, z))
                                    + 1e-9 * state.price().at(n, z))
                    .findFirst();
            mismatch(level, where, atFloor);
            double mean = level.mean(state.shadowPrice().row(n));
            if (atFloor.isPresent()
                    && !level.fixedByData
                    && mean > 1e-9 * level.mean(state.price().row(n))) {
                add(
                        Finding.Cause.LEVEL_RAISED,
                        n,
                        atFloor.getAsInt(),
                        "The shadow prices of %s were raised to a mean of %s, not 0, to keep price plus shadow price above its floor in zone %s. Their ratios are larger for it; a different dispersion or price scale (L1E 2.1) may narrow them."
                                .formatted(
                                        where,
                                        Numbers.amount(mean),
                                        scenario.zoning().label(atFloor.getAsInt())));
            }
        }
    }

    private void mismatch(Level level, String where, OptionalInt atFloor) {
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
        String beside = targets.fittedByMarket(n).size() == 1 && elsewhere > 1e-6 * observed
                ? ", beside " + Numbers.amount(elsewhere) + " met by cells without observations,"
                : "";
        String amounts = "Demand for %s is %s against an observed production of %s, %s apart."
                .formatted(
                        where + beside,
                        Numbers.amount(observed * (1 + gap)),
                        Numbers.amount(observed),
                        Numbers.percent(Math.abs(gap)));
        String lowered = level.fixedByData && atFloor.isPresent()
                ? " Its prices were lowered to their floor, in zone "
                        + scenario.zoning().label(atFloor.getAsInt())
                        + ", to win demand; if its cells without observations should be empty, set their attractor weight to 0."
                : "";
        if (Math.abs(gap) <= Fit.MISMATCH_LIMIT) {
            add(Finding.Cause.SMALL_MISMATCH, n, Finding.ALL, amounts + " The observed shares were fitted." + lowered);
        } else {
            add(
                    Finding.Cause.TOTALS_DISAGREE,
                    n,
                    Finding.ALL,
                    amounts + " Bring the observations (L0E 1.1), trade (L0E 2) and demand (L1E 2.2) within 1%."
                            + lowered);
        }
    }

    private void cells() {
        for (int sector = 0; sector < scenario.sectorCount(); sector++) {
            int n = sector;
            if (!scenario.isTransportable(n)) {
                IntStream.range(0, scenario.zoneCount())
                        .filter(z ->
                                misfits(fit.shareError(n, z)) && isTelling(fit.shareError(n, z)) && !isExplained(n, z))
                        .forEach(z -> local(n, z));
            } else if (findings.stream()
                    .noneMatch(f -> f.isError() && (f.sector() == n || f.sector() == Finding.ALL))) {
                int z = worst(each -> fit.shareError(n, each));
                if (misfits(fit.shareError(n, z)) && isTelling(fit.shareError(n, z))) {
                    add(
                            Finding.Cause.NOT_FITTED,
                            n,
                            z,
                            amounts(n, z)
                                    + ", the worst of the sector. Check that the demand that can reach this zone and its neighbours matches what they produce, and the dispersions in L1E 2.1.");
                }
            }
        }
    }

    /** Names the zone's worst substitute, since all of them miss together. */
    private void local(int first, int z) {

        int[] group = IntStream.range(0, scenario.sectorCount())
                .filter(n -> substitutes.groupOf(n) == substitutes.groupOf(first) && misfits(fit.error(n, z)))
                .toArray();
        for (int n : group) {
            double floor = targets.floor(n, z, state.price().at(n, z));
            if (targets.role(n, z) != Targets.Role.IDLE
                    && perceived(n, z) <= floor + 1e-9 * state.price().at(n, z)) {
                add(
                        Finding.Cause.PRICE_AT_FLOOR,
                        n,
                        z,
                        amounts(n, z)
                                + ", although price plus shadow price is at its floor of " + Numbers.amount(floor)
                                + ". Lower the observation (L0E 1.1)"
                                + (floor > 0 ? " or the price-cost ratio (L1E 2.1)" : "")
                                + ", or raise the attractor weight or the maximum demand (L1E 2.2).");
                return;
            }
        }
        int n = Arrays.stream(group)
                .boxed()
                .max(Comparator.comparingDouble(m -> fit.error(m, z)))
                .orElse(first);
        add(
                Finding.Cause.NOT_FITTED,
                n,
                z,
                amounts(n, z)
                        + ", and no price does better. Check the observations of this zone (L0E 1.1) against the range of the demand curves (L1E 2.2).");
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
        int n = IntStream.range(0, worstZone.length)
                .boxed()
                .max(Comparator.comparingDouble(m -> fit.error(m, worstZone[m])))
                .orElse(0);
        boolean fits = !misfits(fit.error(n, worstZone[n]));
        findings.add(
                0,
                new Finding(
                        Finding.Cause.NOT_SETTLED,
                        fits ? Finding.ALL : n,
                        fits ? Finding.ALL : worstZone[n],
                        "The solver stopped after %s rounds without reaching an equilibrium. %s %s"
                                .formatted(
                                        solution.rounds().size(),
                                        fits
                                                ? "Productions fit, but prices have not settled."
                                                : amounts(n, worstZone[n]) + ", the worst cell.",
                                        bestFit
                                                ? "Give observations for free cells, or fewer substitutes among transportable goods, or try the classic method."
                                                : "Set calibrate.method to newton, which needs no tuning.")));
    }

    private int worst(IntToDoubleFunction badness) {
        int worst = 0;
        for (int z = 1; z < scenario.zoneCount(); z++) {
            worst = Double.compare(badness.applyAsDouble(z), badness.applyAsDouble(worst)) > 0 ? z : worst;
        }
        return worst;
    }

    private double perceived(int sector, int zone) {
        return state.price().at(sector, zone) + state.shadowPrice().at(sector, zone);
    }

    private String amounts(int sector, int zone) {
        double aim = fit.aim(sector, zone);
        double modelled = state.induced().at(sector, zone);
        DoubleFunction<String> shown =
                Numbers.amount(aim).equals(Numbers.amount(modelled)) ? Numbers::exact : Numbers::amount;
        return "In zone %s, %s should produce %s but the model gives %s"
                .formatted(
                        scenario.zoning().label(zone),
                        scenario.describe(sector),
                        shown.apply(aim),
                        shown.apply(modelled));
    }

    private void add(Finding.Cause cause, int sector, int zone, String message) {
        findings.add(new Finding(cause, sector, zone, message));
    }
}
