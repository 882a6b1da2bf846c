package org.lcal.engine.io.source;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.lcal.engine.io.builders.CostsBuilder.Measure;
import org.lcal.engine.io.outlines.Units;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.yaml.Mapping;

/**
 * A {@code fromOutlines} entry. What it leaves out comes from a more general one.
 *
 * @param rates the cost of a kilometre
 * @param fixed the cost of a trip of any length, such as that of walking and parking
 * @param detour the length of a trip over that of the straight line
 * @param ownDistance the straight line within a zone, over the radius of a circle of its area
 */
record OutlineCosts(
        Place place,
        Map<Measure, Double> rates,
        Map<Measure, Double> fixed,
        Optional<Double> detour,
        Optional<Double> ownDistance,
        Optional<String> file,
        Optional<String> property,
        Optional<String> crs,
        Optional<Units> units)
        implements MatrixSource {
    static final String KEY = "fromOutlines";

    /** Trips on a square grid of streets are 4/π, or 1.27, times as long as the straight line. */
    static final double USUAL_DETOUR = 1.3;

    /** A common rule: less than the two thirds of an even spread, since activity gathers towards the middle. */
    static final double USUAL_OWN_DISTANCE = 0.5;

    /** Beyond any real value, and small enough that every cost fits a float. */
    private static final double LARGEST = 1e12;

    static OutlineCosts read(Mapping keys) {
        Map<Measure, Double> rates = new EnumMap<>(Measure.class);
        Map<Measure, Double> fixed = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            keys.get(fixedKey(measure)).number(Range.between(0, LARGEST)).ifPresent(cost -> fixed.put(measure, cost));
            keys.get(rateKey(measure))
                    .number(new Range(0, LARGEST, measure == Measure.DISUTILITY))
                    .ifPresent(rate -> rates.put(measure, rate));
        }
        return new OutlineCosts(
                keys.place(),
                rates,
                fixed,
                keys.get("detour").number(Range.between(1, 10)),
                keys.get("ownDistance").number(Range.between(0, 2)),
                keys.get("file").text(),
                keys.get("property").text(),
                keys.get("crs").text(),
                keys.get("units").choice(Units.class));
    }

    static String rateKey(Measure measure) {
        return measure.key() + "PerKm";
    }

    static String fixedKey(Measure measure) {
        return measure.key() + "PerTrip";
    }

    /** With the other's values where this has none. What describes the other's file is not true of another file. */
    OutlineCosts over(OutlineCosts other) {
        OutlineCosts sameFile = file.isEmpty() || file.equals(other.file) ? other : this;
        OutlineCosts system = crs.isPresent() || units.isPresent() ? this : sameFile;
        return new OutlineCosts(
                place,
                over(rates, other.rates),
                over(fixed, other.fixed),
                detour.or(other::detour),
                ownDistance.or(other::ownDistance),
                file.or(other::file),
                property.or(sameFile::property),
                system.crs,
                system.units);
    }

    private static Map<Measure, Double> over(Map<Measure, Double> own, Map<Measure, Double> others) {
        Map<Measure, Double> both = new EnumMap<>(Measure.class);
        both.putAll(others);
        both.putAll(own);
        return both;
    }
}
