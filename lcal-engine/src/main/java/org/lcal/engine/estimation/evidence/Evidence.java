package org.lcal.engine.estimation.evidence;

/** What can decide a parameter. */
public enum Evidence {
    FLOWS,
    MEAN_DISUTILITY,
    BASE_YEAR,
    SECOND_YEAR,
    /** Nothing but the given value. */
    PRIOR,
    /** The responses that studies of other regions have found. */
    PUBLISHED,
    /** The laws that forecasts must obey, or the room that every zone needs. */
    LAWS,
    /** The region's totals of demand and production. */
    TOTALS,
    DWELLING_SIZES,
    SURVEY,
    HOUSEHOLDS
}
