package org.lcal.engine.report.summaries;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.realism.Measurement;
import org.lcal.engine.realism.ShockResponse;
import org.lcal.engine.realism.Tolerances;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Laws;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.RealismWords;

/** What the tests of the laws came to. */
public final class RealismSummary {
    private RealismSummary() {}

    public static String of(Laws laws) {
        double rent = laws.realism().of(Measurement.Test.REGIONAL_RENT).get(0).value();
        return (laws.broken().isEmpty()
                        ? "The forecasts obey the six laws."
                        : "The forecasts break " + RealismWords.numbers(laws.broken()) + " of the six.")
                + (Double.isNaN(rent)
                        ? ""
                        : " 1% more homes everywhere change rents by " + DisplayText.change(rent / 100, 2) + ".");
    }

    /** A row for each test that could be made, with the value that is furthest to the wrong side. */
    public static Block.Table tests(Laws laws, BaseYear baseYear) {
        Tolerances tolerances = laws.tolerances();
        List<List<Measurement>> tests = Arrays.stream(Measurement.Test.values())
                .map(laws.realism()::of)
                .filter(found -> !found.isEmpty())
                .toList();
        Function<List<Measurement>, Measurement> worst =
                found -> Collections.max(found, Comparator.comparingDouble(tolerances::excess));
        return Block.Table.of(tests)
                .text("Result", found -> found.stream().allMatch(tolerances::holds) ? "✓ holds" : "✗ broken")
                .number("Law", found -> Integer.toString(found.get(0).test().law()))
                .text("Test", found -> question(found.get(0).test()))
                .text("Must be", found -> range(found.get(0).test(), tolerances))
                .number("Worst", worst.andThen(RealismSummary::value))
                .text(
                        "Where",
                        worst.andThen(
                                each -> (each.zone() == Measurement.ALL ? "the region" : baseYear.zoneName(each.zone()))
                                        + (each.scenario().isEmpty() || each.zone() == Measurement.ALL
                                                ? ""
                                                : ", " + each.scenario())))
                .number(
                        "Broken",
                        found -> found.stream()
                                        .filter(each -> !tolerances.holds(each))
                                        .count() + " of " + found.size())
                .table();
    }

    private static String question(Measurement.Test test) {
        return switch (test) {
            case DEMAND_SLOPE -> "Demand in a zone, for 1% more rent";
            case OWN_RENT -> "A zone's rent, for 1% more of its floorspace";
            case OWN_OCCUPANTS -> "Its people, for the same";
            case LATER_RENT -> "Its rent in the two scenarios after";
            case BUILT_RENT -> "The rent where a scenario builds, for 1% more floorspace";
            case BUILT_OCCUPANTS -> "The people there, for the same";
            case HELD_BACK -> "A rent that rises because building bounds the supply";
            case EVEN_CHANGE -> "A zone's people, for 1% more homes everywhere";
            case UNHOUSED -> "Activity without its land or floorspace";
            case NEW_HOMES_EMPTY -> "New homes on empty land that stay empty";
            case SETTLING -> "A scenario's moves over those of the one before";
            case ACCESS -> "A zone's rent or people, for 1% more attraction";
            case REGIONAL_RENT -> "The region's rent, for 1% more homes everywhere";
        };
    }

    private static String range(Measurement.Test test, Tolerances tolerances) {
        DoubleFunction<String> percent = value -> Numbers.amount(value) + "%";
        return switch (test) {
            case DEMAND_SLOPE -> "below 0";
            case OWN_RENT, LATER_RENT, BUILT_RENT -> "at most " + percent.apply(tolerances.wrongWay());
            case OWN_OCCUPANTS, BUILT_OCCUPANTS -> "at least " + percent.apply(-tolerances.wrongWay());
            case EVEN_CHANGE -> "within ±" + percent.apply(tolerances.evenChange());
            case UNHOUSED, NEW_HOMES_EMPTY, HELD_BACK -> "0";
            case SETTLING -> "below 1";
            case ACCESS -> "above 0";
            case REGIONAL_RENT ->
                percent.apply(tolerances.regionalRent().lowest()) + " to "
                        + percent.apply(tolerances.regionalRent().highest());
        };
    }

    private static String value(Measurement measured) {
        return Double.isNaN(measured.value()) ? "no solution" : RealismWords.value(measured);
    }

    public static Block.Table responses(List<ShockResponse> responses) {
        return Block.Table.of(responses)
                .text(
                        "Change",
                        each -> "1% more "
                                + each.shock().name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .number("Rents", each -> DisplayText.change(each.rent(), 2))
                .number("Floorspace in use", each -> DisplayText.change(each.floorspace(), 2))
                .number("Trip disutility", each -> DisplayText.change(each.tripDisutility(), 2))
                .number(
                        "Activity that moves",
                        each -> DisplayText.change(each.moved(), 2).replace("+", ""))
                .table();
    }
}
