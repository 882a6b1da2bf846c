package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;

import java.util.Arrays;
import java.util.Set;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.model.Consumption;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.testing.Region;
import org.lcal.engine.testing.Region.Feature;

class ZoneRatiosTest {
    private static final double NOISE = 0.4;
    private static final Scenario REGION = Dwellers.of(Dwellers.TRUTH, 1, NOISE);
    private static final double[] RENTS = {Dwellers.rent(REGION, FLATS, 0), Dwellers.rent(REGION, HOUSES, 0)};

    private static ZoneRatios zone(Scenario region, PricesAndQuantities state) {
        return new ZoneRatios(Targets.observed(region), new Consumption(region), 0, state);
    }

    private static ZoneRatios zone(Scenario region) {
        return zone(region, Dwellers.state(region));
    }

    @Test
    void theRatiosThatReproduceAZoneAreTheHiddenOnes() {
        ZoneRatios zone = zone(REGION);

        assertThat(zone.goods()).containsExactly(FLATS, HOUSES);
        assertThat(zone.ratios(zone.solve(RENTS).orElseThrow()))
                .containsExactly(MadeUp.array(2, k -> Dwellers.ratio(NOISE, FLATS + k, 0)), within(1e-9));
    }

    @Test
    void aCellWithoutAnObservationHasNoRatio() {
        ZoneRatios zone = zone(MadeUp.with(REGION, FLATS, 0, cell -> cell.withProduction(0, 0)));

        assertThat(zone.ratios(new double[] {RENTS[0], 1.5 * RENTS[1]}))
                .containsExactly(new double[] {0.5}, within(1e-12));
    }

    /** No family takes less than 40 or more than 100. */
    @ParameterizedTest
    @CsvSource({"39.9,false", "40.1,true", "99.9,true", "100.1,false"})
    void aZoneIsWithinReachBetweenTheEndsOfItsCurve(double size, boolean reached) {
        Scenario flats = Dwellers.of(Dwellers.FLATS_ALONE, 1, 0);
        Scenario region = MadeUp.with(
                flats,
                FLATS,
                0,
                cell -> cell.observedAt(size * flats.cell(FAMILIES, 0).total()));

        assertThat(zone(region).solve(new double[] {10}).isPresent()).isEqualTo(reached);
    }

    @Test
    void aScaledRatioIsThreePartsInverseSineAndOnePartLogarithm() {
        // The inverse hyperbolic sine of 3 / 4 is ln 2.
        assertThat(zone(REGION).scaled(new double[] {1.75 * RENTS[0], 0.25 * RENTS[1]}))
                .containsExactly(
                        new double[] {
                            0.75 * Math.log(2) + 0.25 * Math.log(1.75), -0.75 * Math.log(2) + 0.25 * Math.log(0.25)
                        },
                        within(1e-12));
    }

    @Test
    void theJacobianIsThatOfTheLogarithmOfProductionByTheScaledRatios() {
        ZoneRatios zone = zone(REGION);
        double[] perceived = {1.4 * RENTS[0], 0.7 * RENTS[1]};
        RealMatrix production = MadeUp.jacobian(
                at -> MadeUp.array(2, k -> Math.log(Dwellers.area(REGION, FLATS + k, 0, type -> at[type - FLATS]))),
                perceived);

        assertThat(zone.logJacobian(perceived))
                .isCloseTo(
                        Math.log(new LUDecomposition(production).getDeterminant()
                                / new LUDecomposition(MadeUp.jacobian(zone::scaled, perceived)).getDeterminant()),
                        within(1e-6));
    }

    @Test
    void slopesAgreeWithFiniteDifferencesWhereHousingConsumesLand() {
        Scenario region = Region.of(1, 2, 0.2, Set.of(Feature.LAND));
        PricesAndQuantities state = MadeUp.state(region);
        ZoneRatios zone = zone(region, state);
        double[] perceived = Arrays.stream(zone.goods())
                .mapToDouble(n -> state.perceived(n, 0))
                .toArray();

        assertThat(Vectors.flatten(zone.scaledSlopes(perceived)))
                .containsExactly(
                        Vectors.flatten(MadeUp.jacobian(zone::scaled, perceived).getData()), within(1e-7));
    }
}
