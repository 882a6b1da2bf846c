package org.lcal.engine.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.forecast.Town.FLATS;
import static org.lcal.engine.forecast.Town.JOBS;
import static org.lcal.engine.forecast.Town.PEOPLE;
import static org.lcal.engine.forecast.Town.nested;
import static org.lcal.engine.forecast.Town.structure;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcal.engine.model.Attraction;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Structure;

/** The base year was read with a dispersion of 0.1, which estimation made 0.2. */
class InheritanceTest {
    private static final Parameter DISPERSION = new Parameter(Parameter.Kind.DISPERSION, PEOPLE);
    private static final Structure GIVEN = structure(0.1, 1);
    private static final Structure ESTIMATED = structure(0.2, 1);

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.2})
    void aValueThatIsTheBaseYearsFollowsIt(double dispersion) {
        assertThat(Inheritance.of(structure(dispersion, 1), GIVEN, ESTIMATED, Map.of()))
                .isEqualTo(new Inheritance(ESTIMATED, Map.of(), List.of()));
    }

    @Test
    void aValueOfTheScenariosOwnIsKept() {
        assertThat(Inheritance.of(structure(0.05, 1), GIVEN, ESTIMATED, Map.of(DISPERSION, 0.0500001)))
                .isEqualTo(new Inheritance(structure(0.05, 1), Map.of(DISPERSION, 0.05), List.of()));
    }

    @Test
    void aValueThatTranusRecordedInSinglePrecisionCatchesUp() {
        assertThat(Inheritance.of(structure(0.05, 1), GIVEN, ESTIMATED, Map.of(DISPERSION, (double) (float) 0.05)))
                .isEqualTo(new Inheritance(ESTIMATED, Map.of(), List.of(DISPERSION)));
    }

    @Test
    void anAttractionThatEstimationAddedIsHandedOnButNotOneThatTheScenarioDropped() {
        Attraction added = new Attraction(PEOPLE, JOBS, 0.3, 0.3);
        Structure estimated = GIVEN.withAttractions(List.of(GIVEN.attractions().get(0), added));

        assertThat(Inheritance.of(GIVEN.withAttractions(List.of()), GIVEN, estimated, Map.of())
                        .structure()
                        .attractions())
                .containsExactly(added);
    }

    @Test
    void aValueThatTheCalibrationLacksStaysAsItIs() {
        assertThat(Inheritance.of(GIVEN, GIVEN, GIVEN.withAttractions(List.of()), Map.of())
                        .structure())
                .isEqualTo(GIVEN);
    }

    @Test
    void setsOfSubstitutesFollowUnlessTheScenarioHasItsOwn() {
        Structure with = GIVEN.withSubstitutions(nested().structure().substitutions());

        assertThat(Inheritance.of(GIVEN, GIVEN, with, Map.of()).structure()).isEqualTo(with);
        assertThat(Inheritance.of(GIVEN, with, with, Map.of()).structure()).isEqualTo(GIVEN);
    }

    /** The base year's curve was read as running from 2 to 6. */
    @ParameterizedTest
    @CsvSource({
        // The scenario's curve, the estimated one, and the result.
        "5, 6, 2, 4, 5, 5",
        "2, 3, 4, 6, 3, 3",
        "3, 6, 2, 4, 3, 4"
    })
    void aCurveNeverTurnsOverAndItsOwnEndHolds(
            double least, double most, double estimatedLeast, double estimatedMost, double newLeast, double newMost) {
        assertThat(Inheritance.of(curve(least, most), curve(2, 6), curve(estimatedLeast, estimatedMost), Map.of())
                        .structure())
                .isEqualTo(curve(newLeast, newMost));
    }

    private static Structure curve(double least, double most) {
        return GIVEN.withDemands(List.of(new DemandCurve(PEOPLE, FLATS, least, most, 0.1)));
    }
}
