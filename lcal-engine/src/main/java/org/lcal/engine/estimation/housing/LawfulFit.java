package org.lcal.engine.estimation.housing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lcal.engine.estimation.evidence.Expectations;
import org.lcal.engine.estimation.evidence.Laplace;
import org.lcal.engine.estimation.evidence.Limits;
import org.lcal.engine.estimation.evidence.Posterior;
import org.lcal.engine.estimation.evidence.Prior;
import org.lcal.engine.numerics.Interval;
import org.lcal.engine.numerics.Statistics;
import org.lcal.engine.realism.Tolerances;

/**
 * A fit of the demand curves, taken further until it obeys the laws.
 *
 * <p>Richer people live where rents are high, and take more room there. Zones so make demand look flatter than it is, by an
 * amount that no number of zones reveals. A base year whose answer lies outside the published range is therefore held to
 * its edge, and not trusted to narrow it.
 */
public final class LawfulFit {
    /**
     * How far within each end of the range a fit aims, as a logarithm. It sees the response with everyone staying where they
     * are, and people who move mostly weaken it, so it keeps further from the weak end.
     */
    private static final double FROM_WEAK = 0.19;

    private static final double FROM_STRONG = 0.0625;

    /** Each unknown takes a pass over the zones for its slope, and with more than these a step takes seconds. */
    private static final int MANY_UNKNOWNS = 30;

    private final HousingLikelihood likelihood;
    private final Expectations expected;
    private final double unaided;
    private final Posterior<HousingLikelihood.Point> posterior;

    /**
     * What a modeller should know of the fit.
     *
     * @param deciding the zones whose limits hold it, the hardest first
     * @param attracting those in which spending still falls as rents rise
     * @param rentResponse by how many percent 1% more homes change the region's rent if nobody moves; NaN without homes
     * @param setAside the same by the base year alone, if that is outside the range; else NaN
     */
    public record Notes(
            List<Integer> deciding, List<Integer> attracting, double rentResponse, double setAside, Interval range)
            implements Serializable {
        public static final Notes NONE =
                new Notes(List.of(), List.of(), Double.NaN, Double.NaN, Tolerances.DEFAULT.regionalRent());
    }

    /**
     * Goes on from a point.
     *
     * @param unaided the logarithm of the rent's response in a fit that only kept room around the zones; NaN without homes
     */
    LawfulFit(
            HousingLikelihood likelihood,
            List<Prior> priors,
            double[] offsets,
            HousingLikelihood.Point point,
            double unaided,
            Expectations expected) {
        this.likelihood = likelihood;
        this.expected = expected;
        this.unaided = unaided;
        if (Double.isFinite(point.logRentResponse())) {
            Interval range = expected.logRentResponse();
            likelihood.obey(new Interval(
                    Math.min(range.at(0.5), range.lowest() + FROM_WEAK),
                    Math.max(range.at(0.5), range.highest() - FROM_STRONG)));
        }
        posterior = Posterior.maximise(likelihood, priors, offsets, point, accuracy(offsets.length))
                .keepUntold();
    }

    /** The accuracy is that of all unknowns together. Where each step is dear, it is enough that each one has it on average. */
    static double accuracy(int unknowns) {
        return Posterior.ACCURACY * (unknowns > MANY_UNKNOWNS ? Math.sqrt(unknowns) : 1);
    }

    private boolean isSetAside() {
        return Double.isFinite(unaided) && !expected.logRentResponse().contains(unaided);
    }

    Posterior<HousingLikelihood.Point> posterior() {
        return posterior;
    }

    /** Where the base year was not believed, the response is no surer than the published range makes it. */
    Laplace laplace() {
        Interval range = expected.logRentResponse();
        return isSetAside()
                ? posterior
                        .laplace()
                        .unsureOf(
                                likelihood.rentSlopes(),
                                (range.highest() - range.lowest()) / (2 * Statistics.NORMAL_95))
                : posterior.laplace();
    }

    Notes notes() {
        return new Notes(
                likelihood.beyond(
                        posterior.point(),
                        zone -> DoubleStream.concat(Arrays.stream(zone.room()), DoubleStream.of(zone.attraction())),
                        Limits.TOUCHED),
                likelihood.beyond(posterior.point(), zone -> DoubleStream.of(zone.attraction()), 1),
                -StrictMath.exp(posterior.point().logRentResponse()),
                isSetAside() ? -StrictMath.exp(unaided) : Double.NaN,
                expected.tolerances().regionalRent());
    }
}
