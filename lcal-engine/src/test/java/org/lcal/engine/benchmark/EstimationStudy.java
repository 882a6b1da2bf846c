package org.lcal.engine.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.estimation.evidence.Evidence;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.ParameterEstimate;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.estimation.housing.HousingEstimator;
import org.lcal.engine.estimation.location.LocationData;
import org.lcal.engine.estimation.location.LocationEstimator;
import org.lcal.engine.estimation.location.ObservedFlows;
import org.lcal.engine.estimation.papers.HousingTables;
import org.lcal.engine.estimation.papers.PaperMethods;
import org.lcal.engine.estimation.papers.PaperOptions;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.ProjectReader;
import org.lcal.engine.io.tranus.ReadOptions;
import org.lcal.engine.io.yaml.Value;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.realism.Tolerances;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.Surveys;
import org.lcal.engine.tuning.Ranges;
import org.lcal.engine.tuning.Sensitivity;
import org.lcal.engine.tuning.TuneOptions;
import org.lcal.engine.tuning.Tuner;

/**
 * Estimates the parameters of made-up regions from wrong ones, and compares them and a policy's effect with the truth.
 */
public final class EstimationStudy {
    private static final double DISPERSION_START = 0.7;
    private static final double PRICE_SCALE_START = 1.5;
    private static final int TRIPS = 20_000;
    private static final double TAX = 0.1;
    private static final Workers SERIAL = Workers.SERIAL;

    private final Map<String, List<Double>> errors = new TreeMap<>();
    private final Map<String, List<Boolean>> held = new TreeMap<>();

