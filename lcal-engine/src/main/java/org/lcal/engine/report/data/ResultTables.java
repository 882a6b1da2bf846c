package org.lcal.engine.report.data;

import java.util.List;
import org.lcal.engine.estimation.Estimation;
import org.lcal.engine.estimation.Rent;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.pruning.Curve;
import org.lcal.engine.review.Outcome;
import org.lcal.engine.synthesis.NoiseStudy;
import org.lcal.engine.synthesis.SelfTest;

/** The CSV tables of the goals beside calibration. They hold ids and numbers only. */
public final class ResultTables {
    private ResultTables() {}

    /** The text of estimate/rents.csv. */
    public static String rents(Estimation estimation, Outcome outcome) {
        StringBuilder csv = new StringBuilder("sector,zone,rent,source,sales,from_sector\n");
        for (Rent rent : estimation.rents()) {
            csv.append(String.join(
                    ",",
                    Integer.toString(outcome.sectors().get(rent.type()).id()),
                    outcome.zones().get(rent.zone()).code(),
                    Numbers.exact(rent.rent()),
                    Value.nameOf(rent.source()),
                    Integer.toString(rent.sales()),
                    rent.donor() < 0
                            ? ""
                            : Integer.toString(
                                    outcome.sectors().get(rent.donor()).id())));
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
}
