package org.lcal.engine.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;

/**
 * What a variant does to one cell, as a relative change against its reference, in two locks.
 *
 * @param before NaN if the earlier lock lacks one of the two scenarios
 */
public record Effect(Label scenario, String reference, Label sector, Label zone, double before, double after) {
    /** An effect comes from two amounts of four digits, each of which a lock keeps until it is clearly wrong. */
    private static final double ROUNDING = 1.5e-3;

    /** The effects that are new or have changed, those that matter most first. A tiny cell counts as one of its sector's mean size. */
    static List<Effect> between(Lock before, Lock after) {
        Map<Effect, Double> weights = new LinkedHashMap<>();
        List<Label> zones = after.zones();
        List<Label> sectors = after.sectors();
        after.scenarios()
                .values()
                .forEach(scenario -> after.reference(scenario.code())
                        .filter(reference -> after.hasForecast(scenario.code()))
                        .ifPresent(reference -> {
                            boolean known = before.hasForecast(scenario.code()) && before.hasForecast(reference);
                            for (Label sector : sectors) {
                                double mean = Statistics.mean(
                                        Vectors.of(zones, zone -> after.forecast(reference, sector, zone)));
                                for (Label zone : zones) {
                                    double was = before.forecast(reference, sector, zone);
                                    double is = after.forecast(reference, sector, zone);
                                    double added = after.forecast(scenario.code(), sector, zone) - is;
                                    double addedBefore =
                                            known ? before.forecast(scenario.code(), sector, zone) - was : 0;
                                    Effect effect = new Effect(
                                            scenario,
                                            reference,
                                            sector,
                                            zone,
                                            known ? share(addedBefore, was) : Double.NaN,
                                            share(added, is));
                                    double change = Math.abs(effect.after - (known ? effect.before : 0));
                                    if (known && was == is
                                            ? added != addedBefore
                                            : change > (known ? 2 : 1) * ROUNDING) {
                                        weights.put(effect, Math.abs(added - addedBefore) / Math.max(is, mean));
                                    }
                                }
                            }
                        }));
        return Diff.byWeight(weights);
    }

    private static double share(double added, double reference) {
        return added == 0 ? 0 : added / reference;
    }
}
