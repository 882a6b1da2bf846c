package org.lcal.engine.calibration;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Round;
import org.lcal.engine.solver.Targets;

/**
 * Calibrates one model at many parameters, with the cells and sectors that its settings leave out. The last result is
 * remembered, since one step often ends with the calibration that the next one starts from.
 */
public final class Calibrations {
    private final Scope scope;
    private final Workers workers;
    private final Consumer<Round> progress;
    /** A calibration holds its flows, so it must give way when memory is short. */
    private SoftReference<@Nullable Calibration> last = new SoftReference<>(null);

    private @Nullable Excused lastExcused;

    /**
     * What a calibration need not reproduce.
     *
     * @param landOnly whether transportable production is held as observed
     */
    public record Scope(boolean landOnly, List<Excuse> excuses) {
        /** The scenario as the solver gets it. */
        public Scenario solvable(Scenario scenario) {
            return landOnly ? scenario.landOnly() : scenario;
        }

        public Set<Integer> excusedZones() {
            return excuses.stream().map(Excuse::zone).collect(Collectors.toSet());
        }
    }

    private record Excused(Scenario given, Scenario changed) {}

    public Calibrations(Scope scope, Workers workers, Consumer<Round> progress) {
        this.scope = scope;
        this.workers = workers;
        this.progress = progress;
    }

    public Scope scope() {
        return scope;
    }

    /**
     * The scenario with its excused cells observed at what it gives them. That takes one solve for each scenario. It could
     * stand in for the calibration, but its last digits differ, and estimates from it would outdate accepted locks.
     */
    public synchronized Scenario excused(Scenario scenario) {
        if (scope.excuses().isEmpty()) {
            return scenario;
        }
        if (lastExcused == null || !lastExcused.given().isSameAs(scenario)) {
            lastExcused = new Excused(
                    scenario,
                    Excuse.observedAt(
                            scope.excuses(), scenario, holding(scenario).equilibrium()));
        }
        return lastExcused.changed();
    }

    private Calibration holding(Scenario scenario) {
        Scenario solvable = scope.solvable(scenario);
        return new Calibrator(CalibrationOptions.DEFAULT, workers, progress)
                .calibrate(
                        Targets.holding(solvable, Excuse.cells(scope.excuses()), Grid.zeros(solvable)),
                        Grid.zeros(solvable));
    }

    /** Of the scenario as it is given, by the default method at its default tolerance. */
    public synchronized Calibration of(Scenario scenario) {
        Calibration calibration = take(scope.solvable(excused(scenario)), CalibrationOptions.DEFAULT, Optional.empty());
        last = new SoftReference<>(calibration);
        return calibration;
    }

    /**
     * Of a scenario that is already excused and solvable, and that nobody will ask for again. Without a start, shadow
     * prices start at 0.
     */
    public synchronized Calibration take(Scenario scenario, CalibrationOptions options, Optional<Grid> start) {
        return remembered(scenario)
                .filter(known -> options.equals(CalibrationOptions.DEFAULT) && start.isEmpty())
                .orElseGet(() -> new Calibrator(options, workers, progress)
                        .calibrate(Targets.observed(scenario), start.orElseGet(() -> Grid.zeros(scenario))));
    }

    private Optional<Calibration> remembered(Scenario scenario) {
        Optional<Calibration> known = Optional.ofNullable(last.get());
        last.clear();
        return known.filter(calibration -> calibration.targets().scenario().isSameAs(scenario));
    }
}
