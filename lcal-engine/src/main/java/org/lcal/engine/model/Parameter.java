package org.lcal.engine.model;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Names one number of a {@link Structure}.
 *
 * @param other the good that the sector consumes or the sector that attracts it, else -1. The parameters of a set of
 *     substitutes go by its first good.
 */
public record Parameter(Kind kind, int sector, int other) implements Serializable {
    /** The kinds, under their names in the model. */
    public enum Kind {
        DISPERSION,
        PRICE_SCALE,
        SUB_ZONE_DISPERSION,
        SUB_ZONE_PRICE_SCALE,
        LOGIT_SCALE,
        ATTRACTOR_EXPONENT,
        PRICE_COST_RATIO,
        MINIMUM,
        MAXIMUM,
        ELASTICITY,
        PENALTY,
        WEIGHT,
        SUB_ZONE_WEIGHT,
        /** No part of a structure: how attractor weights follow the supply of floorspace. */
        SIZE_EXPONENT
    }

    /** Gives a parameter its new value. */
    public interface Edit {
        double value(Parameter parameter, double old);
    }

    public Parameter(Kind kind, int sector) {
        this(kind, sector, -1);
    }

    /** Every parameter of a structure, in its order. */
    public static Map<Parameter, Double> values(Structure structure) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        edit(structure, (parameter, old) -> {
            values.put(parameter, old);
            return old;
        });
        return values;
    }

    /** The structure with new values for those of the parameters that it has. */
    public static Structure assign(Structure structure, Map<Parameter, Double> values) {
        return edit(structure, values::getOrDefault);
    }

    public static Structure edit(Structure structure, Edit edit) {
        return structure
                .withSectors(IntStream.range(0, structure.sectors().size())
                        .mapToObj(n -> edit(structure.sectors().get(n), n, edit))
                        .toList())
                .withDemands(structure.demands().stream()
                        .map(curve -> new DemandCurve(
                                curve.consumer(),
                                curve.good(),
                                edit.value(
                                        new Parameter(Kind.MINIMUM, curve.consumer(), curve.good()), curve.minimum()),
                                edit.value(
                                        new Parameter(Kind.MAXIMUM, curve.consumer(), curve.good()), curve.maximum()),
                                edit.value(
                                        new Parameter(Kind.ELASTICITY, curve.consumer(), curve.good()),
                                        curve.elasticity())))
                        .toList())
                .withSubstitutions(structure.substitutions().stream()
                        .map(set -> edit(set, edit))
                        .toList())
                .withAttractions(structure.attractions().stream()
                        .map(row -> new Attraction(
                                row.sector(),
                                row.attracting(),
                                edit.value(new Parameter(Kind.WEIGHT, row.sector(), row.attracting()), row.first()),
                                edit.value(
                                        new Parameter(Kind.SUB_ZONE_WEIGHT, row.sector(), row.attracting()),
                                        row.second())))
                        .toList());
    }

    private static Sector edit(Sector old, int n, Edit edit) {
        ToDoubleBiFunction<Kind, Double> value = (kind, own) -> edit.value(new Parameter(kind, n), own);
        return new Sector(
                old.label(),
                new Sector.Level(
                        value.applyAsDouble(Kind.DISPERSION, old.first().dispersion()),
                        value.applyAsDouble(Kind.PRICE_SCALE, old.first().priceScale())),
                new Sector.Level(
                        value.applyAsDouble(
                                Kind.SUB_ZONE_DISPERSION, old.second().dispersion()),
                        value.applyAsDouble(
                                Kind.SUB_ZONE_PRICE_SCALE, old.second().priceScale())),
                value.applyAsDouble(Kind.LOGIT_SCALE, old.logitScale()),
                value.applyAsDouble(Kind.ATTRACTOR_EXPONENT, old.attractorExponent()),
                value.applyAsDouble(Kind.PRICE_COST_RATIO, old.priceCostRatio()),
                old.type(),
                old.target());
    }

    /** Old-style rows have no place for a logit scale or penalties. */
    private static Substitution edit(Substitution set, Edit edit) {
        int first = set.options().get(0).good();
        double dispersion = edit.value(new Parameter(Kind.DISPERSION, set.consumer(), first), set.dispersion());
        return set.firstOnly()
                ? new Substitution(set.consumer(), dispersion, set.logitScale(), set.options(), true)
                : new Substitution(
                        set.consumer(),
                        dispersion,
                        edit.value(new Parameter(Kind.LOGIT_SCALE, set.consumer(), first), set.logitScale()),
                        set.options().stream()
                                .map(option -> new Substitution.Option(
                                        option.good(),
                                        edit.value(
                                                new Parameter(Kind.PENALTY, set.consumer(), option.good()),
                                                option.penalty())))
                                .toList(),
                        false);
    }

    /** For messages: "the price scale of 4 'Families'", "the penalty of 4 'Families' for 7 'Flats'". */
    public String describe(List<Label> sectors) {
        boolean ofSet = other >= 0 && (kind == Kind.DISPERSION || kind == Kind.LOGIT_SCALE);
        return "the " + (ofSet ? "substitution " : "")
                + kind.name()
                        .toLowerCase(Locale.ROOT)
                        .replace("sub_zone", "sub-zone")
                        .replace('_', ' ') + (kind == Kind.MINIMUM || kind == Kind.MAXIMUM ? " demand" : "") + " of "
                + sectors.get(sector) + (other < 0 || ofSet ? "" : " for " + sectors.get(other));
    }
}
