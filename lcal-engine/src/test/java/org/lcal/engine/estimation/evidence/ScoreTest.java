package org.lcal.engine.estimation.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ScoreTest {
    @Test
    void normalErrorsGiveTheTwoSidesOfTheNormalEquations() {
        Score score = new Score(2);

        score.addErrors(Evidence.BASE_YEAR, new double[] {1, -2, 4}, new double[][] {{1, 1, 1}, {0, 1, 2}}, 4);

        assertThat(score.gradient).containsExactly(-3 / 4.0, -6 / 4.0);
        assertThat(score.information.get(Evidence.BASE_YEAR)).isDeepEqualTo(new double[][] {
            {3 / 4.0, 3 / 4.0}, {3 / 4.0, 5 / 4.0}
        });
    }

    @Test
    void slopesAddUpAndEachEvidenceKeepsItsOwnInformation() {
        Score score = new Score(1);

        score.add(Evidence.FLOWS, new double[] {2}, new double[][] {{6}}, 2);
        score.add(Evidence.FLOWS, new double[] {8}, new double[][] {{4}}, 4);
        score.add(Evidence.BASE_YEAR, new double[] {5}, new double[][] {{7}}, 1);

        assertThat(score.gradient).containsExactly(1 + 2 + 5);
        assertThat(score.information.get(Evidence.FLOWS)[0]).containsExactly(3 + 1);
        assertThat(score.information.get(Evidence.BASE_YEAR)[0]).containsExactly(7);
    }

    @Test
    void aSlopesStepGivesTheDerivativeByOneUnknown() {
        UnaryOperator<double[]> linear = x -> new double[] {2 * x[0] + 3 * x[1], x[0] - 5 * x[1]};
        double[] offsets = {1, 2};

        double[] stepped = Likelihood.stepped(offsets, 1);

        assertThat(Likelihood.slope(linear.apply(offsets), linear.apply(stepped)))
                .containsExactly(new double[] {3, -5}, within(1e-9));
    }
}
