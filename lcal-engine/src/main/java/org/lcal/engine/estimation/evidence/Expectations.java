package org.lcal.engine.estimation.evidence;

import java.io.Serializable;
import java.util.List;
import org.lcal.engine.model.Premises;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.realism.Tolerances;

/**
 * What is expected of any region's forecasts, and so of its estimates.
 *
 * @param homes the premises to which the published responses apply; none if nothing is expected
 */
public record Expectations(Tolerances tolerances, List<Integer> homes) implements Serializable {
    public static final Expectations NONE = new Expectations(Tolerances.DEFAULT, List.of());

    /**
     * By how many percent a zone's people fall when what they pay for premises there rises by 1%, before rents respond.
     * The spatial model of Germany in Ahlfeldt and Seidel (2024), Toolkit for Quantitative Spatial Models, has 1.4: an
     * elasticity of location of 4.6, times a share of housing of 0.3. That is for the long run, and a scenario is not.
     */
    public static final double LOCATION_RESPONSE = 1;

    /**
     * By what factor the moves of one zone may grow from one scenario to the next. Wherever spending falls as rents rise
     * they grow at any price scale, so none can be asked to shrink. At this rate a move of a tenth of a percent stays under 1% for five scenarios.
     */
    public static final double MOST_GROWTH = 1.5;

    /** A range of rents that ends at 0 counts as ending at this share of its other end, so that it has a middle. */
    private static final double LEAST_RESPONSE = 0.1;

    /** Whether the laws can be tested: some sector chooses a zone by its homes. */
    public boolean applyTo(Scenario scenario) {
        return !homes.isEmpty() && !Premises.of(scenario).occupants().isEmpty();
    }

    /** The logarithm of the percent by which 1% more homes lower the region's rent. */
    public Interval logRentResponse() {
        double most = -tolerances.regionalRent().lowest();
        double least = -tolerances.regionalRent().highest();
        return new Interval(StrictMath.log(least > 0 ? least : LEAST_RESPONSE * most), StrictMath.log(most));
    }
}
