package org.lcal.engine.report.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.papers.PaperResults;
import org.lcal.engine.estimation.papers.Rent;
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

    /** The text of estimate/rents.csv. */
    public static String rents(PaperResults estimation, BaseYear baseYear) {
        StringBuilder csv = new StringBuilder("sector,zone,rent,source,sales,from_sector\n");
        for (Rent rent : estimation.rents()) {
            csv.append(String.join(
                    ",",
                    Integer.toString(baseYear.sectors().get(rent.type()).id()),
                    baseYear.zones().get(rent.zone()).code(),
                    Numbers.exact(rent.rent()),
                    Value.nameOf(rent.source()),
                    Integer.toString(rent.sales()),
                    rent.donor() < 0
                            ? ""
                            : Integer.toString(
                                    baseYear.sectors().get(rent.donor()).id())));
            csv.append('\n');
        }
        return csv.toString();
    }

    /** The text of pruned/curve.csv. A figure that does not exist is left empty. */
    public static String curve(Curve curve) {
        StringBuilder csv = new StringBuilder("kept,misfit,aic,bic,second_year_misfit\n");
        for (Curve.Point point : curve.points()) {
            csv.append(point.kept());
            for (double value : new double[] {point.misfit(), curve.aic(point), curve.bic(point), point.prediction()}) {
                csv.append(',').append(Double.isNaN(value) ? "" : Numbers.exact(value));
            }
            csv.append('\n');
        }
        return csv.toString();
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
        return trips.stream()
                .map(own -> String.join(
                                ",",
                                sectors.get(own.sector()).code(),
                                Numbers.exact(own.flow()),
                                Numbers.exact(own.meanDisutility()),
                                Numbers.exact(own.meanMoney()))
                        + "\n")
                .collect(Collectors.joining("", "sector,flow,mean_disutility,mean_money\n", ""));
    }

    /**
     * The text of changed-values.csv: every value in which the written project differs from the source, if there is any.
     */
    public static Optional<String> changedValues(Scenario given, Scenario written) {
        StringBuilder rows = new StringBuilder();
        List<Label> sectors = given.sectorLabels();
        Map<Parameter, Double> before = Parameter.values(given.structure());
        Parameter.values(written.structure())
                .forEach((parameter, value) -> changed(
                        rows,
                        sectors.get(parameter.sector()).code() + ","
                                + (parameter.other() < 0
                                        ? ""
                                        : sectors.get(parameter.other()).code()) + ",,"
                                + Value.nameOf(parameter.kind()),
                        before.getOrDefault(parameter, 0.0),
                        value));
        for (int n = 0; n < given.sectorCount(); n++) {
            for (int z = 0; z < given.zoneCount(); z++) {
                Cell was = given.cell(n, z);
                Cell is = written.cell(n, z);
                String cell = was.equals(is)
                        ? ""
                        : sectors.get(n).code() + ",," + given.zoning().label(z).code();
                for (Map.Entry<String, ToDoubleFunction<Cell>> column :
                        cell.isEmpty() ? List.<Map.Entry<String, ToDoubleFunction<Cell>>>of() : CELL_VALUES) {
                    changed(
                            rows,
                            cell + "," + column.getKey(),
                            column.getValue().applyAsDouble(was),
                            column.getValue().applyAsDouble(is));
                }
            }
        }
        return rows.length() == 0 ? Optional.empty() : Optional.of("sector,good,zone,parameter,given,written\n" + rows);
    }

    private static void changed(StringBuilder rows, String key, double given, double written) {
        if (given != written) {
            rows.append(String.join(",", key, Numbers.exact(given), Numbers.exact(written)))
                    .append('\n');
        }
    }

    /** The text of estimate/parameters.csv. An end of an interval that there is not is left empty. */
    public static String parameters(List<ParameterEstimate> rows, List<Label> sectors) {
        DoubleFunction<String> end = value -> Double.isFinite(value) ? Numbers.exact(value) : "";
        return rows.stream()
                .map(row -> String.join(
                                ",",
                                sectors.get(row.parameter().sector()).code(),
                                row.parameter().other() < 0
                                        ? ""
                                        : sectors.get(row.parameter().other()).code(),
                                Value.nameOf(row.parameter().kind()),
                                Numbers.exact(row.given()),
                                Numbers.exact(row.estimate()),
                                end.apply(row.low()),
                                end.apply(row.high()),
                                Value.nameOf(row.evidence()))
                        + "\n")
                .collect(Collectors.joining("", "sector,good,parameter,given,estimate,low,high,evidence\n", ""));
    }

    /**
     * The text of findings.csv. Its messages start with words of our own, so a spreadsheet takes none for a formula.
     */
    public static String findings(BaseYear baseYear) {
        return baseYear.details().stream()
                .map(remark -> CSVFormat.DEFAULT.format(
                                Value.nameOf(remark.finding().severity()),
                                remark.finding().cause().key(),
                                remark.finding().sector() < 0
                                        ? ""
                                        : baseYear.sectors()
                                                .get(remark.finding().sector())
                                                .code(),
                                remark.finding().zone() < 0
                                        ? ""
                                        : baseYear.zones()
                                                .get(remark.finding().zone())
                                                .code(),
                                remark.message())
                        + "\n")
                .collect(Collectors.joining("", "severity,cause,sector,zone,message\n", ""));
    }
}
