package org.lcal.engine.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.CalibrationOptions;
import org.lcal.engine.calibration.Calibrator;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.io.tranus.TranusProject;
import org.lcal.engine.model.Attractors;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.numerics.Workers;
import org.lcal.engine.solver.NewtonMethod;
import org.lcal.engine.solver.Solution;
import org.lcal.engine.solver.Targets;
import org.lcal.engine.synthesis.SynthesisOptions.Truth;
import org.lcal.engine.testing.AppendixB;
import org.lcal.engine.testing.Cases;
import org.lcal.engine.testing.ReferenceModel;

class TwinTest {
    @TempDir
    Path temp;

    private static SynthesisOptions options(Truth truth, int draws, int starts, Method... methods) {
        return new SynthesisOptions(truth, 0.1, 7, 0.02, draws, starts, List.of(methods));
    }

    private static SelfTest test(Scenario scenario, SynthesisOptions options) {
        return SelfTest.run(
                SelfTest.twin(scenario, options, Workers.SERIAL).orElseThrow(),
                options,
                Workers.SERIAL,
                line -> {},
                solution -> {});
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void theForwardModelIsAnEquilibriumThatUndoesCalibration(String name) {
        Equilibrium calibrated = Cases.calibrate(Cases.scenario(name)).equilibrium();

        Equilibrium forward = NewtonMethod.forward(
                        calibrated.scenario(), calibrated.shadowPrice(), 1e-10, Workers.SERIAL)
                .equilibrium();

        ReferenceModel.assertEquilibrium(forward, 1e-8);
        for (int n = 0; n < calibrated.scenario().sectorCount(); n++) {
            double[] observed = calibrated.induced().row(n);
            assertThat(forward.induced().row(n)).containsExactly(observed, within(1e-7 * Vectors.maxAbs(observed)));
        }
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void theWrittenTwinNeedsNoShadowPrices(String name) throws IOException {
        TranusProject project = Cases.read(Cases.folder(name));
        Twin twin = Twin.at(project.scenario(), Grid.zeros(project.scenario()), Workers.SERIAL)
                .orElseThrow();

        new ProjectWriter(project, Cases.DATE).writeInputs(temp, twin.scenario());

        Scenario written = Cases.read(temp).scenario();
        Calibration calibration = Cases.calibrate(written);
        ReferenceModel.assertCalibrated(calibration, 1e-9);
        assertThat(Cases.baseYear(calibration).maxRatio()).isLessThan(1e-7);
        for (int n : written.transportable()) {
            double[] attractors = Attractors.of(project.scenario(), n);
            assertThat(Attractors.of(written, n))
                    .containsExactly(attractors, within(1e-12 * Vectors.maxAbs(attractors)));
        }
    }

    @ParameterizedTest
    @MethodSource("org.lcal.engine.testing.Cases#all")
    void randomShadowPricesAreRecovered(String name) {
        SelfTest test = test(Cases.scenario(name), options(Truth.RANDOM, 0, 0));

        assertThat(Vectors.maxAbs(test.trueShadowPrice().row(3))).isGreaterThan(20);
        assertThat(test.foundShadowPrice().row(3))
                .containsExactly(test.trueShadowPrice().row(3), within(1e-3));
        assertThat(test.recovery().recovered()).isTrue();
        assertThat(test.rival()).isNull();
    }

    @Test
    void aTruthThatTheDataDoNotDetermineIsNotRecovered() {
        Scenario plain = Cases.scenario("plain");
        List<DemandCurve> fixed = plain.structure().demands().stream()
                .map(c -> new DemandCurve(
                        c.consumer(), c.good(), c.good() < 6 ? c.minimum() : 50, c.good() < 6 ? c.minimum() : 50, 0))
                .toList();
        List<Substitution> even = plain.structure().substitutions().stream()
                .map(s -> new Substitution(
                        s.consumer(),
                        0.003,
                        0,
                        s.options().stream()
                                .map(o -> new Substitution.Option(o.good(), 1))
                                .toList(),
                        false))
                .toList();
        Scenario scenario =
                plain.withStructure(plain.structure().withDemands(fixed).withSubstitutions(even));

        assertThat(test(scenario, options(Truth.RANDOM, 0, 0)).recovery().recovered())
                .isFalse();
        SelfTest atZero = test(scenario, options(Truth.ZERO, 0, 0));
        assertThat(atZero.recovery().recovered()).isTrue();
        assertThat(atZero.rival().sector()).isGreaterThanOrEqualTo(6);
    }

    @Test
    void randomStartsReachEachSolver() {
        Scenario plain = Cases.scenario("plain");
        Structure s = plain.structure();
        Scenario hurried = plain.withStructure(new Structure(
                new Iteration(12, 1e-4, 2),
                s.sectors(),
                s.demands(),
                s.substitutions(),
                s.incrementAttractions(),
                s.attractions()));

        List<StartStudy> studies = test(hurried, options(Truth.ZERO, 0, 3, Method.NEWTON, Method.CLASSIC))
                .starts();

        assertThat(studies.get(0).recovered()).hasSize(10).containsOnly(3);
        // Twelve iterations of the classic method would do from the truth, but not from far away.
        assertThat(studies.get(1).recovered()).containsOnly(0);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aStartThatFitsIsKept(Method method) {
        Scenario plain = Cases.scenario("plain");
        List<DemandCurve> fixed = plain.structure().demands().stream()
                .map(c -> new DemandCurve(c.consumer(), c.good(), c.minimum(), c.minimum(), 0))
                .toList();
        Scenario indifferent =
                plain.withStructure(plain.structure().withDemands(fixed).withSubstitutions(List.of()));
        Twin twin = Twin.at(indifferent, Grid.zeros(plain), Workers.SERIAL).orElseThrow();

        Solution solution = new Calibrator(CalibrationOptions.DEFAULT.withMethod(method), Workers.SERIAL)
                .solve(Targets.observed(twin.scenario()), Grid.of(plain, (n, z) -> n == 7 ? 3 : 0));

        assertThat(solution.equilibrium().shadowPrice().at(7, 5)).isCloseTo(3, within(0.2));
    }

    /** With one land good and a minimum demand of 0, h = -ln(X / most) / δ - p, so the interval is known. */
    @Test
    void noiseIntervalsHaveTheWidthOfTheClosedForm() {
        Scenario example = AppendixB.scenario();
        Scenario landOnly = example.withStructure(
                        example.structure().withDemands(List.of(new DemandCurve(0, 4, 0, 0.01, 0.7))))
                .withCells((n, z) -> n == 0 || n == 4 ? example.cell(n, z) : Cell.EMPTY);

        NoiseStudy noise = test(landOnly, options(Truth.ZERO, 2000, 0)).noise();

        assertThat(noise.failed()).isZero();
        assertThat(noise.high().row(4)).containsExactly(Vectors.filled(3, 1.96 * 0.02 / 0.7), within(0.005));
        assertThat(noise.low().row(4)).containsExactly(Vectors.filled(3, -1.96 * 0.02 / 0.7), within(0.005));
    }
}
