package org.lcal.engine.review;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.lcal.engine.forecast.Bands;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Scenario;

/**
 * Half the widths of the 95% bands that the intervals of the estimates give one scenario.
 *
 * @param production of each cell's
 * @param growth of its relative change against the scenario's reference
 * @param areas of the effects on some lists of zones
 */
public record Band(Grid production, Grid growth, Map<List<Integer>, Effect> areas) implements Serializable {
    /** A band that reaches half of the figure to either side tells a planner nothing, and a slope can no longer give its ends. */
    private static final double TOO_WIDE = 0.5;

    /** Of the relative changes of the people and of the rents. */
    public record Effect(double people, double rent) implements Serializable {}

    /** For a solved scenario, with the effects on the areas that {@link Comparison#areas} names. */
    public static Band of(Comparison change, Scenario base, ToDoubleFunction<Bands.Figure> width) {

        Map<List<Integer>, Effect> areas = new LinkedHashMap<>();
        change.areas()
                .forEach(zones -> areas.put(
                        zones,
                        new Effect(
                                width.applyAsDouble(
                                        (year, reference) -> year.growth(reference, change.people(), zones)),
                                width.applyAsDouble((year, reference) -> year.priceChange(
                                        reference, change.premises().goods(), zones)))));
        return new Band(
                Grid.of(
                        base,
                        (n, z) -> width.applyAsDouble(
                                (year, reference) -> year.total().at(n, z))),
                Grid.of(
                        base,
                        (n, z) -> width.applyAsDouble((year, reference) ->
                                year.total().at(n, z) / reference.total().at(n, z))),
                areas);
    }

    public static boolean isTooWide(double halfWidth, double figure) {
        return figure > 0 && !(halfWidth <= TOO_WIDE * figure);
    }

    /** The lower end. Once the band is too wide it falls only with the inverse of the width, and so stays above 0. */
    public static double low(double figure, double halfWidth) {
        return isTooWide(halfWidth, figure)
                ? figure * (1 - TOO_WIDE) * TOO_WIDE * figure / halfWidth
                : figure > 0 ? figure - halfWidth : figure;
    }

    /** The upper end. */
    public static double high(double figure, double halfWidth) {
        return figure > 0 ? figure + halfWidth : figure;
    }
}
