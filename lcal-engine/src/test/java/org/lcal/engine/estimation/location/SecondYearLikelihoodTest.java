package org.lcal.engine.estimation.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Commuters.BETA;
import static org.lcal.engine.estimation.Commuters.DISPERSION;
import static org.lcal.engine.estimation.Commuters.JOBS;
import static org.lcal.engine.estimation.Commuters.LAMBDA;
import static org.lcal.engine.estimation.Commuters.PRICE_SCALE;
import static org.lcal.engine.estimation.Commuters.SHOPS;
import static org.lcal.engine.estimation.Commuters.SIZE_EXPONENT;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Commuters;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.estimation.evidence.Likelihood;
import org.lcal.engine.estimation.evidence.Scores;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;

class SecondYearLikelihoodTest {
    private static final Scenario BASE = new Commuters(1, 5, 0).housed();
    private static final boolean[] FREE = {true, true};

    private static SecondYearLikelihood likelihood(Scenario year, Map<Integer, Double> fixed) {
        SectorPosterior known = new SectorPosterior(SectorUnknowns.of(BASE, WORKERS, false), 4);
        known.offsets = new double[] {0.1, 0.2};
        return new SecondYearLikelihood(
                BASE,
                List.of(known),
                new LocationData(
                        List.of(WORKERS), Set.of(), Map.of(), Map.of(), Optional.of(new SecondYear(year)), 4, fixed),
                SupplyTies.NONE,
                Workers.SERIAL,
                line -> {});
    }

    /**
     * Six zones in which workers and shops each went from 15 or 40 to 40, and nothing is unknown. With a quarter of the
     * mean added, the roots of their sizes are 5 and the root of 50.
     */
    private static SecondYearLikelihood twoSectors() {
        Structure structure = Commuters.structure();
        List<Sector> sectors = new ArrayList<>(structure.sectors());
        sectors.set(SHOPS, MadeUp.sector(SHOPS, "Shops", new Sector.Level(BETA, LAMBDA)));
        Scenario base = new Scenario(
                MadeUp.zoning(6),
                structure
                        .withSectors(sectors)
                        .withDemands(List.of(
                                new DemandCurve(JOBS, WORKERS, 1, 1, 0), new DemandCurve(JOBS, SHOPS, 1, 1, 0))),
                (n, z) -> Cell.EMPTY.withProduction(0, z == 0 ? 15 : 40),
                Map.of());
        LocationData data = new LocationData(
                List.of(),
                Set.of(),
                Map.of(),
                Map.of(),
                Optional.of(new SecondYear(base.withCells((n, z) -> Cell.EMPTY.withProduction(0, 40)))),
                4,
                Map.of());
        return new SecondYearLikelihood(base, List.of(), data, SupplyTies.NONE, Workers.SERIAL, line -> {});
    }

    /** A prediction of those zones that errs by the given amounts. */
    private static Grid erring(Grid.Source error) {
        return new Grid(IntStream.range(0, 4)
                .mapToObj(n -> MadeUp.array(6, z -> 40 + error.at(n, z)))
                .toArray(double[][]::new));
    }

    private static double value(SecondYearLikelihood likelihood, Grid point, Grid other) {
        return likelihood.around(new double[0], point, new boolean[0]).value().applyAsDouble(other);
    }

    @Test
    void theUnknownsAreTheOffsetOfThePriceScaleFromItsEstimateAndTheSizeExponent() {
        Map<Parameter, Double> values =
                likelihood(Commuters.later(BASE, 0), Map.of()).values(new double[] {0.3, 0.7});

        assertThat(values)
                .containsOnlyKeys(DISPERSION, PRICE_SCALE, SIZE_EXPONENT)
                .containsEntry(SIZE_EXPONENT, 0.7);
        assertThat(values.get(DISPERSION)).isCloseTo(BETA * Math.exp(0.1), within(1e-12));
        assertThat(values.get(PRICE_SCALE)).isCloseTo(LAMBDA * Math.exp(0.2 + 0.3), within(1e-12));
    }

    @Test
    void aSizeExponentIsUnknownOnlyIfFloorspaceChangedAndItIsNotFixed() {
        Scenario later = Commuters.later(BASE, 0);

        assertThat(likelihood(later, Map.of()).housed).containsExactly(WORKERS);
        assertThat(likelihood(later, Map.of(WORKERS, 1.0)).housed).isEmpty();
        assertThat(likelihood(BASE, Map.of()).housed).isEmpty();
    }

    @Test
    void eachSectorHasTheVarianceOfItsOwnErrorsWithTwoDegreesOfFreedomLess() {
        Grid apart = erring((n, z) -> n == z ? n : 0);

        assertThat(value(twoSectors(), apart, apart)).isCloseTo(-2 * (6 - 2) / 2.0, within(1e-9));
    }

    @Test
    void errorsCountByTheRootOfACellsSize() {
        Grid apart = erring((n, z) -> n == z ? 3 : 0);

        // The variance is 9 / 50 / 4, and an error of 3 in the small zone has the square 9 / 25.
        assertThat(value(twoSectors(), apart, erring((n, z) -> n == WORKERS && z == 0 ? 3 : 0)))
                .isCloseTo(-8 / 2.0, within(1e-9));
    }

    @Test
    void sectorsThatErrTogetherCountForLess() {
        Grid together = erring((n, z) -> z == 2 ? n : 0);

        // The standardised errors add up to a square of 4 × 4, where 12 independent cells would give 12.
        assertThat(value(twoSectors(), together, together)).isCloseTo(-4 / (16 / 12.0), within(1e-9));
    }

    @Test
    void zonesThatAreLeftOutCountForNothing() {
        SecondYearLikelihood likelihood = twoSectors();
        Grid apart = erring((n, z) -> n == z ? n : z == 5 ? 30 : 0);

        likelihood.restrictTo(z -> z != 5);

        assertThat(value(likelihood, apart, erring((n, z) -> n == z ? n : 0)))
                .isCloseTo(-2 * (5 - 2) / 2.0, within(1e-9));
    }

    @Test
    void theScoreIsTheSlopeOfTheLikelihood() {
        SecondYearLikelihood likelihood = likelihood(Commuters.later(BASE, 0.5), Map.of());
        double[] offsets = {0.1, 0.2};
        Grid point = likelihood.at(offsets, Workers.SERIAL).orElseThrow();

        Likelihood.Local<Grid> local = likelihood.around(offsets, point, FREE);

        double[] slope = MadeUp.gradient(
                other -> local.value().applyAsDouble(likelihood.at(other, point).orElseThrow()), offsets);
        assertThat(Scores.gradient(local.score())).containsExactly(slope, within(1e-3 * Vectors.maxAbs(slope)));
    }
}
