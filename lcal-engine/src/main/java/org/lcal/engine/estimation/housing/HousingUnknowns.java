package org.lcal.engine.estimation.housing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.TrialModel;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;

/**
 * The unknowns of the land and floorspace whose demand responds to price, as offsets from the given values.
 *
 * <p>The base year shows each type's total in a zone, not who lives in it. So a type's minimum, range and elasticity
 * each move by one factor for all its consumers. Dispersion and penalties appear only as a product, so the dispersion
 * stays.
 */
final class HousingUnknowns {
    /** What an unknown moves. */
    enum Kind {
        MINIMUM,
        RANGE,
        ELASTICITY,
        PENALTY,
        SIZE
    }

    /**
     * One unknown.
     *
     * @param consumer of a penalty, else -1
     * @param goods one, or for a size term all that substitute for each other
     */
    record Unknown(Kind kind, int consumer, List<Integer> goods) {}

    final Scenario given;
    final List<Integer> goods;
    final List<Unknown> all = new ArrayList<>();

    /** Each parameter that the unknowns move, with the index of its unknown. */
    final Map<Parameter, Integer> moved = new LinkedHashMap<>();

    HousingUnknowns(Scenario given, boolean withSizeTerm) {
        this.given = given;
        List<List<Integer>> groups = groups(given);
        goods = groups.stream().flatMap(List::stream).sorted().toList();
        for (int good : goods) {
            if (curves(good).anyMatch(DemandCurve::isElastic)) {
                Stream.of(Kind.MINIMUM, Kind.RANGE, Kind.ELASTICITY)
                        .forEach(kind -> all.add(new Unknown(kind, -1, List.of(good))));
            }
        }
        given.structure().substitutions().stream()
                .filter(set -> !set.firstOnly()
                        && set.dispersion() > 0
                        && set.options().size() > 1)
                .forEach(set -> set.options().stream()
                        .filter(option -> goods.contains(option.good()) && option.penalty() > 0)
                        .forEach(option -> all.add(new Unknown(Kind.PENALTY, set.consumer(), List.of(option.good())))));
        // A free cell has no size to go by, and a weight without one would not be on the scale of the others.
        groups.stream()
                .filter(group -> withSizeTerm
                        && group.size() > 1
                        && group.stream()
                                .noneMatch(n -> given.zoning()
                                        .hosts()
                                        .anyMatch(z -> given.cell(n, z).isFree())))
                .forEach(group -> all.add(new Unknown(Kind.SIZE, -1, group)));
        Stream.concat(
                        Parameter.values(given.structure()).keySet().stream(),
                        goods.stream().map(n -> new Parameter(Parameter.Kind.SIZE_EXPONENT, n)))
                .filter(parameter -> indexOf(parameter) >= 0)
                .forEach(parameter -> moved.put(parameter, indexOf(parameter)));
    }

    /** The local goods that substitute for each other, where the demand for any of them is elastic. */
    static List<List<Integer>> groups(Scenario given) {
        return given.substitutes().split(given.sectorsWhere(given::isConsumed)).stream()
                .filter(group -> group.stream().allMatch(given::isLocal)
                        && given.structure().demands().stream()
                                .anyMatch(curve -> group.contains(curve.good()) && curve.isElastic()))
                .toList();
    }

    private Stream<DemandCurve> curves(int good) {
        return given.structure().demands().stream().filter(curve -> curve.good() == good);
    }

    /** The index of the unknown that moves a parameter, or -1. That of a maximum is its range. */
    private int indexOf(Parameter parameter) {
        boolean elastic = parameter.other() >= 0
                && curves(parameter.other())
                        .anyMatch(curve -> curve.consumer() == parameter.sector() && curve.isElastic());
        return switch (parameter.kind()) {
            case MINIMUM -> elastic ? all.indexOf(new Unknown(Kind.MINIMUM, -1, List.of(parameter.other()))) : -1;
            case MAXIMUM -> elastic ? all.indexOf(new Unknown(Kind.RANGE, -1, List.of(parameter.other()))) : -1;
            case ELASTICITY -> elastic ? all.indexOf(new Unknown(Kind.ELASTICITY, -1, List.of(parameter.other()))) : -1;
            case PENALTY -> all.indexOf(new Unknown(Kind.PENALTY, parameter.sector(), List.of(parameter.other())));
            case SIZE_EXPONENT ->
                IntStream.range(0, all.size())
                        .filter(k -> all.get(k).kind() == Kind.SIZE
                                && all.get(k).goods().contains(parameter.sector()))
                        .findFirst()
                        .orElse(-1);
            default -> -1;
        };
    }

    /** The offsets from which a fit starts: a size term is more likely near 1 than near 0, if it is needed at all. */
    double[] first() {
        return Vectors.of(all, unknown -> unknown.kind() == Kind.SIZE ? 1 : 0);
    }

    /** The value of each parameter that the unknowns move, size exponents included. */
    Map<Parameter, Double> values(double[] offsets) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        Map<Parameter, Double> start = Parameter.values(given.structure());
        moved.forEach((parameter, k) -> {
            double value = start.getOrDefault(parameter, 0.0);
            Parameter minimum = new Parameter(Parameter.Kind.MINIMUM, parameter.sector(), parameter.other());
            values.put(
                    parameter,
                    switch (parameter.kind()) {
                        case SIZE_EXPONENT -> offsets[k];
                        case MAXIMUM ->
                            value
                                    + (value - start.getOrDefault(minimum, 0.0)) * StrictMath.expm1(offsets[k])
                                    + (values.getOrDefault(minimum, 0.0) - start.getOrDefault(minimum, 0.0));
                        default -> value * StrictMath.exp(offsets[k]);
                    });
        });
        return values;
    }

    /** The slope, in some direction, of each parameter's logarithm or of a size exponent itself. */
    Map<Parameter, Double> slopes(double[] offsets, double[] direction) {
        Map<Parameter, Double> here = values(offsets);
        Map<Parameter, Double> changes = values(Vectors.plus(offsets, Likelihood.SLOPE_STEP, direction));
        changes.replaceAll((parameter, value) -> {
            double own = here.getOrDefault(parameter, 0.0);
            return (parameter.kind() == Parameter.Kind.SIZE_EXPONENT ? value - own : own > 0 ? value / own - 1 : 0)
                    / Likelihood.SLOPE_STEP;
        });
        return changes;
    }

    /** The scenario at such values. */
    Scenario scenario(Map<Parameter, Double> values) {
        Map<Integer, Double> exponents = TrialModel.exponents(values);
        return TrialModel.withSizeTerm(
                given.withStructure(Parameter.assign(given.structure(), values)), n -> exponents.getOrDefault(n, 0.0));
    }
}
