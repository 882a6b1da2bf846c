package org.lcal.engine.io.settings;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;
import org.lcal.engine.io.yaml.Value;

/**
 * The {@code gate} section.
 *
 * @param fail the limits that fail the build
 * @param warn the limits that only warn
 * @param lockUpToDate whether the build fails if calibration.lock differs from the calibration
 * @param forecastsSolved whether it fails if a later scenario or observed year has no forecast
 * @param realistic whether it fails if the forecasts break a law
 * @param transportUpToDate whether it fails unless the costs belong to the flows and the networks
 */
public record GateSettings(
        Tier fail,
        Tier warn,
        List<Exemption> exemptions,
        boolean lockUpToDate,
        boolean forecastsSolved,
        boolean realistic,
        boolean transportUpToDate) {
    /** What a limit is on. */
    public enum Measure {
        MAX_RATIO,
        MAX_PERCENTILE_RATIO,
        MAX_VARIANCE,
        MAX_FIT_ERROR,
        MAX_WORSENING,
        MAX_HINDCAST_ERROR,
        MAX_HINDCAST_RATIO,
        MAX_FORECAST_CHANGE,
        MAX_MISFIT,
        MAX_TRIP_COST_ERROR;

        /** Whether the limit is on the cells of the base year, and not on a figure of a whole sector. */
        public boolean isOnCells() {
            return compareTo(MAX_WORSENING) <= 0;
        }
    }

    /** The limits for all sectors, and those that replace them for some. */
    public record Tier(Limits all, Map<Reference, Limits> bySector) {}

    /**
     * A set of limits.
     *
     * @param percentile the rank for {@link Measure#MAX_PERCENTILE_RATIO}
     * @param minSize the production below which a cell's ratio is left out
     */
    public record Limits(Map<Measure, Double> limits, Optional<Double> percentile, Optional<Double> minSize) {
        static Limits read(Mapping section) {
            Map<Measure, Double> limits = new EnumMap<>(Measure.class);
            for (Measure measure : Measure.values()) {
                section.get(Value.nameOf(measure))
                        .number(Range.NOT_NEGATIVE)
                        .ifPresent(limit -> limits.put(measure, limit));
            }
            return new Limits(
                    limits,
                    section.get("percentile").number(Range.between(1, 100)),
                    section.get("minSize").number(Range.NOT_NEGATIVE));
        }

        /** These limits, with the given ones for whatever they leave open. */
        public Limits over(Limits others) {
            Map<Measure, Double> merged = new EnumMap<>(Measure.class);
            merged.putAll(others.limits);
            merged.putAll(limits);
            return new Limits(merged, percentile.or(others::percentile), minSize.or(others::minSize));
        }
    }

    /** A cell whose ratio no limit applies to. */
    public record Exemption(Reference sector, Reference zone, String reason) {}

    static GateSettings read(Mapping section) {
        Tier fail = tier(section);
        Tier warn = tier(section.get("warn").mapping());
        List<Exemption> exemptions = Settings.items(section.get("exempt"), item -> exemption(item.mapping()));
        Limits sizes = new Limits(Map.of(), fail.all().percentile(), fail.all().minSize());
        return new GateSettings(
                fail,
                new Tier(warn.all().over(sizes), warn.bySector()),
                exemptions,
                section.get("lockUpToDate").flag().orElse(false),
                section.get("forecastsSolved").flag().orElse(false),
                section.get("realistic").flag().orElse(false),
                section.get("transportUpToDate").flag().orElse(false));
    }

    private static Optional<Exemption> exemption(Mapping cell) {
        Optional<Reference> sector = cell.get("sector").required().reference();
        Optional<Reference> zone = cell.get("zone").required().reference();
        Optional<String> reason = Settings.reason(cell, "Say why the cell may have a large shadow price.");
        return sector.flatMap(n -> zone.flatMap(z -> reason.map(why -> new Exemption(n, z, why))));
    }

    private static Tier tier(Mapping section) {
        return new Tier(
                Limits.read(section),
                Settings.bySector(section.get("sectors"), own -> Optional.of(Limits.read(own.mapping()))));
    }

    /** Whether any limit leaves out small cells. */
    public boolean hasMinSize() {
        return Stream.of(fail, warn)
                .flatMap(tier -> Stream.concat(Stream.of(tier.all()), tier.bySector().values().stream()))
                .anyMatch(limits -> limits.minSize().isPresent());
    }

    /** With one limit on the largest ratio of every sector, whatever the file says. */
    public GateSettings withMaxRatio(double limit) {
        Limits forced = new Limits(Map.of(Measure.MAX_RATIO, limit), Optional.empty(), Optional.empty());
        Map<Reference, Limits> bySector = new LinkedHashMap<>();
        fail.bySector().forEach((sector, limits) -> bySector.put(sector, forced.over(limits)));
        return new GateSettings(
                new Tier(forced.over(fail.all()), bySector),
                warn,
                exemptions,
                lockUpToDate,
                forecastsSolved,
                realistic,
                transportUpToDate);
    }
}
