package org.lcal.engine.forecast;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Structure;

/**
 * A later scenario's parameters once the base year's have changed. Tranus takes each scenario's own, so one that kept
 * the old values would move although nothing had happened.
 *
 * @param own the values in which the scenario stays different from the base year
 * @param caughtUp the values that it had from an earlier state of the base year, which has been edited since
 */
public record Inheritance(Structure structure, Map<Parameter, Double> own, List<Parameter> caughtUp) {
    /** The precision in which Tranus records the parameters of a calibration, with room for a difference of two. */
    private static final double RECORDED = 3e-7;

    /**
     * Each value that was the base year's follows it.
     *
     * @param given the base year as it was read
     * @param calibrated the base year after estimation and tuning
     * @param recorded the values with which the base year was last calibrated in Tranus, as far as they are known
     */
    public static Inheritance of(
            Structure later, Structure given, Structure calibrated, Map<Parameter, Double> recorded) {
        Map<Parameter, Double> was = Parameter.values(given);
        Map<Parameter, Double> is = Parameter.values(calibrated);
        Map<Parameter, Double> own = new LinkedHashMap<>();
        List<Parameter> caughtUp = new ArrayList<>();
        List<Attraction> attractions = new ArrayList<>(later.attractions());
        Map<Parameter, Double> has = Parameter.values(later);
        calibrated.attractions().stream()
                .filter(row -> Stream.of(was, has)
                        .noneMatch(values -> values.containsKey(
                                new Parameter(Parameter.Kind.WEIGHT, row.sector(), row.attracting()))))
                .forEach(attractions::add);
        Structure rows = later.withAttractions(attractions)
                .withSubstitutions(
                        later.substitutions().equals(given.substitutions())
                                ? calibrated.substitutions()
                                : later.substitutions());
        Structure merged = Parameter.edit(rows, (parameter, value) -> {
            double base = is.getOrDefault(parameter, Double.NaN);
            if (value == base || value == was.getOrDefault(parameter, Double.NaN)) {
                return Double.isNaN(base) ? value : base;
            }
            if (Math.abs(value - recorded.getOrDefault(parameter, Double.NaN)) <= RECORDED * Math.abs(value)
                    && !Double.isNaN(base)) {
                caughtUp.add(parameter);
                return base;
            }
            own.put(parameter, value);
            return value;
        });
        return new Inheritance(
                merged.withDemands(merged.demands().stream()
                        .map(curve -> ordered(curve, own))
                        .toList()),
                own,
                caughtUp);
    }

    /** Where the scenario has its own minimum or maximum and the other has moved past it, its own one holds. */
    private static DemandCurve ordered(DemandCurve curve, Map<Parameter, Double> own) {
        double kept = own.containsKey(new Parameter(Parameter.Kind.MINIMUM, curve.consumer(), curve.good()))
                ? curve.minimum()
                : curve.maximum();
        return curve.minimum() <= curve.maximum()
                ? curve
                : new DemandCurve(curve.consumer(), curve.good(), kept, kept, curve.elasticity());
    }
}
