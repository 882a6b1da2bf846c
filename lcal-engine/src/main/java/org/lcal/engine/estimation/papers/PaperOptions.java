package org.lcal.engine.estimation.papers;

import java.util.Optional;
import org.lcal.engine.numerics.Interval;

/**
 * Which steps to take, beyond those that a table asks for by being there.
 *
 * @param demand whether to estimate demand curves
 */
public record PaperOptions(Sales sales, boolean demand, Optional<PenaltyFit> penalties) {
    /**
     * How sales become rents.
     *
     * @param interestRate a year
     * @param sizes the floor areas that are plausible
     */
    public record Sales(double interestRate, double years, Interval sizes) {
        /** The monthly payment on a loan of 1, as a spreadsheet's PMT gives it. */
        public double monthlyPayment() {
            double rate = interestRate / 12;
            return rate == 0 ? 1 / (12 * years) : rate / -StrictMath.expm1(-12 * years * StrictMath.log1p(rate));
        }
    }

    /**
     * The least-squares fit of penalties.
     *
     * @param joint whether shadow prices are fitted too, at a cost, instead of being 0
     * @param dispersions whether each σ is an unknown
     * @param elasticities whether each δ is an unknown
     */
    public record PenaltyFit(
            Interval bounds,
            boolean joint,
            double shadowPriceWeight,
            double consumptionWeight,
            boolean dispersions,
            boolean elasticities) {
        public static final PenaltyFit DEFAULT = new PenaltyFit(new Interval(0.2, 5), false, 0.1, 1, false, false);
    }
}
