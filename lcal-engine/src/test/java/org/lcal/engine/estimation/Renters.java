package org.lcal.engine.estimation;

import static org.lcal.engine.estimation.Commuters.FLOORSPACE;
import static org.lcal.engine.estimation.Commuters.WORKERS;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.model.DemandCurve;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.realism.Tolerances;

/** The self-attracting {@link Commuters} with one kind of home, whose rent and size in each zone a test chooses. */
public final class Renters {
    public static final int ZONES = 12;
    public static final Expectations EXPECTED = new Expectations(Tolerances.DEFAULT, List.of(FLOORSPACE));

    private Renters() {}

    public static Scenario of(DemandCurve curve, IntToDoubleFunction rent, IntToDoubleFunction size) {
        Scenario housed = new Commuters(1, ZONES, 0).housed();
        return housed.withStructure(housed.structure()
                        .withDemands(List.of(housed.structure().demands().get(0), curve)))
                .withCells((n, z) -> n == FLOORSPACE
                        ? housed.cell(n, z)
                                .withProduction(0, housed.cell(WORKERS, z).observed() * size.applyAsDouble(z))
                                .withPrices(0, rent.applyAsDouble(z))
                        : housed.cell(n, z));
    }

    /** Without shadow prices. */
    public static Scenario of(DemandCurve curve, IntToDoubleFunction rent) {
        return of(curve, rent, z -> curve.at(rent.applyAsDouble(z)));
    }

    public static DemandCurve curve(double minimum, double maximum, double elasticity) {
        return new DemandCurve(WORKERS, FLOORSPACE, minimum, maximum, elasticity);
    }

    public static double size(Scenario region, int zone) {
        return region.cell(FLOORSPACE, zone).observed()
                / region.cell(WORKERS, zone).observed();
    }

    public static double rent(Scenario region, int zone) {
        return region.cell(FLOORSPACE, zone).valueAdded();
    }

    /** By how many percent a zone's homes shrink when its rent rises by 1%: ε = p δ (a - minimum) / a. */
    public static double elasticity(Scenario region, int zone) {
        DemandCurve curve = region.structure().demands().get(1);
        return rent(region, zone) * curve.elasticity() * (1 - curve.minimum() / size(region, zone));
    }
}
