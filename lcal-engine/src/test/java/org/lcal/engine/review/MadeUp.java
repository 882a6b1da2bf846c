package org.lcal.engine.review;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.diagnosis.Explained;
import org.lcal.engine.forecast.Accounts;
import org.lcal.engine.forecast.Amounts;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Hindcast.Predictor;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.settings.Settings;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Trips;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Round;

/** Made-up results for three sectors in four zones, with figures that can be followed by hand. */
final class MadeUp {
    static final Label JOBS = new Label(1, "Jobs");
    static final Label FLATS = new Label(2, "Flats");
    static final Label SHOPS = new Label(3, "Shops");
    static final List<Label> ZONES = IntStream.rangeClosed(1, 4)
            .mapToObj(id -> new Label(10 * id, "Zone" + id))
            .toList();
    static final InputRecord NO_INPUTS = new InputRecord(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());

    private MadeUp() {}

    /** Prices are 10. Jobs is exogenous, Flats has the given shadow prices, and Shops ratios of 0.05. */
    static BaseYear baseYear(double... flats) {
        Grid sizes = new Grid(new double[][] {{5, 5, 5, 5}, {100, 100, 100, 2}, {50, 50, 50, 0}});
        Grid errors = new Grid(new double[][] {new double[4], {0, 0, 0, 1e-10}, new double[4]});
        return new BaseYear(
                Method.NEWTON,
                List.of(JOBS, FLATS, SHOPS),
                List.of(BaseYear.Kind.EXOGENOUS, BaseYear.Kind.LOCAL, BaseYear.Kind.TRANSPORTABLE),
                ZONES,
                List.of(0, 1, 2, 3),
                sizes,
                sizes,
                new Grid(new double[][] {Vectors.filled(4, 10), Vectors.filled(4, 10), Vectors.filled(4, 10)}),
                new Grid(new double[][] {new double[4], flats, {0.5, -0.5, 0.5, 0}}),
                errors,
                errors,
                List.of(),
                List.of(),
                List.of(),
                List.of(new Round(1, 0)));
    }

    /**
     * Without shadow prices, Flats is off by (0, 5) from (12, 16) and Shops by (0, 25) from (30, 40): misfits of 1/4 and
     * 1/2. The mean trip to Shops has a disutility of 30, where 40 was observed.
     */
    static ModelResults results(Optional<Forecasts> forecasts) {
        return new ModelResults(
                baseYear(1, -2, 3, -4),
                NO_INPUTS,
                List.of(new Trips(2, 150, 30, 1.23456)),
                new Explained(
                        new Grid(new double[][] {new double[4], {12, 16, 0, 0}, {30, 40, 0, 0}}),
                        new Grid(new double[][] {new double[4], {12, 21, 0, 0}, {30, 15, 0, 0}})),
                Map.of(2, 40.0),
                forecasts);
    }

    static ModelResults results(Forecasts.Later... scenarios) {
        return results(Optional.of(new Forecasts(List.of(scenarios), List.of(), List.of(), Accounts.NONE)));
    }

    /** Only Shops is scored. It is off by (0, 6.25) from (30, 40), an error of 1/8. */
    static ModelResults withHindcast() {
        Grid observed = new Grid(new double[][] {new double[4], new double[4], {30, 40, 0, 0}});
        Grid predicted = new Grid(new double[][] {new double[4], new double[4], {30, 46.25, 0, 0}});
        Hindcast test = new Hindcast(List.of(2), List.of(), observed, predicted, Map.of(Predictor.MODEL, predicted));
        return withYears(score(Observed.SECOND, test));
    }

    static YearScore score(Observed year, Hindcast test) {
        Hindcast none = new Hindcast(List.of(), List.of(), test.observed(), test.raw(), Map.of());
        return new YearScore(year, new YearScore.Scores(test, new RentHindcast(none, List.of()), Map.of()), "");
    }

    static ModelResults withYears(YearScore... years) {
        return results(Optional.of(new Forecasts(List.of(), List.of(years), List.of(), Accounts.NONE)));
    }

    /** A scenario with the given flats, at rents of 11 to 14, and with 60 shops in the first zone alone. */
    static Forecasts.Later solved(String code, String previous, double... flats) {
        Grid total = new Grid(new double[][] {new double[4], flats, {60, 0, 0, 0}});
        Grid price = new Grid(new double[][] {new double[4], {11, 12, 13, 14}, Vectors.filled(4, 20)});
        return new Forecasts.Later(
                code,
                "Later",
                previous,
                previous,
                List.of(),
                new Forecasts.Figures(total, new Amounts(total, price), List.of(), Accounts.NONE, null),
                "");
    }

    /** The same as a variant that acts on some zones. */
    static Forecasts.Later variant(String code, String reference, List<Integer> zones, double... flats) {
        return new Forecasts.Later(
                code,
                "Later",
                "25A",
                reference,
                zones,
                solved(code, "25A", flats).figures(),
                "");
    }

    static Forecasts.Later unsolved(String code) {
        return new Forecasts.Later(code, "", "25A", "25A", List.of(), null, code + " has no solution.");
    }

    /** From lines of {@code key = value}. */
    static Lock lock(String... lines) {
        SortedMap<String, String> entries = Lock.sorted();
        Stream.of(lines)
                .flatMap(String::lines)
                .map(line -> line.split(" = ", 2))
                .forEach(parts -> entries.put(parts[0], parts[1]));
        return new Lock(Lock.FORMAT, entries);
    }

    static Gate gate(String rules) {
        Problems problems = new Problems(Path.of("."));
        Gate gate = new Gate(
                Settings.read("gate: " + rules, new Place("yaml", 0), problems).gate(),
                List.of(JOBS, FLATS, SHOPS),
                ZONES,
                problems);
        problems.stopOnErrors();
        return gate;
    }
}
