package org.lcal.engine.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Sobol;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.report.summaries.SearchSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

class TuningTest {
    private static final Sensitivity.Options SMALL = new Sensitivity.Options(300, 11, 0.1, 1, true);

    private static Map<Integer, Ranges> all(Scenario scenario) {
        return Arrays.stream(scenario.transportable())
                .boxed()
                .collect(Collectors.toMap(n -> n, n -> Cases.DEFAULT_RANGES));
    }

    private static Scenario detuned(Scenario scenario) {
        UnaryOperator<Sector.Level> detune =
                level -> new Sector.Level(level.dispersion() / 2, level.priceScale() * 1.5);
        return Cases.withSectors(scenario, s -> s.withLevels(detune.apply(s.first()), detune.apply(s.second())));
    }

    private static Tuning tune(
            Scenario scenario, TuneOptions.Algorithm algorithm, Spread.Objective objective, Workers workers) {
        return Tuner.tune(
                        scenario,
                        all(scenario),
                        List.of(),
                        new TuneOptions(algorithm, objective, 15, 1e-5, 1),
                        workers,
                        line -> {})
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "plain,2,CLOSED_FORM,1e-5",
        "gaps,3,CLOSED_FORM,1e-5",
        "trade,4,CLOSED_FORM,1e-5",
        "scaled,3,ONE_SECTOR,0.02",
        "elastic,2,FULL,1e-5",
        "quota,4,FULL,1e-5"
    })
    void shortcutsAgreeWithCalibratingFromScratch(String name, int sector, Route route, double tolerance) {
        Scenario scenario = Cases.scenario(name);
        List<TunedParameter> parameters = Cases.DEFAULT_RANGES.parameters(scenario, sector);
        Response response =
                new Response(StartingPoint.of(scenario, Workers.SERIAL).orElseThrow(), sector, parameters, 1);
        Random random = new Random(5);

        assertThat(response.route()).isEqualTo(route);
        for (int k = 0; k < 5; k++) {
            double[] values = parameters.stream()
                    .mapToDouble(parameter -> parameter.range().at(0.5 * random.nextDouble()))
                    .toArray();
            BaseYear full = Cases.baseYear(
                    Cases.calibrate(scenario.withStructure(TunedParameter.assign(scenario, parameters, values))));
            double[] percent = full.cells(sector).stream()
                    .filter(cell -> cell.observed() > 0)
                    .mapToDouble(cell -> 100 * cell.ratio())
                    .toArray();
            if (full.converged()) {
                ReferenceModel.assertClose(
                        response.spread(values).variance(), Statistics.variance(percent), tolerance, "variance");
                ReferenceModel.assertClose(
                        response.spread(values).maximum(), Vectors.maxAbs(percent), tolerance, "maximum");
            } else {
                assertThat(response.spread(values).variance()).isNaN();
            }
        }
    }

    @Test
    void theAnalyticPriceScaleIsBounded() {
        Interval range = new Interval(0.1, 10);

        assertThat(Response.bestPriceScale(new double[] {12, 14, 18}, new double[] {1, 2, 4}, range))
                .isCloseTo(2, within(1e-12));
        assertThat(Response.bestPriceScale(new double[] {18, 14, 12}, new double[] {1, 2, 4}, range))
                .isEqualTo(10);
    }

    @Test
    void onlyAParameterThatVariesMuchIsSelected() {
        Scenario plain = Cases.scenario("plain");
        double beta = plain.sector(3).first().dispersion();
        Map<Integer, Interval> narrow = new HashMap<>();
        IntStream.range(0, 9).forEach(n -> narrow.put(n, new Interval(0, n == 1 ? 3 : 1e-9)));

        Sensitivity study = Sensitivity.analyse(
                        plain,
                        Map.of(3, new Ranges(Optional.of(new Interval(beta, 1.0001 * beta)), Optional.empty(), narrow)),
                        Sensitivity.Options.DEFAULT,
                        Workers.SERIAL,
                        line -> {})
                .orElseThrow()
                .get(0);

        assertThat(study.selected()).extracting(TunedParameter::attracting).containsExactly(1);
        assertThat(study.indices().evaluations()).isEqualTo(2 * 5000 + 2 * 47 * 47);
    }

    @Test
    void aSingleZoneHasNothingToExplain() {
        Scenario single = Region.of(3, 1, 0.1, Set.of());

        Sensitivity study = Sensitivity.analyse(
                        single, Map.of(4, Cases.DEFAULT_RANGES), SMALL, Workers.SERIAL, line -> {})
                .orElseThrow()
                .get(0);

        assertThat(SearchSummary.selection(study, single.sectorLabels()))
                .isEqualTo("no indices: the ratios are the same for all parameters");
    }

    @Test
    void samplesWithoutASolutionAreReported() {
        // With a weight of -1 on itself, the sector's attractors are positive only while another weight is large.
        Scenario plain = Cases.scenario("plain");
        List<Attraction> rows = new ArrayList<>(plain.structure().attractions().stream()
                .filter(row -> row.sector() != 2)
                .toList());
        rows.addAll(List.of(new Attraction(2, 2, -1, 0), new Attraction(2, 0, 100, 0)));
        Map<Integer, Interval> ranges = new HashMap<>();
        IntStream.range(0, 9).forEach(n -> ranges.put(n, new Interval(0, n == 0 ? 30 : 1e-9)));

        Sensitivity study = Sensitivity.analyse(
                        plain.withStructure(plain.structure().withAttractions(rows)),
                        Map.of(2, new Ranges(Optional.empty(), Optional.empty(), ranges)),
                        SMALL,
                        Workers.SERIAL,
                        line -> {})
                .orElseThrow()
                .get(0);

        assertThat(study.indices().firstOrder()).isNotEmpty().allMatch(index -> Double.isFinite(index.value()));
        assertThat(study.indices().failed()).isPositive();
        assertThat(SearchSummary.selection(study, plain.sectorLabels()))
                .contains(study.indices().failed() + " of ", "have no solution");
    }

    @ParameterizedTest
    @EnumSource(names = {"TRADE", "SCALED"})
    void tuningFindsTheParametersThatMadeTheRegion(Feature feature) {
        Scenario truth = Region.of(2, 10, 0, Set.of(feature));

        Tuning tuning = tune(detuned(truth), TuneOptions.Algorithm.EXTENDED, Spread.Objective.VARIANCE, Workers.SERIAL);

        assertThat(tuning.sectors()).hasSize(5).allMatch(change -> tuning.gain(change) > 0.99);
        for (int n : truth.transportable()) {
            assertThat(tuning.tuned().sectors().get(n).first().dispersion())
                    .isCloseTo(truth.sector(n).first().dispersion(), withinPercentage(3));
        }
    }

    @Test
    void theSecondZoneLevelIsTunedInProportion() {
        Tuning tuning = tune(
                detuned(Region.of(2, 10, 0, Set.of(Feature.SUB_ZONES))),
                TuneOptions.Algorithm.EXTENDED,
                Spread.Objective.VARIANCE,
                Workers.SERIAL);

        assertThat(tuning.sectors()).hasSize(5).allMatch(change -> tuning.gain(change) > 0.99);
        Sector sector = tuning.tuned().sectors().get(4);
        assertThat(sector.second().dispersion() / sector.first().dispersion()).isCloseTo(1.3, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"PAPER,VARIANCE", "PAPER,MAXIMUM", "EXTENDED,MAXIMUM"})
    void theGainIsThatOfAFullCalibration(TuneOptions.Algorithm algorithm, Spread.Objective objective) {
        Scenario given = detuned(Cases.scenario("plain"));

        Tuning tuning = tune(given, algorithm, objective, Workers.SERIAL);

        BaseYear baseYear = Cases.baseYear(Cases.calibrate(given.withStructure(tuning.tuned())));
        for (Tuning.Change change : tuning.sectors()) {
            assertThat(tuning.gain(change)).isGreaterThan(0.2);
            assertThat(change.after().maximum())
                    .isCloseTo(
                            100
                                    * BaseYear.worst(baseYear.cells(change.sector()), BaseYear.CellResult::ratio)
                                            .orElseThrow()
                                            .ratio(),
                            within(1e-6));
            assertThat(change.parameters()).allMatch(parameter -> parameter.valueIn(tuning.tuned()) > 0);
        }
    }

    @Test
    void rangesThatHoldNothingBetterLeaveTheParametersAsGiven() {
        Scenario truth = Region.of(2, 8, 0, Set.of());
        Ranges far = new Ranges(Optional.of(new Interval(0.01, 0.02)), Optional.of(new Interval(3, 4)), Map.of());

        Tuning tuning = Tuner.tune(truth, Map.of(4, far), List.of(), TuneOptions.DEFAULT, Workers.SERIAL, line -> {})
                .orElseThrow();

        assertThat(tuning.tuned()).isEqualTo(truth.structure());
    }

    @Test
    void theSameBitsOnAnyNumberOfThreads() {
        Scenario given = detuned(Cases.scenario("gaps"));

        try (Workers workers = new Workers(4)) {
            assertThat(tune(given, TuneOptions.Algorithm.EXTENDED, Spread.Objective.VARIANCE, workers))
                    .isEqualTo(tune(given, TuneOptions.Algorithm.EXTENDED, Spread.Objective.VARIANCE, Workers.SERIAL));
            assertThat(Sensitivity.analyse(given, all(given), SMALL, workers, line -> {}))
                    .isEqualTo(Sensitivity.analyse(given, all(given), SMALL, Workers.SERIAL, line -> {}));
        }
    }

    @Test
    void theSurrogateGivesTheIndicesOfSolvingEverySample() {
        Scenario scenario = Region.of(4, 20, 0.08, Set.of(Region.Feature.SCALED));
        Function<Boolean, Sensitivity> study = surrogate -> Sensitivity.analyse(
                        scenario,
                        Map.of(scenario.transportable()[2], Cases.DEFAULT_RANGES),
                        new Sensitivity.Options(1000, 11, 0.1, 1, surrogate),
                        Workers.SERIAL,
                        line -> {})
                .orElseThrow()
                .get(0);

        Sensitivity quick = study.apply(true);
        Sensitivity solved = study.apply(false);

        assertThat(solved.surrogate()).isNull();
        assertThat(quick.surrogate().solves()).isLessThan(solved.indices().evaluations() / 4);
        assertThat(quick.indices().evaluations()).isEqualTo(solved.indices().evaluations());
        assertThat(quick.selected()).isEqualTo(solved.selected());
        assertThat(quick.indices().firstOrder().stream()
                        .mapToDouble(Sobol.Index::value)
                        .toArray())
                .containsExactly(
                        solved.indices().firstOrder().stream()
                                .mapToDouble(Sobol.Index::value)
                                .toArray(),
                        within(0.02));
    }
}
