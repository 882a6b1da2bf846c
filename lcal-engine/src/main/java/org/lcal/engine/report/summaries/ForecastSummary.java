package org.lcal.engine.report.summaries;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.review.Band;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Comparison;
import org.lcal.engine.review.Forecasts;
import org.lcal.engine.solver.Projection;
import org.lcal.engine.wording.DisplayText;

/** What the forecasts of later scenarios came to. */
public final class ForecastSummary {
    private ForecastSummary() {}

    /** A row for each solved scenario in the region, and another for the zones where it acts. */
    public static Block.Table scenarios(List<Comparison> changes) {
        List<Map.Entry<Comparison, List<Integer>>> rows = changes.stream()
                .flatMap(change -> Stream.of(change.region(), change.later().zones())
                        .filter(zones -> !zones.isEmpty())
                        .distinct()
                        .map(zones -> Map.entry(change, zones)))
                .toList();
        Predicate<Map.Entry<Comparison, List<Integer>>> regional =
                row -> row.getValue().equals(row.getKey().region());
        Block.Columns<Map.Entry<Comparison, List<Integer>>> columns = Block.Table.of(rows)
                .text(
                        "Scenario",
                        row -> regional.test(row)
                                ? row.getKey().later().title()
                                : row.getKey().later().code())
                .text("Against", row -> row.getKey().later().reference())
                .text("Where", row -> area(row.getKey(), row.getValue()))
                .number(
                        "People",
                        row -> DisplayText.change(
                                row.getKey().growth(row.getKey().people(), row.getValue())))
                .number(
                        "Rent",
                        row -> DisplayText.change(
                                row.getKey().priceChange(row.getKey().premises().goods(), row.getValue())))
                .number(
                        "Floorspace",
                        row -> DisplayText.change(
                                row.getKey().growth(row.getKey().premises().goods(), row.getValue())))
                .number(
                        "Trip cost",
                        row -> regional.test(row)
                                ? DisplayText.change(row.getKey().tripChange())
                                : "");
        if (changes.stream().anyMatch(change -> change.after().accounts().tax() != 0)) {
            columns.number(
                            "Landlords",
                            row -> regional.test(row)
                                    ? DisplayText.change(
                                            row.getKey().after().accounts().rent()
                                                            / row.getKey()
                                                                    .before()
                                                                    .accounts()
                                                                    .rent()
                                                    - 1)
                                    : "")
                    .number(
                            "Tax",
                            row -> regional.test(row)
                                    ? difference(
                                            row.getKey().before().accounts().tax(),
                                            row.getKey().after().accounts().tax())
                                    : "");
        }
        return columns.table();
    }

    /** A change as an amount. What is within the solver's error is none. */
    public static String difference(double before, double after) {
        return Math.abs(after - before) > Projection.ACCEPTABLE * Math.abs(before)
                ? DisplayText.difference(after - before)
                : "0";
    }

    /** The name of one of a comparison's areas. */
    public static String area(Comparison change, List<Integer> zones) {
        return zones.equals(change.region())
                ? "The region"
                : zones.size() == 1 ? change.baseYear().zoneName(zones.get(0)) : "Its " + zones.size() + " zones";
    }

    /** A caution on bands that take in only a share of the ways in which the estimates may be wrong. */
    public static Optional<String> partialBands(Forecasts.Later later, double coverage) {
        return Optional.of(
                        (coverage == 0
                                        ? "Scenario " + later.code() + " has no bands"
                                        : "The bands of scenario " + later.code() + " are too narrow, and take in only "
                                                + Numbers.percent(coverage)
                                                + " of the ways in which the estimates may be wrong")
                                + ", since it has no solution at some parameters very near the estimates. A zone is probably at the edge of what the demand curves allow: see the largest ratios.")
                .filter(text -> coverage < 1);
    }

    /** A caution on the cells whose bands are too wide to use, if there are any. */
    public static Optional<String> wideBands(Comparison change, Band band) {
        BaseYear baseYear = change.baseYear();
        List<String> zones = change.region().stream()
                .filter(z -> baseYear.pricedSectors().stream()
                        .anyMatch(n -> Band.isTooWide(
                                band.production().at(n, z),
                                change.after().induced().at(n, z))))
                .map(z -> baseYear.zones().get(z).toString())
                .toList();
        return Optional.of(
                        "In scenario " + change.later().code() + ", the bands of "
                                + DisplayText.count(zones.size(), "zone") + " are too wide to use: "
                                + Problems.listed(zones)
                                + ". The estimates do not decide what happens there. Add evidence on those with the widest intervals in estimate/parameters.csv.")
                .filter(text -> !zones.isEmpty());
    }
}
