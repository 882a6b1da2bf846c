package org.lcal.engine.wording;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What has been done for a model already, and with what evidence, so that no advice recommends it again. */
public record StepsTaken(List<Taken> taken) implements Serializable {
    public static final StepsTaken NONE = new StepsTaken(List.of());

    private static final int WHOLE_MODEL = -1;

    /** A step, a setting or a kind of evidence. */
    public enum Step {
        BALANCE,
        /** The housing estimates are in the model. */
        HOUSING,
        /** They were asked for, and there are none to use. */
        HOUSING_FAILED,
        /** The housing estimates were told to have a size term. */
        SIZE_TERM,
        /** For the model, and for each sector whose location was estimated. */
        LOCATION,
        /** A sector's flows or mean disutility are evidence. */
        TRIPS,
        /** A sector's attractor weights were estimated. */
        ATTRACTORS,
        /** There is a second year. */
        SECOND_YEAR,
        /** The estimates of location may use it. */
        SECOND_YEAR_AS_EVIDENCE,
        /** A sector's weights grow with floorspace. */
        FOLLOWS_SUPPLY,
        /** A sector's location was tuned. */
        TUNED,
        /** The supply of some goods is fixed by a setting. */
        FIXED_SUPPLY,
        /** The gate leaves out small cells. */
        MIN_SIZE
    }

    /** A step for one sector, or for the whole model. */
    public record Taken(Step step, int sector) implements Serializable {}

    /** These and, if it was taken, one more for the whole model. */
    public StepsTaken and(Step step, boolean wasTaken) {
        return wasTaken ? and(step, IntStream.of(WHOLE_MODEL)) : this;
    }

    /** These and one more for some sectors. */
    public StepsTaken and(Step step, IntStream sectors) {
        return new StepsTaken(Stream.concat(taken.stream(), sectors.sorted().mapToObj(n -> new Taken(step, n)))
                .toList());
    }

    public boolean has(Step step) {
        return has(step, WHOLE_MODEL);
    }

    public boolean has(Step step, int sector) {
        return taken.contains(new Taken(step, sector));
    }

    /** Whether a sector's dispersion and price scale are no longer the modeller's own. */
    public boolean hasSettled(int sector) {
        return has(Step.LOCATION, sector) || has(Step.TUNED, sector);
    }
}
