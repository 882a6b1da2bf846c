package org.lcal.engine.io.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.tuning.Ranges;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.Spread;
import org.lcal.engine.tuning.TuneOptions;

/**
 * The {@code sensitivity} and {@code tune} sections, which share the ranges of the parameters.
 *
 * @param analyses whether there is a sensitivity section
 * @param tunes whether there is a tune section
 * @param only the sectors to work on; none stands for all transportable ones
 * @param bySector ranges that replace the general ones; of two for one sector the later wins
 */
public record SearchSettings(
        boolean analyses,
        boolean tunes,
        Sensitivity.Options sensitivity,
        TuneOptions tune,
        List<Reference> only,
        Limits all,
        Map<Reference, Limits> bySector) {

    /** Ranges with the attracting sectors not yet looked up. */
    public record Limits(
            Optional<Interval> dispersion, Optional<Interval> priceScale, Map<Reference, Interval> attractions) {
        static Limits read(Mapping section) {
            return new Limits(
                    section.get("dispersion").interval(Range.POSITIVE),
                    section.get("priceScale").interval(Range.POSITIVE),
                    Settings.bySector(section.get("attractors"), range -> range.interval(Range.NOT_NEGATIVE)));
        }

        Limits over(Limits others) {
            Map<Reference, Interval> merged = new LinkedHashMap<>(others.attractions);
            merged.putAll(attractions);
            return new Limits(dispersion.or(others::dispersion), priceScale.or(others::priceScale), merged);
        }
    }

    static SearchSettings read(Mapping top) {
        Mapping analysis = top.get("sensitivity").mapping();
        Mapping tune = top.get("tune").mapping();
        Sensitivity.Options sizes = Sensitivity.Options.DEFAULT;
        TuneOptions defaults = TuneOptions.DEFAULT;
        Map<Reference, Limits> bySector = new LinkedHashMap<>();
        List<Reference> only = new ArrayList<>();
        for (Mapping section : List.of(analysis, tune)) {
            only.addAll(section.get("only").references());
            bySector.putAll(Settings.bySector(section.get("sectors"), own -> Optional.of(Limits.read(own.mapping()))));
        }
        return new SearchSettings(
                top.has("sensitivity"),
                top.has("tune"),
                new Sensitivity.Options(
                        analysis.get("samples").whole(20, 1_000_000).orElse(sizes.samples()),
                        analysis.get("levels").whole(5, 997).orElse(sizes.levels()),
                        analysis.get("threshold").number(Range.SHARE).orElse(sizes.threshold()),
                        Settings.seed(analysis),
                        analysis.get("surrogate").flag().orElse(sizes.surrogate())),
                new TuneOptions(
                        tune.get("algorithm")
                                .choice(TuneOptions.Algorithm.class)
                                .orElse(defaults.algorithm()),
                        tune.get("objective").choice(Spread.Objective.class).orElse(defaults.objective()),
                        tune.get("maxSteps").whole(0, 1000).orElse(defaults.maxSteps()),
                        tune.get("minImprovement").number(Range.NOT_NEGATIVE).orElse(defaults.leastImprovement()),
                        Settings.seed(tune)),
                only,
                Limits.read(tune).over(Limits.read(analysis)),
                bySector);
    }

    /** The ranges of each sector to work on, noting the names that do not fit. */
    public Map<Integer, Ranges> resolve(Scenario scenario, Problems problems) {
        ToIntFunction<Reference> transportable = sector ->
                sector.sector(scenario, scenario::isTransportable, "is not transportable, and so has nothing to tune");
        Map<Integer, Limits> limits = new TreeMap<>();
        Arrays.stream(scenario.transportable()).forEach(n -> limits.put(n, all));
        bySector.forEach((sector, own) -> problems.run(() ->
                limits.merge(transportable.applyAsInt(sector), own, (general, special) -> special.over(general))));
        SectorChoice choice = new SectorChoice(only.isEmpty(), only);
        limits.keySet().retainAll(choice.resolve(Arrays.stream(scenario.transportable()), transportable, problems));
        Map<Reference, Optional<Integer>> attracting = new HashMap<>();
        Map<Integer, Ranges> ranges = new TreeMap<>();
        limits.forEach((n, own) -> {
            Map<Integer, Interval> attractions = new TreeMap<>();
            own.attractions()
                    .forEach((sector, range) -> attracting
                            .computeIfAbsent(sector, key -> problems.attempt(() -> key.sector(scenario)))
                            .ifPresent(k -> attractions.put(k, range)));
            ranges.put(n, new Ranges(own.dispersion(), own.priceScale(), attractions));
        });
        return ranges;
    }
}
