package org.lcal.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lcal.engine.testing.ReferenceModel.assertCalibrated;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.diagnosis.Finding;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;
import org.lcal.engine.testing.Region;

class MethodsTest {
    private static Calibration calibrate(Scenario scenario, Method method) {
        return new Calibrator(CalibrationOptions.DEFAULT.withMethod(method), Workers.SERIAL).calibrate(scenario);
    }

    private static Scenario iterating(Scenario scenario, int limit, double smoothing) {
        Structure s = scenario.structure();
        return scenario.withStructure(new Structure(
                new Iteration(limit, 1e-6, smoothing),
                s.sectors(),
                s.demands(),
                s.substitutions(),
                s.incrementAttractions(),
                s.attractions()));
    }

    private static void assertSameShadowPrices(Calibration actual, Calibration expected, double share) {
        Equilibrium truth = expected.equilibrium();
        for (int n = 0; n < truth.scenario().sectorCount(); n++) {
            double tolerance = share * Vectors.maxAbs(truth.price().row(n));
            assertThat(actual.equilibrium().shadowPrice().row(n))
                    .containsExactly(truth.shadowPrice().row(n), within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "gaps", "trade", "land", "subzones"})
    void jointFindsTheSameSolution(String name) {
        Calibration joint = calibrate(Cases.scenario(name), Method.JOINT);

        assertCalibrated(joint, 1e-8);
        assertSameShadowPrices(joint, Cases.calibrate(Cases.scenario(name)), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gaps", "trade", "land", "free"})
    void classicFindsTheSameSolution(String name) {
        Calibration classic = calibrate(Cases.scenario(name), Method.CLASSIC);

        assertThat(classic.findings()).isEmpty();
        assertSameShadowPrices(classic, Cases.calibrate(Cases.scenario(name)), 1e-4);
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#solvedByTranus")
    void classicConvergesWhereTranusDoes(String name) {
        Calibration classic = calibrate(Cases.scenario(name), Method.CLASSIC);

        assertThat(classic.converged()).isTrue();
        ReferenceModel.assertEquilibrium(classic.equilibrium(), 1e-5);
    }

    @Test
    void classicNeedsSmoothingWhereTranusDoes() {
        Scenario oscillating = Cases.scenario("oscillating");

        Calibration rough = calibrate(iterating(oscillating, 500, 2), Method.CLASSIC);

        assertThat(rough.solution().rounds()).hasSize(500);
        assertThat(rough.findings()).anyMatch(finding -> finding.cause() == Finding.Cause.NOT_SETTLED);
        assertThat(calibrate(iterating(oscillating, 2000, 5), Method.CLASSIC).converged())
                .isTrue();
    }

    @Test
    void jointNamesWhatItCannotSolve() {
        Calibrator joint = new Calibrator(CalibrationOptions.DEFAULT.withMethod(Method.JOINT), Workers.SERIAL);

        assertThat(Calibrator.refusedByJoint(Cases.scenario("elastic")))
                .singleElement()
                .asString()
                .contains("elastic", "sector 3 'Service 1'");
        assertThat(Calibrator.refusedByJoint(Cases.scenario("quota")))
                .singleElement()
                .asString()
                .contains("import quota", "zone 13");
        assertThat(Calibrator.refusedByJoint(Region.of(1, 60, 0, Set.of())))
                .containsExactly("1080 prices and shadow prices (the limit is 1000)");
        assertThatThrownBy(() -> joint.calibrate(Cases.scenario("free"))).hasMessageContaining("free cell");
    }

    @Test
    void landOnlyNeedsNoCostsAndGivesTheSameLocalShadowPrices() {
        Scenario land = Cases.scenario("land");

        Calibration frozen = Cases.calibrate(land.withCosts(Map.of()).landOnly());

        assertCalibrated(frozen, 1e-9);
        for (int n = 6; n < land.sectorCount(); n++) {
            assertThat(frozen.equilibrium().shadowPrice().row(n))
                    .containsExactly(
                            Cases.calibrate(land).equilibrium().shadowPrice().row(n), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.8,1", "1.2,-1"})
    void aBoundThatBindsGetsAShadowPrice(double factor, double sign) {
        for (String name : List.of("free", "quota")) {
            Scenario open = Cases.scenario(name);
            int sector = name.equals("free") ? 8 : 4;
            int zone = name.equals("free") ? 3 : 12;
            double bound =
                    factor * Cases.calibrate(open).equilibrium().induced().at(sector, zone);
            Cell cell = open.cell(sector, zone);
            double most = sign > 0 ? bound : cell.maximum();
            // The maximum of an import is part of its attractor, which is to stay as it was.
            double weight = cell.weight()
                    * (name.equals("free")
                            ? 1
                            : Math.pow(
                                    cell.maximum() / most, open.sector(sector).attractorExponent()));
            Scenario bounded = open.withCells((n, z) -> n == sector && z == zone
                    ? open.cell(n, z).withBounds(sign > 0 ? 0 : bound, most).withWeight(weight)
                    : open.cell(n, z));

            Calibration calibration = Cases.calibrate(bounded);

            assertCalibrated(calibration, 1e-8);
            assertThat(calibration.equilibrium().induced().at(sector, zone)).isCloseTo(bound, withinPercentage(1e-6));
            assertThat(Math.signum(calibration.equilibrium().shadowPrice().at(sector, zone)))
                    .isEqualTo(sign);
        }
    }
}
