package org.lcal.engine.wording;

import java.util.List;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.model.Label;
import org.lcal.engine.wording.StepsTaken.Step;

/** A systematic error in words, and the step that treats it or, if that has been taken, what is left to look at. */
public record BiasWords(Bias bias, List<Label> sectors, StepsTaken steps) {
    @Override
    public String toString() {
        return pattern() + " " + (bias.local() ? forFloorspace() : forLocation());
    }

    private String pattern() {
        String sector = "sector " + sectors.get(bias.sector());
        String start = "Without shadow prices the model gives ";
        String doubled = start + DisplayText.share(Math.abs(StrictMath.pow(2, bias.amount()) - 1))
                + (bias.amount() > 0 ? " more" : " less") + " of " + sector + ", against what is observed, in a zone ";
        String correlation = ", with a correlation of " + DisplayText.fixed(bias.amount(), 2) + ".";
        return switch (bias.kind()) {
            case SECTOR ->
                start + DisplayText.share(Math.abs(bias.amount())) + (bias.amount() > 0 ? " too much" : " too little")
                        + " of " + sector + " in the region as a whole.";
            case SIZE -> doubled + "that has twice as much of it.";
            case PRICE -> doubled + "where it costs twice as much.";
            case SPACE -> "The errors in " + sector + " are alike in neighbouring zones" + correlation;
            case CANCELS_PRICE -> "The shadow prices of " + sector + " merely cancel its prices" + correlation;
        };
    }

    private String forFloorspace() {
        String mixed =
                "Its demand curves are estimated already. Dear and cheap zones may differ in their homes or incomes, which separate sectors would show.";
        return switch (bias.kind()) {
            case SECTOR ->
                byHousing(
                        "estimate.housing fits its penalties and demand curves.",
                        "Its demand curves are estimated already, so check its observations, its vacancy and its rents.");
            case SIZE ->
                steps.has(Step.SIZE_TERM) || steps.has(Step.FOLLOWS_SUPPLY, bias.sector())
                        ? "A size term does not remove this, so check the observations of its largest and smallest zones."
                        : byHousing(
                                "estimate.housing with sizeTerm: true makes its weights follow its supply.",
                                "Setting estimate.housing.sizeTerm to true makes its weights follow its supply.");
            case PRICE -> byHousing("estimate.housing fits how its demand responds to rent.", mixed);
            case SPACE ->
                "Something that districts share is missing. Look at the map, then at the rents and the attractor column.";
            case CANCELS_PRICE ->
                byHousing("Its demand responds to rent less than the curves say; estimate.housing fits them.", mixed);
        };
    }

    private String byHousing(String before, String after) {
        if (steps.has(Step.HOUSING_FAILED)) {
            return "Its demand curves have no estimates that could be used, and the warnings of estimation say why.";
        }
        return steps.has(Step.HOUSING) ? after : before;
    }

    private String forLocation() {
        int n = bias.sector();
        boolean located = steps.has(Step.LOCATION, n);
        return switch (bias.kind()) {
            case SECTOR -> "Check the attractor weights of its imports and of its cells without observations.";
            case SIZE ->
                "Its attractors do not measure the size of a zone"
                        + (steps.has(Step.ATTRACTORS, n)
                                ? ", even with estimated weights: add a sector that does, or see attractorExponent."
                                : ": see attractors and attractorExponent, and estimate.location.attractors.");
            case PRICE ->
                located
                        ? "Its priceScale is estimated already, so its attractors probably lack something that "
                                + (bias.amount() < 0 ? "dear" : "cheap") + " zones offer."
                        : "Its priceScale is too " + (bias.amount() < 0 ? "large" : "small") + "; " + estimates() + ".";
            case SPACE ->
                located && steps.has(Step.TRIPS, n)
                        ? "Its dispersion is fitted to observed trips already, so something that districts share is missing. Look at the map, then at its transport costs and attractors."
                        : "Its dispersion or its transport costs are the likely cause; "
                                + (steps.has(Step.TRIPS, n) ? estimates() : "give estimate.location its flows") + ".";
            case CANCELS_PRICE -> "The base year then says nothing of its priceScale" + bySecondYear(located);
        };
    }

    private String estimates() {
        return steps.has(Step.LOCATION) ? "add the sector to estimate.location.only" : "estimate.location estimates it";
    }

    private String bySecondYear(boolean located) {
        if (!located) {
            return "; " + estimates() + (steps.has(Step.SECOND_YEAR) ? "." : ", best with a secondYear.");
        }
        if (steps.has(Step.SECOND_YEAR_AS_EVIDENCE)) {
            return ", and estimate/parameters.csv says what its estimate rests on.";
        }
        return steps.has(Step.SECOND_YEAR)
                ? ", and estimate.location.secondYear keeps the second year from telling it."
                : "; a secondYear would add evidence on it.";
    }
}
