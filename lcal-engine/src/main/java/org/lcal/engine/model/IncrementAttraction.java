package org.lcal.engine.model;

import java.io.Serializable;

/** How future exogenous growth is placed . Calibration only hands it on. */
public record IncrementAttraction(
        int sector,
        int attracting,
        double first,
        double second,
        double productionFactor,
        double priceFactor,
        double capacityFactor)
        implements Serializable {}
