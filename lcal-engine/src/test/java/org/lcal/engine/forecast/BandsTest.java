package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.FORECASTER;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.SOLVED;
import static org.lcal.engine.forecast.Town.calibrated;
import static org.lcal.engine.forecast.Town.chain;
import static org.lcal.engine.forecast.Town.edit;
import static org.lcal.engine.forecast.Town.later;
import static org.lcal.engine.forecast.Town.shareAfter;
import static org.lcal.engine.forecast.Town.structure;
import static org.lcal.engine.forecast.Town.twoZones;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.model.Grid;
import org.lcal.engine.numerics.Workers;

/**
 * A tax of 2 on the flats of zone 0 costs each resident 4, so its share of people is s = logistic(ln 1.5 - 4 β λ). By
 * the delta method, its 100 s people have a standard deviation of 100 s (1 - s) times that of 4 β λ.
 */
class BandsTest {
    private static final double DISPERSION = 0.1;
    private static final double SHARE = shareAfter(4 * DISPERSION);
    private static final LaterYear TAXED = later("taxed", "base", new Change(Change.Kind.TAX, FLATS, 0, 2, false));

    /** The standard deviations of the dispersion and the price scale along one way. */
    private static Bands.Way way(double ofDispersion, double ofPriceScale) {
        return (deviations, workers) -> Optional.of(new Bands.Start(
                calibrated(twoZones(
                        structure(DISPERSION + deviations * ofDispersion, 1 + deviations * ofPriceScale), 10, 5)),
                SupplyTies.NONE));
    }

    private static Bands follow(List<Bands.Way> ways, LaterYear... years) {
        Chain chain = chain(years);
        Chain.Walk walk = chain.from(calibrated(twoZones()), FORECASTER);
        Map<String, Amounts> central = new TreeMap<>(Map.of("base", Amounts.of(calibrated(twoZones()))));
        chain.steps()
                .forEach(step -> central.put(
                        step.code(),
                        Amounts.of(Year.of(walk.solve(step).orElseThrow().equilibrium()))));
        return Bands.of(twoZones(), chain, central, ways, Workers.SERIAL, line -> {});
    }

    private static Map<String, Grid> bands(List<Bands.Way> ways, LaterYear year) {
        ToDoubleFunction<Bands.Figure> width = follow(ways, year).halfWidths(year.code(), "base");
        return Map.of(
                year.code(),
                Grid.of(
                        twoZones(),
                        (n, z) -> width.applyAsDouble(
                                (own, reference) -> own.total().at(n, z))));
    }

    @Test
    void aBandIsTheNormalIntervalOfTheForecast() {
        double halfWidth = 1.96 * 100 * SHARE * (1 - SHARE) * 4 * 0.01;

        Grid band = bands(List.of(way(0.01, 0)), TAXED).get("taxed");

        assertThat(band.at(PEOPLE, 0)).isCloseTo(halfWidth, withinPercentage(0.01));
        assertThat(band.at(PEOPLE, 1)).isCloseTo(halfWidth, withinPercentage(0.01));
        assertThat(band.at(FLATS, 0)).isCloseTo(2 * halfWidth, withinPercentage(0.01));
        assertThat(band.row(JOBS)).containsOnly(0);
    }

    /** The ways give 4 β λ standard deviations of 0.012 and 0.016, which make 0.02. */
    @Test
    void independentWaysAddAsSquares() {
        assertThat(bands(List.of(way(0.003, 0), way(0, -0.04)), TAXED)
                        .get("taxed")
                        .at(PEOPLE, 0))
                .isCloseTo(1.96 * 100 * SHARE * (1 - SHARE) * 0.02, withinPercentage(0.01));
    }

    /** So far out, the logit's bend is worth a twentieth of a percent. */
    @Test
    void aBandReachesFromTheForecastAtOneEndOfTheEstimatesIntervalToThatAtTheOther() {
        double atLowEnd = 100 * shareAfter(4 * (DISPERSION - 1.96 * 0.01));
        double atHighEnd = 100 * shareAfter(4 * (DISPERSION + 1.96 * 0.01));

        assertThat(2 * bands(List.of(way(0.01, 0)), TAXED).get("taxed").at(PEOPLE, 0))
                .isCloseTo(atLowEnd - atHighEnd, withinPercentage(0.1));
    }

    @Test
    void aYearWithoutChangeIsCertainSinceEachWayIsCalibratedAgain() {
        assertThat(bands(List.of(way(0.01, 0.1)), later("same", "base"))
                        .get("same")
                        .row(PEOPLE))
                .containsExactly(new double[2], SOLVED);
    }

    @Test
    void aWayThatDoesNotCalibrateIsLeftOutAndCounted() {
        Bands bands = follow(List.of(way(0.01, 0), (deviations, workers) -> Optional.empty()), TAXED);

        assertThat(bands.coverage("taxed", "base")).isEqualTo(0.5);
        assertThat(bands.halfWidths("taxed", "base")
                        .applyAsDouble((own, reference) -> own.total().at(PEOPLE, 0)))
                .isCloseTo(1.96 * 100 * SHARE * (1 - SHARE) * 0.04, withinPercentage(0.01));
    }

    /** Beyond these limits some zone is out of the demand curves' reach. */
    @ParameterizedTest
    @CsvSource({"-1, 0", "0, 0.01", "-0.01, 0"})
    void aZoneAtTheEdgeOfItsReachRemovesNoBand(double lowest, double highest) {
        Bands.Way narrow = (deviations, workers) ->
                way(0.01, 0).at(deviations, workers).filter(start -> deviations >= lowest && deviations <= highest);

        assertThat(bands(List.of(narrow), TAXED).get("taxed").at(PEOPLE, 0))
                .isCloseTo(1.96 * 100 * SHARE * (1 - SHARE) * 0.04, withinPercentage(0.05));
    }

    @Test
    void twoScenariosThatErrAlikeDifferByNoBand() {
        Bands bands = follow(List.of(way(0.01, 0)), TAXED, later("same", "base", TAXED.policy()));

        assertThat(bands.halfWidths("same", "taxed")
                        .applyAsDouble((own, reference) -> own.growth(reference, List.of(PEOPLE), List.of(0))))
                .isZero();
    }

    @Test
    void aScenarioWithoutASolutionAlongOneWayGoesWithoutABandAndSoDoItsFollowers() {
        Bands.Way noJobsToGrow = (deviations, workers) -> Optional.of(new Bands.Start(
                calibrated(edit(twoZones(), JOBS, 0, cell -> cell.withProduction(0, 0))), SupplyTies.NONE));

        Bands bands = follow(
                List.of(noJobsToGrow),
                later("grown", "base", new Change(Change.Kind.GROWTH, JOBS, 0, 0.1, true)),
                later("after", "grown"));

        assertThat(bands.coverage("grown", "base")).isZero();
        assertThat(bands.coverage("after", "grown")).isZero();
    }
}
