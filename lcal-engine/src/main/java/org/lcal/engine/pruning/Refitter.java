package org.lcal.engine.pruning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.solver.Targets;

/** Re-fits the shadow prices that are kept, and finds the equilibrium of the whole model at them. */
final class Refitter {
    private static final int MAX_SWEEPS = 12;

    private final Targets targets;
    private final Scenario scenario;
    private final Consumption consumption;
    private final Set<Integer> sectors;
    private final PricesAndQuantities full;
    private final Calibrator calibrator;
    private final List<List<Candidate>> groups = new ArrayList<>();

    Refitter(Scenario scenario, Set<Integer> sectors, PricesAndQuantities full, Calibrator calibrator) {
        this.scenario = scenario;
        this.sectors = sectors;
        this.full = full;
        this.calibrator = calibrator;
        targets = Targets.observed(scenario);
        consumption = new Consumption(scenario);
        Map<Integer, List<Candidate>> grouped = new TreeMap<>();
        for (int n = 0; n < scenario.sectorCount(); n++) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                if (isCandidate(n, z)) {
                    grouped.computeIfAbsent(scenario.isLocal(n) ? z : -1 - n, key -> new ArrayList<>())
                            .add(new Candidate(n, z));
                }
            }
        }
        groups.addAll(grouped.values());
    }

    /** Observed cells only: imports and free cells keep to their bounds. */
    boolean isCandidate(int sector, int zone) {
        return sectors.contains(sector)
                && targets.isFitted(sector, zone)
                && scenario.cell(sector, zone).observed() > 0;
    }

    int groupCount() {
        return groups.size();
    }

    int candidateCount() {
        return groups.stream().mapToInt(List::size).sum();
    }

    /** Whether subproblems see the whole model: the pruned sectors are local and consume nothing from elsewhere. */
    boolean isExact() {
        return sectors.stream().allMatch(scenario::isLocal)
                && scenario.structure().demands().stream()
                        .noneMatch(c -> scenario.isLocal(c.consumer()) && scenario.isTransportable(c.good()))
                && Arrays.stream(scenario.transportable()).noneMatch(scenario::isResponsive);
    }

    /** Works on each subproblem, with the rest of the model as in a state. */
    <T> List<T> each(PricesAndQuantities state, Function<Subproblem, T> work) {
        return calibrator.workers().map(groups.size(), k -> {
            List<Candidate> cells = groups.get(k);
            return work.apply(
                    scenario.isLocal(cells.get(0).sector())
                            ? new ZoneSubproblem(cells, targets, consumption, state)
                            : new SectorSubproblem(cells, targets, state));
        });
    }

    /** The norm of the observations in the pruned sectors. */
    double norm() {
        return Math.sqrt(squaredError(Grid.zeros(scenario)));
    }

    /** The misfit ‖X - X₀‖ / ‖X₀‖ over the observed cells of the pruned sectors. */
    double misfit(Grid induced) {
        return Math.sqrt(squaredError(induced)) / norm();
    }

    private double squaredError(Grid induced) {
        double sum = 0;
        for (int n : new TreeSet<>(sectors)) {
            for (int z = 0; z < scenario.zoneCount(); z++) {
                double observed =
                        scenario.zoning().isHost(z) ? scenario.cell(n, z).observed() : 0;
                double error = observed > 0 ? induced.at(n, z) - observed : 0;
                sum += error * error;
            }
        }
        return sum;
    }

    /** Where subproblems do not see the whole model, sweeps over them go on while the true misfit falls. */
    Calibration refit(Set<Candidate> kept) {
        Grid best = sweep(kept, full);
        double least = Double.POSITIVE_INFINITY;
        Grid next = best;
        for (int sweep = 0; !isExact() && sweep < MAX_SWEEPS; sweep++) {
            PricesAndQuantities state = PricesAndQuantities.of(equilibrium(next).equilibrium());
            double misfit = misfit(state.induced());
            best = misfit < least ? next : best;
            if (!(misfit < least * (1 - 1e-3))) {
                break;
            }
            least = misfit;
            next = sweep(kept, state);
        }
        return equilibrium(best);
    }

    private Grid sweep(Set<Candidate> kept, PricesAndQuantities state) {
        double[][] shadowPrices = state.shadowPrice().toArray();
        each(state, problem -> {
            List<Candidate> cells = problem.candidates();
            boolean[] keep = new boolean[cells.size()];
            double[] start = new double[keep.length];
            for (int c = 0; c < keep.length; c++) {
                keep[c] = kept.contains(cells.get(c));
                start[c] = state.shadowPrice()
                        .at(cells.get(c).sector(), cells.get(c).zone());
            }
            double[] fitted = problem.fit(keep, start);
            for (int c = 0; c < keep.length; c++) {
                shadowPrices[cells.get(c).sector()][cells.get(c).zone()] = fitted[c];
            }
            return true;
        });
        return new Grid(shadowPrices);
    }

    /**
     * Cells that are not pruned go on meeting their observations, except local ones beside pruned transportable
     * sectors. Households that are free to move over a fixed stock of housing each pay less for it the more of them
     * come, which draws yet more, so that model has no stable equilibrium.
     */
    private Calibration equilibrium(Grid shadowPrices) {
        boolean holdsLocal = sectors.stream().anyMatch(scenario::isTransportable);
        Targets.Selection held =
                (n, z) -> isCandidate(n, z) || (holdsLocal && scenario.isLocal(n) && targets.isFitted(n, z));
        return calibrator.calibrate(targets.holding(held, shadowPrices), shadowPrices);
    }
}
