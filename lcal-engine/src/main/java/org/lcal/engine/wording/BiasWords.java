package org.lcal.engine.wording;

import java.util.List;
import org.lcal.engine.diagnosis.Bias;
import org.lcal.engine.model.Label;

/** A systematic error in words, and the setting that treats it. */
public record BiasWords(String pattern, String remedy) {
    public static BiasWords of(Bias bias, List<Label> sectors) {
        String sector = "sector " + sectors.get(bias.sector());
        String start = "Without shadow prices the model gives ";
        String doubled = DisplayText.share(Math.abs(StrictMath.pow(2, bias.amount()) - 1))
                + (bias.amount() > 0 ? " more" : " less") + " of " + sector + ", against what is observed, in a zone ";
        return switch (bias.kind()) {
            case SECTOR ->
                new BiasWords(
                        start + DisplayText.share(Math.abs(bias.amount()))
                                + (bias.amount() > 0 ? " too much" : " too little") + " of " + sector
                                + " in the region as a whole.",
                        bias.local()
                                ? "estimate.housing fits its penalties and demand curves."
                                : "Check the attractor weights of its imports and of its cells without observations.");
            case SIZE ->
                new BiasWords(
                        start + doubled + "that has twice as much of it.",
                        bias.local()
                                ? "estimate.housing with sizeTerm: true makes its weights follow its supply."
                                : "Its attractors do not measure the size of a zone: see attractors and attractorExponent, and estimate.location.attractors.");
            case PRICE ->
                new BiasWords(
                        start + doubled + "where it costs twice as much.",
                        bias.local()
                                ? "estimate.housing fits how its demand responds to rent."
                                : "Its priceScale is too " + (bias.amount() < 0 ? "large" : "small")
                                        + "; estimate.location estimates it.");
            case SPACE ->
                new BiasWords(
                        "The errors in " + sector + " are alike in neighbouring zones, with a correlation of "
                                + DisplayText.fixed(bias.amount(), 2) + ".",
                        bias.local()
                                ? "Something that districts share is missing. Look at the map, then at the rents and the attractor column."
                                : "Its dispersion or its transport costs are the likely cause; give estimate.location its flows.");
            case CANCELS_PRICE ->
                new BiasWords(
                        "The shadow prices of " + sector + " merely cancel its prices, with a correlation of "
                                + DisplayText.fixed(bias.amount(), 2) + ".",
                        bias.local()
                                ? "Its demand responds to rent less than the curves say; estimate.housing fits them."
                                : "The base year then says nothing of its priceScale; estimate.location tells it from a secondYear.");
        };
    }

    @Override
    public String toString() {
        return pattern + " " + remedy;
    }
}
