package org.lcal.engine.estimation.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.papers.HousingTables.Row;
import org.lcal.engine.estimation.papers.HousingTables.Table;
import org.lcal.engine.estimation.papers.PaperOptions.PenaltyFit;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Workers;

/** Runs the papers' methods on made-up tables. A sale's rent is its price over 120 months and its size. */
final class Papers {
    static final PaperOptions.Sales INTEREST_FREE = new PaperOptions.Sales(0, 10, new Interval(10, 1000));

    private Papers() {}

    /** Penalties are fitted unless the fit is null. */
    static PaperResults estimate(Scenario scenario, Map<Table, List<Row>> tables, boolean demand, PenaltyFit fit) {
        return estimate(scenario, tables, demand, fit, MadeUp::calibrate);
    }

    static PaperResults estimate(
            Scenario scenario,
            Map<Table, List<Row>> tables,
            boolean demand,
            PenaltyFit fit,
            Function<Scenario, Calibration> calibrator) {
        PaperOptions options = new PaperOptions(INTEREST_FREE, demand, Optional.ofNullable(fit));
        return new PaperMethods(new HousingTables(tables), options, calibrator, Workers.SERIAL, line -> {})
                .estimate(scenario);
    }

    static PenaltyFit bounded(double lowest, double highest) {
        return new PenaltyFit(new Interval(lowest, highest), false, 0.1, 1, false, false);
    }

    static Row sale(int type, int zone, double size, double rent) {
        return new Row(2, -1, zone, type, size, 120 * size * rent);
    }

    static double[] penalties(Structure structure) {
        return structure.substitutions().stream()
                .flatMap(set -> set.options().stream())
                .mapToDouble(Substitution.Option::penalty)
                .toArray();
    }

    /** Each zone has sales of 40 and 80 square metres at its rent, and the extremes of price are outliers. */
    static List<Row> sales(int type, int zones, IntToDoubleFunction rent) {
        List<Row> rows = new ArrayList<>();
        for (int z = 0; z < zones; z++) {
            for (double size : new double[] {40, 40, 80, 80}) {
                rows.add(new Row(2, -1, z, type, size, 120 * size * rent.applyAsDouble(z)));
            }
        }
        rows.addAll(List.of(
                new Row(2, -1, 0, type, 60, 1), new Row(2, -1, 0, type, 60, 1e9), new Row(2, -1, 0, type, 4, 70_000)));
        return rows;
    }
}
