package org.lcal.engine.diagnosis;

import java.io.Serializable;
import java.util.Locale;

/**
 * Something that a modeller should know about a calibration, as facts.
 *
 * @param sector the index of the sector concerned, or {@link #ALL}
 * @param zone the index of the zone concerned, or {@link #ALL}
 */
public record Finding(Cause cause, int sector, int zone, Facts facts) implements Serializable {
    public static final int ALL = -1;

    /** How much a finding matters. */
    public enum Severity {
        /** The base year is not reproduced. */
        ERROR,
        WARNING,
        NOTE
    }

    /** The kinds of finding. The troubleshooting page has a row for each. */
    public enum Cause {
        NO_PRODUCTION(Severity.ERROR),
        NO_POSITIVE_PRICES(Severity.ERROR),
        NO_ATTRACTOR(Severity.ERROR),
        UNREACHABLE(Severity.ERROR),
        PRICE_HAS_NO_EFFECT(Severity.ERROR),
        TOO_LITTLE_SUPPLY(Severity.ERROR),
        TOO_LITTLE_DEMAND(Severity.ERROR),
        TOTALS_DISAGREE(Severity.ERROR),
        PRICE_AT_FLOOR(Severity.ERROR),
        NOT_FITTED(Severity.ERROR),
        NOT_SETTLED(Severity.ERROR),
        EMPTY_SECTOR(Severity.WARNING),
        NOTHING_TO_CONSUME(Severity.WARNING),
        SMALL_MISMATCH(Severity.WARNING),
        STRANDED_DEMAND(Severity.WARNING),
        EXOGENOUS_ONLY(Severity.WARNING),
        LEVEL_RAISED(Severity.NOTE),
        OTHER_ROUTE(Severity.NOTE);

        private final Severity severity;

        Cause(Severity severity) {
            this.severity = severity;
        }

        /** Whether rows of the input may have been lost. */
        public boolean isMissingData() {
            return this == NO_PRODUCTION || this == EMPTY_SECTOR || this == NOTHING_TO_CONSUME;
        }

        /** The name in messages and files. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Severity severity() {
        return cause.severity;
    }

    public boolean isError() {
        return severity() == Severity.ERROR;
    }

    /** Whether the finding is about the cell, alone or with others. */
    public boolean covers(int otherSector, int otherZone) {
        return (sector == ALL || sector == otherSector) && (zone == ALL || zone == otherZone);
    }
}
