package org.lcal.engine.report.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.SelfTest;

/** The CSV tables of the goals beside calibration. They name sectors and zones by code. */
public final class ResultTables {
    private static final List<Map.Entry<String, ToDoubleFunction<Cell>>> CELL_VALUES = List.of(
            Map.entry("production", Cell::observed),
            Map.entry("price", Cell::startPrice),
            Map.entry("valueAdded", Cell::valueAdded),
            Map.entry("attractor", Cell::weight),
            Map.entry("minimum", Cell::minimum),
            Map.entry("maximum", Cell::maximum));

    private ResultTables() {}

    /** A line for each item. Its cells are numbers, or codes and keys that need no quoting. */
    private static <T> String csv(String headings, List<T> items, Function<T, List<Object>> cells) {
        return items.stream()
                .map(item -> cells.apply(item).stream()
                        .map(cell -> cell instanceof Double number
                                ? Numbers.exact(number)
                                : cell instanceof Enum<?> key ? Value.nameOf(key) : cell.toString())
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining("", headings + "\n", ""));
    }

    /** Empty for an index below 0. */
    private static String code(List<Label> labels, int index) {
        return index < 0 ? "" : labels.get(index).code();
    }

    /** The text of estimate/rents.csv. */
    public static String rents(PaperResults papers, BaseYear baseYear) {
        List<Label> sectors = baseYear.sectors();
        return csv(
                "sector,zone,rent,source,sales,from_sector",
                papers.rents(),
                rent -> List.of(
                        code(sectors, rent.type()),
                        code(baseYear.zones(), rent.zone()),
                        rent.rent(),
                        rent.source(),
                        rent.sales(),
                        code(sectors, rent.donor())));
    }

    /** The text of pruned/curve.csv. A figure that does not exist is left empty. */
    public static String curve(Curve curve) {
        DoubleFunction<Object> known = value -> Double.isNaN(value) ? "" : value;
        return csv(
                "kept,misfit,aic,bic,second_year_misfit",
                curve.points(),
                point -> List.of(
                        point.kept(),
                        known.apply(point.misfit()),
                        known.apply(curve.aic(point)),
                        known.apply(curve.bic(point)),
                        known.apply(point.prediction())));
    }

    /** The text of synthetic/intervals.csv. */
    public static String intervals(SelfTest test, NoiseStudy noise, Scenario twin) {
        return DataFiles.cells(
                "price,true_shadow_price,low,median,high",
                twin.sectorLabels(),
                twin.zoning().zones(),
                (n, z) -> twin.isConsumed(n) && !twin.zoning().isParent(z),
                List.of(
                        test.price()::at,
                        test.trueShadowPrice()::at,
                        noise.low()::at,
                        noise.median()::at,
                        noise.high()::at));
    }

    /** The text of trips.csv. */
    public static String trips(List<Trips> trips, List<Label> sectors) {
        return csv(
                "sector,flow,mean_disutility,mean_money",
                trips,
                own -> List.of(code(sectors, own.sector()), own.flow(), own.meanDisutility(), own.meanMoney()));
    }

    /**
     * The text of changed-values.csv: every value in which the written project differs from the source, if there is any.
     */
    public static Optional<String> changedValues(Scenario given, Scenario written) {
        List<List<Object>> rows = new ArrayList<>();
        List<Label> sectors = given.sectorLabels();
        Map<Parameter, Double> before = Parameter.values(given.structure());
        Parameter.values(written.structure())
                .forEach((own, value) -> rows.add(List.of(
                        code(sectors, own.sector()),
                        code(sectors, own.other()),
                        "",
                        own.kind(),
                        before.getOrDefault(own, 0.0),
                        value)));
        for (int n = 0; n < given.sectorCount(); n++) {
            for (int z = 0; z < given.zoneCount(); z++) {
                Cell was = given.cell(n, z);
                Cell is = written.cell(n, z);
                List<String> cell =
                        List.of(code(sectors, n), code(given.zoning().zones(), z));
                if (!was.equals(is)) {
                    CELL_VALUES.forEach(column -> rows.add(List.of(
                            cell.get(0),
                            "",
                            cell.get(1),
                            column.getKey(),
                            column.getValue().applyAsDouble(was),
                            column.getValue().applyAsDouble(is))));
                }
            }
        }
        rows.removeIf(row -> (double) row.get(4) == (double) row.get(5));
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(csv("sector,good,zone,parameter,given,written", rows, row -> row));
    }

    /** The text of estimate/parameters.csv. An end of an interval that there is not is left empty. */
    public static String parameters(List<ParameterEstimate> rows, List<Label> sectors) {
        DoubleFunction<Object> end = value -> Double.isFinite(value) ? value : "";
        return csv(
                "sector,good,parameter,given,estimate,low,high,evidence",
                rows,
                row -> List.of(
                        code(sectors, row.parameter().sector()),
                        code(sectors, row.parameter().other()),
                        row.parameter().kind(),
                        row.given(),
                        row.estimate(),
                        end.apply(row.low()),
                        end.apply(row.high()),
                        row.evidence()));
    }

    /**
     * The text of findings.csv. Its messages start with words of our own, so a spreadsheet takes none for a formula.
     */
    public static String findings(BaseYear baseYear) {
        return baseYear.details().stream()
                .map(remark -> CSVFormat.DEFAULT.format(
                                Value.nameOf(remark.finding().severity()),
                                remark.finding().cause().key(),
                                code(baseYear.sectors(), remark.finding().sector()),
                                code(baseYear.zones(), remark.finding().zone()),
                                remark.message())
                        + "\n")
                .collect(Collectors.joining("", "severity,cause,sector,zone,message\n", ""));
    }
}