    /** The arguments are Tranus project folders that hold the true parameters. */
    public static void main(String[] folders) {
        List<EstimationStudy> all =
                new Workers(0).map(folders.length, k -> new EstimationStudy().study(Path.of(folders[k]), k));
        System.out.println("| error | median | 90th percentile |\n|---|--:|--:|");
        for (String name : all.get(0).errors.keySet()) {
            double[] values = all.stream()
                    .flatMap(own -> own.errors.getOrDefault(name, List.of()).stream())
                    .mapToDouble(x -> x)
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f%% | %.1f%% |%n",
                    name,
                    100 * Statistics.percentile(values, 50),
                    100 * Statistics.percentile(values, 90));
        }
        System.out.println("\n| intervals | count | hold the truth |\n|---|--:|--:|");
        for (String name : all.stream()
                .flatMap(own -> own.held.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            List<Boolean> values = all.stream()
                    .flatMap(own -> own.held.getOrDefault(name, List.of()).stream())
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f%% |%n",
                    name,
                    values.size(),
                    100.0 * Collections.frequency(values, true) / values.size());
        }
    }

    private static Expectations expectations(Scenario scenario) {
        return new Expectations(Tolerances.DEFAULT, Premises.of(scenario).goods());
    }

    private static Calibration calibrate(Scenario scenario) {
        return new Calibrator(CalibrationOptions.DEFAULT, SERIAL).calibrate(scenario);
    }

    private EstimationStudy study(Path folder, int seed) {
        Scenario truth = ProjectReader.read(folder, ReadOptions.base(SERIAL), new Problems(folder))
                .scenario();
        Map<Parameter, Double> values = Parameter.values(truth.structure());
        Scenario start = truth.withStructure(Parameter.edit(
                truth.structure(),
                (parameter, old) -> old
                        * (parameter.other() >= 0
                                ? 1
                                : parameter.kind() == Parameter.Kind.DISPERSION
                                        ? DISPERSION_START
                                        : parameter.kind() == Parameter.Kind.PRICE_SCALE ? PRICE_SCALE_START : 1)));
        List<Integer> sectors = Arrays.stream(truth.transportable()).boxed().toList();
        double[] effect = taxEffect(truth);
        noteEffect("as given", start, effect);
        RandomGenerator random = new MersenneTwister(seed);
        for (String evidence : List.of("without flows", "with a survey", "with all flows")) {
            Equilibrium state = calibrate(truth).equilibrium();
            Map<Integer, ObservedFlows> flows = evidence.equals("without flows")
                    ? Map.of()
                    : sectors.stream()
                            .collect(Collectors.toMap(
                                    n -> n,
                                    n -> evidence.equals("with a survey")
                                            ? Surveys.sample(state, n, TRIPS, random)
                                            : Surveys.census(state, n)));
            List<ParameterEstimate> rows = new LocationEstimator(
                            start,
                            new LocationData(
                                    sectors, Set.of(), flows, Map.of(), Optional.empty(), Optional.empty(), Map.of()),
                            SERIAL,
                            line -> {})
                    .estimate(EstimationStudy::calibrate, SupplyTies.NONE, expectations(truth))
                    .estimates();

            for (ParameterEstimate row : rows) {
                String name = Value.nameOf(row.parameter().kind()) + " " + evidence;
                errors.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(Math.abs(row.estimate() / values.get(row.parameter()) - 1));
                noteInterval(name, row, values);
            }
            noteEffect(
                    "estimated " + evidence,
                    start.withStructure(Parameter.assign(start.structure(), ParameterEstimate.values(rows))),
                    effect);
        }
        housing(truth, values, random);
        if (!Boolean.getBoolean("withoutTuning")) {
            Map<Integer, Ranges> ranges = sectors.stream().collect(Collectors.toMap(n -> n, n -> Cases.DEFAULT_RANGES));
            List<Sensitivity> studies = Sensitivity.analyse(
                            start, ranges, Sensitivity.Options.DEFAULT, SERIAL, line -> {})
                    .orElseThrow();
            noteEffect(
                    "tuned",
                    start.withStructure(Tuner.tune(start, ranges, studies, TuneOptions.DEFAULT, SERIAL, line -> {})
                            .orElseThrow()
                            .tuned()),
                    effect);
        }
        return this;
    }

    /**
     * Housing starts from values that are as far from the truth as its prior expects, since intervals around the truth
     * itself would prove nothing.
     */
    private void housing(Scenario truth, Map<Parameter, Double> values, RandomGenerator random) {
        Map<Object, Double> factors = new HashMap<>();
        Function<Object, Double> factor =
                key -> factors.computeIfAbsent(key, own -> StrictMath.exp(Prior.deviation(2) * random.nextGaussian()));
        Scenario start = truth.withStructure(Parameter.edit(truth.structure(), (parameter, old) -> {
            if (parameter.other() < 0 || !truth.isLocal(parameter.other())) {
                return old;
            }
            double minimum = values.getOrDefault(
                    new Parameter(Parameter.Kind.MINIMUM, parameter.sector(), parameter.other()), 0.0);
            List<Object> ofGood = List.of(parameter.kind(), parameter.other());
            return switch (parameter.kind()) {
                case PENALTY -> old * factor.apply(parameter);
                case MINIMUM, ELASTICITY -> old * factor.apply(ofGood);
                case MAXIMUM ->
                    minimum * factor.apply(List.of(Parameter.Kind.MINIMUM, parameter.other()))
                            + (old - minimum) * factor.apply(ofGood);
                default -> old;
            };
        }));
        new HousingEstimator(
                        start,
                        PricesAndQuantities.of(calibrate(start).equilibrium()),
                        new HousingEstimator.Options(Optional.empty(), Optional.empty()),
                        expectations(truth),
                        SERIAL,
                        line -> {})
                .estimate(Set.of())
                .orElseThrow()
                .estimates()
                .forEach(row -> {
                    noteInterval("housing", row, values);
                    noteInterval("housing, " + Value.nameOf(row.parameter().kind()), row, values);
                });
        Scenario even = truth.withStructure(Parameter.edit(
                truth.structure(), (parameter, old) -> parameter.kind() == Parameter.Kind.PENALTY ? 1 : old));
        new PaperMethods(
                        new HousingTables(Map.of()),
                        new PaperOptions(
                                new PaperOptions.Sales(0, 1, new Interval(1, 2)),
                                false,
                                Optional.of(PaperOptions.PenaltyFit.DEFAULT)),
                        EstimationStudy::calibrate,
                        SERIAL,
                        line -> {})
                .estimate(even).rows(Evidence.SURVEY).stream()
                        .filter(row -> !Double.isNaN(row.low()))
                        .forEach(row -> noteInterval("estimate.penalties", row, values));
    }

    private void noteInterval(String name, ParameterEstimate row, Map<Parameter, Double> values) {
        double truth = values.getOrDefault(row.parameter(), 0.0);
        held.computeIfAbsent(name, key -> new ArrayList<>()).add(row.low() <= truth && truth <= row.high());
    }

    private void noteEffect(String name, Scenario model, double[] truth) {
        errors.put(
                "effect of a tax, " + name,
                List.of(Vectors.norm(Vectors.plus(taxEffect(model), -1, truth)) / Vectors.norm(truth)));
    }

    /** The move of each transportable sector when every tenth zone taxes its floorspace. */
    private static double[] taxEffect(Scenario scenario) {
        Year base = Year.of(calibrate(scenario).equilibrium());
        Scenario free = scenario.withCells((n, z) ->
                scenario.isLocal(n) ? scenario.cell(n, z).withBounds(0, Cell.UNBOUNDED) : scenario.cell(n, z));
        List<Change> tax = IntStream.range(0, scenario.sectorCount())
                .filter(scenario::isLocal)
                .boxed()
                .flatMap(n -> scenario.zoning()
                        .hosts()
                        .filter(z -> z % 10 == 0)
                        .mapToObj(z -> new Change(
                                Change.Kind.TAX, n, z, TAX * scenario.cell(n, z).valueAdded(), false)))
                .toList();
        Grid after = new Forecaster(SERIAL, round -> {})
                .project(
                        base.with(free),
                        scenario.structure(),
                        new Plan(base.with(free), SupplyTies.NONE).next(tax).increments())
                .equilibrium()
                .induced();
        return Arrays.stream(scenario.transportable())
                .mapToObj(n -> Vectors.plus(after.row(n), -1, base.induced().row(n)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
