package org.lcal.engine.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;

/**
 * Words what the test against a later observed year shows.
 *
 * @param year as in "second year"
 */
public record YearWords(String year, List<Label> sectors) {
    /** People per job drift by about 1% a year, so more than this in a decade is rather a change in what is counted. */
    private static final double LARGE_FACTOR = 1.1;

    /** A total that is off by this much moves rents by a tenth or so, and with them where people go. */
    private static final double LARGE_MISS = 0.05;

    public static String assumption(Predictor rival) {
        return switch (rival) {
            case MODEL -> "the model holds";
            case NOTHING_CHANGES -> "nothing changes";
            case ALL_GROW_ALIKE -> "all zones grow alike";
            case FOLLOWS_FLOORSPACE -> "it follows floorspace";
        };
    }

    /** The factors with which the year was solved at its totals, if it needed any. */
    public Optional<String> factors(Map<Integer, Double> factors) {
        return Optional.of("To reach the " + year + "'s regional totals, the model multiplies its fixed demand for "
                        + DisplayText.enumerate(byFactor(factors, 1)) + ".")
                .filter(text -> !factors.isEmpty());
    }

    private List<String> byFactor(Map<Integer, Double> factors, double least) {
        return factors.entrySet().stream()
                .filter(factor -> Math.max(factor.getValue(), 1 / factor.getValue()) >= least)
                .map(factor -> sectors.get(factor.getKey()) + " by " + DisplayText.fixed(factor.getValue(), 4))
                .toList();
    }

    /** The cautions on totals: those that took a large factor, and those that no factor could reach. */
    public List<String> totals(Hindcast test, Map<Integer, Double> factors) {
        List<String> cautions = new ArrayList<>();
        List<String> large = byFactor(factors, LARGE_FACTOR);
        if (!large.isEmpty()) {
            cautions.add(
                    "The " + year
                            + "'s totals are far from what the base year's demand coefficients give: it took multiplying the demand for "
                            + Problems.listed(large)
                            + ". Check that both years count the same things. If they do, a forecast that keeps the coefficients can miss its totals by as much.");
        }
        List<String> missed = test.sectors().stream()
                .filter(n -> Math.abs(test.totalError(List.of(n))) > LARGE_MISS)
                .map(n -> sectors.get(n) + " (" + DisplayText.change(test.totalError(List.of(n))) + ")")
                .toList();
        if (!missed.isEmpty()) {
            cautions.add(
                    "The model misses the " + year + "'s total of " + Problems.listed(missed)
                            + ". Only fixed demand coefficients are scaled to the totals, so check the demand curves, the trade and the cells without observations. The gap moves rents, and so the errors by zone.");
        }
        return cautions;
    }

    /** A sentence on the sectors that a naive rival predicts better, if there are any. */
    public Optional<String> defeat(Hindcast test) {
        return lost(test, test::betterRival)
                .map(lost -> "A naive rival predicts the " + year + " better than the model does for " + lost + ".");
    }

    /** The same for rents. */
    public Optional<String> defeat(RentHindcast rents) {
        return lost(rents.scores(), rents::betterRival)
                .map(
                        lost -> "A naive rival predicts the " + year + "'s rents better than the model does for " + lost
                                + ". Homes are often built where rents are rising, which a model with a given supply reads as a fall. Nothing is fitted to rents.");
    }

    private Optional<String> lost(Hindcast test, Function<List<Integer>, Optional<Predictor>> better) {
        List<String> lost = new ArrayList<>();
        for (int n : test.sectors()) {
            String own = DisplayText.share(test.error(Predictor.MODEL, List.of(n)));
            better.apply(List.of(n)).ifPresent(rival -> {
                String other = DisplayText.share(test.error(rival, List.of(n)));
                if (!own.equals(other)) {
                    lost.add(sectors.get(n) + " (" + own + " against " + other + " if " + assumption(rival) + ")");
                }
            });
        }
        return lost.isEmpty() ? Optional.empty() : Optional.of(Problems.listed(lost));
    }

    /** A sentence on the rents that the year has taken over, if there are any. */
    public Optional<String> copied(RentHindcast rents) {
        return Optional.of("The " + year + "'s rents of "
                        + Problems.listed(rents.copied().stream()
                                .map(n -> sectors.get(n).toString())
                                .toList())
                        + " are those of an earlier year, or all changed by one factor, so they are no test.")
                .filter(text -> !rents.copied().isEmpty());
    }
}
