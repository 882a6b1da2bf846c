package org.lcal.engine.tuning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Countdown;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.Batch;

/**
 * Tunes the transportable sectors. They are searched side by side, and each proposal is then accepted or not on a
 * full calibration. Prices couple the sectors, so the extended algorithm goes round again while that pays.
 */
public final class Tuner {
    private static final int MAX_SWEEPS = 5;
    private static final int DIGITS = 6;

    private final TuneOptions options;
    private final Consumer<String> progress;
    private final StartingPoint start;
    private final Map<Integer, List<TunedParameter>> parameters = new TreeMap<>();
    private final Map<Integer, int[]> searched = new HashMap<>();
    private final Set<Integer> byOneSector = ConcurrentHashMap.newKeySet();
    private StartingPoint current;
    private StartingPoint safe;

    private Tuner(StartingPoint start, TuneOptions options, Consumer<String> progress) {
        this.start = start;
        this.options = options;
        this.progress = progress;
        current = start;
        safe = start;
    }

    /**
     * Tunes each sector that has ranges. Nothing if the scenario does not calibrate.
     *
     * @param studies they select the parameters; a sector without one has its β and λ tuned
     */
    public static Optional<Tuning> tune(
            Scenario scenario,
            Map<Integer, Ranges> ranges,
            List<Sensitivity> studies,
            TuneOptions options,
            Workers workers,
            Consumer<String> progress) {
        return StartingPoint.of(scenario, workers).map(base -> {
            Tuner tuner = new Tuner(base, options, progress);
            for (int n : base.tunable()) {
                Optional.ofNullable(ranges.get(n))
                        .ifPresent(own -> tuner.select(n, own.parameters(scenario, n), studies));
            }
            return tuner.run();
        });
    }

    private void select(int sector, List<TunedParameter> all, List<Sensitivity> studies) {
        Optional<Sensitivity> study =
                studies.stream().filter(each -> each.sector() == sector).findFirst();
        study.filter(found -> found.route() == Route.ONE_SECTOR).ifPresent(found -> byOneSector.add(sector));
        List<TunedParameter> selected = study.map(Sensitivity::selected).orElse(all.subList(0, 1));
        List<TunedParameter> own = all.stream()
                .filter(parameter ->
                        parameter.kind() != TunedParameter.Kind.ATTRACTOR_WEIGHT || selected.contains(parameter))
                .toList();
        parameters.put(sector, own);
        searched.put(
                sector,
                IntStream.range(0, own.size() - 1)
                        .filter(j -> isExtended() || selected.contains(own.get(j)))
                        .toArray());
    }

    private boolean isExtended() {
        return options.algorithm() == TuneOptions.Algorithm.EXTENDED;
    }

    private Tuning run() {
        List<Map.Entry<Integer, List<TunedParameter>>> sectors = List.copyOf(parameters.entrySet());
        int sweeps = isExtended() ? MAX_SWEEPS : 1;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            StartingPoint base = current;
            boolean first = sweep == 0;
            Countdown countdown = new Countdown(
                    "tuning the sectors, sweep " + (sweep + 1) + " of at most " + sweeps, sectors.size(), progress);
            List<double[]> proposals = Batch.map(
                    base.scenario,
                    base.workers,
                    sectors.size(),
                    (k, inner) -> countdown.count(
                            search(base, sectors.get(k).getKey(), sectors.get(k).getValue(), first, countdown::tell)));
            base.release();
            for (int k = 0; k < sectors.size(); k++) {
                consider(sectors.get(k).getKey(), sectors.get(k).getValue(), proposals.get(k));
            }
            if (parameters.keySet().stream()
                    .noneMatch(n -> value(current, n) < 0.98 * value(base, n) - 1e-6 * value(start, n))) {
                break;
            }
        }
        return new Tuning(
                start.scenario.structure(),
                safe.scenario.structure(),
                options.objective(),
                parameters.entrySet().stream()
                        .map(each -> change(each.getKey(), each.getValue()))
                        .toList());
    }

    private Tuning.Change change(int n, List<TunedParameter> own) {
        return new Tuning.Change(
                n, own, start.spread(n), safe.spread(n), Behaviour.of(start, n), Behaviour.of(safe, n));
    }

    private double[] search(StartingPoint base, int sector, List<TunedParameter> own, boolean global, Runnable tell) {
        Response response = new Response(base, sector, own, options.seed(), byOneSector.contains(sector));
        if (response.route() == Route.ONE_SECTOR) {
            byOneSector.add(sector);
        }
        SectorSearch search = new SectorSearch(response.inSequence(), options);
        if (global) {
            search.alternate(searched.getOrDefault(sector, new int[0]), tell);
        }
        if (isExtended()) {
            search.polish();
        }
        return search.best();
    }

    /** The result is the last state in which no tuned sector, and not the sum over all, is worse than given. */
    private void consider(int sector, List<TunedParameter> own, double[] values) {
        double[] rounded = Vectors.of(
                values.length,
                j -> values[j] == own.get(j).valueIn(current.scenario.structure())
                        ? values[j]
                        : Numbers.cut(values[j], DIGITS));
        Structure proposed = TunedParameter.assign(current.scenario, own, rounded);
        if (proposed.equals(current.scenario.structure())) {
            return;
        }
        current = StartingPoint.of(current.scenario.withStructure(proposed), current.workers)
                .filter(next -> next.suitsTranus(sector) && value(next, sector) < value(current, sector) * (1 - 1e-6))
                .orElse(current);
        double change = Vectors.sum(start.tunable(), n -> value(current, n) - value(start, n));
        if (change <= 0 && parameters.keySet().stream().allMatch(n -> value(current, n) <= value(start, n))) {
            safe = current;
        }
    }

    private double value(StartingPoint base, int sector) {
        return base.spread(sector).of(options.objective());
    }
}
