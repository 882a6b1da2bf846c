package org.lcal.engine.tuning;

/** How a sector is calibrated at trial parameters, fastest first. */
public enum Route {
    /** Interpolation over a few solves in β, and formulas for the attractor weights and λ. */
    CLOSED_FORM,
    /** A solve of the one sector and of all prices, from the calibration. */
    ONE_SECTOR,
    /** A solve of the whole model, from the calibration. */
    FULL
}
