package org.lcal.engine.estimation.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Structure;

class UnknownTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PENALTY|1|1.2|the penalty of 2 'Singles' on 4 'Houses'",
                "DISPERSION|0|0.004|the substitution dispersion of 2 'Singles'",
                "ELASTICITY|1|0.06|the elasticity of 2 'Singles' for 4 'Houses'"
            })
    void anUnknownReadsWritesAndNamesOneParameter(Unknown.Kind kind, int option, double value, String words) {
        Unknown unknown = new Unknown(kind, 1, option);
        Parameter parameter = new Parameter(Parameter.Kind.valueOf(kind.name()), SINGLES, FLATS + option);

        assertThat(unknown.valueIn(Dwellers.TRUTH)).isEqualTo(value);
        assertThat(unknown.describe(Dwellers.TRUTH)).isEqualTo(words);
        assertThat(unknown.parameter(Dwellers.TRUTH)).isEqualTo(parameter);
        assertThat(Unknown.assign(Dwellers.TRUTH, List.of(unknown), new double[] {7}))
                .isEqualTo(Parameter.assign(Dwellers.TRUTH, Map.of(parameter, 7.0)));
    }

    @Test
    void aSubstituteWithoutADemandHasNoCurve() {
        Structure lacking = Dwellers.TRUTH.withDemands(Dwellers.TRUTH.demands().subList(0, 3));

        assertThat(new Unknown(Unknown.Kind.ELASTICITY, 1, 1).curve(lacking)).isEqualTo(-1);
    }
}
