package org.lcal.engine.wording;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.realism.Tolerances;

/**
 * Words a broken law: where it breaks, the likely cause, and the remedy.
 *
 * @param estimated whether estimation decides the price scales, so that a lower one in the model is not enough
 */
public record RealismWords(
        Realism realism, Tolerances tolerances, List<Label> sectors, List<Label> zones, boolean estimated) {
    /** The laws, from the first to the sixth. */
    public static final List<String> LAWS = List.of(
            "More homes in a zone do not raise its rent or drive people out, then or later.",
            "A small even change moves every zone a little.",
            "Nobody lives where there are no homes, and new homes on empty land fill.",
            "After a change, each scenario without changes moves less than the one before.",
            "Cheaper access raises a zone's rent or its activity.",
            "The regional rent responds to supply as published.");

    private static final int NAMED = 5;

    /** As in "law 6" or "laws 1, 2 and 5". */
    public static String numbers(List<Integer> laws) {
        return (laws.size() == 1 ? "law " : "laws ")
                + DisplayText.enumerate(laws.stream().map(String::valueOf).toList());
    }

    /** Nothing if the test holds everywhere. */
    public Optional<String> broken(Measurement.Test test) {
        List<Measurement> broken = failing(test);
        if (broken.isEmpty()) {
            return Optional.empty();
        }
        String start = "Law " + test.law() + " is broken: ";
        if (broken.stream().allMatch(each -> Double.isNaN(each.value()))) {
            return Optional.of(start + "with a few more homes"
                    + (broken.get(0).zone() == Measurement.ALL ? " everywhere" : " in " + where(broken))
                    + " the model has no equilibrium. "
                    + (failing(Measurement.Test.DEMAND_SLOPE).isEmpty()
                            ? "Check that the demand for floorspace is elastic."
                            : "Mend the demand that rises with its rent first."));
        }
        return Optional.of(start
                + switch (test) {
                    case DEMAND_SLOPE ->
                        "demand rises with the rent in " + where(broken)
                                + ", for 1% more rent. Every policy has the wrong sign there. " + spendingFalls();
                    case OWN_RENT ->
                        "1% more of a zone's floorspace raises its rent in " + where(broken) + ". "
                                + cause(broken, tooStrong());
                    case OWN_OCCUPANTS ->
                        "1% more of a zone's floorspace drives people out of " + where(broken) + ". "
                                + cause(broken, repelling());
                    case LATER_RENT ->
                        "new homes raise the rent in the scenarios that follow them, in " + where(broken)
                                + ", for each 1% more. " + cause(broken, amplifying());
                    case BUILT_RENT ->
                        "building raises the rent around " + where(broken) + ", for each 1% more floorspace. "
                                + cause(broken, tooStrong());
                    case BUILT_OCCUPANTS ->
                        "building drives people out around " + where(broken) + ", for each 1% more floorspace. "
                                + cause(broken, repelling());
                    case HELD_BACK ->
                        "building raises the rent in " + where(broken)
                                + ". The supply there had no bounds and followed demand, and now it is held at the base year's plus what was built, which is less."
                                + " Add forecast: {fixedSupply: true} to calibration.yaml, and give the reference the floorspace that it should have.";
                    case EVEN_CHANGE ->
                        "1% more homes everywhere move people by over " + Numbers.amount(tolerances.evenChange())
                                + "% in " + where(broken) + ". "
                                + cause(
                                        broken,
                                        "People follow small differences in cost too readily. " + lowerPriceScale()
                                                + ", or raise realism.evenChange if the region is known to behave so.");
                    case UNHOUSED ->
                        names(broken.stream()
                                        .map(Measurement::sector)
                                        .distinct()
                                        .toList()) + " can be found without the land or floorspace that they need in "
                                + where(broken)
                                + ". They pay no rent there, which makes the zone far too attractive. Give the zone what they need, or remove them too.";
                    case NEW_HOMES_EMPTY ->
                        "new floorspace on empty land stays empty in " + where(broken)
                                + ". Check that the zone can be reached, and that the region has people to fill it.";
                    case SETTLING ->
                        "a scenario without changes moves more than the one before it, around " + where(broken) + ". "
                                + cause(broken, amplifying());
                    case ACCESS ->
                        "cheaper access lowers both the rent and the activity of " + where(broken) + ". "
                                + spendingFalls();
                    case REGIONAL_RENT -> regionalRent(broken.get(0));
                });
    }

    private List<Measurement> failing(Measurement.Test test) {
        return realism.of(test).stream().filter(each -> !tolerances.holds(each)).toList();
    }

    /** Each zone once, with its worst value, and the worst zones first. */
    private String where(List<Measurement> broken) {
        Map<Integer, Measurement> worst = new LinkedHashMap<>();
        broken.stream()
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.value())))
                .forEach(each -> worst.putIfAbsent(each.zone(), each));
        List<String> named = worst.values().stream()
                .limit(NAMED)
                .map(each -> zones.get(each.zone())
                        + (Double.isNaN(each.value())
                                ? ""
                                : " (" + value(each) + (each.scenario().isEmpty() ? "" : " in " + each.scenario())
                                        + ")"))
                .toList();
        return (worst.size() == 1 ? "zone " : worst.size() > NAMED ? worst.size() + " zones, most of all " : "zones ")
                + DisplayText.enumerate(named);
    }

    /** A value as every message and table shows it. */
    public static String value(Measurement measured) {
        return switch (measured.test()) {
            case UNHOUSED -> DisplayText.number(measured.value());
            case NEW_HOMES_EMPTY -> DisplayText.share(measured.value());
            case HELD_BACK -> DisplayText.change(measured.value());
            case SETTLING -> DisplayText.fixed(measured.value(), 2) + " times";
            default -> DisplayText.change(measured.value() / 100, 2);
        };
    }

    private String cause(List<Measurement> broken, String otherwise) {
        Measurement worst = Collections.max(broken, Comparator.comparingDouble(each -> Math.abs(each.value())));
        Set<Integer> sloping = failing(Measurement.Test.DEMAND_SLOPE).stream()
                .map(Measurement::zone)
                .collect(Collectors.toSet());
        if (sloping.contains(worst.zone())) {
            return "The cause is the demand that rises with the rent. " + remedy();
        }
        if (failing(Measurement.Test.HELD_BACK).stream()
                .anyMatch(each -> each.scenario().equals(worst.scenario()))) {
            return "The cause is that building bounds a supply which followed demand. Set forecast.fixedSupply.";
        }
        boolean byExponent = worst.test().law() == 1 && !outside(0, 1).isEmpty();
        return realism.spendingLess().contains(worst.zone()) && !byExponent ? spendingFalls() : otherwise;
    }

    private String spendingFalls() {
        return "Where rents are this high, people spend less as they rise, so a high rent attracts them. " + remedy();
    }

    private String remedy() {
        return lowerPriceScale()
                + ", flatten the demand curves, or give dear housing or rich households sectors of their own.";
    }

    private String lowerPriceScale() {
        return "Lower the priceScale of " + occupants()
                + (estimated
                        ? " and keep estimation from changing it (estimate.location.only)"
                        : " (estimate.location finds one that obeys the laws)");
    }

    /** The sectors whose size exponents lie outside a range, each with its own. */
    private String outside(double lowest, double highest) {
        return Problems.listed(realism.ties().exponents().entrySet().stream()
                .filter(tie -> tie.getValue() < lowest || tie.getValue() > highest)
                .map(tie -> sectors.get(tie.getKey()) + " (" + Numbers.rounded(tie.getValue(), 3) + ")")
                .toList());
    }

    private String tooStrong() {
        if (realism.ties().exponents().values().stream().noneMatch(exponent -> exponent > 0)) {
            return "People shift to the new floorspace and spend less than before, which draws more of them than it holds. "
                    + lowerPriceScale() + ".";
        }
        String above = outside(Double.NEGATIVE_INFINITY, 1);
        return above.isEmpty()
                ? "The weights that grow with floorspace draw more demand than it holds. Lower forecast.sizeExponents."
                : "A size exponent above 1 draws more demand than the new homes hold: " + above
                        + ". Set forecast.sizeExponents to 1 or less.";
    }

    private String repelling() {
        String below = outside(0, Double.POSITIVE_INFINITY);
        return below.isEmpty()
                ? "People shift to the new floorspace and spend more on it than before, which the model takes for a loss. "
                        + lowerPriceScale() + ", or give them a size exponent near 1 in forecast.sizeExponents."
                : "With a size exponent below 0, new homes repel people: " + below
                        + ". Set forecast.sizeExponents between 0 and 1.";
    }

    private String amplifying() {
        if (!realism.amplified().isEmpty()) {
            return "The attractor of " + names(realism.amplified())
                    + " grows faster than the sector does, so each move causes a larger one. Lower the attractorExponent to 1 or less.";
        }
        return outside(Double.NEGATIVE_INFINITY, 1).isEmpty()
                ? "Those who move to a zone attract more after them, and rents hold them back too little. Lower the attractorExponent of the sectors that attract themselves."
                : tooStrong();
    }

    private String regionalRent(Measurement measured) {
        Interval range = tolerances.regionalRent();
        return "1% more homes everywhere change the region's rent by " + value(measured) + ", outside "
                + Numbers.amount(range.lowest()) + "% to " + Numbers.amount(range.highest()) + "%. "
                + (measured.value() < range.lowest()
                        ? "Demand responds too little to rent. Widen the demand curves for floorspace, by a lower minimum, "
                        : "Demand responds too much to rent. Narrow the demand curves for floorspace, by a higher minimum, ")
                + "or set realism.regionalRent to what is known of the region.";
    }

    /** A caution on a scenario that acts in zones where spending falls as rents rise. */
    public Optional<String> actsWhereSpendingFalls(String code, List<Integer> acted) {
        return Optional.of(acted.stream()
                        .filter(realism.spendingLess()::contains)
                        .map(z -> zones.get(z).toString())
                        .toList())
                .filter(named -> !named.isEmpty())
                .map(named -> "Scenario " + code + " acts on zone " + Problems.listed(named)
                        + ", whose forecast is in doubt. " + spendingFalls());
    }

    private String occupants() {
        return names(realism.premises().occupants());
    }

    private String names(List<Integer> some) {
        return (some.size() == 1 ? "sector " : "sectors ")
                + Problems.listed(
                        some.stream().map(n -> sectors.get(n).toString()).toList());
    }
}
