package org.lcal.engine.estimation.housing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.estimation.Dwellers.FAMILIES;
import static org.lcal.engine.estimation.Dwellers.FLATS;
import static org.lcal.engine.estimation.Dwellers.HOUSES;
import static org.lcal.engine.estimation.Dwellers.SINGLES;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lcal.engine.estimation.Dwellers;
import org.lcal.engine.estimation.MadeUp;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Substitution;

class HousingUnknownsTest {
    private static final Scenario REGION = Dwellers.of(Dwellers.TRUTH, 2, 0);

    private static List<HousingUnknowns.Unknown> of(HousingUnknowns.Kind kind, Scenario region) {
        return new HousingUnknowns(region, true)
                .all.stream().filter(unknown -> unknown.kind() == kind).toList();
    }

    private static Scenario choosing(Substitution set) {
        return REGION.withStructure(Dwellers.TRUTH.withSubstitutions(List.of(set)));
    }

    /** The scenario with some unknowns at offsets. */
    private static Scenario moved(Scenario region, ToDoubleFunction<HousingUnknowns.Unknown> offset) {
        HousingUnknowns unknowns = new HousingUnknowns(region, true);
        return unknowns.scenario(
                unknowns.values(unknowns.all.stream().mapToDouble(offset).toArray()));
    }

    @Test
    void aTypesMinimumRangeAndElasticityEachMoveByOneFactorForAllItsConsumers() {
        Scenario moved = moved(
                REGION,
                unknown -> !unknown.goods().equals(List.of(FLATS))
                        ? 0
                        : switch (unknown.kind()) {
                            case MINIMUM -> Math.log(2);
                            case RANGE -> Math.log(3);
                            case ELASTICITY -> Math.log(0.5);
                            default -> 0;
                        });

        assertThat(moved.structure().demands().stream()
                        .flatMapToDouble(curve -> DoubleStream.of(curve.minimum(), curve.maximum(), curve.elasticity()))
                        .toArray())
                .containsExactly(
                        new double[] {80, 80 + 3 * 60, 0.04, 60, 160, 0.1, 40, 40 + 3 * 40, 0.06, 30, 90, 0.06},
                        within(1e-9));
    }

    @Test
    void eachPenaltyMovesByItselfAndTheDispersionStays() {
        Scenario moved = moved(
                REGION,
                unknown -> unknown.consumer() == SINGLES && unknown.goods().contains(HOUSES) ? 1 : 0);

        assertThat(moved.structure().substitutions())
                .containsExactly(
                        Dwellers.TRUTH.substitutions().get(0),
                        Dwellers.choice(SINGLES, 0.004, 0.8, 1.2 * StrictMath.exp(1)));
    }

    @Test
    void substitutesShareOneSizeExponent() {
        Scenario moved = moved(REGION, unknown -> unknown.kind() == HousingUnknowns.Kind.SIZE ? 0.5 : 0);

        assertThat(List.of(FLATS, HOUSES))
                .allSatisfy(type -> assertThat(moved.cell(type, 1).weight())
                        .isCloseTo(
                                REGION.cell(type, 1).weight()
                                        * Math.sqrt(REGION.cell(type, 1).observed()),
                                within(1e-9)));
    }

    @Test
    void aSizeTermMustBeAskedForAndNeedsSubstitutesThatAreObservedEverywhere() {
        assertThat(new HousingUnknowns(REGION, false).all).hasSize(2 * 3 + 4);
        assertThat(of(HousingUnknowns.Kind.SIZE, REGION)).hasSize(1);
        assertThat(of(HousingUnknowns.Kind.SIZE, Dwellers.of(Dwellers.FLATS_ALONE, 2, 0)))
                .isEmpty();
        assertThat(of(HousingUnknowns.Kind.SIZE, MadeUp.with(REGION, HOUSES, 1, cell -> cell.withProduction(0, 0))))
                .isEmpty();
    }

    @Test
    void aFixedDemandStaysBesideElasticOnes() {
        Scenario mixed = MadeUp.with(REGION, Map.of(new Parameter(Parameter.Kind.ELASTICITY, SINGLES, FLATS), 0.0));

        assertThat(moved(mixed, unknown -> 1).structure().demands().get(2))
                .isEqualTo(new DemandCurve(SINGLES, FLATS, 20, 60, 0));
    }

    @Test
    void goodsWhoseDemandIsFixedOrThatAreTransportedHaveNoUnknowns() {
        Scenario fixed = REGION.withStructure(Parameter.edit(
                Dwellers.TRUTH, (parameter, old) -> parameter.kind() == Parameter.Kind.ELASTICITY ? 0 : old));

        assertThat(new HousingUnknowns(fixed, true).all).isEmpty();
        assertThat(new HousingUnknowns(
                                MadeUp.with(REGION, Map.of(new Parameter(Parameter.Kind.DISPERSION, HOUSES), 1.0)),
                                true)
                        .all)
                .isEmpty();
    }

    @Test
    void aPenaltyIsUnknownOnlyWhereAFactorOnItChangesAChoice() {
        List<Substitution.Option> both = Dwellers.TRUTH.substitutions().get(0).options();
        HousingUnknowns.Kind penalty = HousingUnknowns.Kind.PENALTY;

        assertThat(of(penalty, choosing(Dwellers.choice(FAMILIES, 0.002, 0, 1))))
                .containsExactly(new HousingUnknowns.Unknown(penalty, FAMILIES, List.of(HOUSES)));
        assertThat(of(penalty, choosing(Dwellers.choice(FAMILIES, 0, 1, 1)))).isEmpty();
        assertThat(of(penalty, choosing(new Substitution(FAMILIES, 0.002, 0, both, true))))
                .isEmpty();
        assertThat(of(penalty, choosing(new Substitution(FAMILIES, 0.002, 0, both.subList(0, 1), false))))
                .isEmpty();
    }
}
