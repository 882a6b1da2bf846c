package org.lcal.engine.wording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.model.Label;
import org.lcal.engine.wording.StepsTaken.Step;

class BiasWordsTest {
    private static String words(Bias.Kind kind, boolean local, StepsTaken steps) {
        return new BiasWords(new Bias(kind, 0, local, -0.8, 1), List.of(new Label(1, "People")), steps).toString();
    }

    @ParameterizedTest
    @EnumSource(Bias.Kind.class)
    void nothingIsRecommendedThatHasBeenDone(Bias.Kind kind) {
        StepsTaken all = StepsTaken.NONE;
        for (Step step : Step.values()) {
            all = step == Step.HOUSING_FAILED ? all : all.and(step, true).and(step, IntStream.of(0));
        }

        assertThat(words(kind, true, all) + words(kind, false, all))
                .doesNotContain("estimate.", "secondYear", "sizeTerm");
        assertThat(words(kind, true, StepsTaken.NONE.and(Step.HOUSING_FAILED, true)))
                .doesNotContain("estimate.housing");
    }

    /** A step with a colon is for the sector, and one without for the model. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PRICE         | true  | BALANCE                        | estimate.housing fits
            SIZE          | true  | HOUSING                        | Setting estimate.housing.sizeTerm to true
            PRICE         | false | HOUSING                        | too large; estimate.location estimates it.
            PRICE         | false | LOCATION                       | add the sector to estimate.location.only
            SPACE         | false | LOCATION LOCATION:             | give estimate.location its flows
            CANCELS_PRICE | false | BALANCE                        | estimate.location estimates it, best with a secondYear.
            CANCELS_PRICE | false | SECOND_YEAR                    | estimate.location estimates it.
            CANCELS_PRICE | false | LOCATION LOCATION:             | a secondYear would add evidence
            CANCELS_PRICE | false | LOCATION LOCATION: SECOND_YEAR | estimate.location.secondYear keeps
            """)
    void theStepThatIsMissingIsRecommended(Bias.Kind kind, boolean local, String taken, String advice) {
        StepsTaken steps = StepsTaken.NONE;
        for (String name : taken.split(" ", -1)) {
            Step step = Step.valueOf(name.replace(":", ""));
            steps = name.endsWith(":") ? steps.and(step, IntStream.of(0)) : steps.and(step, true);
        }

        assertThat(words(kind, local, steps)).contains(advice);
    }
}
