package org.lcal.engine.review;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.RentHindcast;

/**
 * How the model fared against a later observed year.
 *
 * @param scores absent if the year has no prediction
 * @param failure why it has none, or empty
 */
public record YearScore(Observed year, @Nullable Scores scores, String failure) implements Serializable {
    /**
     * The prediction of a year.
     *
     * @param factors by which the fixed demand for each good was scaled to reach its observed total
     */
    public record Scores(Hindcast activity, RentHindcast rents, Map<Integer, Double> factors) implements Serializable {}

    public static YearScore failed(Observed year, String why) {
        return new YearScore(year, null, "The " + year + " has no prediction. " + why);
    }

    public Optional<Hindcast> activity() {
        return Optional.ofNullable(scores).map(Scores::activity);
    }
}
