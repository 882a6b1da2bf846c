package org.lcal.engine.wording;

import java.util.Locale;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.io.problems.Place;

/** Says where a value stands, in the terms of the format that the modeller uses. */
public record SourceWords(Origins origins) {
    /** As in {@code observations.csv:17}, {@code demand at model.yaml:9} or {@code section 2.2, REG20A.L1E:31}. */
    public String of(Origins.Input input, int sector, int other) {
        Place place = origins.place(input, sector, other);
        if (origins.format() == Origins.Format.MODEL) {
            return input.isByZone() ? place.toString() : input.name().toLowerCase(Locale.ROOT) + " in " + place;
        }
        return "section " + section(input) + " of " + place;
    }

    private static String section(Origins.Input input) {
        return switch (input) {
            case OBSERVATIONS -> "1.1";
            case EXPORTS, LOCATION -> "2.1";
            case IMPORTS, DEMAND -> "2.2";
            case RESTRICTIONS -> "3";
            case SUBSTITUTES -> "2.3";
            case ATTRACTORS -> "3.2";
        };
    }

    /** The observations of a cell. Those of a whole sector have no one line. */
    String observations(int sector, int zone) {
        return of(Origins.Input.OBSERVATIONS, zone == Origins.ANY ? Origins.ANY : sector, zone);
    }

    /** The first demand for a good. */
    String demandFor(int good) {
        return of(Origins.Input.DEMAND, Origins.ANY, good);
    }

    String location(int sector) {
        return of(Origins.Input.LOCATION, sector, Origins.ANY);
    }

    String exports(int sector) {
        return of(Origins.Input.EXPORTS, sector, Origins.ANY);
    }
}
