package org.lcal.engine.estimation;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.model.Cell;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Iteration;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.PricesAndQuantities;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Sector;
import org.lcal.engine.model.Structure;
import org.lcal.engine.model.Substitution;

/**
 * A made-up region of two exogenous household sectors and two housing types, whose floor areas follow from demand
 * curves and a logit that are written out here.
 */
public final class Dwellers {
    public static final int FAMILIES = 0;
    public static final int SINGLES = 1;
    public static final int FLATS = 2;
    public static final int HOUSES = 3;

    public static final Structure TRUTH = new Structure(
            Iteration.USUAL,
            List.of(
                    MadeUp.sector(FAMILIES, "Families", Sector.Level.NONE),
                    MadeUp.sector(SINGLES, "Singles", Sector.Level.NONE),
                    MadeUp.sector(FLATS, "Flats", Sector.Level.NONE),
                    MadeUp.sector(HOUSES, "Houses", Sector.Level.NONE)),
            List.of(
                    new DemandCurve(FAMILIES, FLATS, 40, 100, 0.08),
                    new DemandCurve(FAMILIES, HOUSES, 60, 160, 0.1),
                    new DemandCurve(SINGLES, FLATS, 20, 60, 0.12),
                    new DemandCurve(SINGLES, HOUSES, 30, 90, 0.06)),
            List.of(choice(FAMILIES, 0.002, 1.3, 0.9), choice(SINGLES, 0.004, 0.8, 1.2)),
            List.of(),
            List.of());

    /** Families in flats, with no choice. */
    public static final Structure FLATS_ALONE =
            TRUTH.withDemands(TRUTH.demands().subList(0, 1)).withSubstitutions(List.of());

    private Dwellers() {}

    public static Substitution choice(int household, double dispersion, double onFlats, double onHouses) {
        return new Substitution(
                household,
                dispersion,
                0,
                List.of(new Substitution.Option(FLATS, onFlats), new Substitution.Option(HOUSES, onHouses)),
                false);
    }

    public static Parameter penalty(int household, int type) {
        return new Parameter(Parameter.Kind.PENALTY, household, type);
    }

    /** A region in which households perceive each rent with a hidden {@link #ratio}, of a size up to the noise. */
    public static Scenario of(Structure structure, int zones, double noise) {
        Random random = new Random(zones);
        Scenario draft = new Scenario(
                MadeUp.zoning(zones),
                structure,
                (n, z) -> n < FLATS
                        ? Cell.EMPTY.withProduction(random.nextInt(50, 400), 0).withWeight(1)
                        : Cell.EMPTY.withPrices(0, random.nextDouble(4, 20)).withWeight(random.nextDouble(0.5, 2)),
                Map.of());
        return draft.withCells((n, z) -> n < FLATS
                ? draft.cell(n, z)
                : draft.isConsumed(n)
                        ? draft.cell(n, z)
                                .withProduction(
                                        0,
                                        area(draft, n, z, type -> rent(draft, type, z) * (1 + ratio(noise, type, z))))
                        : Cell.EMPTY);
    }

    /** The hidden shadow price over the rent. */
    public static double ratio(double noise, int type, int zone) {
        return noise * StrictMath.sin(1.0 + type + 2.3 * zone * (type - 1));
    }

    public static double rent(Scenario region, int type, int zone) {
        return region.cell(type, zone).valueAdded();
    }

    /** The floor area of a type that all households of a zone take at perceived rents. */
    public static double area(Scenario region, int type, int zone, IntToDoubleFunction rent) {
        return area(region, FAMILIES, type, zone, rent) + area(region, SINGLES, type, zone, rent);
    }

    /** The floor area that one household sector takes. */
    public static double area(Scenario region, int household, int type, int zone, IntToDoubleFunction rent) {
        IntToDoubleFunction size = good -> region.structure().demands().stream()
                .filter(curve -> curve.consumer() == household && curve.good() == good)
                .mapToDouble(curve -> curve.minimum()
                        + (curve.maximum() - curve.minimum())
                                * StrictMath.exp(-curve.elasticity() * rent.applyAsDouble(good)))
                .sum();
        double share = 1;
        for (Substitution set : region.structure().substitutions()) {
            IntToDoubleFunction odds = good -> region.cell(good, zone).weight()
                    * StrictMath.exp(-set.dispersion()
                            * set.options().get(good - FLATS).penalty()
                            * size.applyAsDouble(good)
                            * rent.applyAsDouble(good));
            if (set.consumer() == household) {
                share = odds.applyAsDouble(type) / (odds.applyAsDouble(FLATS) + odds.applyAsDouble(HOUSES));
            }
        }
        return region.cell(household, zone).total() * size.applyAsDouble(type) * share;
    }

    /** The observed quantities at the rents, without shadow prices. */
    public static PricesAndQuantities state(Scenario region) {
        Grid observed = Grid.of(region, (n, z) -> region.cell(n, z).observed());
        Grid rents = Grid.of(region, (n, z) -> rent(region, n, z));
        return new PricesAndQuantities(observed, observed, rents, Grid.zeros(region), rents, rents);
    }
}
